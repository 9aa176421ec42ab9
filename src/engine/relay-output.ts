import { Output, type OutputEvent } from '../platform/parts/output';

/** A worker's Output where the one real sender is on the main thread. `deliver` blocks until it is done. */
export class RelayOutput extends Output {
  readonly screen = { missing: 'This desktop does not let programs see the pointer or the screen' };
  private events: OutputEvent[] = [];

  constructor(private readonly deliver: (events: OutputEvent[]) => void) {
    super();
  }

  move(): void {
    throw new Error('This desktop does not let programs place the pointer.');
  }

  toggle(input: string, down: boolean): void {
    this.events.push({ type: 'toggle', input, down });
  }

  scroll(dx: number, dy: number): void {
    this.events.push({ type: 'scroll', dx, dy });
  }

  type(character: string): void {
    this.events.push({ type: 'type', character });
  }

  flush(): void {
    if (this.events.length > 0) this.deliver(this.events.splice(0));
  }
}
