import type { Verdict } from '../platform/parts/missing';

export interface Finding extends Verdict {
  topic: string;
}

export function formatFinding({ level, topic, text }: Finding): string {
  return `${level.padEnd(8)}${topic.padEnd(13)}${text}`;
}
