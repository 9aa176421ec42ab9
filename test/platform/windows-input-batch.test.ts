import fc from 'fast-check';
import koffi from 'koffi';
import { expect, test } from 'vitest';
import { OWN_INPUT_TAG } from '../../src/platform/parts/output';
import { INPUT_BYTES, InputBatch, normalise } from '../../src/platform/windows/input-batch';

test('the bytes are laid out as a C compiler lays out INPUT', () => {
  const mouse = koffi.struct({
    dx: 'int32',
    dy: 'int32',
    data: 'int32',
    flags: 'uint32',
    time: 'uint32',
    extra: 'uint64',
  });
  const key = koffi.struct({
    virtualKey: 'uint16',
    scanCode: 'uint16',
    flags: 'uint32',
    time: 'uint32',
    extra: 'uint64',
  });
  const batch = new InputBatch();
  for (let count = 0; count < 100; count++) batch.mouse(1, -2, 3, 4);
  batch.key(5, 6, 7);
  const read = (index, body) =>
    koffi.decode(batch.bytes, index * INPUT_BYTES, koffi.struct({ type: 'uint32', body }));
  expect(koffi.sizeof(koffi.struct({ type: 'uint32', mouse }))).toBe(INPUT_BYTES);
  expect(read(99, mouse)).toEqual({
    type: 0,
    body: { dx: 3, dy: 4, data: -2, flags: 1, time: 0, extra: OWN_INPUT_TAG },
  });
  expect(read(100, key)).toEqual({
    type: 1,
    body: { virtualKey: 5, scanCode: 6, flags: 7, time: 0, extra: OWN_INPUT_TAG },
  });
});

test('every pixel of any desktop survives the trip through 16 bits', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -8000, max: 0 }),
      fc.integer({ min: 640, max: 16_000 }),
      fc.nat(),
      (origin, size, at) => {
        const pixel = origin + (at % size);
        expect(origin + ((normalise(pixel, origin, size) * size) >> 16)).toBe(pixel);
      },
    ),
  );
});
