import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import type { Controller } from '../control/controller';
import { checkSupported } from '../control/profile-checks';
import type { AppKeys } from '../control/together';
import { checkCoherent, checkEffective } from '../profile/coherence';
import { FieldError, InputError, quote } from '../profile/errors';
import { applyPatch, type Patch } from '../profile/fields';
import { DEFAULT_PROFILE, type Profile } from '../profile/profile';
import { type Splice, StepHistory } from '../profile/step-history';
import { profilesFolder } from '../storage/folders';
import { Library } from '../storage/library';
import { embedPictures } from '../storage/pictures';
import { Settings, type SettingValues } from '../storage/settings';
import type { Instance } from './instance';
import { LinkedLibrary, linkProblems } from './linked-library';
import { Notices } from './notices';
import { retied } from './other-windows';
import { Recordings } from './recordings';
import { RunNotices } from './run-notices';
import { StepEditor } from './step-editor';

/** The desktop app's profiles: keeps the folder, the settings and the controller in step. */
export class Workspace extends EventEmitter<{ changed: [] }> {
  readonly library: Library;
  readonly settings: Settings;
  readonly notices = new Notices();
  readonly history = new StepHistory();
  readonly controller: Controller;
  readonly stepEditor: StepEditor;
  readonly runNotices: RunNotices;
  readonly recordings: Recordings;
  readonly linked: LinkedLibrary;
  private written: ReadonlyMap<string, Profile> = new Map();

  constructor(
    private readonly instance: Instance,
    home: string,
  ) {
    super();
    const { controller } = instance;
    this.controller = controller;
    const edited = {
      steps: () => this.profile.steps,
      edit: (splice: Splice) => this.editSteps(splice),
    };
    this.stepEditor = new StepEditor(edited, instance.platform);
    this.library = new Library(profilesFolder(home));
    this.linked = new LinkedLibrary(this.library);
    this.settings = new Settings(join(home, 'settings.json'));
    controller.hotkeys.areOn = this.settings.values.hotkeysOn;
    this.guardRuns();
    this.publish(this.settings.values.selected);
    const { stopKey, recordKey } = this.settings.values;
    this.notices.attempt(() => controller.setAppKeys({ stopKey }));
    if (!instance.platform.limitations.record)
      this.notices.attempt(() => controller.setAppKeys({ recordKey }));
    instance.onEdit = (patch, name) => {
      const profile = embedPictures(applyPatch(this.editable(name), patch), this.library.folder);
      checkEffective(patch, profile);
      instance.check(this.linked.trial(name, profile));
      this.store(profile, name);
    };
    this.library.watch(
      () => this.publish(),
      (text) => this.notices.add('warning', text),
    );

    this.notices.on('changed', () => this.emit('changed'));
    this.runNotices = new RunNotices(controller, this.notices);
    this.recordings = new Recordings(this, instance.platform);
    controller.on('preparing', (name) => {
      if (!this.written.get(name)?.list) return;
      this.linked.catchUp(name);
      this.publish();
    });
    // Later, so that saving a choice made by hotkey does not delay the first click.
    controller.on('changed', () => setImmediate(() => this.followController()));
    controller.on('deaf', () => this.followController());
    this.followController();
  }

  /** The selected one as it is written. The controller has it as it is played. */
  get profile(): Profile {
    return this.written.get(this.controller.selected) ?? DEFAULT_PROFILE;
  }

  select(name: string): void {
    this.library.file(name);
    this.publish(name);
  }

  /** Throws, and changes nothing, if the result is not valid here. */
  edit(patch: Patch, name = this.controller.selected): void {
    this.store(applyPatch(this.editable(name), patch), name);
  }

  /** Its places are converted, so that they stay where they are. */
  tieTo(window: string | null): void {
    this.store(retied(this.instance.platform, this.editable(), window));
  }

  setAppKeys(changes: Partial<AppKeys>): void {
    this.controller.setAppKeys(changes);
    this.changeSettings(changes);
  }

  editSteps(splice: Splice): void {
    const profile = this.editable();
    this.history.edit(profile.steps, splice, (steps) => this.store({ ...profile, steps }));
    this.emit('changed');
  }

  undoSteps(): void {
    const profile = this.editable();
    this.history.undo(profile.steps, (steps) => this.store({ ...profile, steps }));
    this.emit('changed');
  }

