import { expect } from 'vitest';
import { pageOf, visibleWindows } from '../rig/app';
import { ON_WITNESS, test } from '../rig/desktop-fixture';
import { expectClicks } from '../rig/fixtures';
import { until } from '../rig/until';

const toastSays = (desk, text) =>
  until(`a toast with ${text}`, async () => {
    const toast = desk.app.windows().findLast((page) => page.url().endsWith('#toast') && !page.isClosed());
    return toast && text.test(new URL(toast.url()).searchParams.get('text')) && desk.overlay('toast');
  });

test('a count is read as the tray writes it, and nothing starts while it is refused', async ({ open }) => {
  const desk = await open({ profiles: { Default: { rate: 200 } } });
  const { page, witness, button } = desk;
  const count = page.getByLabel('Stop after a count');
  await desk.tab('Timing');
  await desk.fill('Stop after a count', '1,000');
  await expect.poll(desk.saved).toMatchObject({ count: 1000 });

  // Without leaving the field, as someone does who reaches for the hotkey.
  await count.fill('ten');
  await until(
    'the check',
    async () => (await page.evaluate(() => staccato.send({ type: 'view' }))).result.view.refusedFields[0],
  );
  await desk.focusWitness();
  witness.tap('F8');
  await toastSays(desk, /Nothing starts until “Stop after a count” is mended\. "ten" is not allowed/);
  await button('Back').click();
  await button('Start').click();
  expect((await desk.stage.staccato('start').result()).stderr).toContain('Nothing starts until');
  await desk.tab('Timing');
  expect([await count.inputValue(), await count.getAttribute('aria-invalid')]).toEqual(['ten', 'true']);
  expect(await desk.stage.ask('status')).toMatchObject({ state: 'idle', last: null });

  await desk.fill('Stop after a count', '3');
  await button('Discard what I typed').waitFor({ state: 'hidden' });
  await desk.focusWitness();
  witness.tap('F8');
  await expectClicks(witness, 3);
});

test('a time typed as the rate starts nothing, and Escape gives the old rate back before it leaves Options', async ({
  open,
}) => {
  const desk = await open();
  const { page, witness } = desk;
  const rate = page.getByLabel('Rate', { exact: true });
  await desk.fill('Rate', '30s');
  await desk.shows('Nothing starts until “Rate” is mended.');
  await desk.focusWitness();
  witness.tap('F8');
  await toastSays(desk, /"30s" is not allowed/);
  await rate.press('Escape');
  await expect.poll(() => rate.inputValue()).toBe('10');
  await desk.tab('Timing');
  await page.keyboard.press('Escape');
  await desk.shows('Press F8 in any application.');
  expect(await witness.story()).toEqual([]);
});

test('a hotkey that starts nothing says why: in the wrong program, and with hotkeys off', async ({
  open,
}) => {
  const desk = await open({ profiles: { Default: { count: 1 } } });
  const { witness, page } = desk;
  await desk.focusWitness();
  witness.tap('F8');
  await desk.shows('Stopped: the count was reached.');
  await desk.stage.ask('set', { onlyIn: ['Minetest'] });
  witness.tap('F8');
  await toastSays(desk, /F8 started nothing: this profile works only in "Minetest"/);
  await page.getByText('Stopped:').waitFor({ state: 'hidden' });

  await desk.tab('Trigger');
  await page.getByLabel('Hotkeys on').uncheck();
  await until(
    'the setting',
    async () => !(await page.evaluate(() => staccato.send({ type: 'view' }))).result.view.settings.hotkeysOn,
  );
  await desk.focusWitness();
  witness.tap('F8');
  await toastSays(desk, /hotkeys are turned off/);
  await expectClicks(witness, 1);
});

test("hold-to-repeat says that it is on, the user's hotkey turns it off and on, and comes back afterwards", async ({
  open,
}) => {
  const desk = await open({ profiles: { Default: { hotkey: 'F6', rate: 50 } } });
  const { page, witness, button } = desk;
  await desk.tab('Trigger');
  await page.getByLabel('Mode').selectOption('repeat');
  await desk.shows('Repeating is on');
  await desk.focusWitness();
  witness.tell('hand-down 1');
  await witness.receives(5);
  witness.tap('F6');
  await desk.is({ state: 'idle', holdToRepeat: 'off' });
  witness.tell('hand-up 1');
  await toastSays(desk, /Repeating is off/);

  await button('Turn on').click();
  await desk.is({ state: 'idle', holdToRepeat: 'on' });
  await button('Turn off').click();
  await desk.is({ holdToRepeat: 'off' });
  witness.tap('F6');
  await desk.is({ state: 'idle', holdToRepeat: 'on' });
  await page.getByLabel('Mode').selectOption('toggle');
  await expect.poll(desk.saved).toEqual({ version: 1, hotkey: 'F6', rate: 50 });
});

test('a double click on Options starts nothing', async ({ open }) => {
  const desk = await open();
  await desk.button('Options').dblclick();
  await desk.page.getByRole('tab', { name: 'Timing' }).click();
  await desk.shows('Start delay');
  expect(await desk.stage.ask('status')).toMatchObject({ state: 'idle', last: null });
});

test('a start time is for one run', async ({ open }) => {
  const desk = await open({ profiles: { Default: { count: 1 } } });
  await desk.focusWitness();
  await desk.stage.ask('set', { startAt: new Date(Date.now() + 3000).toISOString().slice(11, 23) });
  desk.witness.tap('F8');
  await desk.witness.receives(1);
  await expect.poll(desk.saved).toEqual({ version: 1, count: 1 });
  desk.witness.tap('F8');
  await expectClicks(desk.witness, 2);
});

test('a deleted profile comes back with Undo, and news that fades moves nothing', async ({ open }) => {
  const desk = await open({ profiles: { Default: {}, Other: { rate: 7 } }, settings: { selected: 'Other' } });
  const { button, page } = desk;
  await desk.tab('Profiles');
  await button('Delete').click();
  await desk.is({ profile: 'Default' });
  await button('Undo').click();
  await desk.is({ profile: 'Other', rate: 7 });

  await desk.stage.ask('set', { mode: 'hold', hotkey: 'MouseLeft' });
  await button('Back').click();
  const figures = page.getByLabel('This run');
  const before = await figures.boundingBox();
  await button('Turn off').click();
  await button('Turn on').click();
  await desk.shows('Repeating is on: Left button');
  expect(await figures.boundingBox()).toEqual(before);
});

test('points are picked with the keyboard, and Where goes back to the pointer', async ({ open }) => {
  const desk = await open();
  const { page, witness } = desk;
  await desk.tab('Click');
  witness.tell(ON_WITNESS);
  await page.getByLabel('Where').selectOption('at');
  const sheet = await pageOf(desk.app, 'picker');
  await sheet.getByText('arrow keys').waitFor();
  await until('the sheet', () => visibleWindows(desk.stage).some(({ name }) => name === 'Staccato picker'));
  for (const chord of [['Left'], ['Left'], ['Shift_L', 'Down'], ['Return']]) witness.tap(...chord);
  await sheet.locator('.mark').waitFor();
  witness.tap('Escape');
  await expect.poll(desk.saved).toMatchObject({ at: ['980,301'] });
  await page.getByLabel('Where').selectOption('pointer');
  await expect.poll(desk.saved).toEqual({ version: 1 });
});
