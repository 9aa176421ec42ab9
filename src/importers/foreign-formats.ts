import { InputError } from '../profile/errors';

const SCRIPT = 'Staccato runs no scripts; record the same actions with its recorder';
const UNREAD = 'Staccato cannot read that; record the same actions with its recorder';

/** What people try to open, by how it begins or by a line that only it has. The first that fits is taken. */
const FORMATS: readonly [pattern: RegExp, what: string, advice: string][] = [
  [/^MZ[\s\S]*This program/, 'a Windows program', 'for a compiled TinyTask macro, import its .rec file'],
  [
    /^PK\cC\cD/,
    'a ZIP archive or an office document',
    'unpack it, or save a spreadsheet as CSV and use it as a list',
  ],
  [/^(\x89PNG|\xff\xd8\xff)/, 'a picture', 'to click it, choose it as the image of a profile'],
  [/^\[PMC (Code|Globals)/, "a macro of Pulover's Macro Creator", UNREAD],
  [
    /^\s*(#include\s*<\w+\.au3>|EndFunc\b|WEnd\b|MouseClick\s*\(\s*"\w+"\s*,.*\)\s*\n\s*Sleep\s*\()/im,
    'an AutoIt script',
    SCRIPT,
  ],
  [
    /^\s*(#(Requires AutoHotkey|SingleInstance|NoEnv|Persistent|IfWinActive|HotIf|MaxThreads\w*)\b|[~*$#!^+<>]*\w+( & \w+| up)?::|(SendMode|SetTimer|CoordMode|MouseClick|MouseMove|Sleep|Send|Click)\s*,)/im,
    'an AutoHotkey script',
    SCRIPT,
  ],
  [/^\s*(import|from) (pyautogui|pynput|keyboard|mouse|time)\b/m, 'a Python script', SCRIPT],
  [/^\s*function OnEvent\s*\(/m, 'a Logitech Lua script', SCRIPT],
  [/^#!|^\s*[xy]dotool /m, 'a shell script', SCRIPT],
  [/^(Mouse|Keyboard|DELAY) : \w+/m, 'a macro of Jitbit Macro Recorder', UNREAD],
  [/^\s*<\?xml[\s\S]*<\w*Macro/i, "an XML macro, as a mouse's own software saves them", UNREAD],
];
const LOOKED_AT_BYTES = 16 * 1024;

/** For a file that is in none of the formats that can be read: throws if it can say what the file is. */
export function refuseForeign(bytes: Buffer): void {
  const start = bytes.toString('latin1', 0, LOOKED_AT_BYTES).replace(/^\xef\xbb\xbf/, '');
  const [, what, advice] = FORMATS.find(([pattern]) => pattern.test(start)) ?? [];
  if (what) throw new InputError(`it is ${what}: ${advice}`);
}
