/** The window settles at the size at which a press waits this long in the program's queue. */
const TARGET_MS = 130;
/** GTK and SDL answer when they fetch input, before they handle it. So the window must not grow faster than they can show the effect. */
const FASTEST_DOUBLING_MS = 30;
const LEAST_SIZE = 4;
/** While a program says nothing, what it may be sent doubles this often, so that silence never halts a run for good. */
const DOUBLING_MS = { neverAnswered: 400, stalled: 2000 } as const;
const MOST_QUESTIONS = 1000;

/**
 * Limits how many presses a program may have been sent and not yet have handled, as TCP's window does for bytes. The
 * limit starts small, grows while the program answers quickly, and shrinks when it answers late. Times are the caller's.
 */
export class SendWindow {
  private size = LEAST_SIZE;
  private silentSince = 0;
  private answeredAt = Number.NEGATIVE_INFINITY;
  private wasFullAt = Number.NEGATIVE_INFINITY;
  /** Those not yet answered: how many presses had been sent when each was asked, and when that was. */
  private readonly questions: { sent: number; at: number }[] = [];
  private asked: number;

  /** `confirmed` is how many presses went to other programs before this one. */
  constructor(private confirmed: number) {
    this.asked = confirmed;
  }

  /** How many more presses may be sent now. */
  room(sent: number, now: number): number {
    const silentMs = this.questions.length > 0 ? now - this.silentSince : 0;
    const doublings =
      silentMs / DOUBLING_MS[Number.isFinite(this.answeredAt) ? 'stalled' : 'neverAnswered'] - 1;
    const room = Math.floor(this.size * 2 ** Math.max(0, doublings)) - (sent - this.confirmed);
    if (room <= 0) this.wasFullAt = now;
    return room;
  }

  /** A few questions for each window keep the program's queue from running dry while we wait for an answer. */
  isTimeToAsk(sent: number): boolean {
    return sent - this.asked >= this.size / 4 && this.questions.length < MOST_QUESTIONS;
  }

  noteAsked(sent: number, now: number): void {
    if (this.questions.length === 0) this.silentSince = now;
    this.questions.push({ sent, at: now });
    this.asked = sent;
  }

  /** The program has handled this many presses. */
  noteAnswer(handled: number, now: number): void {
    if (handled <= this.confirmed) return;
    const answered = this.questions.splice(
      0,
      this.questions.findLastIndex(({ sent }) => sent <= handled) + 1,
    );
    const askedAt = answered.at(-1)?.at ?? now;
    // Only a window that was full says anything about its size. Otherwise the answer may have lain unread.
    if (this.wasFullAt >= askedAt) {
      const factor = Math.sqrt(TARGET_MS / Math.max(1, now - askedAt));
      const mostGrowth = 2 ** Math.min(1, (now - Math.max(this.answeredAt, askedAt)) / FASTEST_DOUBLING_MS);
      const shareOfWindow = Math.min(1, (handled - this.confirmed) / this.size);
      this.size = Math.max(LEAST_SIZE, this.size * Math.min(mostGrowth, factor ** shareOfWindow));
    }
    this.confirmed = handled;
    this.silentSince = this.answeredAt = now;
  }
}
