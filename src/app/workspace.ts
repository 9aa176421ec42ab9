import { EventEmitter } from 'node:events';
import { dirname, join } from 'node:path';
import type { Controller } from '../control/controller';
import { checkSupported } from '../control/profile-checks';
import type { AppKeys } from '../control/together';
import { checkCoherent, checkEffective } from '../profile/coherence';
import { causeOf, FieldError, InputError, quote } from '../profile/errors';
import { applyPatch, type Patch } from '../profile/fields';
import { DEFAULT_PROFILE, type Profile } from '../profile/profile';
import { type Splice, StepHistory } from '../profile/step-history';
import { profilesFolder } from '../storage/folders';
import { Library } from '../storage/library';
import { embedPictures } from '../storage/pictures';
import { Settings, type SettingValues } from '../storage/settings';
import { t } from '../text/current';
import type { Words } from '../text/words';
import { distinct, say } from '../text/words';
import type { Instance } from './instance';
import { LinkedLibrary, linkProblems } from './linked-library';
import { Notices } from './notices';
import { retied } from './other-windows';
import { Recordings } from './recordings';
import { explainRefusals } from './refusals';
import { RefusedFields, type Typed } from './refused-fields';
import { RunNotices } from './run-notices';
import { StepEditor } from './step-editor';

/** The desktop app's profiles: keeps the folder, the settings and the controller in step. */
export class Workspace extends EventEmitter<{ changed: [] }> {
  readonly library: Library;
  readonly settings: Settings;
  readonly notices = new Notices();
  readonly refusedFields = new RefusedFields();
  readonly history = new StepHistory();
  readonly controller: Controller;
  readonly stepEditor: StepEditor;
  readonly runNotices: RunNotices;
  readonly recordings: Recordings;
  readonly linked: LinkedLibrary;
  /** By name: where its file went, and the profiles that it went together with. */
  private readonly deleted = new Map<string, { path: string; leaders: string[] }>();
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
      this.acceptFields(name, patch);
    };
    this.library.watch(
      () => this.publish(),
      (text) => this.notices.add('warning', text),
    );

    this.notices.on('changed', () => this.emit('changed'));
    this.runNotices = new RunNotices(controller, this.notices);
    this.recordings = new Recordings(this, instance.platform);
    explainRefusals(this);
    controller.on(
      'stopped',
      ({ ticks }, name) => ticks > 0 && setImmediate(() => this.forgetStartTime(name)),
    );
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
    this.acceptFields(name, patch);
  }

  /** An edit from a field of the window, whose text is kept if it is refused. A trial only checks it. */
  editTyped(patch: Patch, typed: Typed, isTrial: boolean): void {
    const name = this.controller.selected;
    try {
      if (isTrial) {
        checkCoherent(applyPatch(this.editable(), patch));
        this.acceptFields(name, patch);
      } else this.edit(patch);
    } catch (error) {
      this.refusedFields.refuse(
        name,
        patch,
        typed,
        error instanceof FieldError ? error.problem : causeOf(error),
      );
      this.emit('changed');
      throw error;
    }
  }

  discardRefused(field?: string): void {
    this.refusedFields.discard(this.controller.selected, field);
    this.acceptFields(this.controller.selected, {});
  }

  /** A new profile with these fields. Throws, and adds nothing, if they are not valid here. */
  draft(patch: Patch): Profile {
    const profile = embedPictures(applyPatch(DEFAULT_PROFILE, patch));
    checkCoherent(profile);
    checkSupported(profile, this.instance.platform.limitations);
    return profile;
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
    this.add(t('app.copyOf', { name: this.controller.selected }), {
      ...this.editable(),
      alongside: false,
      together: [],
      schedule: null,
    });
  }

  rename(name: string): void {
    const { library, controller } = this;
    const [from, to] = [controller.selected, library.rename(controller.selected, name)];
    for (const [other, profile] of this.linked.renamed(from, to))
      this.notices.attempt(() => library.file(other).save(profile));
    this.runNotices.renamed(from, to);
    this.refusedFields.renamed(from, to);
    this.publish(to);
  }

  remove(name = this.controller.selected): void {
    this.linked.checkUnplayed(name);
    const leaders = [...this.written].flatMap(([other, { together }]) =>
      together.includes(name) ? other : [],
    );
    const path = this.library.remove(name);
    this.deleted.set(name, { path, leaders });
    this.refusedFields.discard(name);
    for (const leader of leaders)
      this.edit({ together: this.editable(leader).together.filter((each) => each !== name) }, leader);
    const text = say('app.deletedFileKept', { name: quote(name), folder: dirname(path) });
    this.notices.add('info', text, [], { offer: { type: 'undelete', name } });
    this.publish();
  }

  undelete(name: string): void {
    const { path, leaders = [] } = this.deleted.get(name) ?? {};
    if (!path) return;
    const restored = this.library.restore(name, path);
    this.deleted.delete(name);
    this.notices.withdraw(({ offer }) => offer?.type === 'undelete' && offer.name === name);
    for (const leader of leaders.filter((each) => this.written.has(each)))
      this.edit({ together: [...this.editable(leader).together, restored] }, leader);
    this.publish(restored);
  }

  changeSettings(changes: Partial<SettingValues>): void {
    this.notices.attempt(() => this.settings.update(changes));
    if ('guardPanels' in changes) this.guardRuns();
    if (changes.hotkeysOn) this.notices.withdraw(({ isRefusal }) => isRefusal === true);
    this.emit('changed');
  }

  private acceptFields(name: string, patch: Patch): void {
    this.refusedFields.accept(name, patch);
    if (this.refusedFields.of(name).length === 0)
      this.notices.withdraw(({ offer }) => offer?.type === 'discardRefused');
    this.emit('changed');
  }

  /** A start time is for one run. Left set, it would make the next press of the hotkey wait until tomorrow. */
  private forgetStartTime(name: string): void {
    const isUsedUp = this.written.get(name)?.startAt && !this.controller.lanes.named(name)?.isActive;
    if (isUsedUp) this.notices.attempt(() => this.store({ ...this.editable(name), startAt: null }, name));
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
    if (this.unsupported(this.controller.profiles.get(name) ?? this.controller.profile).length === 0)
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
        throw new InputError(say('app.alsoStartsProfile', { hotkey, other: quote(other) }));
  }

  private unsupported(profile: Profile): Words[] {
    try {
      checkSupported(profile, this.instance.platform.limitations);
      return [];
    } catch (error) {
      return error instanceof FieldError ? [say('app.profileCannotRun', { cause: error.words })] : [];
    }
  }

  private publish(wanted = this.controller.selected): void {
    const { library } = this;
    if (library.names().length === 0)
      this.notices.attempt(() => library.add(t('app.defaultName'), DEFAULT_PROFILE));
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
    this.notices.stand('files', distinct(problems));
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
