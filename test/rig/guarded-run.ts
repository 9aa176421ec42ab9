// The desktop app's guard without Electron, which cannot run under Wine or on the macOS stand-in: a run, and on Windows
// a window of its own at 300,300.
import { Instance } from '../../src/app/instance';
import { openLibrary } from '../../src/platform/native-library';
import { applyPatch } from '../../src/profile/fields';
import { DEFAULT_PROFILE } from '../../src/profile/profile';
import { homeFolder } from '../../src/storage/folders';

function showWindow() {
  const user32 = openLibrary('user32.dll');
  const create = user32(
    'void *CreateWindowExW(uint32_t, str16, str16, uint32_t, int, int, int, int, void *, void *, void *, void *)',
  );
  const peek = user32('int PeekMessageW(void *, void *, uint32_t, uint32_t, uint32_t)');
  const dispatch = user32('intptr_t DispatchMessageW(void *)');
  const topmostAndUnfocused = 0x800_0008;
  create(topmostAndUnfocused, 'STATIC', '', 0x9000_0100, 300, 300, 100, 100, null, null, null, null);
  const message = Buffer.alloc(64);
  setInterval(() => {
    while (peek(message, null, 0, 0, 1)) {
      if (message.readUInt32LE(8) === 0x201) console.log('clicked');
      dispatch(message);
    }
  }, 10);
}

Instance.open({ kind: 'terminal', home: homeFolder() }).then(async (instance) => {
  const { controller } = instance;
  if (process.platform === 'win32') showWindow();
  controller.setGuard({ panels: true });
  controller.setProfiles(new Map([['Guarded', applyPatch(DEFAULT_PROFILE, { rate: 20 })]]), 'Guarded');
  await instance.ready();
  controller.on('changed', () => console.log(`paused by ${controller.status().pausedBy}`));
  console.log('ready');
});
