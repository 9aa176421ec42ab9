import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { encode } from 'jpeg-js';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/profile/limits';
import { DEFAULT_PROFILE } from '../../src/profile/profile';
import { embedPictures, loadPicture } from '../../src/storage/pictures';
import { colourAt } from '../../src/vision/picture';
import { decodePicture, encodePicture, toDataUrl } from '../../src/vision/picture-file';
import { badge, painted, urlOf } from '../rig/pictures';
import { resultOrNamedError } from '../rig/scratch';

const decode = (file) => decodePicture(file, LIMITS.pictureSide);
const word = (number) => Buffer.from(number.toString(16).padStart(8, '0'), 'hex');

function png({ width = 2, height = 1, depth = 8, kind, interlaced = 0, rows, ...chunks }) {
  const header = Buffer.concat([word(width), word(height), Buffer.of(depth, kind, 0, 0, interlaced)]);
  const all = Object.entries({ IHDR: header, ...chunks, IDAT: deflateSync(Buffer.from(rows)), IEND: [] }).map(
    ([type, data]) => {
      const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
      return Buffer.concat([word(data.length), body, word(crc32(body))]);
    },
  );
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...all]);
}
const JPEG = encode(
  { width: 8, height: 8, data: Buffer.alloc(256).fill(Buffer.of(200, 30, 30, 255)) },
  95,
).data;

const FOLDER = join(import.meta.dirname, '../fixtures/pictures');
const sample = (name) => readFileSync(join(FOLDER, name));
const SAMPLES = readdirSync(FOLDER)
  .filter((name) => !name.endsWith('.md'))
  .map(sample);

test.for([
  ...[2, 3, 4, 5, 6, 7, 8].map((number) => [`orientation-${number}.jpg`, 3]),
  ['orientation-8.png', 0],
  ['rgb.jpg', 1],
  ['adobe-rgb.jpg', 3],
  ['adobe-rgb.png', 1],
  ['adobe-rgb.bmp', 1],
  ['prophoto.png', 2],
  ['linear.png', 2],
  ['srgb-profile.png', 0],
  ['paint.bmp', 0],
  ['version-5.bmp', 0],
  ['alpha.bmp', 0],
  ['palette.bmp', 0],
  ['run-lengths.bmp', 0],
  ['16-bits.bmp', 3],
])('%s is read as it is shown, to a mean error of %i', ([name, most]) => {
  const [picture, meant] = [name, 'meant.png'].map((each) => decode(sample(each)));
  expect([picture.width, picture.height]).toEqual([meant.width, meant.height]);
  const errors = picture.bytes.map((value, at) => Math.abs(value - meant.bytes[at]));
  expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThanOrEqual(most);
});

test('a BMP whose fourth bytes are all zero is opaque, and one that says so is transparent', () => {
  const file = Buffer.from(sample('alpha.bmp'));
  const alphas = () => new Set(decode(file).bytes.filter((_, at) => at % 4 === 3));
  file[file.length - 1] = 0;
  expect(alphas()).toEqual(new Set([0, 255]));
  for (let at = file.readUInt32LE(10) + 3; at < file.length; at += 4) file[at] = 0;
  expect(alphas()).toEqual(new Set([255]));
});

test('a profile that was saved with a picture whose colours cannot be told still opens', () => {
  const image = toDataUrl(sample('cmyk.jpg'));
  expect(embedPictures({ ...DEFAULT_PROFILE, image })).toMatchObject({ image });
  expect(embedPictures({ ...DEFAULT_PROFILE, image: 'cmyk.jpg' }, FOLDER)).toMatchObject({ image });
  expect(() => loadPicture('cmyk.jpg', FOLDER)).toThrow(/cmyk.jpg: .*CMYK/);
});

