import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST } from '../../build/paths';
import { paneOf } from '../../src/platform/parts/capture';
import { X11Capture } from '../../src/platform/x11/capture';
import type { Area } from '../../src/profile/points';
import { Kernel } from '../../src/vision/kernel';
import type { Picture, Pixels } from '../../src/vision/picture';
import { encodePicture, toDataUrl } from '../../src/vision/picture-file';
import type { Stage } from './stage';

export const newKernel = (): Kernel => new Kernel(readFileSync(join(DIST, 'search.wasm')));

/** `paint` gives 0xRRGGBB, or undefined for a transparent pixel. */
export function painted(
  width: number,
  height: number,
  paint: (x: number, y: number) => number | undefined,
): Pixels {
  const bytes = new Uint8Array(4 * width * height);
  const words = new Uint32Array(bytes.buffer);
  for (let index = 0; index < words.length; index++) {
    const rgb = paint(index % width, Math.floor(index / width));
    words[index] = rgb === undefined ? 0 : 0xff00_0000 | rgb;
  }
  return { width, height, bytes };
}

export function pasted(onto: Pixels, picture: Pixels, x: number, y: number): Pixels {
  const wordsOf = ({ bytes }: Pixels): Uint32Array =>
    new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  const [to, from] = [wordsOf(onto), wordsOf(picture)];
  for (const [index, pixel] of from.entries())
    if (pixel >>> 24)
      to[(y + Math.floor(index / picture.width)) * onto.width + x + (index % picture.width)] = pixel;
  return onto;
}

export const urlOf = (picture: Picture): string => toDataUrl(encodePicture(picture));

/** What the witness draws for "badge": a coloured square of 24 pixels with a white bar across it. */
export const badge = (rgb: number): Pixels =>
  painted(24, 24, (x, y) => (x >= 4 && x < 20 && y >= 10 && y < 14 ? 0xff_ffff : rgb));

export function screenshot(stage: Pick<Stage, 'env'>, area: Area): Pixels {
  process.env.DISPLAY = stage.env.DISPLAY;
  const capture = new X11Capture({ onChange() {}, onLost() {} });
  const bytes = new Uint8Array(4 * area.width * area.height);
  capture.read(paneOf(area), area, bytes);
  capture.close();
  for (let alpha = 3; alpha < bytes.length; alpha += 4) bytes[alpha] = 255;
  return { width: area.width, height: area.height, bytes };
}
