import type { Controller } from '../control/controller';
import { describeStatus } from '../control/describe';
import { english, inEnglish } from '../text/translator';
import type { Words } from '../text/words';

const REDRAW_MS = 200;
/** In a log, a line that is redrawn becomes many lines. */
const LOG_MS = 1000;

/** What a long-running command prints: events as lines or as JSON, and a live line while something goes on. */
export class Terminal {
  private timer: NodeJS.Timeout | undefined;
  private hasLiveLine = false;

  constructor(private readonly isJson: boolean) {}

  say(event: { event: string; [detail: string]: unknown }, text: Words): void {
    this.clear();
    process.stdout.write(`${this.isJson ? JSON.stringify(english.wordAll(event)) : inEnglish(text)}\n`);
  }

  warn(message: Words): void {
    this.clear();
    process.stderr.write(`staccato: ${inEnglish(message)}\n`);
  }

  /** The timer runs only while the controller is busy, so an idle process never wakes. */
  follow(controller: Controller): void {
    if (this.isJson) return;
    controller.on('changed', () => {
      if (controller.isActive || controller.isRecording) {
        this.timer ??= setInterval(() => this.draw(controller), process.stdout.isTTY ? REDRAW_MS : LOG_MS);
      } else {
        clearInterval(this.timer);
        this.timer = undefined;
      }
    });
  }

  private draw(controller: Controller): void {
    const line = describeStatus(controller.status()).replaceAll('\n', ' | ');
    const { isTTY, columns } = process.stdout;
    this.hasLiveLine = isTTY;
    process.stdout.write(isTTY ? `\r${line.slice(0, (columns || 80) - 1)}\x1b[K` : `${line}\n`);
  }

  private clear(): void {
    if (this.hasLiveLine) process.stdout.write('\r\x1b[K');
    this.hasLiveLine = false;
  }
}
