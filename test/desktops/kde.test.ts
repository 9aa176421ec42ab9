import { realDesktopSuite } from '../rig/real-desktop-suite';

const { testLogout } = realDesktopSuite('KDE', {
  workArea: [0, 0, 1280, 756],
  separatorPx: 7,
  launcher: { x: 25, y: 778 },
  logOut: 'dbus-send --session --print-reply --dest=org.kde.Shutdown /Shutdown org.kde.Shutdown.logout'.split(
    ' ',
  ),
});

testLogout();
