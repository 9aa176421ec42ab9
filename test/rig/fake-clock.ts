import { renameSync } from 'node:fs';

/** Gives what the stage starts from now on a wall clock of its own. Returns how to set it, as in "+2d". */
export function fakeWallClock(stage) {
  Object.assign(stage.env, {
    LD_PRELOAD: stage.exec('dpkg', '-L', 'libfaketime').match(/\S+libfaketimeMT\.so\.1/)[0],
    FAKETIME_TIMESTAMP_FILE: stage.write('offset', '+0'),
    FAKETIME_NO_CACHE: '1',
    FAKETIME_DONT_FAKE_MONOTONIC: '1',
    FAKETIME_FORCE_MONOTONIC_FIX: '0',
  });
  return (to) => renameSync(stage.write('next-offset', to), stage.env.FAKETIME_TIMESTAMP_FILE);
}
