/* Has Chromium draw a web page above a game, many times over, with everything in it changed in some way. */

import { type Area, centreOf, grown, type Point } from '../../../src/profile/points';
import { cropped, type Pixels } from '../../../src/vision/picture';
import { openBrowser } from '../browser';
import type { Stage } from '../stage';
import { bootstrap, type Cast } from './casts';

const SCREEN = { x: 0, y: 0, width: 1000, height: 640 };
const PROSE = 'Check the details of your order, and then send the form. You can change it until it ships. ';
const MARGIN = 4;

/** How one thing is drawn. */
interface Look {
  css?: string;
  state?: 'hover' | 'disabled' | 'replaced' | 'recoloured';
}
type Between = (least: number, most: number) => number;

const turn = (between: Between): string => `rotate:${between(-15, 15)}deg;`;
const size = (between: Between): string => `scale:${between(0.5, 1.5)};`;
const fade = (between: Between): string => `opacity:${between(0.5, 0.95)};`;
const zoom = (between: Between): string =>
  `zoom:${[0.5, 0.67, 0.75, 0.8, 0.9, 1.1, 1.25, 1.5][Math.floor(between(0, 8))]};`;
const shift = (between: Between): string => `position:relative;left:${between(0.1, 0.9)}px;`;
const slide = (between: Between): string => `translate:${between(0.1, 0.9)}px ${between(0.1, 0.9)}px;`;
const anyChange = (between: Between): string =>
  [turn, size, fade, zoom, shift][Math.floor(between(0, 6))]?.(between) ?? '';

const KINDS = {
  unchanged: (): Look => ({}),
  shifted: (between): Look => ({ css: (between(0, 2) < 1 ? shift : slide)(between) }),
  turned: (between): Look => ({ css: turn(between) }),
  resized: (between): Look => ({ css: size(between) }),
  faded: (between): Look => ({ css: fade(between) }),
  hovered: (): Look => ({ state: 'hover' }),
  zoomed: (between): Look => ({ css: zoom(between) }),
  'on another ground': (): Look => ({}),
  'all at once': (between): Look => ({ css: turn(between) + size(between) + fade(between) }),
  'greyed out': (): Look => ({ state: 'disabled' }),
  'another word or thing': (between): Look => ({ state: 'replaced', css: anyChange(between) }),
  'another colour': (between): Look => ({ state: 'recoloured', css: anyChange(between) }),
  absent: (): Look => ({ css: 'visibility:hidden' }),
} satisfies Record<string, (between: Between) => Look>;

export type Kind = keyof typeof KINDS;
export const REFUSED_KINDS: Kind[] = ['another word or thing', 'another colour', 'absent'];
/** What only a loose search promises to find. */
export const LOOSE_KINDS: Kind[] = [
  'turned',
  'resized',
  'faded',
  'hovered',
  'zoomed',
  'on another ground',
  'all at once',
];
const ON_OTHER_GROUNDS: Kind[] = ['on another ground', 'all at once', 'absent'];
const ALWAYS_THE_SAME: Kind[] = ['unchanged', 'hovered', 'greyed out'];

export interface RenderedScene {
  kind: Kind;
  screen: Pixels;
  /** Of each of the cast's things, or of what has taken its place. */
  centres: Point[];
}

export interface RenderedCast {
  /** The buttons, and then the sprites. Every other one is cut out with a margin. */
  pictures: Pixels[];
  /** The buttons stand on the page, so only the sprites ever get another ground. */
  buttonCount: number;
  scenes: RenderedScene[];
}

