import { basename } from 'node:path';
import { isBlockEdge, nested } from '../profile/blocks';
import { checkCoherent, hotkeyWarning, withFreeHotkey } from '../profile/coherence';
import { InputError, quote, within } from '../profile/errors';
import { applyPatch } from '../profile/fields';
import { FILE_KEYS, parseProfile } from '../profile/format';
import { mainInputOf } from '../profile/inputs';
import type { Size } from '../profile/points';
import { DEFAULT_PROFILE, type Profile } from '../profile/profile';
import { isRecord, loosely } from '../profile/records';
import { decodeText } from '../profile/text';
import type { Words } from '../text/words';
import { say, sentences } from '../text/words';
import { autoClicker } from './autoclicker';
import { blur } from './blur';
import { dropControlKeys } from './control-keys';
import { refuseForeign } from './foreign-formats';
import { parseForeignJson } from './foreign-json';
import { Draft, type Importer } from './importer';
import { keymouseGo } from './keymousego';
import { pyMacroRecord } from './pymacrorecord';
import { tinyTask } from './tinytask';
import { xClicker } from './xclicker';

export interface Imported {
  format: string;
  profile: Profile;
  /** What was not carried over as it was. */
  notes: Words[];
  /** Set if the key that stops this profile is not the user's usual one. It must not be overlooked. */
  hotkeyWarning?: Words;
}

export interface ImportOptions {
  /** The user's usual one, which a file that names none keeps. */
  hotkey?: string;
  onProgress?(fraction: number): void;
}

const JSON_IMPORTERS = [keymouseGo, pyMacroRecord, blur, autoClicker];
const RECORDERS: readonly Importer<never>[] = [tinyTask, keymouseGo, pyMacroRecord];
const KNOWN_FORMATS = [
  'Staccato',
  tinyTask.name,
  xClicker.name,
  ...JSON_IMPORTERS.map(({ name }) => name),
].join(', ');

function convert<Content>(
  importer: Importer<Content>,
  content: Content,
  screen: Size,
  options: ImportOptions,
): Imported {
  const { hotkey = DEFAULT_PROFILE.hotkey, onProgress } = options;
  return within(say('import.asAFile', { name: importer.name }), () => {
    const draft = new Draft(screen, onProgress);
    importer.read(content, draft);
    const controlKey = dropControlKeys(draft.steps, mainInputOf(hotkey));
    if (controlKey) draft.note(say('import.whichBeganEnded', { controlKey }));
    draft.finish?.();
    // Without steps, the profile would be a plain clicker that the user never asked for.
    if (
      RECORDERS.includes(importer) &&
      draft.steps.every((step) => step.type === 'wait' || isBlockEdge(step))
    ) {
      throw new InputError(sentences(say('import.holdsNothingCan'), ...draft.notes()));
    }
    const wanted = applyPatch(DEFAULT_PROFILE, {
      ...draft.fields,
      hotkey: draft.fields.hotkey ?? hotkey,
      steps: nested(draft.steps),
    });
    const profile = withFreeHotkey(wanted);
    if (profile.hotkey !== wanted.hotkey)
      draft.note(say('import.runPressesHotkey', { pressed: wanted.hotkey, hotkey: profile.hotkey }));
    checkCoherent(profile);
    const cause =
      profile.hotkey === wanted.hotkey
        ? say('import.asInThe')
        : say('import.sinceRunItself', { key: mainInputOf(wanted.hotkey) });
    return {
      format: importer.name,
      profile,
      notes: draft.notes(),
      hotkeyWarning: hotkeyWarning(hotkey, profile, cause),
    };
  });
}

/** A script may begin with a bracket or a comment too, and then its name says more than a syntax error. */
function readJsonOrRefuse(text: string): unknown {
  try {
    if (/^[[{/]/.test(text.trimStart())) return parseForeignJson(text);
  } catch (error) {
    refuseForeign(Buffer.from(text));
    throw error;
  }
  refuseForeign(Buffer.from(text));
  return undefined;
}

/** What a profile from someone else would do unasked. */
function warningsAbout({ list, schedule }: Profile): Words[] {
  return [
    ...(list ? [say('import.typesWhatFile', { list: quote(basename(list)) })] : []),
    ...(schedule ? [say('import.scheduleLeftOut', { schedule })] : []),
  ];
}

/** Tells the format from the content. Nothing in the file is run. */
export function importBytes(bytes: Buffer, screen: Size, options: ImportOptions = {}): Imported {
  if (tinyTask.recognises(bytes)) return convert(tinyTask, bytes, screen, options);
  if (bytes.includes(0)) refuseForeign(bytes);
  const decode = (): string => decodeText(bytes, 'gb18030');
  // A zero byte means that the trouble is more likely the kind of file than its encoding.
  const text = bytes.includes(0)
    ? within(say('import.notFile', { knownFormats: KNOWN_FORMATS }), decode)
    : decode();
  if (text.trim() === '') throw new InputError(say('import.fileEmpty'));
  if (xClicker.recognises(text)) return convert(xClicker, text, screen, options);

  const content = readJsonOrRefuse(text);
  const importer = JSON_IMPORTERS.find((each) => each.recognises(content));
  if (importer) return convert(importer, content, screen, options);
  const isOwnKey = (key: string): boolean => FILE_KEYS.some((own) => loosely(own) === loosely(key));
  const keys = isRecord(content) ? Object.keys(content) : [];
  if (keys.filter(isOwnKey).length > keys.length / 2) {
    const profile = parseProfile(decodeText(bytes));
    const warning = hotkeyWarning(options.hotkey ?? DEFAULT_PROFILE.hotkey, profile, say('import.asInThe'));
    return {
      format: 'Staccato',
      profile: { ...profile, schedule: null },
      notes: warningsAbout(profile),
      hotkeyWarning: warning,
    };
  }
  throw new InputError(
    say('import.lineBeginsNot', { text: quote(text.trimStart().slice(0, 24)), knownFormats: KNOWN_FORMATS }),
  );
}
