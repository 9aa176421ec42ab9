import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { WindowName } from '../../profile/programs';
import { t } from '../../text/current';
import { act } from '../bridge';
import type { Control } from '../form';

/** No window's text has a control character. */
const POINT = '\u0001';

interface Props extends Control {
  prompt: string;
  disabled: boolean;
  /** The text that a window is to be known by. */
  textOf(window: WindowName): string;
  onChoose(text: string): void;
}

/** A list of the windows that are open now, or pointing at one. */
export function WindowChoice({ prompt, textOf, onChoose, ...control }: Props): JSX.Element {
  const [windows, setWindows] = useState<WindowName[]>([]);
  const fetchWindows = (): void =>
    void (control.disabled || act({ type: 'windows' }).then((list) => setWindows(list ?? [])));
  const choose = async (select: HTMLSelectElement): Promise<void> => {
    const { value } = select;
    select.value = '';
    const pointedAt = value === POINT && (await act({ type: 'pickWindow' }));
    const text = value === POINT ? pointedAt && textOf(pointedAt) : value;
    if (text) onChoose(text);
  };
  return (
    <select
      {...control}
      onPointerEnter={fetchWindows}
      onFocus={fetchWindows}
      onChange={({ currentTarget }) => void choose(currentTarget)}
    >
      <option value="">{prompt}</option>
      <option value={POINT}>{t('confine.pointAtIt')}</option>
      {[...new Set(windows.map(textOf))].map((text) => (
        <option key={text} value={text}>
          {text.length > 50 ? `${text.slice(0, 50)}…` : text}
        </option>
      ))}
    </select>
  );
}
