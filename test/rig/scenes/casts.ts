/* What stands in the scenes: Bootstrap's and Chromium's buttons, Minetest's items and grounds, and Adwaita's icons. */

import { readFileSync } from 'node:fs';

export const MINETEST = '/usr/share/games/minetest/games/minetest_game';
const urlOf = (path: string): string => `data:image/png;base64,${readFileSync(path).toString('base64')}`;
const texture = (name: string): string =>
  urlOf(`${MINETEST}/mods/${name.split('_')[0]}/textures/${name}.png`);

export const bootstrap = (): string =>
  readFileSync('/usr/share/javascript/bootstrap5/css/bootstrap.min.css', 'utf8');

export interface Button {
  classes: string;
  /** The classes of the same button in another colour. */
  recoloured: string;
  word: string;
  /** Of about the same length, so that the button keeps its shape. */
  otherWord: string;
}

export interface Sprite {
  url: string;
  side: number;
  isPixelArt: boolean;
}

export interface Cast {
  font: string;
  buttons: Button[];
  sprites: Sprite[];
  /** Take the sprites' places where those are absent. */
  strangers: Sprite[];
  /** CSS backgrounds. The pictures are taken on the first. */
  grounds: string[];
}

const buttonsOf = (rows: string[]): Button[] =>
  rows.map((row) => {
    const [classes = '', recoloured = '', word = '', otherWord = ''] = row.split('|');
    return { classes, recoloured, word, otherWord };
  });

/** Each is a name and a side. Minetest's names have an underscore. */
const spritesOf = (list: string): Sprite[] =>
  list.split(' ').map((entry) => {
    const [name = '', side] = entry.split(':');
    const isPixelArt = name.includes('_');
    const url = isPixelArt ? texture(name) : urlOf(`/usr/share/icons/Adwaita/48x48/legacy/${name}.png`);
    return { url, side: Number(side), isPixelArt };
  });

const tiled = (name: string): string => `url(${texture(name)}) 0 0/64px`;
const landscape = (): string => `url(${urlOf(`${MINETEST}/screenshot.png`)}) center/cover`;

/** The search's limits were chosen on the first two. The third is for measuring it, and must not be tuned on. */
export const CASTS = {
  first: (): Cast => ({
    font: 'DejaVu Sans',
    buttons: buttonsOf([
      'btn btn-primary|btn btn-success|Submit|Delete',
      'btn btn-secondary|btn btn-primary|Cancel|Accept',
      'btn btn-success btn-lg|btn btn-danger btn-lg|Buy|Sell',
      'btn btn-danger btn-sm|btn btn-secondary btn-sm|Remove|Restore',
      'btn btn-warning|btn btn-info|Collect|Upload',
      'btn btn-outline-primary|btn btn-outline-danger|Next page|Last page',
      'btn btn-light|btn btn-warning|Close|Open',
      'btn btn-dark rounded-pill|btn btn-primary rounded-pill|Play|Stop',
      'native|native text-danger|Download|Subscribe',
      'btn btn-link|btn btn-link text-danger|Show more|Show less',
    ]),
    sprites: spritesOf(
      'default_apple:64 default_mese_crystal:48 default_gold_ingot:64 flowers_mushroom_red:80 bucket_lava:48 face-cool:48 starred:32 applications-science:64 dialog-error:40 applications-internet:56',
    ),
    strangers: spritesOf(
      'default_blueberries:64 default_flint:48 farming_bread:64 flowers_rose:80 vessels_glass_bottle:48 face-sick:48 dialog-warning:32 emblem-package:64 emblem-favorite:40 system-help:56',
    ),
    grounds: [
      'linear-gradient(#2a0f40,#0d0d28)',
      tiled('default_grass'),
      '#9fd3f5',
      tiled('default_stone'),
      landscape(),
    ],
  }),
  second: (): Cast => ({
    font: 'DejaVu Serif',
    buttons: buttonsOf([
      'btn btn-info|btn btn-warning|Claim|Erase',
      'btn btn-primary btn-sm|btn btn-danger btn-sm|Sign in|Log out',
      'btn btn-danger btn-lg|btn btn-primary btn-lg|Attack|Defend',
      'btn btn-success rounded-pill|btn btn-secondary rounded-pill|Confirm|Discard',
      'btn btn-outline-success|btn btn-outline-primary|Save|Load',
      'btn btn-secondary btn-sm|btn btn-success btn-sm|Yes|No',
      'btn btn-outline-dark|btn btn-outline-danger|Retry|Abort',
      'btn btn-dark|btn btn-success|Upgrade|Refund',
      'native|native text-primary|Continue|Go back',
      'btn btn-link|btn btn-link text-success|Read on|Dismiss',
    ]),
    sprites: spritesOf(
      'default_diamond:64 default_book:56 keys_key:64 tnt_side:48 default_tool_mesepick:64 face-monkey:64 trophy-gold:48 emblem-default:32 emote-love:48 dialog-question:40',
    ),
    strangers: spritesOf(
      'default_snowball:64 default_clay_brick:56 default_stick:64 default_brick:48 default_tool_meseaxe:64 face-devilish:64 changes-prevent:48 list-add:32 go-up:48 dialog-information:40',
    ),
    grounds: [
      tiled('default_sand'),
      '#202830',
      tiled('default_water'),
      'linear-gradient(#ffd9a0,#e0607e)',
      landscape(),
    ],
  }),
  third: (): Cast => ({
    font: 'DejaVu Sans Mono',
    buttons: buttonsOf([
      'btn btn-success|btn btn-primary|Harvest|Discard',
      'btn btn-warning btn-lg|btn btn-success btn-lg|Spin|Quit',
      'btn btn-primary rounded-0|btn btn-danger rounded-0|Order|Leave',
      'btn btn-info btn-sm|btn btn-warning btn-sm|Details|Archive',
      'btn btn-danger|btn btn-success|Fight|Sleep',
      'btn btn-secondary btn-lg|btn btn-danger btn-lg|Skip|Undo',
      'btn btn-outline-danger|btn btn-outline-primary|Reset|Apply',
      'btn btn-dark btn-sm|btn btn-primary btn-sm|Follow|Report',
      'native|native text-danger|Search|Browse',
      'btn btn-link|btn btn-link text-danger|Next up|Go home',
    ]),
    sprites: spritesOf(
      'default_copper_ingot:64 default_gold_lump:56 butterflies_butterfly_violet:64 bucket_water:64 flowers_tulip:80 face-angel:48 applications-graphics:56 process-stop:32 emblem-important:48 software-update-urgent:48',
    ),
    strangers: spritesOf(
      'default_coal_lump:64 farming_flour:56 flowers_viola:64 vessels_steel_bottle:64 default_sapling:80 face-angry:48 applications-office:56 call-start:32 view-refresh:48 edit-clear:48',
    ),
    grounds: [
      '#35507a',
      tiled('default_desert_sand'),
      'linear-gradient(#eee,#bbb)',
      tiled('default_wood'),
      landscape(),
    ],
  }),
};
