import type { Patch } from '../profile/fields';
import type { Words } from '../text/words';
import { asSentence, say } from '../text/words';

/** What the user has typed into one of the window's fields. */
export interface Typed {
  /** The field's label, as the window shows it. */
  label: string;
  text: string;
  /** Which entry it is, where the field is a list. */
  slot: number;
}

export interface RefusedField extends Typed {
  field: string;
  cause: Words;
}

/** A rate and an interval are one field of the window. */
const fieldsOf = (patch: Patch): string[] =>
  Object.keys(patch).map((name) => (name === 'interval' ? 'rate' : name));

/**
 * The texts that were typed and refused, by profile. The profile still has its old value, which is not what the user
 * means, so it must not start: a count that was refused would leave it without any limit.
 */
export class RefusedFields {
  private readonly byProfile = new Map<string, RefusedField[]>();

  of(profile: string): RefusedField[] {
    return this.byProfile.get(profile) ?? [];
  }

  refuse(profile: string, patch: Patch, typed: Typed, cause: Words): void {
    this.accept(profile, patch);
    this.byProfile.set(profile, [...this.of(profile), { ...typed, field: fieldsOf(patch)[0] ?? '', cause }]);
  }

  accept(profile: string, patch: Patch): void {
    this.byProfile.set(
      profile,
      this.of(profile).filter(({ field }) => !fieldsOf(patch).includes(field)),
    );
  }

  /** Without a field, all of the profile's. */
  discard(profile: string, field?: string): void {
    this.byProfile.set(
      profile,
      this.of(profile).filter((each) => field !== undefined && each.field !== field),
    );
  }

  renamed(from: string, to: string): void {
    const refused = this.of(from);
    this.discard(from);
    this.byProfile.set(to, refused);
  }

  objectionTo(profile: string): Words | undefined {
    const [first] = this.of(profile);
    return first && say('app.fieldRefused', { label: first.label, cause: asSentence(first.cause) });
  }
}
