import { expect } from 'vitest';
import { distance } from '../../src/profile/points';
import { resized } from '../../src/vision/picture';
import { decodePicture, encodePicture, fromDataUrl } from '../../src/vision/picture-file';
import { accessibilityViolations, test } from '../rig/desktop-fixture';
import { places } from '../rig/fixtures';
import { badge, painted, pasted, urlOf } from '../rig/pictures';
import { clickSheet, drag, sheetOf } from '../rig/sheet';
import { until } from '../rig/until';

test('Where > On a picture, a drag on the frozen screen, and F8; the thumbnail is never clicked', async ({
  open,
}) => {
  const desk = await open();
  const { witness, page, saved, button } = desk;
  witness.tell('badge 22cc55 1000 200');
  await desk.tab('Click');
  await page.getByLabel('Where').selectOption('image');
  await clickSheet(desk, 500, 500, { button: 3 });
  await expect.poll(() => page.getByLabel('Where').inputValue()).toBe('pointer');

  await page.getByLabel('Where').selectOption('image');
  await sheetOf(desk);
  witness.tell('wipe 1000 200');
  await drag(desk, { x: 1024, y: 224 }, { x: 1000, y: 200 });
  await page.getByAltText('What is looked for').waitFor();
  const picture = decodePicture(fromDataUrl(saved().image), 99);
  expect([saved().version, picture.scale, ...picture.bytes]).toEqual([2, 1, ...badge(0x22_cc55).bytes]);
  expect(await accessibilityViolations(page)).toEqual([]);

  await desk.focusWitness();
  witness.tap('F8');
  await desk.shows('Waiting: the picture is not on the screen');
  desk.stage.write('green.png', encodePicture(badge(0x22_cc55)));
  expect(await desk.stage.staccato('find', 'green.png').exited).toBe(1);
  witness.tell('badge 22cc55 1100 500');
  expect(new Set(places(await witness.receives(3)))).toEqual(new Set(['1112,512']));
  witness.tap('F8');
  await desk.is({ state: 'idle' });

  witness.tell('badge 22cc55 950 300');
  await button('Show matches').click();
  const outlines = async (text) => {
    const sheet = await sheetOf(desk);
    await sheet.getByText(text).waitFor();
    return await Promise.all((await sheet.locator('.outline').all()).map((each) => each.boundingBox()));
  };
  expect(await outlines('2 matches')).toMatchObject([
    { x: 950, y: 300, width: 24 },
    { x: 1100, y: 500 },
  ]);
  await clickSheet(desk, 501, 500);
  witness.tell('wipe 950 300', 'badge a0e0b0 1100 500');
  await button('Show matches').click();
  expect(await outlines(/No match.*greyed out/)).toMatchObject([{ x: 1100, y: 500 }]);
  await clickSheet(desk, 502, 500);
});

