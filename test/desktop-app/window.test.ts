import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { accessibilityViolations, ON_WITNESS, test } from '../rig/desktop-fixture';
import { clicks, expectClicks } from '../rig/fixtures';
import { clickSheet } from '../rig/sheet';

test('a first launch needs no reading: F8 clicks, and the window shows it', async ({ open }) => {
  const { page, witness, shows, fill, saved, button } = await open();
  await shows('Press F8 in any application.');
  witness.tap('F8');
  await shows('Clicking');
  await witness.receives(3);
  await page
    .getByRole('definition')
    .filter({ hasText: /^[\d.]+\/s$/ })
    .waitFor();
  expect(await page.locator('.plot .line').getAttribute('points')).toMatch(/\d,\d/);

  await button('Max').click();
  await witness.receives(20_000);
  await fill('Rate', '0,5');
  await expect.poll(saved).toMatchObject({ rate: 0.5 });
  await page.getByLabel('Unit').selectOption('seconds');
  await fill('Every', '2');
  await button(/^Stop/).click();
  await shows('Stopped: you stopped it.');
  await witness.held();
  await shows(witness.all('down').length.toLocaleString('en'));

  await fill('Every', '3 weeks');
  await shows('"3 weeks" is not allowed');
  expect(saved()).toEqual({ version: 1, interval: '2s' });
});

test('Start counts down, and the run waits until the pointer has left the window', async ({ open }) => {
  const desk = await open({ profiles: { Default: { rate: 100, count: 5 } } });
  await desk.pointAt(desk.button(/^Start/));
  desk.witness.tell('down 1', 'up 1');
  await desk.shows(/Starting in [123]/);
  await desk.shows('It goes on when you move away from this window.');
  await desk.is({ state: 'running', paused: true, clicks: 0 });
  desk.witness.tell(ON_WITNESS);
  await expectClicks(desk.witness, 5);
});

test('a window that lies over ours gets its clicks', async ({ open }) => {
  const desk = await open({ profiles: { Default: { rate: 100, count: 5 } } });
  const above = await desk.stage.witness();
  above.tell('move 640 400');
  await desk.button(/^Start/).click();
  await expectClicks(above, 5);
});

test('a run of keys waits while the window has the focus', async ({ open }) => {
  const desk = await open({ profiles: { Default: { key: 'Space', count: 1 } } });
  await desk.focusWindow();
  desk.witness.tap('F8');
  await desk.is({ state: 'running', paused: true, clicks: 0 });
  await desk.focusWitness();
  await desk.witness.receives(1, 'keyup');
  expect(await desk.witness.story()).toEqual(['keydown space', 'keyup space']);
});

test('the window gets out of the way of a point that lies under it', async ({ open }) => {
  const desk = await open({ profiles: { Default: { at: '640,250', count: 1 } } });
  await desk.button(/^Start/).click();
  await expect.poll(desk.windowOf).toBeUndefined();
  const behind = await desk.stage.witness([600, 200, 100, 100]);
  await expectClicks(behind, 1);
});

test('the options of a click reach the receiving window', async ({ open }) => {
  const desk = await open();
  const { page, witness, tab, fill } = desk;
  await tab('Click');
  await page.getByLabel('Press', { exact: true }).selectOption('Forward button');
  await page.getByLabel('Each time').selectOption('Double');
  await fill('Press length', '15 ms');
  await page.getByLabel('Where').selectOption('at');
  await clickSheet(desk, 1000, 200, { isLast: false });
  await clickSheet(desk, 500, 700, { button: 3 });
  await fill('Point 1', '1100, 400');
  await fill('Land at random within', '3');
  await tab('Timing');
  await page.getByText('Advanced').click();
  for (const [label, text] of Object.entries({
    'Random variation': '20%',
    'Start delay': '50ms',
    'Parallel clickers': '3',
    'Stop after a count': '3',
    'Stop after a time': '1h',
  }))
    await fill(label, text);
  await page.getByLabel('Stop at a screen corner').check();
  await page.getByLabel('Stop when the pointer moves').check();
  await expect.poll(desk.saved).toEqual({
    version: 1,
    button: 'forward',
    clicks: 2,
    press: '15ms',
    at: ['1100,400'],
    scatter: 3,
    jitter: '20%',
    delay: '50ms',
    workers: 3,
    count: 3,
    duration: '1h',
    stopAtCorner: true,
    stopOnMove: true,
  });
  witness.tap('F8');
  await expectClicks(witness, 6, 9);
  expect(witness.all('down').every(({ x, y }) => Math.hypot(x - 1100, y - 400) <= 3)).toBe(true);

  await tab('Click');
  await page.getByLabel('Press', { exact: true }).selectOption('Left button');
  await page.getByLabel('Each time').selectOption('Single');
  await page.getByLabel('Keep held down').check();
  await expect.poll(desk.saved).toMatchObject({ press: 'hold' });
  await witness.forget();
  witness.tap('F8');
  await witness.receives(1);
  expect(await witness.held()).toBe(1);
  witness.tell('move 1200 600');
  await desk.is({ last: { reason: 'moved' } });
  await expectClicks(witness, 1);
});

