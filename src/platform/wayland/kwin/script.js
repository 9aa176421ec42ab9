// This runs inside KWin 6, and tells Staccato where the pointer and the windows are.
// kwin-script.ts puts STACCATO before it: the address to report to, our process id, and how our overlays' titles begin.

/** Longer than D-Bus waits for an answer. */
const GIVE_UP_MS = 30000;
const WINDOW_SIGNALS = [
  'frameGeometryChanged',
  'stackingOrderChanged',
  'captionChanged',
  'minimizedChanged',
  'hiddenChanged',
  'desktopsChanged',
];

/**
 * Returns how to say that something has changed. A report waits for the answer to the one before it. So Staccato
 * can slow the reports down, and if it has crashed they all but cease.
 */
function reporter(method, describe) {
  let sentAt = 0;
  let hasChanged = false;
  function report() {
    hasChanged = Date.now() - sentAt < GIVE_UP_MS;
    if (hasChanged) return;
    sentAt = Date.now();
    callDBus(STACCATO.bus, STACCATO.path, STACCATO.interface, method, JSON.stringify(describe()), () => {
      sentAt = 0;
      if (hasChanged) report();
    });
  }
  return report;
}

const ids = new Map();
let lastId = 0;

function idOf(window) {
  if (!window) return 0;
  const key = String(window.internalId);
  if (!ids.has(key)) ids.set(key, ++lastId);
  return ids.get(key);
}

function areaOf({ x, y, width, height }) {
  return { x: Math.round(x), y: Math.round(y), width: Math.round(width), height: Math.round(height) };
}

function roleOf(window) {
  if (window.dock) return 'panel';
  if (window.desktopWindow) return 'wallpaper';
  if (window.tooltip || window.notification || window.criticalNotification || window.onScreenDisplay)
    return 'notice';
  return window.popupWindow || window.appletPopup ? 'menu' : 'plain';
}

function isShown(window) {
  const isOnDesktop = window.onAllDesktops || window.desktops.includes(workspace.currentDesktop);
  const isInActivity =
    window.activities.length === 0 || window.activities.includes(workspace.currentActivity);
  return isOnDesktop && isInActivity && !window.minimized && !window.hidden;
}

const reportPointer = reporter('Pointer', () => ({ x: workspace.cursorPos.x, y: workspace.cursorPos.y }));

const reportWindows = reporter('Windows', () =>
  Array.from(workspace.stackingOrder)
    .filter((window) => !window.deleted && !window.dndIcon && !window.outline)
    .reverse()
    .map((window) => ({
      id: idOf(window),
      opener: idOf(window.transientFor),
      process: window.pid,
      names: [window.resourceClass, window.resourceName],
      title: window.caption.slice(0, 300),
      role: roleOf(window),
      frame: areaOf(window.frameGeometry),
      content: areaOf(window.clientGeometry),
      isShown: isShown(window),
      hasFocus: window === workspace.activeWindow,
    })),
);

/** A Wayland window can neither place itself nor stay on top, so an overlay of ours says in its title where it belongs. */
function placeIfOverlay(window) {
  if (window.pid !== STACCATO.process || !window.caption.startsWith(STACCATO.overlayTitle)) return;
  const [x, y, width, height] = window.caption.match(/-?\d+/g).map(Number);
  const room = workspace.clientArea(
    KWin.PlacementArea,
    workspace.screenAt({ x, y }),
    workspace.currentDesktop,
  );
  for (const property of ['keepAbove', 'onAllDesktops', 'skipTaskbar', 'skipSwitcher'])
    window[property] = true;
  window.frameGeometry = {
    x: Math.max(room.x, Math.min(x, room.x + room.width - width)),
    y: Math.max(room.y, Math.min(y, room.y + room.height - height)),
    width,
    height,
  };
}

function follow(window) {
  for (const signal of WINDOW_SIGNALS) if (window[signal]) window[signal].connect(reportWindows);
  window.captionChanged.connect(() => placeIfOverlay(window));
  placeIfOverlay(window);
}

workspace.windowAdded.connect(follow);
workspace.windowRemoved.connect((window) => ids.delete(String(window.internalId)));
for (const signal of [
  'windowAdded',
  'windowRemoved',
  'windowActivated',
  'currentDesktopChanged',
  'currentActivityChanged',
])
  workspace[signal].connect(reportWindows);
workspace.cursorPosChanged.connect(reportPointer);
for (const window of workspace.stackingOrder) follow(window);
reportPointer();
reportWindows();
