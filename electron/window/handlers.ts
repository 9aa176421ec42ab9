import { clipboard } from 'electron';
import { addCompanion } from '../../src/app/companions';
import { examine, examineHotkey } from '../../src/app/doctor';
import { formatFinding } from '../../src/app/finding';
import type { FileImport } from '../../src/app/import/file-import';
import type { Instance } from '../../src/app/instance';
import type { Workspace } from '../../src/app/workspace';
import { Excerpt } from '../../src/control/excerpt';
import { required } from '../../src/platform/parts/missing';
import { InputError } from '../../src/profile/errors';
import type { Patch } from '../../src/profile/fields';
import { parseAction } from '../../src/profile/gestures/editing';
import { parseHotkey } from '../../src/profile/inputs';
import { nameOf, parseWindowText } from '../../src/profile/programs';
import { loosely, readField } from '../../src/profile/records';
import { parseDuration } from '../../src/profile/units';
import { homeFolder } from '../../src/storage/folders';
import { logTail } from '../../src/storage/log';
import { say } from '../../src/text/words';
import type { DwellBar } from '../overlays/dwell-bar';
import type { Picker } from '../overlays/picker';
import type { Handlers } from '../pages/gateway';
import type { Presenter } from '../pages/presenter';
import { restartAsAdministrator } from '../system/administrator';
import type { HotkeyGrab } from '../system/hotkey-grab';
import { followLanguage } from '../system/language';
import { setStartsAtLogin } from '../system/login';
import { testerHandlers } from '../testing/testers';
import type { FallbackGuard } from './fallback-guard';
import { chooseList, exportProfile, importFile, openFile } from './files';
import type { MainWindow } from './main-window';
import { Picking } from './picking';
import type { StepAside } from './step-aside';

interface Parts {
  instance: Instance;
  workspace: Workspace;
  window: MainWindow;
  presenter: Presenter;
  guard: FallbackGuard;
  dwell: DwellBar;
  grab: HotkeyGrab;
  picker: Picker;
  stepAside: StepAside;
  importer: FileImport;
  quit(): void;
}

/** A page that could name a file could have it typed out. */
function refuseList(patch: Patch): void {
  if (Object.keys(patch).some((key) => loosely(key) === 'list' && patch[key] !== null))
    throw new InputError(say('desktop.chooseListDialog'));
}

/** What each request from a page does. */
export function createHandlers({
  instance,
  workspace,
  window,
  presenter,
  guard,
  dwell,
  grab,
  picker,
  stepAside,
  importer,
  quit,
}: Parts): Omit<Handlers, 'arrived' | 'pageError' | 'language'> {
  const { controller, platform } = instance;
  const { stepEditor } = workspace;
  return {
    view: () => ({ view: presenter.view(), status: controller.status() }),
    toggle: () =>
      controller.isRecording ? controller.stopRecording({ by: 'window' }) : controller.useControl(),
    resume: () => controller.pause(false),
    edit({ patch, typed, isTrial = false }) {
      refuseList(patch);
      if (typed) workspace.editTyped(patch, typed, isTrial);
      else workspace.edit(patch);
    },
    discardRefused: ({ field }) => workspace.discardRefused(field),
    chooseList: () => chooseList(workspace, window),
    goOn: ({ name, row }) => workspace.runNotices.goOn(name, row),
    select: ({ name }) => workspace.select(name),
    create({ name, patch, isCompanion }) {
      refuseList(patch);
      if (isCompanion) addCompanion(workspace, name, workspace.draft(patch));
      else workspace.add(name, workspace.draft(patch));
    },
    duplicate: () => workspace.duplicate(),
    rename: ({ name }) => workspace.rename(name),
    delete: ({ name }) => workspace.remove(name),
    undelete: ({ name }) => workspace.undelete(name),
    export: () => exportProfile(workspace, window),
    open: () => openFile(importer, window),
    drop: ({ name, bytes }) => importFile(importer, name, bytes),
    cancelImport: () => importer.cancel(),
    action: ({ index, isInner }) => stepEditor.actionAt(index, isInner) ?? null,
    saveStep: ({ step, ...where }) => stepEditor.save(where, parseAction(step)),
    rows: (wanted) => stepEditor.rows(wanted),
    copySteps({ span }) {
      stepEditor.copy(span);
      workspace.emit('changed');
    },
    pasteSteps: ({ index }) => stepEditor.paste(index),
    removeSteps: ({ span }) => stepEditor.remove(span),
    swapSteps: ({ span, middle }) => stepEditor.swap(span, middle),
    tidy({ dropsTravel, longestWait }) {
      const before = workspace.profile.steps.length;
      const longestWaitMs = longestWait ? readField({ longestWait }, 'longestWait', parseDuration) : null;
      const after = stepEditor.tidy({ dropsTravel, longestWaitMs });
      workspace.notices.add('info', say('desktop.simplified', { count: before, after }));
    },
    playSteps: ({ span }) =>
      controller.start('control', controller.selected, (profile) => new Excerpt(profile, span)),
    tryOnce: () => controller.start('control', controller.selected, (profile) => new Excerpt(profile)),
    toggleOne: ({ name }) => controller.useControl(name),
    stopAll: () => controller.stopAndSwitchOff('user'),
    appKey: ({ name, key }) => workspace.setAppKeys({ [name]: key === null ? null : parseHotkey(key) }),
    tieTo: ({ window: text }) => workspace.tieTo(text === null ? null : parseWindowText(text)),
    windows: () =>
      required(platform.apps)
        .list()
        .filter(({ isOurs }) => !isOurs)
        .map(nameOf),
    undo: () => workspace.undoSteps(),
    record: () => workspace.recordings.start(),
    recordingChoices: ({ choices }) => workspace.recordings.choose(choices),
    capture: ({ isOn }) => grab.capture(isOn),
    hover: ({ isOver }) => guard.hover(isOver),
    setting({ name, isOn }) {
      if (name === 'dwellAtLogin' && isOn) setStartsAtLogin(true);
      workspace.changeSettings({ [name]: isOn });
    },
    chooseLanguage({ tag }) {
      followLanguage(tag);
      presenter.announceLanguage();
      workspace.changeSettings({ language: tag });
    },
    login({ isOn }) {
      setStartsAtLogin(isOn);
      workspace.emit('changed');
    },
    async doctor() {
      const { hotkey } = controller.profile;
      const verdict = examineHotkey(platform, hotkey, instance.triggers.check(hotkey));
      const findings = await examine(platform, verdict, say('doctor.topic.clicksGoBy'));
      return { findings, bugReport: findings.map(formatFinding).join('\n') };
    },
    dismiss: ({ id }) => workspace.notices.dismiss(id),
    quit,
    restartAsAdministrator: () => restartAsAdministrator(controller, quit),
    ...picker.handlers,
    ...new Picking({ instance, window, grab, picker, stepAside }).handlers,
    ...testerHandlers(controller),
    copy: ({ text, withLog }) =>
      clipboard.writeText(withLog ? `${text}\n\nThe end of the log:\n${logTail(homeFolder())}` : text),
    // The bar has no room for an error.
    dwellBar: ({ action }) => workspace.notices.attempt(() => dwell[action]()),
    nextClick: ({ click }) => workspace.notices.attempt(() => controller.chooseNextDwellClick(click)),
  };
}
