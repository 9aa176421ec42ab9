/* Text for people travels as a code with its values, also between threads, and becomes a sentence only at the edge. */

import type { ENGLISH } from './english';

export type Code = keyof typeof ENGLISH;

export interface Message {
  readonly messageCode: Code;
  readonly values?: Readonly<Record<string, Value>>;
}

/** A plain string is shown as it is: a name that the user chose, or the system's own words. */
export type Words = Message | string;
export type Value = Words | number | boolean | null | undefined;

/** The catalogue leaves no space before a branch of `plural` or `select`, which tells that brace from a placeholder's. */
type BeforeOtherBrace = `${string}${'one' | 'other' | 'true' | `=${number}` | "'"}`;
type NameAt<Rest> = Rest extends `${infer Inside}}${string}`
  ? Inside extends `${infer Name},${string}`
    ? Name
    : Inside
  : never;
type NamesIn<Pattern, Found = never> = Pattern extends `${infer Before}{${infer Rest}`
  ? NamesIn<Rest, Found | (Before extends BeforeOtherBrace ? never : NameAt<Rest>)>
  : Found;
type NamesOf<Of extends Code> = NamesIn<(typeof ENGLISH)[Of]> & string;

/** A value for each placeholder of the message. */
export type ValuesOf<Of extends Code> = [NamesOf<Of>] extends [never] ? [] : [Record<NamesOf<Of>, Value>];

export function say<Of extends Code>(messageCode: Of, ...[values]: ValuesOf<Of>): Message {
  return values ? { messageCode, values } : { messageCode };
}

export function isMessage(value: unknown): value is Message {
  return typeof value === 'object' && value !== null && 'messageCode' in value;
}

type Optional = Words | false | null | undefined;

/** Leaves out what is empty, and what has come before. */
export function distinct(parts: readonly Optional[]): Words[] {
  return [
    ...new Map(parts.flatMap((part) => (part ? [[JSON.stringify(part), part] as const] : []))).values(),
  ];
}

function joined(code: 'join.sentences' | 'join.list', parts: readonly Optional[]): Words {
  const [first = '', ...rest] = parts.filter((part): part is Words => Boolean(part));
  return rest.reduce((before, next) => say(code, { before, next }), first);
}

/** Whole sentences, one after another. */
export const sentences = (...parts: Optional[]): Words => joined('join.sentences', parts);

/** Items that each make sense alone. */
export const listed = (...parts: Optional[]): Words => joined('join.list', parts);

/** Says where something happened: in a file, a step, a field. */
export const placed = (place: Words, what: Words): Message => say('join.place', { place, what });

export const asSentence = (clause: Words): Message => say('join.fullStop', { clause });
