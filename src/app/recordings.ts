import type { Controller } from '../control/controller';
import type { RecordingOptions } from '../control/recorder';
import type { Platform } from '../platform/open-platform';
import { hotkeyWarning } from '../profile/coherence';
import { Failure, quote } from '../profile/errors';
import { outlineOf } from '../profile/gestures/outline';
import type { Profile } from '../profile/profile';
import { imagesOf, type Step } from '../profile/steps';
import { t } from '../text/current';
import { say } from '../text/words';
import { KEY_WAS_RECORDED, profileOfRecording } from '../triggers/recording';
import { symbolsOf } from './keyboard-symbols';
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
    if (record) throw new Failure(record);
    await this.workspace.controller.startRecording({ ...this.choices, keys });
  }

  private keep(steps: Step[]): void {
    const { workspace } = this;
    const { controller, notices } = workspace;
    // Keys may be passwords, so they are recorded only when asked for each time.
    this.choose({ ...this.choices, keys: false });
    if (steps.length === 0) {
      notices.add('info', say('app.nothingRecorded'));
      return;
    }
    const { hotkey, window } = controller.profile;
    let profile = profileOfRecording(steps, hotkey);
    notices.attempt(() => {
      profile = retied(this.platform, profile, window);
    });
    const name = workspace.add(t('app.recordingName'), profile);
    const warning = hotkeyWarning(hotkey, profile, KEY_WAS_RECORDED);
    if (warning) notices.add('warning', warning);
    const hasPictures = steps.some((step) => imagesOf(step).length > 0);
    const count = outlineOf(profile.steps, symbolsOf(this.platform)).actionCount;
    notices.add(
      'info',
      say('app.recordingSaved', {
        count,
        name: quote(name),
        hasPictures,
        hotkey: controller.profile.hotkey,
      }),
    );
  }
}
