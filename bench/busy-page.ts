import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../build/paths';
import { BUTTONS_PAGE } from '../test/rig/buttons-page';

const read = (name: string): Buffer => readFileSync(join(ROOT, name));
/** The licence, since the screen must not change with each edit of the project. */
const text = (style: string): string =>
  `<div style="overflow:hidden;${style}">${String(read('LICENSE')).repeat(5)}</div>`;
const PHOTO = `<svg width="640" height="540"><filter id="f"><feTurbulence type="fractalNoise" baseFrequency=".02" numOctaves="6"/><feColorMatrix values="2 0 0 0 -.5 0 2 0 0 -.5 0 0 2 0 -.5 0 0 0 0 1"/></filter><rect width="640" height="540" filter="url(#f)"/></svg>`;

/** A 1920x1080 desktop's worth of text in three styles, buttons, a window and something like a photograph. */
export const BUSY_PAGE = `<div id="all" style="display:grid;grid:540px 540px/640px 640px 640px;width:1920px;overflow:hidden">
<div style="position:relative">${BUTTONS_PAGE}</div>
${text('font:14px sans-serif')}
${text('font:13px monospace;background:#1e1e1e;color:#9cdcfe')}
${PHOTO}
<div style="background:url(data:image/png;base64,${read('docs/window.png').toString('base64')})"></div>
${text('font:17px serif;background:#fdf6e3;color:#333')}
</div>`;
