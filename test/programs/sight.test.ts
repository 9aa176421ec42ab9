import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { colourAt } from '../../src/vision/picture';
import type { Program } from '../rig/program';
import { bootstrap } from '../rig/scenes/casts';
import { openSightPage } from '../rig/sight-page';
import { Stage } from '../rig/stage';

const stage = new Stage();
let chromium: Awaited<ReturnType<typeof openSightPage>>;
let program: Program;
beforeAll(async () => {
  chromium = await openSightPage(await stage.openDisplay());
  return () => stage.close();
});
afterEach(async () => {
  program.end();
  await program.exited;
});

describe('a Bootstrap button that lights up under the pointer', () => {
  const showButton = (classes) =>
    chromium.show(`<!doctype html><style>${bootstrap()}</style><body style="padding:90px;font-family:DejaVu Sans">
<button id="it" class="btn ${classes}">Submit</button> <button class="btn ${classes} ms-5">Cancel</button>
<script>clicks = []; addEventListener('click', ({ target }) => clicks.push(target.id === 'it'))</script>`);
  const expectAllOf31 = async (flags) => {
    await chromium.page.evaluate('clicks = []');
    program = await stage.run(`--now --count 31 --rate 25 ${flags}`);
    await expect.poll(chromium.clicks).toEqual(Array(31).fill(true));
    await program.exited;
  };

  test.for(['btn-primary', 'btn-outline-primary', 'btn-light'])(
    '%s gets 31 of 31 clicks, also from a run that begins with it lit',
    async (classes) => {
      await showButton(classes);
      for (const _ of [1, 2]) await expectAllOf31('--image it.png');
    },
  );

  test('it is found with the hand resting on its corner', async () => {
    const { x, y } = await showButton('btn-primary');
    chromium.pointAt({ x: x + 9, y: y + 8 });
    await expect.poll(async () => colourAt(await chromium.drawn(), x + 9, y + 8)).toBe(0x0b_5ed7);
    await expectAllOf31('--image it.png');
  });

  test('it is known by its colour too', async () => {
    const { x, y, width, height } = await showButton('btn-primary');
    await expectAllOf31(`--colour #0d6efd --area ${x - 9},${y - 9},${width + 18}x${height + 18}`);
  });

  test.for([
    ['is greyed out', 'it.disabled = true'],
    ['is gone', 'it.style.visibility = "hidden"'],
    ['says something else', 'it.textContent = "Delete"'],
    ['turns red', 'it.className = "btn btn-danger"'],
  ])('the run waits once it %s', async ([, change]) => {
    await showButton('btn-primary');
    program = await stage.run('--now --image it.png --rate 25');
    await expect.poll(async () => (await chromium.clicks()).length).toBeGreaterThan(10);
    await chromium.page.evaluate(change);
    await chromium.untilWaiting();
    await chromium.drawn();
    await expect
      .poll(() => stage.ask('status'))
      .toMatchObject({ why: expect.stringContaining('not on the screen') });
  });

  test('with --once, it does not count as a new one when the pointer leaves it', async () => {
    const { x, y } = await showButton('btn-primary');
    const face = async () => colourAt(await chromium.drawn(), x + 9, y + 8);
    program = await stage.run('--now --image it.png --once');
    await expect.poll(face).toBe(0x0b_5ed7);
    await chromium.untilWaiting();
    chromium.pointAt({ x: 900, y: 500 });
    await expect.poll(face).toBe(0x0d_6efd);
    expect(await stage.ask('stop')).toMatchObject({ last: { clicks: 1 } });
  });
});

test('a bonus that turns, grows and fades on a moving ground is caught 6 times of 6, and its twin in another colour never', async () => {
  await chromium.showGame(true);
  program = await stage.run('--now --image it.png --loose --once');
  for (let time = 0; time < 6; time++) {
    await chromium.untilWaiting();
    await chromium.appear({
      // Rows are further apart than a bonus is tall. One that touched the place of the last would be taken for it, and not clicked.
      top: 130 + 140 * (time % 3),
      speed: 40,
      ms: 20_000,
      isLively: true,
      goesWhenClicked: true,
    });
    await chromium.drawn();
  }
  expect(await chromium.clicks()).toEqual(Array(6).fill(true));
});
