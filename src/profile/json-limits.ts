import { say } from '../text/words';
import { InputError } from './errors';
import { LIMITS } from './limits';
import { lineAt } from './text';

function endOfString(text: string, start: number): number {
  const quote = text[start];
  let at = start + 1;
  while (at < text.length && text[at] !== quote) at += text[at] === '\\' ? 2 : 1;
  return at;
}

function endOfComment(text: string, start: number): number {
  const closer = text[start + 1] === '/' ? '\n' : text[start + 1] === '*' ? '*/' : undefined;
  if (!closer) return start;
  const end = text.indexOf(closer, start + 2);
  return end === -1 ? text.length : end + closer.length - 1;
}

/** Refuses JSON that would exhaust the stack or the memory, in one pass that builds nothing. */
export function checkJsonLimits(text: string): void {
  let [depth, containers, values] = [0, 0, 0];
  const keysAtDepth: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"' || character === "'") at = endOfString(text, at);
    else if (character === '/') at = endOfComment(text, at);
    else if (character === '}' || character === ']') depth--;
    else if (character === ':') {
      keysAtDepth[depth] = (keysAtDepth[depth] ?? 0) + 1;
      if (keysAtDepth[depth] === LIMITS.jsonKeysPerObject + 1) {
        throw new InputError(
          say('json.lineObjectMore', { line: lineAt(text, at), jsonKeysPerObject: LIMITS.jsonKeysPerObject }),
        );
      }
    } else if (character === ',' && ++values > LIMITS.jsonValues) {
      throw new InputError(say('json.holdsMoreThan', { jsonValues: LIMITS.jsonValues }));
    } else if (character === '{' || character === '[') {
      if (++depth > LIMITS.nesting) {
        throw new InputError(
          say('json.lineNestedDeeper', { line: lineAt(text, at), nesting: LIMITS.nesting }),
        );
      }
      keysAtDepth[depth] = 0;
      if (++containers > LIMITS.jsonContainers) {
        throw new InputError(
          say('json.holdsMoreThanLimit', { jsonContainers: LIMITS.jsonContainers, steps: LIMITS.steps }),
        );
      }
    }
  }
}