test.for([
  ['grey of 1 bit', { kind: 0, depth: 1, rows: [0, 0b0100_0000] }],
  ['grey of 16 bits', { kind: 0, depth: 16, rows: [0, 0, 0, 255, 255] }],
  ['grey with alpha', { kind: 4, rows: [0, 0, 255, 255, 255] }],
  ['a palette of 2 bits', { kind: 3, depth: 2, PLTE: [255, 255, 255, 0, 0, 0], rows: [0, 0b0100_0000] }],
  ['colour, interlaced', { kind: 2, interlaced: 1, rows: [0, 0, 0, 0, 0, 255, 255, 255] }],
  ['colour with a chunk of its own', { kind: 2, prIv: [1, 2], rows: [0, 0, 0, 0, 255, 255, 255] }],
])('a PNG of %s is read, also with bytes after its end', ([, parts]) => {
  for (const tail of ['', '\r\n'])
    expect([...decode(Buffer.concat([png(parts), Buffer.from(tail)])).bytes]).toEqual([
      0, 0, 0, 255, 255, 255, 255, 255,
    ]);
});

test("a palette's transparency, a JPEG's colours and our own scale are read", () => {
  const { bytes } = decode(png({ kind: 3, PLTE: [9, 9, 9, 1, 2, 3], tRNS: [0], rows: [0, 0, 1] }));
  expect([...bytes.subarray(3)]).toEqual([0, 3, 2, 1, 255]);
  expect(colourAt(decode(JPEG), 3, 3) & 0xf0_f0f0).toBe(0xc0_1010);
  const { scale, bytes: same } = decode(encodePicture({ ...badge(0x12_3456), scale: 1.25 }));
  expect([scale, ...same]).toEqual([1.25, ...badge(0x12_3456).bytes]);
});

test.for([
  [/empty/, Buffer.of()],
  [/not a PNG, JPEG or BMP/, Buffer.from('<svg></svg>')],
  [/GIF picture; save it as PNG, JPEG or BMP/, Buffer.from('GIF89a\x01\x00\x01\x00', 'latin1')],
  [/60000x60000 pixels; the limit is 1024/, png({ width: 60_000, height: 60_000, kind: 2, rows: [0] })],
  [/PNG is damaged/, png({ kind: 2, interlaced: 1, rows: Buffer.alloc(10_000_000) })],
  [/PNG is damaged/, png({ kind: 2, height: 9, rows: [0, 0, 0, 0, 0, 0, 0] })],
  [/PNG is damaged/, png({ kind: 2, width: 0, rows: [0] })],
  [/BMP is damaged/, sample('paint.bmp').subarray(0, -12)],
  [/BMP is damaged/, sample('run-lengths.bmp').subarray(0, -40)],
  [/BMP of the old OS\/2 kind/, sample('os2.bmp')],
  [/HDR/, png({ kind: 0, cICP: [9, 16, 0, 1], rows: [0, 0, 0] })],
  [/colour profile is damaged/, png({ kind: 0, iCCP: [65, 0, 0, ...deflateSync('short')], rows: [0, 0, 0] })],
  [/JPEG is damaged/, JPEG.subarray(0, -12)],
])('a bad picture is refused: %s', ([cause, file]) => expect(() => decode(file)).toThrow(cause));

test('any damage gives a named error or a whole picture', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(JPEG, encodePicture(badge(0)), ...SAMPLES),
      fc.nat(),
      fc.nat(9),
      fc.uint8Array({ maxLength: 4 }),
      (file, at, length, insert) => {
        const cut = at % file.length;
        const picture = resultOrNamedError(() =>
          decode(Buffer.concat([file.subarray(0, cut), insert, file.subarray(cut + length)])),
        );
        if (picture) expect(picture.bytes.length).toBe(4 * picture.width * picture.height);
      },
    ),
  );
});

test.for([
  [/step 1: the embedded picture: all of it is transparent/, () => [urlOf(painted(2, 2, () => undefined))]],
  [/must hold base64/, () => ['data:image/png,abc']],
  [/ok.png: a picture that is a file of its own/, () => ['ok.png']],
  [/step 1001: .*at most 1000 pictures/, () => Array.from({ length: 1001 }, (_, rgb) => urlOf(badge(rgb)))],
  [
    /step 4: .*4000000 pixels together/,
    () => [1, 2, 3, 4].map((rgb) => urlOf(painted(1024, 1024, () => rgb))),
  ],
])("a profile's pictures are refused: %s", ([cause, images]) => {
  const steps = images().map((image) => ({ type: 'find', image }));
  expect(() => embedPictures({ ...DEFAULT_PROFILE, steps })).toThrow(cause);
});
