/* The controls for something to look for, in a profile and in a step alike. */

import type { JSX } from 'preact';
import type { Limitations } from '../platform/parts/missing';
import type { Point } from '../profile/points';
import { t } from '../text/current';
import type { Words } from '../text/words';
import { act } from './bridge';

export function Thumbnail({ image }: { image: string }): JSX.Element {
  return (
    <span class="thumbnail">
      <img src={image} alt={t('where.thumbnail')} draggable={false} />
    </span>
  );
}

export function Swatch({ colour }: { colour: string }): JSX.Element {
  const isColour = /^#?([\da-f]{3}){1,2}$/i.test(colour);
  return (
    <span class="swatch" style={{ backgroundColor: isColour ? colour.replace(/^#?/, '#') : 'transparent' }} />
  );
}

interface Chooser<Value> {
  limitations: Limitations;
  onChoose(value: Value): void;
}

const whyUnseen = ({ pixels, picker }: Limitations): Words | undefined => pixels ?? picker;

function ask<Value>(
  request: () => Promise<Value | null | undefined>,
  onChoose: (value: Value) => void,
): () => void {
  return () => void request().then((value) => value && onChoose(value));
}

export function PictureChooser({
  image,
  limitations,
  onChoose,
}: Chooser<string> & { image: string | undefined }): JSX.Element {
  return (
    <div class="picture">
      {image && <Thumbnail image={image} />}
      <div class="buttons">
        <button
          type="button"
          disabled={whyUnseen(limitations) !== undefined}
          onClick={ask(() => act({ type: 'takePicture' }), onChoose)}
        >
          {image ? t('where.takeAgain') : t('where.take')}
        </button>
        <button type="button" onClick={ask(() => act({ type: 'openPicture' }), onChoose)}>
          {t('where.open')}
        </button>
      </div>
    </div>
  );
}

export function Eyedropper({ limitations, onChoose }: Chooser<Point & { colour: string }>): JSX.Element {
  return (
    <button
      type="button"
      class="picks"
      aria-label={t('where.pickColour')}
      disabled={whyUnseen(limitations) !== undefined}
      onClick={ask(() => act({ type: 'pickColour' }), onChoose)}
    >
      {t('where.pick')}
    </button>
  );
}

export function AreaChooser({ limitations, onChoose }: Chooser<string>): JSX.Element {
  return (
    <button
      type="button"
      class="picks"
      aria-label={t('where.pickArea')}
      disabled={limitations.picker !== undefined}
      onClick={ask(() => act({ type: 'pickArea' }), onChoose)}
    >
      {t('where.pick')}
    </button>
  );
}

type Written = Record<'image' | 'colour' | 'area' | 'tolerance' | 'loose', string | undefined>;

export function ShowMatches({
  target,
  limitations,
}: {
  target: Written;
  limitations: Limitations;
}): JSX.Element {
  const given = Object.fromEntries(
    Object.entries(target).flatMap(([key, value]) => (value ? [[key, value]] : [])),
  );
  return (
    <button
      type="button"
      disabled={whyUnseen(limitations) !== undefined || !(target.image || target.colour)}
      onClick={() => void act({ type: 'showMatches', target: given })}
    >
      {t('where.showMatches')}
    </button>
  );
}
