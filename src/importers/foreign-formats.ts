import { InputError } from '../profile/errors';
import type { Words } from '../text/words';
import { say } from '../text/words';

const SCRIPT = say('import.runsNoScripts');
const UNREAD = say('import.cannotReadRecord');

/** What people try to open, by how it begins or by a line that only it has. The first that fits is taken. */
const FORMATS: readonly [pattern: RegExp, what: Words, advice: Words][] = [
  [/^MZ[\s\S]*This program/, say('import.windowsProgram'), say('import.compiledTinytaskMacro')],
  [/^PK\cC\cD/, say('import.zipArchiveOffice'), say('import.unpackSaveSpreadsheet')],
  [/^(\x89PNG|\xff\xd8\xff)/, say('import.aPicture'), say('import.clickChooseImage')],
  [/^\[PMC (Code|Globals)/, say('import.macroPuloverMacro'), UNREAD],
  [
    /^\s*(#include\s*<\w+\.au3>|EndFunc\b|WEnd\b|MouseClick\s*\(\s*"\w+"\s*,.*\)\s*\n\s*Sleep\s*\()/im,
    say('import.autoitScript'),
    SCRIPT,
  ],
  [
    /^\s*(#(Requires AutoHotkey|SingleInstance|NoEnv|Persistent|IfWinActive|HotIf|MaxThreads\w*)\b|[~*$#!^+<>]*\w+( & \w+| up)?::|(SendMode|SetTimer|CoordMode|MouseClick|MouseMove|Sleep|Send|Click)\s*,)/im,
    say('import.autohotkeyScript'),
    SCRIPT,
  ],
  [/^\s*(import|from) (pyautogui|pynput|keyboard|mouse|time)\b/m, say('import.pythonScript'), SCRIPT],
  [/^\s*function OnEvent\s*\(/m, say('import.logitechLuaScript'), SCRIPT],
  [/^#!|^\s*[xy]dotool /m, say('import.shellScript'), SCRIPT],
  [/^(Mouse|Keyboard|DELAY) : \w+/m, say('import.macroJitbitMacro'), UNREAD],
  [/^\s*<\?xml[\s\S]*<\w*Macro/i, say('import.xmlMacroMouse'), UNREAD],
];
const LOOKED_AT_BYTES = 16 * 1024;

/** For a file that is in none of the formats that can be read: throws if it can say what the file is. */
export function refuseForeign(bytes: Buffer): void {
  const start = bytes.toString('latin1', 0, LOOKED_AT_BYTES).replace(/^\xef\xbb\xbf/, '');
  const [, what, advice] = FORMATS.find(([pattern]) => pattern.test(start)) ?? [];
  if (what) throw new InputError(say('import.foreignFormat', { what, advice }));
}
