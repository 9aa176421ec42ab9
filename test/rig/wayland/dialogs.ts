import { setTimeout as delay } from 'node:timers/promises';
import type { Area } from '../../../src/profile/points';
import type { Stage } from '../stage';

const LOOK_MS = 100;

export interface ShownWindow extends Area {
  id: string;
  title: string;
  program: string;
}

/** A user who says yes to each of the desktop's dialogs as it comes, unless a test takes that over. */
export interface Dialogs {
  isAnswering: boolean;
  /** The titles of those that have been answered. */
  answered: string[];
}

/** `attempt` tries to answer a window, and returns false for one that is no dialog. It is called again while the window stays. */
export function answerDialogs(
  stage: Stage,
  windows: () => ShownWindow[] | Promise<ShownWindow[]>,
  attempt: (window: ShownWindow) => Promise<boolean>,
): Dialogs {
  const dialogs: Dialogs = { isAnswering: true, answered: [] };
  const seen = new Set<string>();
  let isOpen = true;
  const answering = (async (): Promise<void> => {
    for (; isOpen; await delay(LOOK_MS))
      for (const window of dialogs.isAnswering ? await windows() : []) {
        if (!(await attempt(window)) || seen.has(window.id)) continue;
        seen.add(window.id);
        dialogs.answered.push(window.title);
      }
  })();
  stage.defer(() => {
    isOpen = false;
    return answering;
  });
  return dialogs;
}
