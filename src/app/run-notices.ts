import type { Controller } from '../control/controller';
import { describeEnding, describeRowReached, type Ending } from '../control/status';
import { quote } from '../profile/errors';
import type { Notices } from './notices';

/** Tells the user of the app what became of a run, where there is something to see or to do about it. */
export function noticeRuns(controller: Controller, notices: Notices): void {
  /** By profile: what was said of its last run, which a new run makes untrue. */
  const said = new Map<string, string>();
  const offerRestart = (text: string): void =>
    notices.add('warning', text, [], { offer: { type: 'restartAsAdministrator' } });
  const noticeEnding = (ending: Ending, name: string): void => {
    const { reason, message, step, row } = ending;
    if (reason === 'administrator' && message) offerRestart(message);
    const image = step ? controller.lanes.named(name)?.parts.engine.lastAwaitedPicture() : undefined;
    if (!image && !row) return;
    const text = [
      `${quote(name)}:`,
      step ? describeEnding(ending) : '',
      row ? describeRowReached(ending) : '',
    ]
      .filter(Boolean)
      .join(' ');
    said.set(name, text);
    notices.add(step ? 'warning' : 'info', text, [], {
      image,
      offer: row ? { type: 'goOn', name, row } : undefined,
    });
  };
  controller
    .on('warning', (text) => notices.add('warning', text))
    .on('missed', (text, name) => notices.add('warning', `${quote(name)}: ${text}`))
    .on('outOfReach', offerRestart)
    .on('stopped', noticeEnding)
    .on('started', (name) => {
      const text = said.get(name);
      if (said.delete(name) && text) notices.dismiss(text);
    });
}
