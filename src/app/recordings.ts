import type { Controller } from '../control/controller';
import type { RecordingOptions } from '../control/recorder';
import { formatCount } from '../control/status';
import type { Platform } from '../platform/open-platform';
import { hotkeyWarning } from '../profile/coherence';
import { quote } from '../profile/errors';
import type { Profile } from '../profile/profile';
import { imagesOf, type Step } from '../profile/steps';
import { KEY_WAS_RECORDED, profileOfRecording } from '../triggers/recording';
import type { Notices } from './notices';
import { retied } from './other-windows';

/** What recordings need of the workspace. */
interface Keeper {
  readonly controller: Controller;
  readonly notices: Notices;
  add(wish: string, profile: Profile): string;
  emit(event: 'changed'): unknown;
}

/** The app's recordings: what the next one takes in, and the profile that each becomes. */
export class Recordings {
  /** For the Record button and the record key. It is not saved. */
  choices: Required<RecordingOptions> = { keys: false, relative: false, follow: false };

  constructor(
    private readonly workspace: Keeper,
    private readonly platform: Platform,
  ) {
    const { controller, notices } = workspace;
    controller.on('recorded', (steps) => notices.attempt(() => this.keep(steps)));
    controller.on('wantsRecording', () => notices.attempt(() => this.start()));
  }

  choose(choices: Recordings['choices']): void {
    this.choices = choices;
    this.workspace.emit('changed');
  }

  async start(keys = this.choices.keys): Promise<void> {
    const { record } = this.platform.limitations;
    if (record) throw new Error(record);
    await this.workspace.controller.startRecording({ ...this.choices, keys });
  }

  private keep(steps: Step[]): void {
    const { workspace } = this;
    const { controller, notices } = workspace;
    // Keys may be passwords, so they are recorded only when asked for each time.
    this.choose({ ...this.choices, keys: false });
    if (steps.length === 0) {
      notices.add('info', 'Nothing was recorded.');
      return;
    }
    const { hotkey, window } = controller.profile;
    let profile = profileOfRecording(steps, hotkey);
    notices.attempt(() => {
      profile = retied(this.platform, profile, window);
    });
    const name = workspace.add('Recording', profile);
    const warning = hotkeyWarning(hotkey, profile, KEY_WAS_RECORDED);
    if (warning) notices.add('warning', warning);
    const pictures = steps.some((step) => imagesOf(step).length > 0)
      ? ', with small pictures of the screen'
      : '';
    notices.add(
      'info',
      `Saved ${formatCount(steps.length, 'step')} as ${quote(name)}${pictures}. ${controller.profile.hotkey} now plays them.`,
    );
  }
}
