import { EventEmitter } from 'node:events';
import { expect, test, vi } from 'vitest';
import { followPower } from '../../electron/system/power';

// Neither macOS nor Windows' power events can be had here, so Electron's two objects are played.
function playedOn(platform) {
  const controller = Object.assign(new EventEmitter(), { stop: vi.fn() });
  const monitor = new EventEmitter();
  const blocks = new Set();
  const blocker = {
    start: (kind) => blocks.add(kind) && 7,
    stop: (id) => id === 7 && blocks.clear(),
    isStarted: () => blocks.size > 0,
  };
  followPower(controller, platform, monitor, blocker);
  return { controller, monitor, blocks };
}

test.for(['darwin', 'win32'])('on %s, sleep and a lock stop the run', (platform) => {
  const { controller, monitor } = playedOn(platform);
  monitor.emit('suspend');
  monitor.emit('lock-screen');
  expect(controller.stop.mock.calls).toEqual([['suspend'], ['lock']]);
});

test('App Nap is held off for a run, and no longer', () => {
  const { controller, blocks } = playedOn('darwin');
  controller.emit('started');
  expect([...blocks]).toEqual(['prevent-app-suspension']);
  controller.emit('stopped');
  expect([...blocks]).toEqual([]);
});
