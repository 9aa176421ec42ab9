import type { JSX } from 'preact';
import { formatArea } from '../../profile/points';
import { t } from '../../text/current';
import { act, type Live, sentence } from '../bridge';
import { More, Row, useEdit } from '../form';
import { ListRows } from './list-rows';
import { WindowChoice } from './window-choice';

const PROGRAM_LISTS = ['onlyIn', 'notIn'] as const;
const ZONE_LISTS = ['pauseZone', 'stopZone'] as const;

function Programs({
  view,
  name,
}: Pick<Live, 'view'> & { name: (typeof PROGRAM_LISTS)[number] }): JSX.Element {
  const { profile, limitations } = view;
  const { error, edit } = useEdit();
  const [label, texts] = [t(`confine.${name}`), [...profile[name]]];
  return (
    <>
      <Row label={label} error={error}>
        {(control) => (
          <WindowChoice
            {...control}
            prompt={t('confine.addProgram')}
            disabled={limitations.apps !== undefined}
            textOf={({ program, title }) => program || title}
            onChoose={(text) => void edit({ [name]: [...new Set([...texts, text])] })}
          />
        )}
      </Row>
      <ListRows
        view={view}
        field={name}
        values={texts}
        labelOf={(number) => t(`confine.${name}Entry`, { number })}
      />
    </>
  );
}

export function ProgramsAndZones({ view }: Pick<Live, 'view'>): JSX.Element {
  const { profile, limitations } = view;
  const zonesOf = (name: (typeof ZONE_LISTS)[number]): string[] => profile[name].map(formatArea);
  const addZone = async (name: (typeof ZONE_LISTS)[number]): Promise<void> => {
    const zone = await act({ type: 'pickArea', isOfScreen: true });
    if (zone) await act({ type: 'edit', patch: { [name]: [...zonesOf(name), zone] } });
  };
  const reasons = [limitations.apps, limitations.pointer].flatMap((reason) =>
    reason ? sentence(reason) : [],
  );
  return (
    <More
      title={t('confine.card')}
      isUsed={[...PROGRAM_LISTS, ...ZONE_LISTS].some((name) => profile[name].length > 0)}
    >
      <p class="hint">{reasons.join(' ') || t('confine.hint')}</p>
      {PROGRAM_LISTS.map((name) => (
        <Programs key={name} view={view} name={name} />
      ))}
      {ZONE_LISTS.map((name) => (
        <ListRows
          key={name}
          view={view}
          field={name}
          values={zonesOf(name)}
          labelOf={(number) => t(`confine.${name}`, { number })}
        />
      ))}
      <div class="buttons">
        {ZONE_LISTS.map((name) => (
          <button
            type="button"
            key={name}
            disabled={limitations.pointer !== undefined}
            onClick={() => void addZone(name)}
          >
            {t(`confine.add.${name}`)}
          </button>
        ))}
      </div>
    </More>
  );
}