  /** Adds a profile under a free name near `wish`, selects it, and returns the name. */
  add(wish: string, profile: Profile): string {
    const name = this.library.freeName(wish);
    this.notices.attempt(() => this.library.add(name, profile));
    this.publish(name);
    return name;
  }

  /** The same, for one that has been written already, to a file that is then moved into the folder. */
  adopt(wish: string, profile: Profile, written: string): string {
    const name = this.library.freeName(wish);
    this.library.adopt(name, profile, written);
    this.publish(name);
    return name;
  }

  duplicate(): void {
    // Its hotkey is the same, so it cannot run beside the original, and two starts at one time would clash.
    this.add(`${this.controller.selected} copy`, { ...this.editable(), alongside: false, schedule: null });
  }

  rename(name: string): void {
    const { library, controller } = this;
    const [from, to] = [controller.selected, library.rename(controller.selected, name)];
    for (const [other, profile] of this.linked.renamed(from, to))
      this.notices.attempt(() => library.file(other).save(profile));
    this.runNotices.renamed(from, to);
    this.publish(to);
  }

  remove(): void {
    const name = this.controller.selected;
    this.linked.checkUnplayed(name);
    this.notices.add('info', `Deleted ${quote(name)}. Its file is kept in ${this.library.remove(name)}.`);
    this.publish();
  }

  changeSettings(changes: Partial<SettingValues>): void {
    this.notices.attempt(() => this.settings.update(changes));
    if ('guardPanels' in changes) this.guardRuns();
    this.emit('changed');
  }

  private guardRuns(): void {
    this.controller.setGuard({ panels: this.settings.values.guardPanels });
  }

  /** The file is read first, so that an edit made a moment ago in a text editor is not overwritten. */
  private editable(name = this.controller.selected): Profile {
    const file = this.library.file(name);
    if (file.refresh()) this.publish();
    return file.require();
  }

  private store(profile: Profile, name = this.controller.selected): void {
    checkCoherent(profile);
    this.linked.checkEdit(name, profile);
    // A page may name no file.
    embedPictures(profile);
    if (profile.alongside === true) this.checkOwnKeys(name, profile);
    // A profile from another desktop must stay editable, or it could never be mended.
    if (this.unsupported(this.controller.profile).length === 0)
      checkSupported(profile, this.instance.platform.limitations);
    this.notices.attempt(() => this.library.file(name).save(profile));
    this.publish();
  }

  /** Any other profile may be the main one beside it. */
  private checkOwnKeys(name: string, profile: Profile): void {
    const before = this.controller.profiles.get(name);
    if (before?.alongside === true && before.hotkey === profile.hotkey) return;
    for (const [other, { hotkey }] of this.controller.profiles)
      if (other !== name && hotkey === profile.hotkey)
        throw new InputError(
          `${hotkey} also starts ${quote(other)}; a profile that runs alongside needs a hotkey of its own`,
        );
  }

  private unsupported(profile: Profile): string[] {
    try {
      checkSupported(profile, this.instance.platform.limitations);
      return [];
    } catch (error) {
      return error instanceof FieldError ? [`This profile cannot run here. ${error.message}.`] : [];
    }
  }

  private publish(wanted = this.controller.selected): void {
    const { library } = this;
    if (library.names().length === 0) this.notices.attempt(() => library.add('Default', DEFAULT_PROFILE));
    const files = library.names().map((name) => [name, library.file(name)] as const);
    const readable = new Map(
      files.flatMap(([name, { profile }]) => (profile ? [[name, profile] as const] : [])),
    );
    const [fallback = ''] = [...readable.keys(), ...library.names()];
    this.written = readable;
    this.controller.setProfiles(
      this.linked.link(readable),
      library.names().includes(wanted) ? wanted : fallback,
    );
    const problems = [this.settings.problem, ...files.map(([, file]) => file.problem)];
    this.notices.stand(
      'files',
      problems.filter((problem) => typeof problem === 'string'),
    );
  }

  private followController(): void {
    const { selected, profile } = this.controller;
    if (selected !== this.settings.values.selected)
      this.notices.attempt(() => this.settings.update({ selected }));
    this.notices.stand('links', linkProblems(this.controller.profiles, selected));
    this.notices.stand('profile', [...this.unsupported(profile), ...this.instance.cautions(profile)]);
    this.emit('changed');
  }
}
