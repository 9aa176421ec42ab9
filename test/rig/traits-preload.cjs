// Gives a window what Wine cannot, by its title, as Microsoft documents each call:
// "Admin" has a higher integrity level, and so has "Protected", whose token cannot be read.
// "Cloaked" is on another virtual desktop. "Store" is the frame of a Store app, whose own window is "Inner".
const { koffi, load, watchCalls } = require('./watch-calls.cjs');

const [user32, kernel32] = [load('user32.dll'), load('kernel32.dll')];
const find = user32.func('void *FindWindowW(void *, str16)');
const threadOf = user32.func('uint32_t GetWindowThreadProcessId(void *, void *)');
const idOf = kernel32.func('uint32_t GetProcessId(void *)');
const setLastError = kernel32.func('void SetLastError(uint32_t)');
const [ACCESS_DENIED, SYSTEM_INTEGRITY] = [5, 0x4000];
const PROGRAMS = {
  Store: 'C:\\Windows\\System32\\ApplicationFrameHost.exe',
  Inner: 'C:\\Apps\\Solitaire.exe',
};

const is = (window, title) => window === find(null, title);

function owns(handle, title) {
  const owner = new Uint32Array(1);
  return threadOf(find(null, title), owner) !== 0 && owner[0] === idOf(handle);
}

let isAdminsToken = false;
watchCalls({
  OpenProcessToken(call, values) {
    isAdminsToken = owns(values[0], 'Admin');
    return owns(values[0], 'Protected') ? 0 : call(...values);
  },
  GetTokenInformation(call, values) {
    const isRead = call(...values);
    if (isAdminsToken) koffi.encode(values[2].readBigUInt64LE(), 8, 'uint32_t', SYSTEM_INTEGRITY);
    return isRead;
  },
  PostMessageW: (call, values) =>
    is(values[0], 'Admin') || is(values[0], 'Protected')
      ? (setLastError(ACCESS_DENIED) ?? 0)
      : call(...values),
  DwmGetWindowAttribute(_call, [window, , value]) {
    value[0] = is(window, 'Cloaked') ? 2 : 0;
    return 0;
  },
  QueryFullProcessImageNameW(call, values) {
    const [handle, , path, length] = values;
    const program = Object.entries(PROGRAMS).find(([title]) => owns(handle, title))?.[1];
    if (!program) return call(...values);
    length[0] = path.write(program, 'utf16le') / 2;
    return 1;
  },
  FindWindowExW: (call, values) =>
    is(values[0], 'Store') && values[2] === 'Windows.UI.Core.CoreWindow'
      ? find(null, 'Inner')
      : call(...values),
});
