import { say } from '../../text/words';
import type { Apps } from './apps';
import type { Part } from './missing';
import type { Screen } from './screen';
import type { Windows } from './windows';

/** What one thread can find out about where input would land. */
export abstract class DeviceView {
  abstract readonly screen: Part<Screen>;
  readonly windows: Part<Windows> = {
    missing: say('system.cannotSeeWhat'),
  };

  readonly apps: Part<Apps> = { missing: say('system.cannotSeeOther') };

  /** The same value for two names of one key; undefined for a key that the layout lacks. */
  codeOf(input: string): number | string | undefined {
    return input;
  }

  /** What a symbol's key needs held, as Shift for Plus on a US keyboard. Alt stands for AltGr too. */
  modifiersOf(_input: string): readonly string[] {
    return [];
  }

  /** False where the back end has fewer keys than the keyboard. */
  canPress(_input: string): boolean {
    return true;
  }

  canType(_character: string): boolean {
    return true;
  }

  /** Catches up with changes of monitors and layout. */
  refresh(): void {}

  /** A thread that ends does not close what it opened through the system's libraries, so it must call this. */
  close(): void {}
}
