import { EventEmitter } from 'node:events';
import { causeOf, InputError } from '../profile/errors';
import { logError } from '../storage/log';
import { inEnglish } from '../text/translator';
import type { Words } from '../text/words';

export interface Notice {
  /** The same for two that say the same. */
  id: string;
  text: Words;
  /** Lines under the text, such as what an import left out. */
  details: Words[];
  level: 'info' | 'warning';
  /** A standing notice stays for as long as its cause, a passing one until it is dismissed, and a fading one for some seconds. */
  life: 'standing' | 'passing' | 'fading';
  /** What its button does. */
  offer?:
    | { type: 'restartAsAdministrator' | 'discardRefused' }
    | { type: 'goOn'; name: string; row: number }
    | { type: 'undelete'; name: string };
  /** As a `data:` URL. */
  image?: string;
  /** It says why a hotkey did nothing. The user is then looking at another program. */
  isRefusal?: boolean;
}

const MOST_KEPT = 3;
const FADING_MS = 10_000;

/** What the user should be told, without a dialog. */
export class Notices extends EventEmitter<{ changed: []; told: [Notice] }> {
  private passing: Notice[] = [];
  private fading: NodeJS.Timeout | undefined;
  private readonly standing = new Map<string, Notice[]>();

  all(): Notice[] {
    return [...[...this.standing.values()].flat(), ...this.passing];
  }

  /** Returns its id. */
  add(
    level: Notice['level'],
    text: Words,
    details: Words[] = [],
    extras: Pick<Notice, 'offer' | 'image' | 'isRefusal'> = {},
  ): string {
    const id = inEnglish(text);
    const isGoodNews = level === 'info' && details.length === 0 && !extras.offer;
    const notice: Notice = { id, text, details, level, life: isGoodNews ? 'fading' : 'passing', ...extras };
    const kept = this.passing.filter((each) => each.id !== id && each.life !== 'fading');
    // Nothing else says which row to go on from.
    this.passing = [...kept, notice].filter(
      (each, index, all) => index >= all.length - MOST_KEPT || each.offer?.type === 'goOn',
    );
    clearTimeout(this.fading);
    if (isGoodNews) this.fading = setTimeout(() => this.dismiss(id), FADING_MS).unref();
    this.emit('told', notice);
    this.emit('changed');
    return id;
  }

  /** Replaces all that is said about one subject. */
  stand(subject: string, texts: Words[]): void {
    const before = (this.standing.get(subject) ?? []).map(({ id }) => id);
    const notices = texts.map(
      (text): Notice => ({ id: inEnglish(text), text, details: [], level: 'warning', life: 'standing' }),
    );
    if (JSON.stringify(before) === JSON.stringify(notices.map(({ id }) => id))) return;
    this.standing.set(subject, notices);
    for (const notice of notices) if (!before.includes(notice.id)) this.emit('told', notice);
    this.emit('changed');
  }

  dismiss(id: string): void {
    this.withdraw((each) => each.id === id);
  }

  withdraw(isOutdated: (notice: Notice) => boolean): void {
    if (!this.passing.some(isOutdated)) return;
    this.passing = this.passing.filter((each) => !isOutdated(each));
    this.emit('changed');
  }

  /** Runs something whose failure no caller is waiting to hear of. */
  attempt(action: () => unknown): void {
    const warn = (error: unknown): void => {
      if (!(error instanceof InputError)) logError('An action failed', error);
      this.add('warning', causeOf(error));
    };
    try {
      Promise.resolve(action()).catch(warn);
    } catch (error) {
      warn(error);
    }
  }
}
