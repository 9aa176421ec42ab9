import { EventEmitter } from 'node:events';
import { messageOf } from '../profile/errors';

export interface Notice {
  text: string;
  /** Lines under the text, such as what an import left out. */
  details: string[];
  level: 'info' | 'warning';
  /** A standing notice stays for as long as its cause; any other, until it is dismissed. */
  isStanding: boolean;
}

const MOST_KEPT = 3;

/** What the user should be told, without a dialog. */
export class Notices extends EventEmitter<{ changed: []; warned: [string] }> {
  private passing: Notice[] = [];
  private readonly standing = new Map<string, string[]>();

  all(): Notice[] {
    const standing = [...this.standing.values()].flat();
    return [
      ...standing.map((text): Notice => ({ text, details: [], level: 'warning', isStanding: true })),
      ...this.passing,
    ];
  }

  add(level: Notice['level'], text: string, details: string[] = []): void {
    const notice = { text, details, level, isStanding: false };
    this.passing = [...this.passing.filter((each) => each.text !== text), notice].slice(-MOST_KEPT);
    if (level === 'warning') this.emit('warned', text);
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
    const warn = (error: unknown): void => this.add('warning', messageOf(error));
    try {
      Promise.resolve(action()).catch(warn);
    } catch (error) {
      warn(error);
    }
  }
}
