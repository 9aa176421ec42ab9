import type { FileImport } from '../../src/app/import/file-import';
import type { Instance } from '../../src/app/instance';
import type { Workspace } from '../../src/app/workspace';
import { describeProfile } from '../../src/control/describe-profile';
import type { View } from '../../src/ipc/contract';
import { host } from '../../src/platform/host';
import { lazy } from '../../src/platform/native-library';
import { usesRate } from '../../src/profile/presets';
import { adviceOnPace } from '../../src/profile/press-length';
import { actionOf } from '../../src/profile/profile';
import type { Step } from '../../src/profile/steps';
import { currentLanguage } from '../../src/text/current';
import { languages } from '../system/language';
import { startsAtLogin } from '../system/login';
import type { Pages } from './pages';

/** Pages are told at this pace whatever the click rate, which is what keeps them responsive. */
const STATUS_MS = 100;
const DWELL_STATUS_MS = 33;

/** Keeps the open pages up to date. It has no timer while nothing is going on. */
export class Presenter {
  private timer: NodeJS.Timeout | undefined;
  private readonly languageTags = lazy(() => languages.tags());
  private isViewStale = false;
  private shown: { steps: readonly Step[]; revision: number } = { steps: [], revision: 0 };

  constructor(
    private readonly workspace: Workspace,
    private readonly instance: Instance,
    private readonly pages: Pages,
    private readonly importer: FileImport,
  ) {
    workspace.on('changed', () => {
      this.isViewStale = true;
      this.schedule(0);
    });
  }

  view(): View {
    const { controller, library, notices, history, stepEditor } = this.workspace;
    const { steps, ...profile } = this.workspace.profile;
    if (steps !== this.shown.steps) this.shown = { steps, revision: this.shown.revision + 1 };
    // A page that asks has just opened, perhaps in the middle of a run.
    if (!this.timer) this.scheduleStatus();
    return {
      profile,
      steps: {
        count: steps.length,
        revision: this.shown.revision,
        canUndo: history.canUndo(steps),
        canPaste: stepEditor.canPaste,
      },
      listRows: controller.profile.links?.list?.rowNumbers.length ?? null,
      recordingChoices: this.workspace.recordings.choices,
      importing: this.importer.progress,
      profiles: library.names().map((name) => ({ name, hotkey: library.file(name).profile?.hotkey ?? null })),
      notices: notices.all(),
      refusedFields: this.workspace.refusedFields.of(controller.selected),
      companions: controller.lanes
        .groupOf(controller.selected)
        .flatMap(({ name, profile: other }) =>
          name === controller.selected ? [] : { name, summary: describeProfile(other) },
        ),
      languages: this.languageTags(),
      limitations: this.instance.platform.limitations,
      summary: describeProfile(controller.profile),
      paceAdvice: adviceOnPace(controller.profile) ?? null,
      action: actionOf(controller.profile),
      usesRate: usesRate(controller.profile),
      settings: this.workspace.settings.values,
      startsAtLogin: startsAtLogin(),
      toggleCommand: this.instance.platform.session.toggleCommand ?? null,
      hotkeyHint: host.keyHint(profile.hotkey),
      isHotkeyPending: 'isPending' in this.instance.triggers.check(profile.hotkey),
    };
  }

  announceLanguage(): void {
    this.pages.push({ language: currentLanguage() });
  }

  private scheduleStatus(): void {
    const { isActive, isRecording, profile } = this.workspace.controller;
    if (isActive || isRecording) this.schedule(profile.mode === 'dwell' ? DWELL_STATUS_MS : STATUS_MS);
  }

  private schedule(delayMs: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      if (!this.pages.isAnyOpen) return;
      this.pages.push({
        status: this.workspace.controller.status(),
        view: this.isViewStale ? this.view() : undefined,
      });
      this.isViewStale = false;
      this.scheduleStatus();
    }, delayMs);
  }
}
