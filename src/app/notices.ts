import { EventEmitter } from 'node:events';
import { InputError, messageOf } from '../profile/errors';
import { logError } from '../storage/log';

export interface Notice {
  text: string;
  /** Lines under the text, such as what an import left out. */
  details: string[];
  level: 'info' | 'warning';
  /** A standing notice stays for as long as its cause; any other, until it is dismissed or fades. */
  isStanding: boolean;
  /** What its button does. */
  offer?: { type: 'restartAsAdministrator' } | { type: 'goOn'; name: string; row: number };
  /** As a `data:` URL. */
  image?: string;
}

const MOST_KEPT = 3;
const GOOD_NEWS_MS = 10_000;

/** News of a success, with nothing in it to act on. */
const isGoodNews = ({ level, details, offer }: Notice): boolean =>
  level === 'info' && details.length === 0 && !offer;

/** What the user should be told, without a dialog. */
export class Notices extends EventEmitter<{ changed: []; warned: [string]; informed: [string] }> {
  private passing: Notice[] = [];
  private fading: NodeJS.Timeout | undefined;
  private readonly standing = new Map<string, string[]>();

  all(): Notice[] {
    const standing = [...this.standing.values()].flat();
    return [
      ...standing.map((text): Notice => ({ text, details: [], level: 'warning', isStanding: true })),
      ...this.passing,
    ];
  }

  add(
    level: Notice['level'],
    text: string,
    details: string[] = [],
    extras: Pick<Notice, 'offer' | 'image'> = {},
  ): void {
    const notice = { text, details, level, isStanding: false, ...extras };
    const kept = this.passing.filter((each) => each.text !== text && !isGoodNews(each));
    // Nothing else says which row to go on from.
    this.passing = [...kept, notice].filter(
      (each, index, all) => index >= all.length - MOST_KEPT || each.offer?.type === 'goOn',
    );
    clearTimeout(this.fading);
    if (isGoodNews(notice)) this.fading = setTimeout(() => this.dismiss(text), GOOD_NEWS_MS).unref();
    this.emit(level === 'warning' ? 'warned' : 'informed', text);
    this.emit('changed');
  }

  /** Replaces all that is said about one subject. */
  stand(subject: string, texts: string[]): void {
    const before = this.standing.get(subject) ?? [];
    if (JSON.stringify(before) === JSON.stringify(texts)) return;
    this.standing.set(subject, texts);
    for (const text of texts) if (!before.includes(text)) this.emit('warned', text);
    this.emit('changed');
  }

  dismiss(text: string): void {
    this.passing = this.passing.filter((each) => each.text !== text);
    this.emit('changed');
  }

  /** Runs something whose failure no caller is waiting to hear of. */
  attempt(action: () => unknown): void {
    const warn = (error: unknown): void => {
      if (!(error instanceof InputError)) logError('An action failed', error);
      this.add('warning', messageOf(error));
    };
    try {
      Promise.resolve(action()).catch(warn);
    } catch (error) {
      warn(error);
    }
  }
}
