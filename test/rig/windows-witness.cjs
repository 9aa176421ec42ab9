// witness.c for Windows. It takes its commands from a file, because Node cannot use a pipe under Wine.
const { readFileSync, writeSync } = require('node:fs');
const { isMainThread, Worker, workerData } = require('node:worker_threads');
const koffi = require('koffi');

const user32 = koffi.load('user32.dll');
const KEYS = { F8: 0x77, Shift_L: 0x10, Control_L: 0x11, Left: 0x25, a: 0x41, c: 0x43, KP_4: 0x64 };
/** As a keyboard's driver reports them. A window is told of neither side. */
const SIDED = { Shift_L: 0xa0, Control_L: 0xa2 };

const SHELL_CLASSES = ['Shell_TrayWnd', 'NotifyIconOverflowWindow', 'ControlCenterWindow', 'nothing'];

function drawBadge(window, rgb, x, y) {
  const context = user32.func('void *GetDC(void *)')(window);
  const fill = (bgr, ...edges) =>
    user32.func('int FillRect(void *, void *, void *)')(
      context,
      Int32Array.from(edges),
      koffi.load('gdi32.dll').func('void *CreateSolidBrush(uint32_t)')(bgr),
    );
  fill(((rgb & 0xff) << 16) | (rgb & 0xff00) | (rgb >> 16), x, y, x + 24, y + 24);
  fill(0xff_ffff, x + 4, y + 10, x + 20, y + 14);
  user32.func('int ReleaseDC(void *, void *)')(window, context);
}

/** The user's hands: on a thread of their own, so that a flooded window does not hold them up. */
function obey({ commands, requests }) {
  const sendInput = user32.func('uint32_t SendInput(uint32_t, void *, int)');
  const keyEvent = (code, scanCode, flags) =>
    sendInput(1, Uint32Array.of(1, 0, code | (scanCode << 16), flags, 0, 0, 0, 0, 0, 0), 40);
  const mouseEvent = user32.func('void mouse_event(uint32_t, uint32_t, uint32_t, uint32_t, uintptr_t)');
  let obeyed = 0;
  setInterval(() => {
    for (const line of readFileSync(commands, 'utf8').split('\n').slice(obeyed, -1)) {
      const [verb, word, y, last] = line.split(' ');
      obeyed++;
      if (verb === 'press' || verb === 'release')
        keyEvent(SIDED[word] ?? KEYS[word], Number(y ?? 0), verb === 'press' ? 0 : 2);
      if (verb === 'down' || verb === 'up')
        mouseEvent({ 1: 2, 2: 0x20, 3: 8 }[word] << Number(verb === 'up'), 0, 0, 0, 0);
      const window = BigInt(Atomics.load(requests, 6));
      if (verb === 'name') user32.func('int SetWindowTextW(void *, str16)')(window, word);
      if (verb === 'focus') user32.func('int SetForegroundWindow(void *)')(window);
      if (verb === 'place')
        user32.func('int SetWindowPos(void *, void *, int, int, int, int, uint32_t)')(
          window,
          null,
          Number(word),
          Number(y),
          0,
          0,
          0x15,
        );
      if (verb === 'move') user32.func('int SetCursorPos(int, int)')(Number(word), Number(y));
      if (verb === 'nudge') mouseEvent(1, Number(word) >>> 0, Number(y) >>> 0, 0, 0);
      if (verb === 'slow') Atomics.store(requests, 7, Number(word));
      if (verb === 'swap') user32.func('int SwapMouseButton(int)')(Number(word));
      if (verb === 'broadcast')
        user32.func('int SendNotifyMessageW(intptr_t, uint32_t, uintptr_t, intptr_t)')(
          0xffff,
          Number(word),
          Number(y),
          0,
        );
      if (verb === 'badge' || verb === 'wipe') {
        // Wine shows only what the window's own thread has drawn.
        requests.set(verb === 'badge' ? [Number.parseInt(word, 16), y, last] : [0, word, y], 3);
        Atomics.store(requests, 2, 1);
        Atomics.wait(requests, 2, 1);
      }
      if (verb === 'show') Atomics.store(requests, 1, SHELL_CLASSES.indexOf(word) + 1);
      if (verb === 'held') Atomics.store(requests, 0, 1);
    }
  }, 10);
}

