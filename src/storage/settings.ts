import { existsSync } from 'node:fs';
import { FieldError, messageOf } from '../profile/errors';
import { parseHotkey } from '../profile/inputs';
import { parseJsonc } from '../profile/jsonc';
import { expectRecord, readField } from '../profile/records';
import { decodeText } from '../profile/text';
import { parseBoolean, parseChoice, parseInteger } from '../profile/units';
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
  /** The hotkey that stops everything. */
  stopKey: string | null;
  /** The hotkey that starts and ends a recording. */
  recordKey: string | null;
  dwellBar: (typeof DWELL_BAR_SIDES)[number];
}

/** The desktop app's choices that belong to no profile. */
export class Settings {
  /** Why the file cannot be read. It is then left as it is. */
  readonly problem: string | undefined;
  values: SettingValues = { selected: '', stopKey: null, recordKey: null, ...SWITCHES, dwellBar: 'top' };

  constructor(private readonly path: string) {
    if (!existsSync(path)) return;
    try {
      const record = {
        version: VERSION,
        ...this.values,
        ...expectRecord(parseJsonc(decodeText(readBytes(path)))),
      };
      const version = readField(record, 'version', (written) => parseInteger(written, 1, 1_000_000));
      if (version > VERSION) throw new FieldError('version', 'it is from a newer Staccato');
      const switches = SWITCH_NAMES.map((name) => [name, readField(record, name, parseBoolean)]);
      this.values = {
        selected: typeof record.selected === 'string' ? record.selected : '',
        stopKey: record.stopKey === null ? null : readField(record, 'stopKey', parseHotkey),
        recordKey: record.recordKey === null ? null : readField(record, 'recordKey', parseHotkey),
        ...(Object.fromEntries(switches) as typeof SWITCHES),
        dwellBar: readField(record, 'dwellBar', (side) => parseChoice(side, DWELL_BAR_SIDES)),
      };
    } catch (error) {
      this.problem = `${path}: ${messageOf(error)}. Until it is mended or removed, settings and the choice of profile are not saved.`;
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
