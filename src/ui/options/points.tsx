import type { JSX } from 'preact';
import { LIMITS } from '../../profile/limits';
import { formatPoint } from '../../profile/points';
import type { EditPatch, Live } from '../bridge';
import { act, sentence } from '../bridge';
import { TextField } from '../fields';
import { ListRows } from './list-rows';

export function Points({ view }: Pick<Live, 'view'>): JSX.Element {
  const points = view.profile.at.map(formatPoint);
  const unavailable = view.limitations.points;
  const unpickable = unavailable ?? view.limitations.picker;
  const add = (more: string[]): void => void act({ type: 'edit', patch: { at: [...points, ...more] } });
  const pick = async (): Promise<void> => {
    const picked = await act({ type: 'pick', most: LIMITS.points - points.length });
    if (picked?.length) add(picked.map(formatPoint));
  };
  const where =
    ['Clicks land at the pointer.', 'Clicks land on this point.'][points.length] ??
    'Clicks visit these points in order.';
  return (
    <>
      <p class="hint">{unpickable ? `${where} ${sentence(unpickable)}` : where}</p>
      <ListRows
        values={points}
        labelOf={(index) => `Point ${index + 1}`}
        patchOf={(at): EditPatch => (at.length > 0 ? { at } : { at, scatter: null })}
      />
      <div class="buttons">
        <button type="button" disabled={unpickable !== undefined} onClick={() => void pick()}>
          {points.length > 0 ? 'Show and pick points' : 'Pick points on the screen'}
        </button>
        <button type="button" disabled={unavailable !== undefined} onClick={() => add(['100,100'])}>
          Type a point
        </button>
      </div>
      {points.length > 0 && (
        <TextField view={view} name="scatter" label="Scatter" placeholder="none" hint="A radius in pixels." />
      )}
    </>
  );
}
