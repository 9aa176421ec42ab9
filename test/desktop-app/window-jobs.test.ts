import { expect } from 'vitest';
import { accessibilityViolations, ON_WITNESS, test } from '../rig/desktop-fixture';
import { expectClicks, places } from '../rig/fixtures';
import { move, stroke, travel } from '../rig/recordings';
import { clickSheet, drag } from '../rig/sheet';

async function startFrom(desk, job) {
  await desk.page.getByLabel('Profile', { exact: true }).selectOption({ label: 'New…' });
  await desk.button(job).click();
}

test('staying active is a key every few minutes, with a countdown in place of the plot', async ({ open }) => {
  const desk = await open();
  const { page, witness } = desk;
  await startFrom(desk, 'Stay active');
  expect(await accessibilityViolations(page)).toEqual([]);
  await desk.fill('Every', '5');
  await desk.shows('Presses Shift, every 5 minutes');
  expect([
    await page.getByLabel('Every', { exact: true }).inputValue(),
    await page.getByLabel('Unit').inputValue(),
  ]).toEqual(['5', 'm']);
  await desk.focusWitness();
  witness.tap('F8');
  await desk.shows(/Next in 4:5\d/);
  expect(await witness.story()).toEqual(['keydown Shift_L', 'keyup Shift_L']);
});

test('another unit keeps the number', async ({ open }) => {
  const desk = await open();
  await desk.fill('Rate', '30');
  await desk.page.getByLabel('Unit').selectOption('s');
  await expect.poll(desk.saved).toMatchObject({ interval: '30s' });
  await desk.fill('Every', '120');
  await desk.shows('every 2 minutes');
  expect(await desk.page.getByLabel('Unit').inputValue()).toBe('s');
});

test('clicking fast, points, a picture and resting each ask only for what they need', async ({ open }) => {
  const desk = await open();
  const { witness, saved } = desk;
  await startFrom(desk, 'Click fast');
  await desk.is({ profile: 'Click fast', rate: 25 });

  await startFrom(desk, 'Click some points');
  await clickSheet(desk, 1000, 200, { isLast: false });
  await clickSheet(desk, 1100, 250, { isLast: false });
  await clickSheet(desk, 500, 500, { button: 3 });
  await desk.shows('Left click at 2 points');
  expect(saved('Click some points').at).toEqual(['1000,200', '1100,250']);

  witness.tell('badge 22cc55 1000 200');
  await startFrom(desk, 'Click a picture');
  await drag(desk, { x: 1000, y: 200 }, { x: 1024, y: 224 });
  await desk.shows('on the picture each time it appears');
  await desk.focusWitness();
  await witness.forget();
  witness.tap('F8');
  expect(places(await witness.receives(1))).toEqual(['1012,212']);
  witness.tap('F8');
  await desk.is({ state: 'idle' });

  await startFrom(desk, 'Click by resting');
  await desk.shows('Clicks where the pointer rests');
});

test.for([
  ['Record a chore', 'find'],
  ['Record in a game', 'press'],
])('"%s" records, and its result has no figures of another profile', async ([job, type], { open }) => {
  const desk = await open({ profiles: { Default: { count: 2 } } });
  const { witness, page } = desk;
  await desk.focusWitness();
  witness.tap('F8');
  await desk.is({ last: { ticks: 2 } });
  witness.tell('badge 22cc55 990 290');
  await startFrom(desk, job);
  await page.getByRole('button', { name: 'Record', exact: true }).click();
  await desk.is({ state: 'recording' });
  witness.tell('move 1002 302', 'hand-down 1', 'hand-up 1');
  await witness.receives(3, 'up');
  witness.tap('F8');
  await desk.shows('Plays 1 action, once');
  expect(desk.saved('Recording').steps.map((step) => step.type)).toContain(type);
  expect(await page.locator('dd').first().textContent()).toBe('0');
});

test('a recording is its actions: each is edited directly, and it plays as often as asked', async ({
  open,
}) => {
  const clickAt = (x, y) => [...travel(x, y), ...stroke('left')];
  const steps = [move(950, 150), ...clickAt(1000, 200), ...clickAt(1100, 300), ...clickAt(1200, 400)];
  const desk = await open({ profiles: { Default: { steps, count: 1 } } });
  const { page, witness } = desk;
  await desk.shows('Plays 3 actions, once');
  await desk.tab('Steps');
  await expect
    .poll(() => page.locator('.step-list .number').allTextContents())
    .toEqual(['', '1', '', '2', '', '3']);
  await page.getByText('at 1100,300').dblclick();
  expect(await page.getByLabel('Y', { exact: true }).inputValue()).toBe('300');
  await desk.fill('X', '1150');
  await desk.shows('at 1150,300');
  await desk.fill('Play', '2');
  await expect.poll(desk.saved).toMatchObject({ count: 2 });
  await desk.focusWitness();
  witness.tap('F8');
  await expectClicks(witness, 6);
  expect(places(witness.all('down')).slice(3)).toEqual(['1000,200', '1150,300', '1200,400']);
});

test('"Also do this" adds a second action that starts, pauses and stops with the first', async ({ open }) => {
  const desk = await open({ profiles: { Default: { rate: 50, pauseKey: 'F7' } } });
  const { witness, button, stage } = desk;
  const both = (status) => desk.is({ ...status, others: [status] });
  await desk.tab('Click');
  await button('Also do this').click();
  await button('Stay active').click();
  await desk.fill('Every', '100ms');
  await desk.shows('Also: Presses Shift, every 100 ms');
  await desk.focusWitness();
  witness.tap('F8');
  await Promise.all([witness.receives(5), witness.receives(3, 'keydown')]);
  witness.tap('F7');
  await both({ pausedBy: 'user' });
  witness.tap('F7');
  await both({ state: 'running', paused: false });
  witness.tap('F8');
  await both({ state: 'idle' });
  expect(await witness.held()).toBe(0);

  // With the second one selected, and ended by the first one's limit.
  await stage.ask('set', { count: 3 });
  await desk.page.getByLabel('Profile', { exact: true }).selectOption('Stay active');
  await desk.is({ profile: 'Stay active', togetherWith: 'Default' });
  witness.tell(ON_WITNESS);
  witness.tap('F8');
  await both({ state: 'idle', last: { reason: 'count' } });

  await desk.tab('Profiles');
  await desk.fill('Name', 'Shift');
  await expect.poll(desk.saved).toMatchObject({ version: 3, together: ['Shift'] });
  await button('Delete').click();
  await expect.poll(() => desk.saved().together).toBeUndefined();
  await button('Undo').click();
  await expect.poll(desk.saved).toMatchObject({ together: ['Shift'] });
});

test('in a terminal too, one hotkey starts and stops both', async ({ x11 }) => {
  x11.write('config/profiles/Keys.json', { key: 'W', rate: 50 });
  x11.write('config/profiles/Both.json', { together: ['Keys'], rate: 50 });
  const witness = await x11.witness();
  const program = await x11.run('--profile Both');
  witness.tap('F8');
  await Promise.all([witness.receives(5), witness.receives(5, 'keydown')]);
  witness.tap('F8');
  await expect
    .poll(() => program.events('stopped').map(({ reason }) => reason))
    .toEqual(['hotkey', 'hotkey']);
  expect(await witness.held()).toBe(0);
});
