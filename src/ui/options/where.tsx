import type { JSX } from 'preact';
import { formatArea } from '../../profile/points';
import { DEFAULT_TOLERANCE, LOOSE_LABEL } from '../../profile/targets';
import { act, type EditPatch, type Live } from '../bridge';
import { type Choice, SelectField, SwitchField, TextField } from '../fields';
import { AreaChooser, Eyedropper, PictureChooser, ShowMatches, Swatch } from '../sight';
import { Points } from './points';

const NOWHERE = { image: null, colour: null, area: null, scatter: null };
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
        <TextField view={view} name="colour" label="Colour">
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
      {image && <SwitchField view={view} name="loose" label={LOOSE_LABEL} />}
      <SwitchField view={view} name="once" label="Once each time it appears" />
      <Area view={view} label="Look in" placeholder="everywhere" />
      <TextField view={view} name="tolerance" label="Tolerance" placeholder={String(DEFAULT_TOLERANCE)} />
      {scatter > 0 && <TextField view={view} name="scatter" label="Scatter" placeholder="none" />}
      <div class="buttons">
        <ShowMatches target={target} limitations={limitations} />
      </div>
    </>
  );
}

export function Where({ view }: Pick<Live, 'view'>): JSX.Element {
  const { profile, limitations } = view;
  const kind = (['image', 'colour', 'area'] as const).find((name) => profile[name]) ?? 'at';
  const choices: Choice[] = [
    [
      'at',
      kind !== 'at' ? 'At the pointer, or points' : profile.at.length > 0 ? 'At points' : 'At the pointer',
    ],
    ['image', 'On a picture', limitations.pixels],
    ['colour', 'On a colour', limitations.pixels],
    ['area', 'Anywhere in an area', limitations.points],
  ];
  return (
    <section class="card" aria-label="Place">
      <SelectField
        label="Where"
        value={kind}
        choices={choices}
        patchOf={(next) => patchFor(next, !limitations.picker)}
      />
      {kind === 'at' ? (
        <Points view={view} />
      ) : kind === 'area' ? (
        <Area view={view} label="Area" />
      ) : (
        <Target view={view} />
      )}
    </section>
  );
}
