import { globalShortcut } from 'electron';
import type { Workspace } from '../../src/app/workspace';
import type { Platform } from '../../src/platform/open-platform';
import { inputsOf } from '../../src/profile/inputs';
import { keysOf } from '../../src/profile/profile';
import { describeChord } from '../../src/profile/words';
import type { Words } from '../../src/text/words';
import { say } from '../../src/text/words';

const ACCELERATOR_NAMES: Readonly<Record<string, string>> = {
  Meta: 'Super',
  NumpadAdd: 'numadd',
  NumpadSubtract: 'numsub',
  NumpadMultiply: 'nummult',
  NumpadDivide: 'numdiv',
  NumpadDecimal: 'numdec',
};

function acceleratorOf(hotkey: string): string {
  return inputsOf(hotkey)
    .map((input) => ACCELERATOR_NAMES[input] ?? input.replace(/^Arrow/, '').replace(/^Numpad/, 'num'))
    .join('+');
}

/** The listener thread does the hearing; a registration only keeps the key from the focused application. */
function register(hotkey: string): 'ours' | 'taken' | 'impossible' {
  // Windows keeps F12 for debuggers, and so refuses it though no program has it.
  if (process.platform === 'win32' && hotkey === 'F12') return 'impossible';
  try {
    return globalShortcut.register(acceleratorOf(hotkey), () => undefined) ? 'ours' : 'taken';
  } catch {
    return 'impossible';
  }
}

/** Hides the hotkeys that ask for it, and finds out which ones another program has. */
export class HotkeyGrab {
  private applied = '';
  private isCapturing = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly platform: Platform,
  ) {
    workspace.on('changed', () => this.apply());
    this.apply();
  }

  /** While the window waits for a new hotkey, the old ones must reach it and start nothing. */
  capture(isOn: boolean): void {
    this.isCapturing = isOn;
    this.apply();
  }

  private apply(): void {
    const { controller, settings, notices } = this.workspace;
    controller.hotkeys.areOn = settings.values.hotkeysOn && !this.isCapturing;
    if (this.platform.limitations.hideHotkey) return;
    const profiles = controller.hotkeys.areOn ? [...controller.profiles.values()] : [];
    const hides = new Map(profiles.map(({ hotkey, hideHotkey }) => [hotkey, hideHotkey]));
    const { profile } = controller;
    // The selected profile comes last, so that it decides for a hotkey that several share.
    for (const { field, chord } of controller.hotkeys.areOn ? keysOf(profile) : [])
      hides.set(chord, field === 'hotkey' && profile.hideHotkey);
    if (JSON.stringify([...hides]) === this.applied) return;
    this.applied = JSON.stringify([...hides]);

    globalShortcut.unregisterAll();
    const problems: Words[] = [];
    for (const [hotkey, isHidden] of hides) {
      const result = register(hotkey);
      if (result === 'taken')
        problems.push(say('desktop.anotherProgramToo', { hotkey: describeChord(hotkey) }));
      else if (result === 'impossible' && isHidden)
        problems.push(say('desktop.cannotHiddenFrom', { hotkey: describeChord(hotkey) }));
      else if (result === 'ours' && !isHidden) globalShortcut.unregister(acceleratorOf(hotkey));
    }
    // Players hold Shift, and the hotkey works then too.
    for (const [hotkey, isHidden] of hides) {
      if (isHidden && !hotkey.includes('Shift') && !hides.has(`Shift+${hotkey}`)) register(`Shift+${hotkey}`);
    }
    notices.stand('hotkeys', problems);
  }
}
