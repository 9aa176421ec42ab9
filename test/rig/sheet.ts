import { pageOf } from './app';
import { handOn } from './hand';
import { until } from './until';

/** The sheet over the screen, once it has the real pointer. */
export async function sheetOf({ app, witness, overlay }) {
  await until('the sheet', () => overlay('picker'));
  const page = await pageOf(app, 'picker');
  let nudge = 0;
  await until('the pointer to be on it', () => {
    witness.tell(`move ${700 + (nudge++ % 2)} 700`);
    return page.evaluate(() => document.querySelector('main')?.matches(':hover'));
  });
  return page;
}

export async function drag(desk, from, to) {
  const hand = handOn(desk.witness);
  await sheetOf(desk);
  await hand.moveTo(from);
  desk.witness.tell('down 1');
  await hand.moveTo(to);
  desk.witness.tell('up 1');
  await until('the window to be back', () => !desk.overlay('picker') && desk.windowOf());
}

export async function clickSheet(desk, x, y, { button = 1, isLast = true } = {}) {
  await sheetOf(desk);
  await handOn(desk.witness).moveTo({ x, y });
  desk.witness.tell(`down ${button}`, `up ${button}`);
  if (isLast) await until('the window to be back', () => !desk.overlay('picker') && desk.windowOf());
}
