import { expect, onTestFinished, vi } from 'vitest';
import { X11Output } from '../../src/platform/x11/output';
import { startWindowManager, visibleWindows } from '../rig/app';
import { test } from '../rig/fixtures';
import { until } from '../rig/until';

// What a worker learns of a window is kept, to save round trips. These check that it is forgotten in time.

function openOutput(stage) {
  vi.stubEnv('DISPLAY', stage.env.DISPLAY);
  const output = new X11Output();
  onTestFinished(() => void vi.unstubAllEnvs());
  stage.defer(() => output.close());
  return output;
}

const windowNamed = (stage, title) => visibleWindows(stage).find(({ name }) => name === title);

function openTerminal(stage, title) {
  stage.spawn(['xterm', '-T', title, '-geometry', '40x10+200+200']);
  return until(`the window "${title}"`, () => windowNamed(stage, title));
}

test('a title bar that moves under a still pointer is noticed at the next look, with no guard', async ({
  x11,
}) => {
  await startWindowManager(x11);
  const game = await openTerminal(x11, 'Game');
  const output = openOutput(x11);
  // Or what is kept would also run out with time.
  const clock = vi.spyOn(process, 'uptime').mockReturnValue(process.uptime());
  onTestFinished(() => clock.mockRestore());
  const isOnFrame = () => {
    output.flush();
    output.refresh();
    return output.windows.isPointerOnFrame();
  };
  output.move(game.x + 100, game.y + 42);
  expect(isOnFrame()).toBe(false);
  x11.exec('xdotool', 'windowmove', game.id, '200', '250');
  await until('the window to move', () => windowNamed(x11, 'Game').y === game.y + 50);
  expect(isOnFrame()).toBe(true);
});

test('the program that gets the clicks changes when another window covers the place', async ({ x11 }) => {
  await startWindowManager(x11);
  const game = await openTerminal(x11, 'Game');
  const output = openOutput(x11);
  const place = { x: game.x + 100, y: game.y + 50 };
  const first = output.receiverAt(place);
  expect(first).toBeDefined();
  expect(output.receiverAt(place)).toBe(first);
  await openTerminal(x11, 'Other');
  expect([first, undefined]).not.toContain(output.receiverAt(place));
  x11.exec('xdotool', 'windowraise', game.id);
  await until('the first program again', () => output.receiverAt(place) === first);
});
