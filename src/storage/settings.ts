import { existsSync } from 'node:fs';
import { causeOf, FieldError } from '../profile/errors';
import { parseHotkey } from '../profile/inputs';
import { parseJsonc } from '../profile/jsonc';
import { expectRecord, readField } from '../profile/records';
import { decodeText } from '../profile/text';
import { parseBoolean, parseChoice, parseInteger } from '../profile/units';
import type { Words } from '../text/words';
import { say } from '../text/words';
import { readBytes, writeAtomically } from './disk';

/** A reader passes over keys that it does not know, so a new key needs no new version. */
const VERSION = 1;

export const DWELL_BAR_SIDES = ['top', 'right', 'bottom', 'left'] as const;

const SWITCHES = {
  hotkeysOn: true,
  guardPanels: true,
  sounds: false,
  badge: false,
  keepOnTop: false,
  dwellAtLogin: false,
  hasClosedWindow: false,
};
export type SwitchName = keyof typeof SWITCHES;
export const SWITCH_NAMES = Object.keys(SWITCHES) as SwitchName[];

export interface SettingValues extends Record<SwitchName, boolean> {
  selected: string;
  /** As in `pt-BR`. With null, or one that is not installed, it is the system's. */
  language: string | null;
  /** The hotkey that stops everything. */
  stopKey: string | null;
  /** The hotkey that starts and ends a recording. */
  recordKey: string | null;
  dwellBar: (typeof DWELL_BAR_SIDES)[number];
}

/** The desktop app's choices that belong to no profile. */
export class Settings {
  /** Why the file cannot be read. It is then left as it is. */
  readonly problem: Words | undefined;
  values: SettingValues = {
    selected: '',
    language: null,
    stopKey: null,
    recordKey: null,
    ...SWITCHES,
    dwellBar: 'top',
  };

  constructor(private readonly path: string) {
    if (!existsSync(path)) return;
    try {
      const record = {
        version: VERSION,
        ...this.values,
        ...expectRecord(parseJsonc(decodeText(readBytes(path)))),
      };
      const version = readField(record, 'version', (written) => parseInteger(written, 1, 1_000_000));
      if (version > VERSION) throw new FieldError('version', say('files.fromNewer'));
      const switches = SWITCH_NAMES.map((name) => [name, readField(record, name, parseBoolean)]);
      this.values = {
        selected: typeof record.selected === 'string' ? record.selected : '',
        language: typeof record.language === 'string' ? record.language : null,
        stopKey: record.stopKey === null ? null : readField(record, 'stopKey', parseHotkey),
        recordKey: record.recordKey === null ? null : readField(record, 'recordKey', parseHotkey),
        ...(Object.fromEntries(switches) as typeof SWITCHES),
        dwellBar: readField(record, 'dwellBar', (side) => parseChoice(side, DWELL_BAR_SIDES)),
      };
    } catch (error) {
      this.problem = say('files.untilMendedRemoved', { path, cause: causeOf(error) });
    }
  }

  /** The values hold in memory even when saving throws. */
  update(changes: Partial<SettingValues>): void {
    const before = JSON.stringify(this.values);
    this.values = { ...this.values, ...changes };
    if (this.problem || (JSON.stringify(this.values) === before && existsSync(this.path))) return;
    writeAtomically(this.path, `${JSON.stringify({ version: VERSION, ...this.values }, null, 2)}\n`);
  }
}
