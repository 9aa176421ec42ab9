import { afterEach, expect, test, vi } from 'vitest';
import { toggleCommand } from '../../src/platform/wayland/launcher';

const { execPath } = process;
afterEach(() => {
  vi.unstubAllEnvs();
  process.execPath = execPath;
});

test.for([
  ['the .deb', '/opt/Staccato/staccato-app', '', 'staccato toggle'],
  [
    'an AppImage',
    '/tmp/.mount_x/staccato',
    "/home/me/Tom's apps/S.AppImage",
    "'/home/me/Tom'\\''s apps/S.AppImage' --command-line toggle",
  ],
])('the command to bind suits %s', ([, program, appImage, command]) => {
  process.execPath = program;
  vi.stubEnv('APPIMAGE', appImage).stubEnv('STACCATO_HOME', '');
  expect(toggleCommand()).toBe(command);
});
