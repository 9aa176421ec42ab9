import { parseArgs } from 'node:util';
import { main } from '../build/shell';
import { moving } from './moving';
import { prepare } from './prepare';
import { cameras, games, stops } from './programs';
import { memory, startup } from './resources';
import { inRuns, judge, RUNS } from './results';
import { scale } from './scale';
import { scenes } from './scenes';
import { search } from './search';
import { sight } from './sight';
import { gaps, latency, playback, rate, top } from './speed';
import { type Bench, onBench } from './subject';
import { together } from './together';
import { libei, wayland } from './wayland';
import { window } from './window';

/** Measures and prints a section. Returns whether it met its aims. */
type Section = (runs: number) => Promise<boolean>;

const repeated =
  (measure: () => Promise<void>): Section =>
  async (runs) =>
    judge(await inRuns(runs, measure));
const atWitness = (measure: (bench: Bench) => Promise<void>): Section => repeated(() => onBench(measure));

const SECTIONS: Record<string, Section> = {
  games: repeated(games),
  stops: repeated(stops),
  cameras: repeated(cameras),
  rate: atWitness(rate),
  gaps: atWitness(gaps),
  top: atWitness(top),
  latency: atWitness(latency),
  playback: atWitness(playback),
  together: atWitness(together),
  memory: atWitness(memory),
  startup: atWitness(startup),
  window: atWitness(window),
  scale: atWitness(scale),
  wayland: repeated(wayland),
  libei,
  search: repeated(search),
  // Its scenes are seeded and nothing in it is timed, so every run gives the same counts.
  scenes: () => repeated(scenes)(1),
  moving: repeated(moving),
  sight: repeated(sight),
};

main(async () => {
  const { values, positionals } = parseArgs({
    options: { runs: { type: 'string', default: String(RUNS) } },
    allowPositionals: true,
  });
  const names = positionals.length > 0 ? positionals : Object.keys(SECTIONS);
  if (!names.every((name) => name in SECTIONS))
    throw new Error(`The sections are ${Object.keys(SECTIONS).join(', ')}.`);
  if (!/^[1-9]\d*$/.test(values.runs)) throw new Error('--runs takes a whole number from 1 up.');
  await prepare();
  const missed = [];
  for (const name of names) {
    console.log(`\n${name}`);
    if (!(await SECTIONS[name]?.(Number(values.runs)))) missed.push(name);
  }
  console.log(missed.length > 0 ? `\nAims were missed in: ${missed.join(', ')}.` : '\nEvery aim was met.');
  return missed.length > 0 ? 1 : 0;
});
