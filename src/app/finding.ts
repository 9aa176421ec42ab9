import type { Verdict } from '../platform/parts/missing';
import { inEnglish } from '../text/translator';
import type { Words } from '../text/words';

export interface Finding extends Verdict {
  topic: Words;
}

export function formatFinding({ level, topic, text }: Finding): string {
  return `${level.padEnd(8)}${inEnglish(topic).padEnd(13)}${inEnglish(text)}`;
}
