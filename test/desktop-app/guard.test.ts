import { expect } from 'vitest';
import { visibleWindows } from '../rig/app';
import { ON_WITNESS, test, trayOf } from '../rig/desktop-fixture';
import { clicks, expectClicks, places } from '../rig/fixtures';
import { until } from '../rig/until';

const ON_PANEL = 'move 1000 750';

/** A second witness that calls itself a panel. It touches the first, so no click can fall between them. */
async function addPanel({ stage }) {
  const panel = await stage.witness([900, 700, 380, 100]);
  panel.tell('dock');
  await panel.held();
  return panel;
}

test.for([1000, 'max'])(
  'at %s, no click reaches a panel however often the pointer crosses, and the count is what arrived',
  async (rate, { open }) => {
    const desk = await open({ profiles: { Default: { rate, workers: 2 } } });
    const { witness } = desk;
    const panel = await addPanel(desk);
    witness.tap('F8');
    for (let crossing = 0; crossing < 20; crossing++) {
      await witness.receives(witness.all('down').length + 5);
      witness.tell(ON_PANEL);
      await desk.is({ pausedBy: 'panel', why: 'the pointer is over a panel' });
      witness.tell(ON_WITNESS);
    }
    const { last } = await desk.stage.ask('stop');
    expect(await panel.story()).toEqual([]);
    expect(last.ticks).toBe(last.clicks);
    await expectClicks(witness, last.clicks);
  },
);

test('a held button is let go over a panel, and pressed again after', async ({ open }) => {
  const desk = await open({ profiles: { Default: { press: 'hold' } } });
  await addPanel(desk);
  desk.witness.tap('F8');
  await desk.witness.receives(1);
  desk.witness.tell(ON_PANEL);
  await desk.is({ pausedBy: 'panel' });
  expect(await desk.witness.held()).toBe(0);
  desk.witness.tell(ON_WITNESS);
  await desk.witness.receives(2);
  expect(await desk.witness.story()).toEqual([...clicks(1), 'down 1']);
});

test('fixed points, steps, dwell, and a run with the guard off all click a panel', async ({ open }) => {
  const profiles = {
    Points: { at: '1010,760', count: 2 },
    Steps: { steps: [{ type: 'click' }], count: 2 },
    Dwell: { mode: 'dwell', dwellTime: '100ms', count: 2 },
    Plain: { count: 2 },
  };
  const desk = await open({ profiles });
  const panel = await addPanel(desk);
  for (const name of Object.keys(profiles)) {
    await desk.page.getByLabel('Profile').selectOption(name);
    await desk.is({ profile: name });
    if (name === 'Plain') {
      await desk.tab('App');
      await desk.page.getByLabel('Keep clicks off panels').uncheck();
    }
    panel.tell(ON_PANEL);
    await panel.forget();
    await desk.stage.ask('start');
    for (const x of name === 'Dwell' ? [950, 1100] : []) {
      const before = await desk.stage.ask('status');
      await until('a look', async () => (await desk.stage.ask('status')).seconds > before.seconds + 0.1);
      panel.tell(`move ${x} 750`);
      await panel.receives(before.clicks + 1);
    }
    await expectClicks(panel, 2);
    await desk.is({ state: 'idle' });
  }
});

test('the terminal clicker clicks a panel', async ({ x11, witness }) => {
  witness.tell('dock');
  await witness.held();
  await x11.run('--now --count 2');
  await expectClicks(witness, 2);
});

test('keys wait on the way to the tray, and while its menu is open', async ({ open }) => {
  const desk = await open({ profiles: { Default: { key: 'A', rate: 100 } } });
  const tray = await trayOf(desk);
  await desk.focusWitness();
  desk.witness.tap('F8');
  await desk.witness.receives(2, 'keyup');
  // The tray is redrawn just after a start, which would close a menu opened that soon.
  await until('the tray', async () => (await tray.read()).icon === 'green');
  desk.witness.tell('move 12 12');
  await desk.is({ pausedBy: 'panel' });
  desk.witness.tell('down 3', 'up 3');
  await desk.is({ pausedBy: 'menu' });
  desk.witness.tell(ON_WITNESS);
  desk.witness.tap('Escape');
  await desk.is({ state: 'running', paused: false });
});

test('steps that begin with keys wait while the window has the focus', async ({ open }) => {
  const steps = [
    { type: 'key', key: 'Space' },
    { type: 'click', x: 1000, y: 400 },
  ];
  const desk = await open({ profiles: { Default: { steps, count: 1 } } });
  await desk.focusWindow();
  desk.witness.tap('F8');
  await desk.is({ pausedBy: 'focus', clicks: 0 });
  await desk.focusWitness();
  await desk.witness.receives(1, 'up');
  expect(await desk.witness.story()).toEqual(['keydown space', 'keyup space', ...clicks(1)]);
});

test('a point under the window is clicked only once the window is out of the way', async ({ open }) => {
  const desk = await open({ profiles: { Default: { at: '640,250', rate: 1000 } } });
  await desk.page.evaluate(() => {
    window.presses = 0;
    addEventListener('mousedown', () => window.presses++, true);
  });
  desk.witness.tap('F8');
  await expect.poll(async () => (await desk.stage.ask('status')).clicks).toBeGreaterThan(20);
  expect(desk.windowOf()).toBeUndefined();
  await desk.stage.ask('show');
  await desk.is({ pausedBy: 'covered' });
  await desk.shows('This window covers a point.');
  expect(await desk.page.evaluate(() => window.presses)).toBe(0);
});

test('a run at the pointer waits once an edit gives it a point under the window', async ({ open }) => {
  const desk = await open();
  await desk.focusWitness();
  desk.witness.tap('F8');
  await desk.witness.receives(1);
  await desk.stage.ask('set', { at: '640,250' });
  await desk.is({ pausedBy: 'covered' });
});

test('a run at fixed points yields to a user who brings the pointer to the window', async ({ open }) => {
  const desk = await open({ profiles: { Default: { at: '1000,400', rate: 2 } } });
  desk.witness.tell('move 640 600');
  desk.witness.tap('F8');
  await desk.witness.receives(1);
  await until(
    'the pause',
    async () => desk.witness.tell('move 640 600') ?? (await desk.stage.ask('status')).pausedBy === 'window',
  );
  await desk.witness.forget();
  desk.witness.tell(ON_WITNESS);
  expect(places(await desk.witness.receives(1))[0]).toBe('1000,400');
  expect(visibleWindows(desk.stage).map(({ name }) => name)).toContain('Staccato');
});
