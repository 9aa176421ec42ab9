import { expect } from 'vitest';
import { colourAt } from '../../src/vision/picture';
import { encodePicture } from '../../src/vision/picture-file';
import { test } from '../rig/fixtures';
import { screenshot } from '../rig/pictures';
import { RealProgram } from '../rig/real-programs';
import { until } from '../rig/until';

test("in Minetest's inventory, an apple is clicked 6 times of 6 as its place and size change, and nothing else", async ({
  x11,
}) => {
  const game = await RealProgram.open(x11, 'Minetest', 'inventory', 30);
  const box = { ...game.at(370, 232), width: 60, height: 60 };
  const apple = await until('the apple', () => {
    const picture = screenshot(x11, box);
    const rgb = colourAt(picture, 30, 38);
    return rgb >> 16 > 150 && (rgb & 255) < 60 && picture;
  });
  x11.write('apple.png', encodePicture(apple));
  await x11.run('--now --image apple.png --loose --once --count 6');
  await game.says(6, 'clicked');
  expect(game.said('clicked').map(({ text }) => text)).toEqual(Array(6).fill('clicked default_apple'));
});
