import { expect, onTestFinished, test, vi } from 'vitest';
import { TEST_KEY } from '../../src/platform/wayland/evdev';
import { HearingCheck } from '../../src/platform/wayland/shortcuts/hearing-check';

test.for([
  ['only its press is reported, the stop key counts as heard', true],
  ['nothing is reported, it does not', false],
])('when the test key is tapped and %s', async ([, isPressReported]) => {
  const deaf = vi.fn();
  const check = new HearingCheck(async () => isPressReported && check.pressed(TEST_KEY.name), {
    heardWith: () => true,
    heldKeys: () => ['F8'],
    deaf,
  });
  onTestFinished(() => check.close());
  check.turn(true);
  expect(await check.testing).toBe(isPressReported);
  expect(deaf).toHaveBeenCalledTimes(Number(!isPressReported));
});
