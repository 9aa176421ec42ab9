import { InputError } from '../profile/errors';
import { BUTTON_INPUTS } from '../profile/inputs';
import { type Point, parseCoordinate } from '../profile/points';
import { edgeStep } from '../profile/steps';
import { say } from '../text/words';
import { addKey, keyOfVirtualKey } from './foreign-keys';
import type { Draft, Importer } from './importer';

const RECORD_BYTES = 20;
const MESSAGE = { move: 0x200, wheel: 0x20a } as const;
const KEY_MESSAGES = new Map([0x100, 0x101, 0x104, 0x105].map((message) => [message, message % 2 === 0]));
const BUTTON_MESSAGES = new Map(
  [BUTTON_INPUTS.left, BUTTON_INPUTS.right, BUTTON_INPUTS.middle].flatMap((input, index) => [
    [0x201 + 3 * index, { input, down: true }],
    [0x202 + 3 * index, { input, down: false }],
  ]),
);

const isInputMessage = (message: number): boolean =>
  (message >= 0x100 && message <= 0x109) || (message >= 0x200 && message <= 0x20e);

function placeIn(record: Buffer): Point {
  // A negative coordinate may be stored in 16 bits or in 32.
  const coordinate = (at: number): number =>
    parseCoordinate(record.readUInt16LE(at + 2) === 0 ? record.readInt16LE(at) : record.readInt32LE(at));
  return { x: coordinate(4), y: coordinate(8) };
}

function readRecord(record: Buffer, draft: Draft): void {
  const message = record.readUInt32LE(0);
  const [button, isKeyDown] = [BUTTON_MESSAGES.get(message), KEY_MESSAGES.get(message)];
  const code = `0x${message.toString(16)}`;
  if (message === MESSAGE.move) draft.add({ type: 'move', ...placeIn(record) });
  else if (button) draft.add(edgeStep(button.input, button.down, placeIn(record)));
  else if (isKeyDown !== undefined)
    addKey(draft, keyOfVirtualKey(record.readUInt8(4), draft), record[4], isKeyDown);
  else if (message === MESSAGE.wheel) draft.note(say('import.scrollingLeftOut'));
  else if (isInputMessage(message)) draft.note(say('import.windowsMessageLeft', { code }));
  else throw new InputError(say('import.notInputMessage', { code }));
}

export const tinyTask: Importer<Buffer> = {
  name: 'TinyTask',
  recognises: (bytes) => bytes.length >= 4 && isInputMessage(bytes.readUInt32LE(0)),
  read(bytes, draft): void {
    const [count, rest] = [Math.floor(bytes.length / RECORD_BYTES), bytes.length % RECORD_BYTES];
    if (rest > 0) {
      const place = say('import.recordAtByte', { number: count + 1, byte: count * RECORD_BYTES });
      throw new InputError(say('import.fileCutShortRecord', { place, rest, recordBytes: RECORD_BYTES }));
    }
    let previous = bytes.readUInt32LE(12);
    draft.each('record', count, (index) => {
      const record = bytes.subarray(index * RECORD_BYTES, (index + 1) * RECORD_BYTES);
      // The tick wraps at 32 bits.
      draft.wait(Math.max(0, (record.readUInt32LE(12) - previous) | 0));
      previous = record.readUInt32LE(12);
      readRecord(record, draft);
    });
    draft.fields.count = 1;
  },
};
