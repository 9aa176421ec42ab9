import type { JSX } from 'preact';
import { formatArea } from '../../profile/points';
import { act, type Live, sentence } from '../bridge';
import { More, Row, useEdit } from '../form';
import { ListRows } from './list-rows';
import { WindowChoice } from './window-choice';

const PROGRAM_LISTS = { onlyIn: 'Only in', notIn: 'Never in' } as const;
const ZONE_LISTS = { pauseZone: 'Pause zone', stopZone: 'Stop zone' } as const;
const namesOf = <Name extends string>(lists: Record<Name, string>): Name[] => Object.keys(lists) as Name[];

function Programs({
  view: { profile, limitations },
  name,
}: Pick<Live, 'view'> & { name: keyof typeof PROGRAM_LISTS }): JSX.Element {
  const { error, edit } = useEdit();
  const [label, texts] = [PROGRAM_LISTS[name], [...profile[name]]];
  return (
    <>
      <Row label={label} error={error}>
        {(control) => (
          <WindowChoice
            {...control}
            prompt="Add a program…"
            disabled={limitations.apps !== undefined}
            textOf={({ program, title }) => program || title}
            onChoose={(text) => void edit({ [name]: [...new Set([...texts, text])] })}
          />
        )}
      </Row>
      <ListRows
        values={texts}
        labelOf={(index) => `${label} ${index + 1}`}
        patchOf={(values) => ({ [name]: values })}
      />
    </>
  );
}

export function ProgramsAndZones({ view }: Pick<Live, 'view'>): JSX.Element {
  const { profile, limitations } = view;
  const zonesOf = (name: keyof typeof ZONE_LISTS): string[] => profile[name].map(formatArea);
  const addZone = async (name: keyof typeof ZONE_LISTS): Promise<void> => {
    const zone = await act({ type: 'pickArea', isOfScreen: true });
    if (zone) await act({ type: 'edit', patch: { [name]: [...zonesOf(name), zone] } });
  };
  const reasons = [limitations.apps, limitations.pointer].flatMap((reason) =>
    reason ? sentence(reason) : [],
  );
  return (
    <More
      title="Programs and zones"
      isUsed={[...namesOf(PROGRAM_LISTS), ...namesOf(ZONE_LISTS)].some((name) => profile[name].length > 0)}
    >
      <p class="hint">
        {reasons.join(' ') ||
          'Elsewhere a run pauses. Part of a program’s name or a window’s title is enough.'}
      </p>
      {namesOf(PROGRAM_LISTS).map((name) => (
        <Programs key={name} view={view} name={name} />
      ))}
      {namesOf(ZONE_LISTS).map((name) => (
        <ListRows
          key={name}
          values={zonesOf(name)}
          labelOf={(index) => `${ZONE_LISTS[name]} ${index + 1}`}
          patchOf={(values) => ({ [name]: values })}
        />
      ))}
      <div class="buttons">
        {namesOf(ZONE_LISTS).map((name) => (
          <button
            type="button"
            key={name}
            disabled={limitations.pointer !== undefined}
            onClick={() => void addZone(name)}
          >
            Add a {ZONE_LISTS[name].toLowerCase()}
          </button>
        ))}
      </div>
    </More>
  );
}
