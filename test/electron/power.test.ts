import { EventEmitter } from 'node:events';
import { expect, test, vi } from 'vitest';
import { followPower } from '../../electron/system/power';

// Neither macOS's nor Windows' power events can be had here, so Electron's monitor is played.
test('sleep and a lock stop the run', () => {
  const [controller, monitor] = [{ stop: vi.fn() }, new EventEmitter()];
  followPower(controller, monitor);
  monitor.emit('suspend');
  monitor.emit('lock-screen');
  expect(controller.stop.mock.calls).toEqual([['suspend'], ['lock']]);
});
