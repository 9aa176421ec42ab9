import { CLI } from '../build/paths';
import { tinyTaskRecords } from '../test/importers/samples';
import { report } from './results';
import type { Bench } from './subject';

const listOf = (count: number, make: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => make(index)).join(',\n');
const PEAK_ON_EXIT = `data:text/javascript,import {readFileSync} from "node:fs";
  process.on("exit", () => console.error(readFileSync("/proc/self/status", "utf8")))`;

/** Each file makes `steps` steps: half of them moves, half waits. */
const FILES: Record<string, (steps: number) => string | Buffer> = {
  TinyTask: (steps) =>
    Buffer.concat(
      Array.from({ length: steps / 2 }, (_, index) => tinyTaskRecords([0x200, index % 500, 5, index])),
    ),
  PyMacroRecord: (steps) =>
    `{"events": [${listOf(steps / 2, (index) => `{"type": "cursorMove", "x": ${index % 500}, "y": 5, "timestamp": 0.001}`)}]}`,
  KeymouseGo: (steps) =>
    `{scripts: [${listOf(steps / 2, (index) => `{type: "event", event_type: "EM", delay: 1, action_type: "mouse move", action: [${index % 500}, 5]}`)}]}`,
};

export async function scale({ stage }: Bench): Promise<void> {
  const measure = async (label: string, words: string[], expectedCode = 0): Promise<number> => {
    const start = performance.now();
    const { code, stderr } = await stage
      .spawn([process.execPath, '--import', PEAK_ON_EXIT, CLI, ...words])
      .result();
    if (code !== expectedCode) throw new Error(stderr);
    const seconds = (performance.now() - start) / 1000;
    report(label, seconds, 's');
    report('  peak memory', Number(/VmHWM:\s+(\d+)/.exec(stderr)?.[1]) / 1024, 'MB');
    return seconds;
  };
  const growth = async (label: string, wordsFor: (steps: number) => string[]): Promise<void> => {
    const small = await measure(`${label}, 100,000 steps`, wordsFor(100_000));
    const large = await measure(`${label}, 1,000,000 steps`, wordsFor(1_000_000));
    report('  ten times the steps takes', large / small, '×', { atMost: 12 });
  };
  for (const [name, make] of Object.entries(FILES)) {
    await growth(`import ${name}`, (steps) => [
      'import',
      stage.write('foreign', make(steps)),
      '--force',
      '--out',
      `${steps}.json`,
    ]);
  }
  await growth('load and start', (steps) => [
    'run',
    '--now',
    '--duration',
    '1ms',
    '--profile',
    `${steps}.json`,
  ]);

  const refused = {
    'deep nesting': '['.repeat(50e6),
    'too many lists': `[${'[],'.repeat(50e6)}]`,
    'too many values': `[${'0,'.repeat(90e6)}]`,
    'too many bytes': ' '.repeat(210e6),
  };
  for (const [name, text] of Object.entries(refused))
    await measure(`refuse ${name}`, ['run', '--profile', stage.write('hostile.json', text)], 2);
}
