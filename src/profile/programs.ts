import { say } from '../text/words';
import { LIMITS } from './limits';
import { type Area, parseArea } from './points';
import { expectList } from './records';
import { parseBoolean, refuse } from './units';

/** What a window can be known by. */
export interface Named {
  /** The first is the one to show. */
  programs: readonly string[];
  title: string;
}

/** What a person chooses a window by. */
export interface WindowName {
  program: string;
  title: string;
}

export function nameOf({ programs, title }: Named): WindowName {
  return { program: programs[0] ?? '', title: title.replace(/\p{Cc}/gu, ' ').slice(0, LIMITS.windowText) };
}

const folded = (text: string): string => text.normalize('NFKC').toLowerCase();

export function isNamed({ programs, title }: Named, text: string): boolean {
  return [title, ...programs].some((name) => folded(name).includes(folded(text)));
}

export function isAllowedIn(
  window: Named | undefined,
  { onlyIn, notIn }: Record<'onlyIn' | 'notIn', readonly string[]>,
): boolean {
  const isAmong = (texts: readonly string[]): boolean =>
    window !== undefined && texts.some((text) => isNamed(window, text));
  return (onlyIn.length === 0 || isAmong(onlyIn)) && !isAmong(notIn);
}

export function parseWindowText(value: unknown): string {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
  if (text === '' || text.length > LIMITS.windowText || /\p{Cc}/u.test(text))
    refuse(value, say('profile.partProgramName', { windowText: LIMITS.windowText }));
  return text;
}

export function parseWindowTexts(value: unknown): string[] {
  return (Array.isArray(value) ? expectList(value, LIMITS.listed) : [value]).map(parseWindowText);
}

export function parseZones(value: unknown): Area[] {
  const isList = Array.isArray(value) && !value.some((part) => typeof part === 'number');
  return (isList ? expectList(value, LIMITS.listed) : [value]).map(parseArea);
}

export function parseProfileNames(value: unknown): string[] {
  return expectList(Array.isArray(value) ? value : [value], LIMITS.alongside).map((name) =>
    typeof name === 'string' && name ? name : refuse(name, say('profile.name')),
  );
}

/** True, or the names of the profiles that are armed beside this one. */
export function parseAlongside(value: unknown): boolean | string[] {
  if (!Array.isArray(value)) return parseBoolean(value);
  return value.length > 0 && parseProfileNames(value);
}
