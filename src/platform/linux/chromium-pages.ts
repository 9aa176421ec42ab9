import { readdirSync, readFileSync } from 'node:fs';
import { now } from '../clock';

/** Tabs come and go, so the processes are listed again this often. */
const RELIST_MS = 1000;
/** Input takes a moment to pass from the browser to a page's main thread, which sleeps until then. */
const HANDOVER_MS = 1;

function read(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    // The process has ended.
    return '';
  }
}

function threadsOf(pid: string): string[] {
  try {
    return readdirSync(`/proc/${pid}/task`).map((id) => `/proc/${pid}/task/${id}`);
  } catch {
    return [];
  }
}

const childrenOf = (pid: string): string[] =>
  threadsOf(pid).flatMap((thread) => read(`${thread}/children`).split(' ').filter(Boolean));

/** Pages run in renderer processes, which descend from the browser through processes that Chromium calls zygotes. */
function renderersUnder(pid: string): string[] {
  return childrenOf(pid).flatMap((child) => {
    const kind = /--type=(\w+)/.exec(read(`/proc/${child}/cmdline`))?.[1];
    return kind === 'renderer' ? [child] : kind === 'zygote' ? renderersUnder(child) : [];
  });
}

/** The state follows the thread's name, which may itself hold brackets. */
const isRunning = (thread: string): boolean => /\) R [^)]*$/.test(read(`${thread}/stat`));

/**
 * Chromium, and every app made with Electron, confirms input as soon as it has passed it on to a page. A page has
 * handled all its input when its threads sleep, which Linux lets us see. We cannot tell which page is in which window,
 * so each must have been seen asleep.
 */
export class ChromiumPages {
  /** For each page, the threads that take input from the browser, and then the one that runs the page's code. */
  private pages: string[][] = [];
  private listedAt = Number.NEGATIVE_INFINITY;
  private watch: { mark: number; since: number; awake: string[][] } | undefined;
  private expected = 0;
  private mark = 0;

  private constructor(private readonly browser: string) {}

  /** Undefined for a program that is not made with Chromium. */
  static of(pid: number): ChromiumPages | undefined {
    const pages = new ChromiumPages(String(pid));
    return pages.list().length > 0 ? pages : undefined;
  }

  /** The browser has passed on all the input that this mark stands for. */
  expect(mark: number): void {
    this.expected = mark;
  }

  /** The highest mark since which every page has been asleep. */
  confirmed(): number {
    if (this.expected > this.mark) this.watch ??= { mark: this.expected, since: now(), awake: this.list() };
    const { watch } = this;
    if (!watch || now() - watch.since < HANDOVER_MS) return this.mark;
    watch.awake = watch.awake.filter((threads) => threads.some(isRunning));
    if (watch.awake.length === 0) [this.mark, this.watch] = [watch.mark, undefined];
    return this.mark;
  }

  private list(): string[][] {
    if (now() - this.listedAt < RELIST_MS) return this.pages;
    this.listedAt = now();
    this.pages = renderersUnder(this.browser).map((pid) => [
      ...threadsOf(pid).filter((thread) => /^(Compositor|Chrome_ChildIOT)\n/.test(read(`${thread}/comm`))),
      `/proc/${pid}/task/${pid}`,
    ]);
    return this.pages;
  }
}
