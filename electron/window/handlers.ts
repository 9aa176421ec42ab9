import { clipboard } from 'electron';
import { examine, examineHotkey } from '../../src/app/doctor';
import type { FileImport } from '../../src/app/import/file-import';
import type { Instance } from '../../src/app/instance';
import type { Workspace } from '../../src/app/workspace';
import { Excerpt } from '../../src/control/excerpt';
import { formatCount } from '../../src/control/status';
import { required } from '../../src/platform/parts/missing';
import { InputError } from '../../src/profile/errors';
import { parseHotkey } from '../../src/profile/inputs';
import { DEFAULT_PROFILE } from '../../src/profile/profile';
import { nameOf, parseWindowText } from '../../src/profile/programs';
import { loosely, readField } from '../../src/profile/records';
import { parseStep } from '../../src/profile/steps';
import { parseDuration } from '../../src/profile/units';
import { homeFolder } from '../../src/storage/folders';
import { logTail } from '../../src/storage/log';
import type { DwellBar } from '../overlays/dwell-bar';
import type { Picker } from '../overlays/picker';
import type { Handlers } from '../pages/gateway';
import type { Presenter } from '../pages/presenter';
import { restartAsAdministrator } from '../system/administrator';
import type { HotkeyGrab } from '../system/hotkey-grab';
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
}: Parts): Omit<Handlers, 'arrived' | 'pageError'> {
  const { controller, platform } = instance;
  const { stepEditor } = workspace;
  return {
    view: () => ({ view: presenter.view(), status: controller.status() }),
    toggle: () =>
      controller.isRecording
        ? controller.stopRecording({ by: 'window' })
        : controller.toggle('control', 'user'),
    resume: () => controller.pause(false),
    edit({ patch }) {
      // A page that could name a file could have it typed out.
      if (Object.keys(patch).some((key) => loosely(key) === 'list' && patch[key] !== null))
        throw new InputError('Choose the list in the dialog');
      workspace.edit(patch);
    },
    chooseList: () => chooseList(workspace, window),
    goOn: ({ name, row }) => workspace.runNotices.goOn(name, row),
    select: ({ name }) => workspace.select(name),
    create: () => workspace.add('New profile', DEFAULT_PROFILE),
    duplicate: () => workspace.duplicate(),
    rename: ({ name }) => workspace.rename(name),
    delete: () => workspace.remove(),
    export: () => exportProfile(workspace, window),
    open: () => openFile(importer, window),
    drop: ({ name, bytes }) => importFile(importer, name, bytes),
    cancelImport: () => importer.cancel(),
    steps: ({ from, count }) => workspace.profile.steps.slice(from, from + count),
    saveStep: ({ index, isNew, step }) => stepEditor.save(index, isNew, parseStep(step)),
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
      workspace.notices.add(
        'info',
        `Tidied ${formatCount(before, 'step')} into ${after.toLocaleString('en')}.`,
      );
    },
    playSteps: ({ span }) =>
      controller.start('control', controller.selected, (profile) => new Excerpt(profile, span)),
    tryOnce: () => controller.start('control', controller.selected, (profile) => new Excerpt(profile)),
    toggleOne: ({ name }) => controller.toggle('control', 'user', name),
    stopAll: () => controller.stop('user'),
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
    login({ isOn }) {
      setStartsAtLogin(isOn);
      workspace.emit('changed');
    },
    doctor() {
      const { hotkey } = controller.profile;
      return examine(platform, examineHotkey(platform, hotkey, instance.triggers.check(hotkey)));
    },
    dismiss: ({ text }) => workspace.notices.dismiss(text),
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