function bodyOf({ buttons, sprites, strangers, font }: Cast, looks: Look[], ground: string): string {
  const inSlots = (things: string[]): string => things.map((thing) => `<div>${thing}</div>`).join('');
  const page = buttons.map(({ classes, recoloured, word, otherWord }, index) => {
    const { css = '', state } = looks[index] ?? {};
    return `<button class="thing ${state === 'recoloured' ? recoloured : classes}" style="${css}" ${state === 'disabled' ? state : ''}>${state === 'replaced' ? otherWord : word}</button>`;
  });
  const game = sprites.map((sprite, index) => {
    const { css = '', state } = looks[buttons.length + index] ?? {};
    const { url, side, isPixelArt } = (state === 'replaced' && strangers[index]) || sprite;
    return `<img class="thing ${state}" src="${url}" width="${side}" style="${css};${isPixelArt ? 'image-rendering:pixelated' : ''}">`;
  });
  return `<main style="font-family:${font}"><p>${PROSE.repeat(4)}</p><section style="height:220px">${inSlots(page)}</section>
<section style="height:340px;background:${ground}">${inSlots(game)}</section></main>`;
}

const STYLE = `main p{height:80px;margin:0;overflow:hidden}
section{display:grid;grid:1fr 1fr/repeat(5,200px);place-items:center}
.thing{transition:none!important;white-space:nowrap}.native{all:revert;font-family:inherit}
img:hover{filter:brightness(1.2)}img.disabled{filter:grayscale(1);opacity:.6}img.recoloured{filter:hue-rotate(140deg)}`;

/** The same seed gives the same scenes. Each kind that has chance in it is drawn `rounds` times. */
export async function renderCast(stage: Stage, cast: Cast, rounds: number, seed = 1): Promise<RenderedCast> {
  let state = seed;
  const between: Between = (least, most) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return least + ((most - least) * state) / 2 ** 32;
  };
  const browser = await openBrowser(stage, `<style>${bootstrap()}${STYLE}</style><div id="all"></div>`, {
    size: `${SCREEN.width}x${SCREEN.height}`,
  });
  const { page } = browser;
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('DOM.enable');
  await devtools.send('CSS.enable');
  // A real pointer could be on only one of them at a time.
  const hoverOverAll = async (): Promise<void> => {
    const { nodeId } = (await devtools.send('DOM.getDocument')).root;
    for (const each of (await devtools.send('DOM.querySelectorAll', { nodeId, selector: '.thing' })).nodeIds)
      await devtools.send('CSS.forcePseudoState', { nodeId: each, forcedPseudoClasses: ['hover'] });
  };
  const draw = async (kind: Kind, round: number): Promise<{ screen: Pixels; boxes: Area[] }> => {
    const looks = [...cast.buttons, ...cast.sprites].map(() => KINDS[kind](between));
    const ground = ON_OTHER_GROUNDS.includes(kind) ? 1 + ((round + seed) % (cast.grounds.length - 1)) : 0;
    const boxes = await page.evaluate(
      async (html) => {
        (document.querySelector('#all') as Element).innerHTML = html;
        await Promise.all([...document.images].map((image) => image.decode()));
        return [...document.querySelectorAll('.thing')].map((thing) =>
          thing.getBoundingClientRect().toJSON(),
        );
      },
      bodyOf(cast, looks, cast.grounds[ground] ?? ''),
    );
    if (kind === 'hovered') await hoverOverAll();
    return { screen: await browser.drawn(SCREEN), boxes: boxes.map(wholePixelsOf) };
  };

  const first = await draw('unchanged', 0);
  const pictures = first.boxes.map((box, index) => cropped(first.screen, grown(box, index % 2 ? 0 : MARGIN)));
  const scenes: RenderedScene[] = [];
  for (const kind of Object.keys(KINDS) as Kind[])
    for (let round = 0; round < (ALWAYS_THE_SAME.includes(kind) ? 1 : rounds); round++) {
      const { screen, boxes } = await draw(kind, round);
      scenes.push({ kind, screen, centres: boxes.map(centreOf) });
    }
  await browser.app.close();
  return { pictures, buttonCount: cast.buttons.length, scenes };
}

function wholePixelsOf({ x, y, width, height }: Area): Area {
  const [left, top] = [Math.round(x), Math.round(y)];
  return { x: left, y: top, width: Math.round(x + width) - left, height: Math.round(y + height) - top };
}
