import * as z from 'zod/mini';
import { LIMITS } from '../profile/limits';
import { DWELL_CLICKS } from '../profile/profile';
import { LONGEST_IMAGE } from '../profile/targets';
import { SWITCH_NAMES } from '../storage/settings';

const text = z.string().check(z.maxLength(LIMITS.textLength));
const index = z.int().check(z.gte(0), z.lte(LIMITS.steps));
const span = z.strictObject({ from: index, to: index });
const value = z.union([z.string().check(z.maxLength(LONGEST_IMAGE)), z.number(), z.boolean(), z.null()]);
const fields = z.record(text, value);
const patch = z.record(text, z.union([value, z.array(text).check(z.maxLength(LIMITS.points))]));
const looks = z.array(value).check(z.maxLength(16));
const request = <Type extends string, Shape extends z.core.$ZodShape>(type: Type, shape: Shape) =>
  z.strictObject({ type: z.literal(type), ...shape });

/** Everything that a page may ask of the main process. Values are then checked as those in a file are. */
export const REQUEST = z.discriminatedUnion('type', [
  request('view', {}),
  request('toggle', {}),
  request('toggleOne', { name: text }),
  request('stopAll', {}),
  request('appKey', { name: z.enum(['stopKey', 'recordKey']), key: z.nullable(text) }),
  request('goOn', { name: text, row: z.int().check(z.gte(1)) }),
  request('chooseList', {}),
  request('tryOnce', {}),
  request('windows', {}),
  request('pickWindow', {}),
  request('tieTo', { window: z.nullable(text) }),
  request('resume', {}),
  request('edit', {
    patch,
    typed: z.optional(z.strictObject({ label: text, text, slot: index })),
    isTrial: z.optional(z.boolean()),
  }),
  request('discardRefused', { field: z.optional(text) }),
  request('select', { name: text }),
  request('create', { name: text, patch, isCompanion: z.boolean() }),
  request('duplicate', {}),
  request('rename', { name: text }),
  request('delete', { name: z.optional(text) }),
  request('undelete', { name: text }),
  request('export', {}),
  request('open', {}),
  request('drop', {
    name: text,
    bytes: z.instanceof(Uint8Array).check(z.refine((it) => it.length <= LIMITS.fileBytes)),
  }),
  request('cancelImport', {}),
  request('action', { index, isInner: z.boolean() }),
  request('saveStep', {
    index,
    isNew: z.boolean(),
    isInner: z.boolean(),
    step: z.record(text, z.union([value, looks, z.record(text, z.union([value, looks]))])),
  }),
  request('rows', {
    from: z.int().check(z.gte(0)),
    count: z.int().check(z.gte(0), z.lte(400)),
    open: z.array(index).check(z.maxLength(1000)),
    find: z.array(z.strictObject({ step: index, isInner: z.boolean() })).check(z.maxLength(2)),
  }),
  request('copySteps', { span }),
  request('pasteSteps', { index }),
  request('removeSteps', { span }),
  request('swapSteps', { span, middle: index }),
  request('playSteps', { span }),
  request('tidy', { dropsTravel: z.boolean(), longestWait: text }),
  request('undo', {}),
  request('record', {}),
  request('recordingChoices', {
    choices: z.strictObject({ keys: z.boolean(), relative: z.boolean(), follow: z.boolean() }),
  }),
  request('pick', { most: z.int().check(z.gte(0), z.lte(LIMITS.points)), isAnew: z.optional(z.boolean()) }),
  request('takePicture', {}),
  request('openPicture', {}),
  request('pickArea', { isOfScreen: z.optional(z.boolean()) }),
  request('pickColour', {}),
  request('showMatches', { target: fields }),
  request('capture', { isOn: z.boolean() }),
  request('hover', { isOver: z.boolean() }),
  request('setting', { name: z.enum(SWITCH_NAMES), isOn: z.boolean() }),
  request('login', { isOn: z.boolean() }),
  request('doctor', {}),
  request('selfTest', {}),
  request('testPad', {}),
  request('arrived', {
    arrivals: z.array(
      z.strictObject({
        kind: z.enum(['down', 'up', 'double', 'drag', 'polled', 'overlay']),
        input: text,
        time: z.number(),
        x: z.number(),
        y: z.number(),
      }),
    ),
    text,
    isHovered: z.boolean(),
    isResting: z.boolean(),
  }),
  request('language', {}),
  request('chooseLanguage', { tag: z.nullable(text) }),
  request('dismiss', { id: text }),
  request('copy', { text, withLog: z.boolean() }),
  request('pageError', { name: text, message: text, stack: text }),
  request('quit', {}),
  request('restartAsAdministrator', {}),
  request('picker', {}),
  request('picked', { x: z.number(), y: z.number() }),
  request('pickerDone', {}),
  request('dwellBar', { action: z.enum(['toggle', 'move', 'dismiss']) }),
  request('nextClick', { click: z.enum(DWELL_CLICKS) }),
]);

export type Request = z.infer<typeof REQUEST>;