test('a hotkey and a key are captured by pressing them, on AZERTY', async ({ x11, open }) => {
  x11.exec('setxkbmap', 'fr');
  const desk = await open({ profiles: { Default: { key: 'Space', count: 1 } } });
  const { witness } = desk;
  const capture = async (button, ...lines) => {
    await desk.focusWindow();
    await desk.button(button).click();
    await desk.shows('Press it now…');
    await desk.page.evaluate(
      () =>
        new Promise((resolve) =>
          requestAnimationFrame(() => setTimeout(() => resolve(staccato.send({ type: 'view' })))),
        ),
    );
    witness.tell(...lines);
  };
  await desk.tab('Click');
  await capture('Key: Space', 'press F8', 'release F8');
  await desk.shows(/The run itself presses F8/);
  await capture('Key: Space', 'press #25', 'release #25');
  await desk.button('Key: Z').waitFor();
  await desk.tab('Trigger');
  await capture('Hotkey: F8', 'press Control_L', 'press #24', 'release #24', 'release Control_L');
  await desk.button('Hotkey: Ctrl+A').waitFor();
  await desk.is({ state: 'idle', last: null });
  await desk.focusWitness();
  witness.tap('Control_L', '#24');
  await expect.poll(() => witness.story()).toContain('keyup z');

  await capture('Hotkey: Ctrl+A', 'move 640 600', 'down 8', 'up 8');
  await desk.button('Hotkey: Back button').waitFor();
  await desk.page.getByLabel('Mode').selectOption('Click while held');
  await desk.tab('Timing');
  await desk.fill('Stop after a count', '');
  await expect.poll(desk.saved).toEqual({ version: 1, key: 'Z', hotkey: 'MouseBack', mode: 'hold' });
  await desk.focusWitness();
  await witness.forget();
  witness.tell('down 8');
  await witness.receives(3, 'keyup');
  witness.tell('up 8');
  await desk.is({ last: { reason: 'released' } });
});

test('a hidden hotkey does not reach the focused window, and costs no key of the run', async ({ open }) => {
  const desk = await open({ profiles: { Default: { key: 'A', count: 3, rate: 'max' } } });
  await desk.tab('Trigger');
  await desk.page.getByLabel('Hide the hotkey').check();
  await expect
    .poll(() => desk.app.evaluate(({ globalShortcut }) => globalShortcut.isRegistered('F8')))
    .toBe(true);
  await desk.focusWitness();
  desk.witness.tell('press F8');
  await desk.is({ state: 'idle' });
  desk.witness.tell('release F8');
  await desk.witness.receives(3, 'keyup');
  expect(await desk.witness.story('')).toEqual(clicks(3, 'a').map((line) => `key${line}`));
});

test('it says when another program has the key', async ({ open }) => {
  const desk = await open();
  desk.witness.tell('grab F9');
  await desk.witness.held();
  desk.save('Default', { hotkey: 'F9', hideHotkey: true });
  await desk.shows('Another program has F9');
  desk.save('Default', { hotkey: 'F10' });
  await desk.page.getByText('Another program').waitFor({ state: 'detached' });
});