function report(requests, area) {
  const create = user32.func(
    'void *CreateWindowExW(uint32_t, str16, str16, uint32_t, int, int, int, int, void *, void *, void *, void *)',
  );
  const getMessage = user32.func('int GetMessageW(void *, void *, uint32_t, uint32_t)');
  const translate = user32.func('int TranslateMessage(void *)');
  const dispatch = user32.func('intptr_t DispatchMessageW(void *)');
  const toScreen = user32.func('int ClientToScreen(void *, void *)');
  const keyState = user32.func('int16_t GetAsyncKeyState(int)');

  const visiblePopupThatTakesClicks = 0x9000_0100;
  const desktop = [76, 77, 78, 79].map((index) => user32.func('int GetSystemMetrics(int)')(index));
  const window = create(
    0,
    'STATIC',
    '',
    visiblePopupThatTakesClicks,
    ...(area.length > 0 ? area : desktop),
    null,
    null,
    null,
    null,
  );
  Atomics.store(requests, 6, Number(window));
  user32.func('int SetForegroundWindow(void *)')(window);
  // A timer's message comes only once the input before it has been read.
  user32.func('uintptr_t SetTimer(void *, uintptr_t, uint32_t, void *)')(window, 1, 10, null);

  /** Wine has no taskbar, so windows of Explorer's classes stand in: a bar at 0,700, and flyouts that take the focus. */
  const shell = [];
  const showShell = (index) => {
    if (SHELL_CLASSES[index] === 'nothing')
      return shell.splice(0).map((each) => user32.func('int DestroyWindow(void *)')(each));
    const name = Buffer.from(`${SHELL_CLASSES[index]}\0`, 'utf16le');
    const description = Buffer.alloc(80, 0);
    description.writeUInt32LE(80);
    user32.func('int GetClassInfoExW(void *, str16, void *)')(null, 'STATIC', description);
    description.writeBigUInt64LE(koffi.address(name), 64);
    user32.func('uint16_t RegisterClassExW(void *)')(description);
    const area = [0, index ? 600 : 700, 600, 100];
    shell.push(
      create(8, SHELL_CLASSES[index], '', visiblePopupThatTakesClicks, ...area, null, null, null, null),
    );
    return user32.func('int SetForegroundWindow(void *)')(index ? shell.at(-1) : window);
  };

  const nameOf = (code) => Object.keys(KEYS).find((name) => KEYS[name] === code) ?? code;
  const log = (...words) => writeSync(1, `${process.hrtime.bigint() / 1000n} ${words.join(' ')}\n`);
  const countDown = () => [1, 2, 4, 5, 6, ...Object.values(KEYS)].filter((code) => keyState(code) < 0).length;
  const message = Buffer.alloc(64);
  while (getMessage(message, null, 0, 0) > 0) {
    const [type, detail] = [message.readUInt32LE(8), message.readUInt32LE(16)];
    const place = Int32Array.of(message.readInt16LE(24), message.readInt16LE(26));
    toScreen(window, place);
    const offset = type - 0x201;
    const toShow = Atomics.exchange(requests, 1, 0);
    if (toShow) showShell(toShow - 1);
    if (Atomics.load(requests, 2)) {
      drawBadge(window, requests[3], requests[4] - desktop[0], requests[5]);
      Atomics.store(requests, 2, 0);
      Atomics.notify(requests, 2);
    }
    if (type === 0x203) log('double', 1);
    if (type === 0x202) Atomics.wait(requests, 7, requests[7], requests[7]);
    // Three messages a button (down, up, double click), with the wheel's in between.
    if (offset >= 0 && offset < 9)
      log(offset % 3 === 1 ? 'up' : 'down', [1, 3, 2][Math.floor(offset / 3)], ...place);
    else if (offset >= 10 && offset < 13) log(offset === 11 ? 'up' : 'down', 7 + (detail >> 16), ...place);
    else if (offset === 9) log('wheel', detail >> 16);
    else if (type === 0x100 || type === 0x101)
      log(type === 0x100 ? 'keydown' : 'keyup', nameOf(detail), message.readUInt16LE(26) & 0x1ff);
    else if (type === 0x102) log('typed', detail);
    else if (type === 0x113 && Atomics.exchange(requests, 0, 0)) log('held', countDown());
    else dispatch(message);
    translate(message);
  }
}

if (isMainThread) {
  const requests = new Int32Array(new SharedArrayBuffer(32));
  new Worker(__filename, { workerData: { commands: process.argv[2], requests } }).on('online', () =>
    report(requests, process.argv.slice(3).map(Number)),
  );
} else obey(workerData);
