/* Collects each figure over several runs of a section, and judges it by its worst run. */

export type Aim = { atMost: number } | { atLeast: number } | { within: number };

export interface Figure {
  label: string;
  unit: string;
  aim: Aim | undefined;
  /** One for each run. */
  values: number[];
}

export const RUNS = 3;

let reported: (Omit<Figure, 'values'> & { value: number })[] = [];

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

/** A section must report the same figures in the same order each time, so a label holds no result. */
export function report(label: string, value: number, unit: string, aim?: Aim): void {
  reported.push({ label, value, unit, aim });
}

export async function inRuns(runs: number, section: () => Promise<void>): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (let run = 0; run < runs; run++) {
    reported = [];
    await section();
    for (const [index, { value, ...figure }] of reported.entries()) {
      figures[index] ??= { ...figure, values: [] };
      if (figures[index].label !== figure.label) throw new Error(`The runs differ at "${figure.label}".`);
      figures[index].values.push(value);
    }
  }
  return figures;
}

/** NaN, which stands for a figure that could not be taken, meets no aim. */
function meets(value: number, aim: Aim): boolean {
  if ('within' in aim) return Math.abs(value) <= aim.within;
  return 'atMost' in aim ? value <= aim.atMost : value >= aim.atLeast;
}

function missesOf({ values, aim }: Figure): number {
  return aim ? values.filter((value) => !meets(value, aim)).length : 0;
}

function describeAim(aim: Aim): string {
  if ('within' in aim) return `within ${aim.within}`;
  return 'atMost' in aim ? `at most ${aim.atMost}` : `at least ${aim.atLeast}`;
}

function lineOf(figure: Figure): string {
  const { label, unit, aim, values } = figure;
  const digits = (value: number): string =>
    Math.abs(value) >= 100 ? value.toFixed(0) : value.toPrecision(3);
  const range = values.length > 1 ? `${digits(Math.min(...values))} to ${digits(Math.max(...values))}` : '';
  const misses = missesOf(figure);
  const verdict = misses > 0 ? `MISSED in ${misses} of ${values.length}` : 'met';
  const line = `  ${label.padEnd(64)}${digits(median(values)).padStart(10)} ${unit.padEnd(3)} ${range.padEnd(22)}`;
  return aim ? `${line}${verdict} (${describeAim(aim)})` : line.trimEnd();
}

/** Prints each figure's median and range. Returns whether every aim was met in every run. */
export function judge(figures: Figure[], print: (line: string) => void = console.log): boolean {
  for (const figure of figures) print(lineOf(figure));
  return figures.every((figure) => missesOf(figure) === 0);
}
