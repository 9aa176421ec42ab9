// Draws profiles from the product's own tables of fields and steps. Each field is offered samples
// of every kind, and gets those that its parser accepts. So a new field is drawn too, unless its value is of a new kind.
import fc from 'fast-check';
import { applyPatch, FIELD_NAMES } from '../../src/profile/fields';
import { DEFAULT_PROFILE } from '../../src/profile/profile';
import { parseStep, STEP_KEYS, STEP_TYPES } from '../../src/profile/steps';
import { badge, urlOf } from './pictures';

export const BADGE = { colour: '22cc55', x: 300, y: 300 };

/** A field takes the first kind that it accepts any of, so a kind comes before those whose fields accept more. */
const KINDS = [
  [urlOf(badge(Number.parseInt(BADGE.colour, 16))).padEnd(204, ' ')],
  ['Game', 'Game', 'Chat'],
  [true],
  ['a', 'w', 'Shift', 'Ctrl+K', 'F5', 'F6', 'Ctrl+F7', 'MouseMiddle'],
  [`#${BADGE.colour}`, '#334455', '#ff00ff'],
  ['80,80,60x60', '250,250,200x200', '0,0,640x800'],
  ['100,100', ['400,120', '120,400'], { x: 0, y: 0 }],
  ['03:33', 'daily 03:33'],
  ['3ms', '25ms', '120ms', '900ms'],
  [1, 2, 3, 12, 100, 400],
];
/** These name files, which the scenario writes. */
export const FILES = { list: 'rows.csv', profile: 'Played' };
const WORDS = ['max', 'hold', 'forever', 'auto'];

function refusalOf(parse, value) {
  try {
    parse(value);
    return undefined;
  } catch (error) {
    return error.message;
  }
}

function samplesFor(parse) {
  const accepts = (value) => refusalOf(parse, value) === undefined;
  const refusal = refusalOf(parse, 'gibberish');
  // A field of choices lists them when it refuses something.
  const choices = /one of (.*)/.exec(refusal)?.[1].split(', ');
  const ofKind = KINDS.map((kind) => kind.filter(accepts)).find(({ length }) => length > 0) ?? [];
  return choices ?? [...ofKind, ...(refusal ? WORDS.filter(accepts) : [])];
}

export const FIELD_SAMPLES = Object.fromEntries(
  FIELD_NAMES.filter((name) => name !== 'steps').map((name) => [
    name,
    name === 'list' ? [FILES.list] : samplesFor((value) => applyPatch(DEFAULT_PROFILE, { [name]: value })),
  ]),
);

/** What each kind of step cannot do without, so that its other keys can be tried one at a time. */
const REQUIRED = {
  x: 100,
  y: 100,
  key: 'a',
  text: 'Hi',
  ms: 1,
  colour: '#334455',
  times: 1,
  everyMs: 900,
  fill: true,
};
const INNER_LISTS = ['then', 'else', 'steps'];

function stepSamples(type, key) {
  if (key === 'text') return ['hi', 'Hi!', '{n}'];
  if (key === 'profile') return [FILES.profile];
  if (key === 'otherLooks') return [KINDS[0]];
  if (key === 'loose') return [true];
  const others = STEP_KEYS[type].filter((each) => each !== key && each in REQUIRED);
  // Some keys exclude others, so each of those is left out in turn, and then all of them.
  const tries = [[], ...others.map((each) => [each]), others].map((without) =>
    samplesFor((value) =>
      parseStep({
        ...Object.fromEntries(
          others.filter((each) => !without.includes(each)).map((each) => [each, REQUIRED[each]]),
        ),
        type,
        [key]: value,
      }),
    ),
  );
  return tries.find(({ length }) => length > 0) ?? [];
}

export const STEP_SAMPLES = Object.fromEntries(
  STEP_TYPES.map((type) => [
    type,
    Object.fromEntries(
      STEP_KEYS[type]
        .filter((key) => !['type', 'until', ...INNER_LISTS].includes(key))
        .map((key) => [key, stepSamples(type, key)]),
    ),
  ]),
);

const someOf = (samples) =>
  fc.record(
    Object.fromEntries(Object.entries(samples).map(([key, values]) => [key, fc.constantFrom(...values)])),
    { requiredKeys: [] },
  );

function stepsUpTo(depth) {
  const inner = depth > 0 ? stepsUpTo(depth - 1) : fc.constant([]);
  const stepOf = (type) =>
    fc
      .tuple(someOf(STEP_SAMPLES[type]), someOf(STEP_SAMPLES.find), inner, inner)
      .map(([keys, until, first, second]) => {
        if (type === 'if') return { type, ...keys, then: first, else: second };
        return type === 'repeat'
          ? { type, ...('times' in keys ? keys : { until }), steps: first }
          : { type, ...keys };
      })
      .filter((step) => refusalOf(parseStep, step) === undefined);
  const single = fc
    .constantFrom(...STEP_TYPES, 'wait', 'click')
    .chain(stepOf)
    .map((step) => [step]);
  // Steps drawn one by one seldom make a drag, or a key that is held through other steps.
  const enclosing = fc
    .tuple(stepOf('press'), inner, stepOf('wait'))
    .map(([press, inside, wait]) => [press, ...inside, wait, { ...press, type: 'release' }]);
  return fc.array(fc.oneof(single, enclosing), { minLength: 1, maxLength: 3 }).map((parts) => parts.flat());
}

/** Without these, the field would seldom be drawn in a profile in which it does anything. */
const PREREQUISITES = {
  background: { window: 'Game' },
  once: { colour: `#${BADGE.colour}` },
  loose: { image: FIELD_SAMPLES.image[0] },
  scatter: { at: '100,100' },
  returnPointer: { at: '100,100' },
  schedule: { count: 400 },
  list: { steps: [{ type: 'click' }, { type: 'text', text: '{1}', fill: true }] },
};

/** One field with a value. Those that decide what is pressed come more often, since most faults need a press. */
export const randomEdit = fc
  .oneof(
    fc.constantFrom(...Object.keys(FIELD_SAMPLES)),
    fc.constantFrom('rate', 'press', 'button', 'key', 'at'),
  )
  .chain((name) =>
    fc.constantFrom(...FIELD_SAMPLES[name]).map((value) => ({ ...PREREQUISITES[name], [name]: value })),
  );

/** The edits that make one profile, in order. They may contradict each other. */
export const randomEdits = fc
  .tuple(fc.option(stepsUpTo(2), { freq: 2 }), fc.array(randomEdit, { minLength: 1, maxLength: 6 }))
  .map(([steps, edits]) => (steps ? [{ steps }, ...edits] : edits));