test('with hotkeys off, F8 starts nothing but still stops a run', async ({ open }) => {
  const desk = await open();
  await desk.tab('Trigger');
  await desk.page.getByLabel('Hotkeys on').uncheck();
  await expect
    .poll(() => readFileSync(join(desk.stage.home, 'settings.json'), 'utf8'))
    .toContain('"hotkeysOn": false');
  desk.witness.tap('F8');
  await desk.witness.held();
  expect(await desk.stage.status()).toMatchObject({ state: 'idle', last: null });
  await desk.stage.staccato('start').exited;
  await desk.witness.receives(1);
  desk.witness.tap('F8');
  await desk.is({ last: { reason: 'hotkey' } });
});

test('it can be worked by keyboard alone', async ({ open }) => {
  const { page, saved, shows } = await open();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('Tab', 'Tab', 'Enter');
  await page.locator('button:focus', { hasText: 'Back' }).waitFor();
  await press('Tab', 'Tab', 'ArrowRight', 'Tab', '5', 'Tab');
  await expect.poll(saved).toMatchObject({ jitter: '5%' });
  await press('Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'Enter');
  await shows('Starting in');
  await press('Space', 'Shift+Tab', 'Enter');
  await page.locator('button:focus', { hasText: 'Options' }).waitFor();
  await shows('Stopped: you stopped it.');
});

test.for(['light', 'dark'])('axe-core finds nothing in the %s theme', async (theme, { open }) => {
  const profile = { at: ['1,2'], key: 'A', steps: [{ type: 'click' }, { type: 'wait', ms: 5 }] };
  const desk = await open({ profiles: { Default: profile, Broken: '{' } });
  await desk.app.evaluate(({ nativeTheme }, source) => {
    nativeTheme.themeSource = source;
  }, theme);
  await expect
    .poll(() => desk.page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches))
    .toBe(theme === 'dark');
  await desk.fill('Play', 'fast');
  await desk.shows('"fast" is not allowed');
  expect(await accessibilityViolations(desk.page)).toEqual([]);
  for (const name of ['Click', 'Timing', 'Trigger', 'Profiles', 'App', 'Steps']) {
    await desk.tab(name);
    if (name === 'App') await desk.shows('x11 (XTEST)');
    if (name === 'Steps') await desk.shows('left button');
    expect(await accessibilityViolations(desk.page)).toEqual([]);
  }
  await desk.button('Add').click();
  expect(await accessibilityViolations(desk.page)).toEqual([]);
});

test('the page is locked in, and the main process trusts nothing that it sends', async ({ open }) => {
  const { app, page, saved } = await open();
  const preferences = await app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  const attempts = await page.evaluate(async () => {
    document.head.append(
      Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }),
    );
    const requests = [
      null,
      { type: 'format' },
      { type: 'toggle', more: 1 },
      { type: 'steps', from: -1, count: 1 },
      { type: 'edit', patch: { rate: -1 } },
      { type: 'rename', name: '../out' },
    ];
    return {
      hasNode: typeof require !== 'undefined' || typeof process !== 'undefined',
      ranInline: 'ran' in window,
      fetched: await fetch('page.js').then(
        () => true,
        () => false,
      ),
      opened: window.open('staccato://app/index.html') !== null,
      accepted: (await Promise.all(requests.map(staccato.send))).some(({ ok }) => ok),
    };
  });
  expect(attempts).toEqual({
    hasNode: false,
    ranInline: false,
    fetched: false,
    opened: false,
    accepted: false,
  });
  const wasPrevented = await app.evaluate(({ BrowserWindow }) => {
    const contents = BrowserWindow.getAllWindows()[0].webContents;
    void contents.executeJavaScript('location.href = "staccato://app/style.css"');
    return new Promise((resolve) =>
      contents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
    );
  });
  expect(wasPrevented).toBe(true);
  expect(saved()).toEqual({ version: 1 });
});

test('start at login is an autostart entry, added and removed', async ({ open }) => {
  const desk = await open();
  const entry = join(desk.stage.folder, '.config/autostart/app.staccato.Staccato.desktop');
  await desk.tab('App');
  await desk.page.getByLabel('Start at login').check();
  await expect
    .poll(() => existsSync(entry) && readFileSync(entry, 'utf8'))
    .toMatch(/^Exec=".*electron".*"--at-login"$/m);
  await desk.page.getByLabel('Start at login').uncheck();
  await expect.poll(() => existsSync(entry)).toBe(false);
});