test('Show matches names the switch that finds a picture that has grown, and with it F8 clicks that', async ({
  open,
}) => {
  const desk = await open();
  const { witness, page, saved, button } = desk;
  const smaller = desk.stage.write('smaller.png', encodePicture(resized(badge(0x22_cc55), 0.75)));
  await desk.stage.staccato('set', '--image', smaller).result();
  witness.tell('badge 22cc55 1000 200');
  await desk.tab('Click');
  await button('Show matches').click();
  await (await sheetOf(desk))
    .getByText(/% of the picture's size\. It would be found with “It turns, grows or fades”/)
    .waitFor();
  await clickSheet(desk, 500, 500);
  await page.getByLabel('It turns, grows or fades').check();
  await expect.poll(saved).toMatchObject({ version: 3, loose: true });
  await desk.focusWitness();
  witness.tap('F8');
  const [first] = await witness.receives(3);
  expect(distance(first, { x: 1012, y: 212 })).toBeLessThan(2);
});

test('a picture taken at 150% is cut to the pixel and remembers that, and is found at 200%', async ({
  open,
}) => {
  const desk = await open({ flags: ['--force-device-scale-factor=1.5'] });
  const { witness, stage } = desk;
  witness.tell('badge 22cc55 1101 201');
  await desk.tab('Click');
  await desk.page.getByLabel('Where').selectOption('image');
  await drag(desk, { x: 1101, y: 201 }, { x: 1125, y: 225 });
  await desk.page.getByAltText('What is looked for').waitFor();
  const file = fromDataUrl(desk.saved().image);
  expect(file).toEqual(encodePicture({ ...badge(0x22_cc55), scale: 1.5 }));
  stage.write('taken.png', file);
  stage.write(
    'larger.png',
    encodePicture(
      pasted(
        painted(99, 99, () => 0),
        resized(badge(0x22_cc55), 2 / 1.5),
        20,
        40,
      ),
    ),
  );
  expect(
    await stage.staccato('find', 'taken.png', '--in', 'larger.png', '--json').event('found'),
  ).toMatchObject({ x: 36, y: 56 });
});

test('the eyedropper gives a colour, whose swatch is no match; an area is picked too', async ({ open }) => {
  const desk = await open();
  const { witness, page, saved } = desk;
  witness.tell('badge 12cd9a 1000 200');
  await desk.tab('Click');
  await page.getByLabel('Where').selectOption('colour');
  await clickSheet(desk, 1001, 201);
  await expect.poll(saved).toMatchObject({ colour: '#12cd9a' });
  await expect
    .poll(() => page.locator('.swatch').evaluate(({ style }) => style.backgroundColor))
    .toBe('rgb(18, 205, 154)');
  witness.tell('wipe 1000 200');
  await desk.focusWitness();
  witness.tap('F8');
  await desk.is({ why: 'the colour #12cd9a is not on the screen', ticks: 0 });
  witness.tell('badge 12cd9a 1200 600');
  expect((await witness.receives(1))[0]).toMatchObject({ x: 1212 });

  await desk.button('Pick the area').click();
  await drag(desk, { x: 910, y: 120 }, { x: 1010, y: 170 });
  await expect.poll(saved).toMatchObject({ colour: '#12cd9a', area: '910,120,100x50' });
  await page.getByLabel('Where').selectOption('pointer');
  await expect.poll(saved).toEqual({ version: 1 });
});

test('a window that hides where the picture was taken steps aside for the run', async ({ open }) => {
  const desk = await open();
  const under = await desk.stage.witness([500, 300, 100, 100]);
  under.tell('badge 22cc55 530 330', 'lower');
  await desk.tab('Click');
  await desk.page.getByLabel('Where').selectOption('image');
  await drag(desk, { x: 530, y: 330 }, { x: 554, y: 354 });
  await desk.page.getByAltText('What is looked for').waitFor();
  desk.witness.tap('F8');
  await until('the window to go', () => !desk.windowOf());
  expect(places(await under.receives(1))[0]).toBe('542,342');
});

test('steps that look, choose and repeat are made and changed in the window', async ({ open }) => {
  const desk = await open();
  const { witness, page, saved, button } = desk;
  witness.tell('badge 22cc55 1000 200');
  await desk.tab('Steps');
  const rows = page.getByRole('option');
  const add = async (type, fill) => {
    await button('Add').click();
    await page.getByLabel('New step').and(page.locator('select')).selectOption(type);
    await fill?.();
    await button('Save').click();
    await page.getByRole('listbox').waitFor();
  };
  await add('pixel', async () => {
    await button('Pick on the screen').click();
    await clickSheet(desk, 1002, 203);
    await expect.poll(() => page.getByLabel('Colour').inputValue()).toBe('#22cc55');
  });
  await add('repeat', () => page.getByLabel('Times').fill('2'));
  await add('if', async () => {
    await button('Save').click();
    await desk.shows('Take a picture first');
    await button('Take a picture').click();
    await drag(desk, { x: 1000, y: 200 }, { x: 1024, y: 224 });
    await page.getByAltText('What is looked for').waitFor();
    expect(await accessibilityViolations(page)).toEqual([]);
  });
  await add('click', () => page.getByLabel('Where').selectOption('found'));
  await rows.filter({ hasText: 'End' }).last().click();
  await add('stop');
  const click = { type: 'click', button: 'left', on: 'found', x: 0, y: 0 };
  const steps = (times) => [
    { type: 'pixel', x: 1002, y: 203, colour: '#22cc55', tolerance: 10, timeoutMs: 10_000 },
    {
      type: 'repeat',
      times,
      steps: [{ type: 'if', image: urlOf({ ...badge(0x22_cc55), scale: 1 }), tolerance: 10, then: [click] }],
    },
    { type: 'stop' },
  ];
  expect(saved().steps).toEqual(steps(2));
  await rows.filter({ hasText: 'Repeat' }).dblclick();
  await desk.fill('Times', '3');
  await expect.poll(() => saved().steps).toEqual(steps(3));

  await desk.focusWitness();
  witness.tap('F8');
  await desk.is({ last: { reason: 'step', clicks: 3 } });
  expect(places(await witness.receives(3))).toEqual(Array(3).fill('1012,212'));

  await rows.filter({ hasText: 'Repeat' }).click();
  await button('Down').click();
  await desk.shows('tear an If or a Repeat apart');
  await rows.filter({ hasText: 'Otherwise' }).click();
  await button('Delete').click();
  await expect.poll(() => saved().steps[1]).toEqual({ type: 'repeat', times: 3, steps: [] });
  await button('Undo').click();
  await expect.poll(() => saved().steps).toEqual(steps(3));
});

test("a picture beside a profile is shown, and goes into the file at the app's first save", async ({
  open,
  x11,
}) => {
  x11.write('config/profiles/ok.png', encodePicture(badge(0x22_cc55)));
  const desk = await open({ profiles: { Default: { image: 'ok.png' }, Broken: { image: 'none.png' } } });
  await desk.shows('Left click on the picture, 10 a second');
  await desk.shows(/Broken.json: "image": none.png: there is no such file/);
  await desk.tab('Click');
  await desk.page.getByLabel('Once each time').click();
  await expect.poll(desk.saved).toEqual({ version: 2, image: urlOf(badge(0x22_cc55)), once: true });
});
