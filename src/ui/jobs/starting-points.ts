import type { Feature } from '../../platform/parts/missing';
import { LIMITS } from '../../profile/limits';
import { formatPoint } from '../../profile/points';
import { act, type EditPatch } from '../bridge';

export interface StartingPoint {
  /** What it cannot do without. */
  needs: Feature[];
  /** Whether it can be a second action under another profile's hotkey. */
  canJoin: boolean;
  /** Asks on the screen for what it needs, and gives its fields; undefined if the user thinks better of it. Without this, it has a form. */
  ask?(): Promise<EditPatch | undefined>;
}

/** The fastest preset at which a game at 60 frames a second still counts every click. */
const FAST_RATE = 25;

export const STARTING_POINTS = {
  fast: { needs: [], canJoin: true, ask: async () => ({ rate: FAST_RATE }) },
  stayActive: { needs: ['keys'], canJoin: true },
  points: {
    needs: ['points', 'picker'],
    canJoin: true,
    async ask() {
      const points = await act({ type: 'pick', most: LIMITS.points, isAnew: true });
      return points?.length ? { at: points.map(formatPoint), rate: 1 } : undefined;
    },
  },
  picture: {
    needs: ['pixels', 'picker'],
    canJoin: true,
    async ask() {
      const image = await act({ type: 'takePicture' });
      return image ? { image, once: true } : undefined;
    },
  },
  chore: { needs: ['record'], canJoin: false },
  game: { needs: ['record'], canJoin: false },
  resting: { needs: ['pointer'], canJoin: false, ask: async () => ({ mode: 'dwell' }) },
  blank: { needs: [], canJoin: false, ask: async () => ({}) },
} satisfies Record<string, StartingPoint>;

export type Job = keyof typeof STARTING_POINTS;
