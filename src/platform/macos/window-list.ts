import type { Area } from '../../profile/points';
import { type Call, lazy, type Pointer, readExport } from '../native-library';
import { coreFoundation, numberOf, textOf, using } from './core-foundation';
import { frameworkPath, openFramework } from './frameworks';

const LIST = { onScreenOnly: 1, withoutDesktop: 16 } as const;
const KEYS = ['Number', 'OwnerPID', 'OwnerName', 'Name', 'Layer', 'Alpha', 'Bounds'] as const;

export interface MacWindow {
  id: number;
  owner: number;
  program: string;
  /** Empty without the Screen Recording permission. */
  title: string;
  /** 0 for an ordinary window. */
  layer: number;
  bounds: Area;
}

const api = lazy(() => {
  const declare = openFramework('CoreGraphics');
  const keyOf = (name: string): Pointer => readExport(frameworkPath('CoreGraphics'), `kCGWindow${name}`);
  return {
    copyList: declare<Call<Pointer | null>>('void *CGWindowListCopyWindowInfo(uint32_t, uint32_t)'),
    readArea: declare<Call<boolean>>('bool CGRectMakeWithDictionaryRepresentation(void *, void *)'),
    keys: new Map(KEYS.map((name) => [name, keyOf(name)])),
  };
});

/** From the front to the back, and without those that are wholly see-through. It takes a millisecond or more. */
export function listWindows({ isOnScreen }: { isOnScreen: boolean }): MacWindow[] {
  const { lengthOf, itemOf, lookUp } = coreFoundation();
  const options = LIST.withoutDesktop | (isOnScreen ? LIST.onScreenOnly : 0);
  return using(api().copyList(options, 0), 'list of windows', (list) =>
    Array.from({ length: lengthOf(list) }, (_, index) => itemOf(list, index)).flatMap((entry) => {
      const value = (name: (typeof KEYS)[number]): Pointer | null =>
        lookUp(entry, api().keys.get(name) ?? 0n);
      const edges = new Float64Array(4);
      if (numberOf(value('Alpha')) === 0 || !api().readArea(value('Bounds'), edges)) return [];
      const [x = 0, y = 0, width = 0, height = 0] = edges.map(Math.round);
      return {
        id: numberOf(value('Number')),
        owner: numberOf(value('OwnerPID')),
        program: textOf(value('OwnerName')),
        title: textOf(value('Name')),
        layer: numberOf(value('Layer')),
        bounds: { x, y, width, height },
      };
    }),
  );
}

/** Deprecated, but unlike AppKit's answer it is up to date on any thread, and with no run loop. */
const frontProcess = lazy((): (() => number | undefined) => {
  try {
    const declare = openFramework('ApplicationServices');
    const front = declare<Call>('int16_t GetFrontProcess(void *)');
    const idOf = declare<Call>('int32_t GetProcessPID(void *, void *)');
    const [serial, id] = [new Uint32Array(2), new Int32Array(1)];
    return () => (front(serial) === 0 && idOf(serial, id) === 0 ? id[0] : undefined);
  } catch {
    return () => undefined;
  }
});

/** The id of the process that gets the keys. */
export function frontProgram(onScreen: readonly MacWindow[]): number | undefined {
  return frontProcess()() ?? onScreen.find(({ layer }) => layer === 0)?.owner;
}
