import { existsSync } from 'node:fs';
import { FieldError, messageOf } from '../profile/errors';
import { parseJsonc } from '../profile/jsonc';
import { expectRecord, readField } from '../profile/records';
import { decodeText } from '../profile/text';
import { parseBoolean } from '../profile/units';
import { readBytes, writeAtomically } from './disk';

const VERSION = 1;

interface Values {
  selected: string;
  hotkeysOn: boolean;
}

/** The desktop app's choices that belong to no profile. */
export class Settings {
  readonly isNew: boolean;
  /** Why the file cannot be read. It is then left as it is. */
  readonly problem: string | undefined;
  values: Values = { selected: '', hotkeysOn: true };

  constructor(private readonly path: string) {
    this.isNew = !existsSync(path);
    if (this.isNew) return;
    try {
      const record = {
        version: VERSION,
        ...this.values,
        ...expectRecord(parseJsonc(decodeText(readBytes(path)))),
      };
      if (record.version !== VERSION) throw new FieldError('version', 'it is from a newer Staccato');
      this.values = {
        selected: typeof record.selected === 'string' ? record.selected : '',
        hotkeysOn: readField(record, 'hotkeysOn', parseBoolean),
      };
    } catch (error) {
      this.problem = `${path}: ${messageOf(error)}. Until it is mended or removed, the choice of profile is not saved.`;
    }
  }

  /** The values hold in memory even when saving throws. */
  update(changes: Partial<Values>): void {
    const before = JSON.stringify(this.values);
    this.values = { ...this.values, ...changes };
    if (this.problem || (JSON.stringify(this.values) === before && existsSync(this.path))) return;
    writeAtomically(this.path, `${JSON.stringify({ version: VERSION, ...this.values }, null, 2)}\n`);
  }
}
