import { expect } from 'vitest';
import { XConnection } from '../../src/platform/x11/connection';
import { X11Screen } from '../../src/platform/x11/screen';
import { colourAt } from '../../src/vision/picture';
import { middleOf } from './hand';
import { screenshot } from './pictures';
import { until } from './until';
import { windowsOfType } from './x11-desktops';

const IDLE_GREY = 0x6b7280;
const CLOSING_MS = 1000;
const ROWS = 'summary state - Start Pause - Rate Button Profile - Record Hotkeys Workers - Open Quit'.split(
  ' ',
);

const x11Shell = (stage) => ({
  display: stage.env.DISPLAY,
  panels: () => windowsOfType(stage, /DOCK/),
  menus: () => windowsOfType(stage, /POPUP_MENU/, { topLevelsOnly: true }),
});

/** Works the desktop's own drawing of our menu, with the pointer. Call it while Staccato is idle. */
export async function trayMenuOn(stage, hand, { separatorPx, shell = x11Shell(stage) }) {
  const { display, panels, menus } = shell;
  process.env.DISPLAY = display;
  const connection = new XConnection();
  stage.defer(() => connection.close());
  const screen = new X11Screen(connection);
  const [panel] = panels().sort((a, b) => b.width - a.width);
  const { y } = middleOf(panel);
  const icon = await until('the icon', () => {
    const row = screenshot({ env: { DISPLAY: display } }, { x: 0, y, width: panel.width, height: 1 });
    const x = Array.from({ length: panel.width }, (_, at) => at).findLast(
      (at) => colourAt(row, at, 0) === IDLE_GREY,
    );
    return x && { x: x - 6, y };
  });

  async function pointAt(menu, rows, index) {
    const count = (list) => list.filter((row) => row === '-').length;
    const rowPx = (menu.height - 6 - separatorPx * count(rows)) / (rows.length - count(rows));
    const above = count(rows.slice(0, index));
    await hand.moveTo({
      x: middleOf(menu).x,
      y: menu.y + 3 + above * separatorPx + (index - above + 0.5) * rowPx,
    });
  }
  const expectOnScreen = ({ x, y, width, height }) =>
    expect([x >= 0, y >= 0, screen.contains(x + width - 1, y + height - 1)]).toEqual([true, true, true]);

  return {
    icon,
    menus,
    async open() {
      await hand.moveTo(icon);
      // No person clicks within milliseconds of arriving, when a click of the run's may still be down.
      await until('the run to notice', async () => {
        const { state, paused } = await stage.ask('status');
        return state === 'idle' || paused;
      });
      // On Plasma, undoing a drag can cost the way here its end. Nothing is undone in a pause.
      for (const y of [icon.y - 1, icon.y]) await hand.moveTo({ x: icon.x, y });
      hand.click(3);
      // Plasma may still be exchanging its rows.
      let last = '';
      return await until('the menu to be still', () => {
        const [before, [menu]] = [last, menus()];
        last = JSON.stringify(menu);
        return last === before && menu;
      });
    },
    /** In the open menu: a row, or one of the `length` items of its submenu. */
    async choose(row, index, length) {
      const [menu] = menus();
      expectOnScreen(menu);
      await pointAt(menu, ROWS, ROWS.indexOf(row));
      if (index !== undefined) {
        let tries = 0;
        // A row that is replaced under a resting pointer opens nothing, so the hand moves on it again, as a person's would.
        const submenu = await until('the submenu', async () => {
          const [own, other] = menus().sort((a, b) => Number(b.id === menu.id) - Number(a.id === menu.id));
          if (own && !other && ++tries % 10 === 0)
            await pointAt({ ...own, x: own.x + (tries % 20) }, ROWS, ROWS.indexOf(row));
          return other;
        });
        expectOnScreen(submenu);
        // Straight across first, as a person does, so as not to open the next row's submenu.
        const level = Math.min(submenu.y + submenu.height - 8, submenu.y + 16);
        await hand.moveTo({ x: middleOf(submenu).x, y: level });
        await pointAt(submenu, Array(length).fill(''), index);
      }
      // A menu ignores a click that comes on the heels of its opening.
      await until('the menu to close', async () => {
        hand.click();
        // A second click while the menu is closing would land on what is behind it.
        return await until('it to close', () => menus().length === 0, CLOSING_MS).catch(() => false);
      });
    },
  };
}
