// The fonts are named, because what a generic name means depends on the packages installed.
/** Kinds of button as sites and programs draw them, each with the look that it has in another colour. */
export const STYLES = {
  native: ['font:13px DejaVu Sans', 'background:#ffd9a0;border:1px solid #767676;border-radius:2px'],
  green: [
    'background:#22aa55;color:#fff;border:0;border-radius:6px;font:bold 14px DejaVu Sans',
    'background:#d04444',
  ],
  blue: [
    'background:#0d6efd;color:#fff;border:0;border-radius:4px;font:15px DejaVu Sans',
    'background:#6f42c1',
  ],
  dark: ['background:#2d2d30;color:#ddd;border:1px solid #555;font:12px DejaVu Sans', 'background:#2d2d70'],
  outline: [
    'background:#fff;color:#c22;border:1px solid #c22;border-radius:14px;font:14px DejaVu Serif',
    'color:#26c;border-color:#26c',
  ],
  quiet: ['background:#eee;color:#777;border:1px solid #ddd;font:13px DejaVu Sans', 'background:#cde'],
  glossy: [
    'background:linear-gradient(#ffe066,#f59f00);color:#402;border:1px solid #b70;font:bold 13px DejaVu Sans Mono',
    'background:linear-gradient(#9e9,#2a2)',
  ],
};

/** A row for each style: the button, and those that it must not be taken for. */
export const BUTTONS_PAGE = Object.entries(STYLES)
  .map(([name, [style, recoloured]], row) =>
    [
      ['greyed', 'Accept', 'opacity:.55'],
      ['recoloured', 'Accept', recoloured],
      ['reworded', 'Cancel', ''],
      ['misspelt', 'Accent', ''],
      ['right', 'Accept', ''],
    ]
      .map(
        ([kind, word, more], column) =>
          `<button id="${name}-${kind}" style="position:absolute;left:${13 + 101 * column}px;top:${11 + 45 * row}px;width:84px;height:30px;${style};${more}">${word}</button>`,
      )
      .join(''),
  )
  .join('');
