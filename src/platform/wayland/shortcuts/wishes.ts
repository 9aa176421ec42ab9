import { findInput, inputsOf, isButton, MODIFIERS, mainInputOf, modifierOf } from '../../../profile/inputs';
import { t, worded } from '../../../text/current';
import { say } from '../../../text/words';
import type { Binding } from '../../parts/triggers';
import { isDesktop } from '../desktops';
import { TEST_KEY } from '../evdev';

/** The shortcuts specification uses XKB's names. */
const XKB_NAMES: Readonly<Record<string, string>> = {
  Ctrl: 'CTRL',
  Alt: 'ALT',
  Shift: 'SHIFT',
  Meta: 'LOGO',
  Enter: 'Return',
  Space: 'space',
  Plus: 'plus',
  Backspace: 'BackSpace',
  PrintScreen: 'Print',
};

const PURPOSES = {
  toggle: say('wayland.startStop'),
  pause: say('wayland.pauseResume'),
  faster: say('wayland.makeFaster'),
  slower: say('wayland.makeSlower'),
  switch: say('wayland.switchRepeating'),
  stopAll: say('wayland.stopEverything'),
  record: say('wayland.startEndRecording'),
};

function preferredTrigger(hotkey: string): string {
  const spell = (input: string): string =>
    input.length === 1
      ? input.toLowerCase()
      : input
          .replace('Arrow', '')
          .replace('Numpad', 'KP_')
          .replace(/^Page/, 'Page_')
          .replace(/Lock$/, '_Lock');
  return inputsOf(hotkey)
    .map((input) => XKB_NAMES[input] ?? spell(input))
    .join('+');
}

/** What players hold. Chords with Meta are the desktop's own. */
const HELD_BY_USERS = ['Ctrl', 'Alt', 'Shift'];

/** One shortcut to ask the desktop for. Its id is its chord. */
export interface Wish {
  id: string;
  /** The hotkey that it stands for. */
  hotkey: string;
  description: string;
}

/** The desktop would say that it has bound these, and keep them for itself. */
function isReserved(chord: string): boolean {
  const switchesConsole = /^Ctrl\+Alt\+.*F\d+$/.test(chord);
  return switchesConsole || (isDesktop('gnome') && /^Alt\+F([24678]|10)$/.test(chord));
}

/** The hotkey as the desktop sees it while any of these modifiers is down too. The plain one comes first. */
export function variantsOf(hotkey: string, inputs: readonly string[]): string[] {
  const own = inputsOf(hotkey).slice(0, -1);
  const extras = MODIFIERS.filter(
    (each) => inputs.some((input) => modifierOf(input) === each) && !own.map(modifierOf).includes(each),
  );
  const subsets: string[][] = [[]];
  for (const extra of extras) subsets.push(...subsets.map((subset) => [...subset, extra]));
  const order = (input: string): number => MODIFIERS.indexOf(modifierOf(input) ?? '');
  return subsets.map((subset) =>
    [...[...own, ...subset].sort((a, b) => order(a) - order(b)), mainInputOf(hotkey)].join('+'),
  );
}

/** The hotkey as the desktop sees it while all of these modifiers are down too. */
export function variantWith(hotkey: string, modifiers: readonly string[]): string {
  return variantsOf(hotkey, modifiers).at(-1) ?? hotkey;
}

/** The key of `hearing-check.ts`, with each set of modifiers under which one of these hotkeys is heard. */
export function testWishesFor(wishes: readonly Wish[]): Wish[] {
  const ids = wishes.flatMap(({ id, hotkey }) => {
    const extras = inputsOf(id).filter((input) => !inputsOf(hotkey).includes(input));
    return variantsOf(variantWith(TEST_KEY.name, extras), inputsOf(hotkey));
  });
  return [...new Set(ids)].sort().map((id) => ({
    id,
    hotkey: TEST_KEY.name,
    description: t('wayland.testStopKey'),
  }));
}

/** Desktops match modifiers exactly, so a hotkey is asked for once with each that the user or the run may hold. */
export function wishesFor(bindings: readonly Binding[]): Wish[] {
  const wishes = new Map<string, Wish>();
  const keys = bindings.filter(({ hotkey }) => !isButton(mainInputOf(hotkey)));
  const add = (id: string, { hotkey, adjusts }: Binding): void => {
    const description = `${worded(PURPOSES[adjusts ?? 'toggle'])} (${id})`;
    if (!wishes.has(id)) wishes.set(id, { id, hotkey, description });
  };
  for (const binding of keys) add(binding.hotkey, binding);
  for (const binding of keys) {
    const { hotkey, adjusts, runPresses = [] } = binding;
    const variants = [
      ...variantsOf(hotkey, runPresses),
      ...(adjusts && adjusts !== 'stopAll' ? [] : variantsOf(hotkey, HELD_BY_USERS)),
    ];
    for (const id of variants) if (!isReserved(id)) add(id, binding);
  }
  return [...wishes.values()].sort((a, b) => a.id.localeCompare(b.id));
}

/** As the portal takes them. */
export function encodeWishes(wishes: readonly Wish[]): unknown[] {
  return wishes.map(({ id, description }) => [
    id,
    [
      ['description', ['s', description]],
      ['preferred_trigger', ['s', preferredTrigger(id)]],
    ],
  ]);
}

/** GNOME describes a key in a sentence of the user's language, as in "Press <shift>F8". */
export function labelOf(description: string): string {
  const accelerator = isDesktop('gnome') && /(<\w+>)*\b(F\d+|\w+$)/.exec(description)?.[0];
  if (!accelerator) return description;
  return accelerator
    .split(/[<>]+/)
    .filter(Boolean)
    .map((part) => findInput(part) ?? part)
    .join('+');
}
