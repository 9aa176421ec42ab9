import type { Controller } from '../control/controller';
import { describeEnding, describeRowReached, type Ending } from '../control/status';
import { resumption } from '../control/variation';
import { quote } from '../profile/errors';
import type { List } from '../profile/list';
import { describeChord } from '../profile/words';
import type { Words } from '../text/words';
import { placed, say, sentences } from '../text/words';
import type { Notices } from './notices';

/** Tells the user of the app what became of a run, where there is something to see or to do about it. */
export class RunNotices {
  /** By profile: what was said of its last run, and the list that the run had. */
  private readonly said = new Map<string, { id: string; list: List | undefined; hasRow: boolean }>();
  /** A notice, and a run that is just ending, know a profile by the name that it had. */
  private readonly newNames = new Map<string, string>();

  constructor(
    private readonly controller: Controller,
    private readonly notices: Notices,
  ) {
    controller
      .on('warning', (text) => notices.add('warning', text))
      .on('missed', (text, name) => notices.add('warning', placed(quote(name), text)))
      .on('outOfReach', (text) => this.offerRestart(text))
      .on('stopped', (ending, name) => this.noticeEnding(ending, this.nameNow(name)))
      .on('started', (name) => this.withdraw(name))
      .on('switched', (name, isOn) => {
        const { hotkey } = controller.profiles.get(name) ?? controller.profile;
        notices.add(
          'info',
          say(isOn ? 'app.repeatingOn' : 'app.repeatingOff', { input: describeChord(hotkey) }),
        );
      });
  }

  renamed(from: string, to: string): void {
    for (const [old, name] of this.newNames) if (name === from) this.newNames.set(old, to);
    this.newNames.set(from, to);
    const said = this.said.get(from);
    if (said) this.said.set(to, said);
  }

  goOn(offeredName: string, row: number): void {
    const name = this.nameNow(offeredName);
    const stoppedWith = this.said.get(name)?.list;
    this.controller.start('control', name, (profile) => resumption(profile, row, stoppedWith));
  }

  private nameNow(name: string): string {
    return this.controller.profiles.has(name) ? name : (this.newNames.get(name) ?? name);
  }

  /** Trying out a mended step must not cost the user the row to go on from. */
  private withdraw(name: string): void {
    const said = this.said.get(name);
    if (!said || (said.hasRow && this.controller.lanes.named(name)?.isTrial)) return;
    this.said.delete(name);
    this.notices.dismiss(said.id);
  }

  private offerRestart(text: Words): void {
    this.notices.add('warning', text, [], { offer: { type: 'restartAsAdministrator' } });
  }

  private noticeEnding(ending: Ending, name: string): void {
    const { controller } = this;
    const { reason, message, step, row } = ending;
    if (reason === 'administrator' && message) this.offerRestart(message);
    const image = step ? controller.lanes.named(name)?.parts.engine.lastAwaitedPicture() : undefined;
    if (!image && !row) return;
    const text = placed(
      quote(name),
      sentences(!!step && describeEnding(ending), !!row && describeRowReached(ending)),
    );
    const id = this.notices.add(step ? 'warning' : 'info', text, [], {
      image,
      offer: row ? { type: 'goOn', name, row } : undefined,
    });
    if (row || !this.said.has(name))
      this.said.set(name, {
        id,
        list: controller.profiles.get(name)?.links?.list,
        hasRow: row !== undefined,
      });
  }
}
