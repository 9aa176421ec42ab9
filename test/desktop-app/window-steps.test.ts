import { expect } from 'vitest';
import { pageOf, visibleWindows } from '../rig/app';
import { ON_WITNESS, openDesktop, test } from '../rig/desktop-fixture';
import { clicks, places } from '../rig/fixtures';
import { until } from '../rig/until';

test('steps are added, edited, reordered, deleted and undone', async ({ open }) => {
  const desk = await open({ profiles: { Default: { count: 1 } } });
  const { page, button } = desk;
  const rows = () => page.getByRole('option').allTextContents();
  await desk.tab('Steps');
  await button('Add').click();
  await button('Save').click();
  await button('Add').click();
  await page.getByLabel('New step', { exact: true }).and(page.locator('select')).selectOption('Wait');
  await desk.fill('Milliseconds', 'soon');
  await desk.shows('"soon" is not allowed');
  await desk.fill('Milliseconds', '5');
  await button('Add').click();
  await button('Save').click();
  await expect.poll(rows).toEqual(['1 Click left button', '2 Wait 5 ms', '3 Click left button']);
  await button('Edit').click();
  await page.getByLabel('Button').selectOption('right');
  await button('Save').click();
  await button('Up').click();
  await expect.poll(rows).toEqual(['1 Click left button', '2 Click right button', '3 Wait 5 ms']);
  await page.getByRole('listbox').press('Alt+ArrowUp');
  await expect.poll(rows).toEqual(['1 Click right button', '2 Click left button', '3 Wait 5 ms']);
  await page.getByRole('listbox').press('Delete');
  await expect.poll(rows).toEqual(['1 Click left button', '2 Wait 5 ms']);
  await page.getByRole('listbox').press('Control+z');
  await expect.poll(rows).toHaveLength(3);
  desk.witness.tap('F8');
  await desk.witness.receives(2, 'up');
  expect(await desk.witness.story()).toEqual([...clicks(1, 3), ...clicks(1)]);
});

test.for([100_000, 400_000])('a list of %i steps draws only the rows in sight', async (length, { open }) => {
  const desk = await open({
    profiles: {
      Default: { steps: Array.from({ length }, (_, index) => ({ type: 'move', x: index % 1000, y: 0 })) },
    },
  });
  await desk.tab('Steps');
  await desk.shows('to 1,0');
  await desk.page.getByRole('listbox').press('End');
  await desk.page.getByRole('option', { name: `${length} Move to 999,0`, selected: true }).waitFor();
  expect(await desk.page.getByRole('option').count()).toBeLessThan(30);
  await desk.button('Delete').click();
  await desk.page.getByRole('option', { name: `${length - 1} Move to 998,0`, selected: true }).waitFor();
  expect(desk.saved().steps).toHaveLength(length - 1);
});

test('a recording made from the window leaves out the clicks on its button', async ({ open }) => {
  const desk = await open();
  await desk.tab('Steps');
  await desk.page.getByLabel('Record keys too').check();
  await desk.pointAt(desk.button('Record'));
  desk.witness.tell('down 1', 'up 1');
  await desk.is({ state: 'recording' });
  await until('the badge', () =>
    visibleWindows(desk.stage).some(({ width, height }) => width === 380 && height === 40),
  );
  desk.witness.tell(ON_WITNESS, 'down 3', 'up 3', 'focus', 'press b', 'release b');
  await desk.pointAt(desk.button('Stop recording'));
  desk.witness.tell('down 1', 'up 1');
  await desk.shows(/Saved \d+ actions as "Recording"/);
  const presses = desk.saved('Recording').steps.filter(({ type }) => type === 'press' || type === 'release');
  expect(presses.map(({ type, button, key }) => `${type} ${button ?? key}`)).toEqual([
    'press right',
    'release right',
    'press B',
    'release B',
  ]);
});

test.for([1, 1.5])(
  'points are picked and marked on two monitors at a scale of %d',
  async (scale, { stage }) => {
    const x11 = await stage.openTwoMonitors();
    const desk = await openDesktop(x11, {
      profiles: { Default: { count: 4, rate: 100 } },
      flags: [`--force-device-scale-factor=${scale}`],
    });
    desk.witness.program.end();
    await desk.tab('Click');
    await desk.page.getByLabel('Where').selectOption('at');
    const sheets = () => desk.app.windows().filter((page) => page.url().endsWith('#picker'));
    await until(
      'both sheets',
      () => visibleWindows(x11).filter(({ name }) => name === 'Staccato picker').length === 2,
    );
    for (const sheet of await until('their pages', () => sheets().length === 2 && sheets()))
      await sheet.getByText('Click each point').waitFor();
    const points = ['101,203', '1601,502', '1199,899', '2399,0'];
    for (const [index, point] of points.entries()) {
      x11.exec('xdotool', 'mousemove', ...point.split(','), 'click', '1');
      await Promise.any(
        sheets().map((sheet) => sheet.locator('.mark', { hasText: String(index + 1) }).waitFor()),
      );
    }
    x11.exec('xdotool', ...(scale === 1 ? ['click', '3'] : ['key', 'Escape']));
    await expect.poll(desk.saved).toMatchObject({ at: points });

    const witness = await x11.witness();
    witness.tap('F8');
    expect(places(await witness.receives(4))).toEqual(points);
  },
);

test('dwell shows a countdown that lets clicks through, and a type is chosen by resting on it', async ({
  open,
}) => {
  const desk = await open();
  const { witness, stage } = desk;
  const overlay = (size) => visibleWindows(stage).find(({ width }) => width === size);
  await desk.tab('Trigger');
  await desk.page.getByLabel('Mode').selectOption('dwell');
  await desk.fill('Within', '60');
  await desk.fill('Rest for', '2s');
  await expect.poll(desk.saved).toMatchObject({ mode: 'dwell', dwellRadius: 60, dwellTime: '2s' });
  witness.tap('F8');
  const box = await (await pageOf(desk.app, 'palette')).getByRole('button', { name: 'Right' }).boundingBox();
  const palette = await until('the palette', () => desk.overlay('palette'));
  witness.tell(`move ${palette.x + Math.round(box.x) + 20} ${palette.y + 25}`);
  await desk.is({ dwell: { next: 'right' }, paused: true });

  // The countdown must outlast the search for its ring, however slow that is.
  await stage.ask('set', { dwellTime: '60s' });
  witness.tell('move 1000 500');
  const ring = await until('the ring beside the pointer', () => overlay(40)?.x === 1014 && overlay(40));
  witness.tell(`move ${ring.x + 20} ${ring.y + 20}`, 'down 2', 'up 2');
  await witness.receives(1, 'up');
  await stage.ask('set', { dwellTime: '100ms' });
  await witness.receives(2, 'up');
  witness.tap('F8');
  await expect.poll(() => desk.overlay('palette').width).toBeLessThan(palette.width);
  expect(await witness.story()).toEqual([...clicks(1, 2), ...clicks(1, 3)]);
});
