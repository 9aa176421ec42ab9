import type { JSX } from 'preact';
import { LIMITS } from '../../profile/limits';
import { formatArea, formatPoint } from '../../profile/points';
import { DEFAULT_TOLERANCE } from '../../profile/targets';
import { t } from '../../text/current';
import { act, type EditPatch, type Live } from '../bridge';
import { type Choice, SelectField, SwitchField, TextField } from '../fields';
import { AreaChooser, Eyedropper, PictureChooser, ShowMatches, Swatch } from '../sight';
import { Points } from './points';

const NOWHERE = { at: [], image: null, colour: null, area: null, scatter: null };
const edit = (patch: EditPatch): void => void act({ type: 'edit', patch });

/** Choosing a kind goes straight on to picking it. Where nothing can be picked, it is opened or typed. */
async function patchFor(kind: string, canPick: boolean): Promise<EditPatch | undefined> {
  if (kind === 'image') {
    const image = await act({ type: canPick ? 'takePicture' : 'openPicture' });
    return image ? { ...NOWHERE, image } : undefined;
  }
  if (kind === 'colour') {
    const colour = canPick ? (await act({ type: 'pickColour' }))?.colour : '#22cc55';
    return colour ? { ...NOWHERE, colour } : undefined;
  }
  if (kind === 'at') {
    const points = canPick ? await act({ type: 'pick', most: LIMITS.points }) : [{ x: 100, y: 100 }];
    return points?.length ? { ...NOWHERE, at: points.map(formatPoint) } : undefined;
  }
  if (kind !== 'area') return NOWHERE;
  const area = canPick ? await act({ type: 'pickArea' }) : '100,100,200x200';
  return area ? { ...NOWHERE, area } : undefined;
}

function Area({
  view,
  label,
  placeholder,
}: Pick<Live, 'view'> & { label: string; placeholder?: string }): JSX.Element {
  return (
    <TextField view={view} name="area" label={label} placeholder={placeholder}>
      <AreaChooser limitations={view.limitations} onChoose={(area) => edit({ area })} />
    </TextField>
  );
}

function Target({ view }: Pick<Live, 'view'>): JSX.Element {
  const { profile, limitations } = view;
  const { image, colour, area, tolerance, loose, scatter } = profile;
  const target = {
    image: image ?? undefined,
    colour: colour ?? undefined,
    area: area ? formatArea(area) : undefined,
    tolerance: tolerance?.toString(),
    loose: loose ? 'true' : undefined,
  };
  return (
    <>
      {colour ? (
        <TextField view={view} name="colour" label={t('where.colour')}>
          <Swatch colour={colour} />
          <Eyedropper limitations={limitations} onChoose={(picked) => edit({ colour: picked.colour })} />
        </TextField>
      ) : (
        <PictureChooser
          image={target.image}
          limitations={limitations}
          onChoose={(next) => edit({ image: next })}
        />
      )}
      {image && <SwitchField view={view} name="loose" label={t('where.loose')} />}
      <SwitchField view={view} name="once" label={t('where.once')} />
      <Area view={view} label={t('where.lookIn')} placeholder={t('where.everywhere')} />
      <TextField
        view={view}
        name="tolerance"
        label={t('where.tolerance')}
        hint={t('where.toleranceHint')}
        placeholder={String(DEFAULT_TOLERANCE)}
      />
      {scatter > 0 && (
        <TextField view={view} name="scatter" label={t('where.spread')} placeholder={t('field.none')} />
      )}
      <div class="buttons">
        <ShowMatches target={target} limitations={limitations} />
      </div>
    </>
  );
}

export function Where({ view }: Pick<Live, 'view'>): JSX.Element {
  const { profile, limitations } = view;
  const kind =
    (['image', 'colour', 'area'] as const).find((name) => profile[name]) ??
    (profile.at.length > 0 ? 'at' : 'pointer');
  const choices: Choice[] = [
    ['pointer', t('where.atPointer')],
    ['at', t('where.atPoints'), limitations.points],
    ['image', t('where.onPicture'), limitations.pixels],
    ['colour', t('where.onColour'), limitations.pixels],
    ['area', t('where.inArea'), limitations.points],
  ];
  return (
    <section class="card" aria-label={t('where.card')}>
      <SelectField
        label={t('where.label')}
        value={kind}
        choices={choices}
        patchOf={(next) => patchFor(next, !limitations.picker)}
      />
      {kind === 'at' && <Points view={view} />}
      {kind === 'area' && <Area view={view} label={t('where.area')} />}
      {(kind === 'image' || kind === 'colour') && <Target view={view} />}
    </section>
  );
}
