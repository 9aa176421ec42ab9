/* PipeWire describes a video in "pods": a size, a type and a body, padded to eight bytes. */

import type { Size } from '../../../profile/points';
import { koffi, type Pointer } from '../../native-library';

const TYPE = {
  id: 3,
  int: 4,
  fraction: 11,
  object: 15,
  choice: 19,
  format: 0x4_0003,
  buffers: 0x4_0004,
} as const;
const CHOICE = { range: 1, list: 3 } as const;
export const PARAMETER = { offer: 3, format: 4, buffers: 5 } as const;
const KEY = {
  media: 1,
  subtype: 2,
  layout: 0x2_0001,
  size: 0x2_0003,
  topRate: 0x2_0005,
  memoryKinds: 6,
} as const;
const VIDEO = 2;
const RAW = 1;
/** BGRx and BGRA, and then RGBx and RGBA. */
const LAYOUTS = { blueFirst: [8, 12], redFirst: [7, 11] };
const ORDINARY_MEMORY = 0b110;
/** The desktop copies the whole monitor for each frame. */
const FRAMES_A_SECOND = 30;

const pod = (type: number, body: number[]): number[] => [
  4 * body.length,
  type,
  ...body,
  ...(body.length % 2 ? [0] : []),
];
/** The first value is the one preferred. */
const choice = (kind: number, type: number, values: number[][]): number[] =>
  pod(TYPE.choice, [kind, 0, 4 * (values[0]?.length ?? 0), type, ...values.flat()]);

function object(type: number, id: number, properties: [key: number, value: number[]][]): Uint32Array {
  const words = pod(TYPE.object, [type, id, ...properties.flatMap(([key, value]) => [key, 0, ...value])]);
  // Not inside the JavaScript heap, where it could move.
  const memory = new Uint32Array(new ArrayBuffer(4 * words.length));
  memory.set(words);
  return memory;
}

export const OFFER = object(TYPE.format, PARAMETER.offer, [
  [KEY.media, pod(TYPE.id, [VIDEO])],
  [KEY.subtype, pod(TYPE.id, [RAW])],
  [
    KEY.layout,
    choice(
      CHOICE.list,
      TYPE.id,
      [LAYOUTS.blueFirst.slice(0, 1), LAYOUTS.blueFirst, LAYOUTS.redFirst].flat().map((id) => [id]),
    ),
  ],
  [
    KEY.topRate,
    choice(CHOICE.range, TYPE.fraction, [
      [FRAMES_A_SECOND, 1],
      [0, 1],
      [FRAMES_A_SECOND, 1],
    ]),
  ],
]);

export const BUFFERS = object(TYPE.buffers, PARAMETER.buffers, [
  [KEY.memoryKinds, pod(TYPE.int, [ORDINARY_MEMORY])],
]);

export interface VideoFormat extends Size {
  isRedFirst: boolean;
}

export function readFormat(format: Pointer): VideoFormat {
  const word = (offset: number): number => koffi().decode.uint32(format + BigInt(offset));
  const values = new Map<number, number>();
  for (let at = 16; at < 8 + word(0); at += 16 + 8 * Math.ceil(word(at + 8) / 8))
    values.set(word(at), at + (word(at + 12) === TYPE.choice ? 32 : 16));
  const size = values.get(KEY.size) ?? 0;
  return {
    width: word(size),
    height: word(size + 4),
    isRedFirst: LAYOUTS.redFirst.includes(word(values.get(KEY.layout) ?? 0)),
  };
}
