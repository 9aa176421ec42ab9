import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { PickerView, Push } from '../../ipc/contract';
import { type Area, boundsOf, distance, movedBy, ORIGIN, type Point } from '../../profile/points';
import { t } from '../../text/current';
import type { Worded } from '../../text/translator';
import { act, onPush, useWindowEvent } from '../bridge';

/** A press that moves less than this is a click, and the next click is the other corner. */
const DRAG_PX = 4;
const HEADLINE_PX = 110;
const LOUPE = { px: 96, zoom: 8, gap: 20 } as const;

type Shown = Worded<PickerView>;

const placeOf = ({ x, y, width, height }: Area): Record<string, string> => ({
  left: `${x}px`,
  top: `${y}px`,
  width: `${width}px`,
  height: `${height}px`,
});

function Backdrops({ backdrops }: Pick<PickerView, 'backdrops'>): JSX.Element {
  return (
    <>
      {backdrops.map((each) => (
        <img key={`${each.x},${each.y}`} src={each.url} style={placeOf(each)} alt="" draggable={false} />
      ))}
    </>
  );
}

function Loupe({ backdrops, at: { x, y } }: Pick<PickerView, 'backdrops'> & { at: Point }): JSX.Element {
  const { px, zoom, gap } = LOUPE;
  const beside = (along: number, room: number): number =>
    along + gap + px < room ? along + gap : along - gap - px;
  const centred = (along: number): number => px / 2 - zoom * (along + 0.5 / devicePixelRatio);
  return (
    <div
      class="loupe"
      style={placeOf({ x: beside(x, innerWidth), y: beside(y, innerHeight), width: px, height: px })}
    >
      <div style={{ transform: `translate(${centred(x)}px, ${centred(y)}px) scale(${zoom})` }}>
        <Backdrops backdrops={backdrops} />
      </div>
    </div>
  );
}

function wayOut({ task, hasKeys, most }: Shown): string {
  if (task === 'show') return t(hasKeys ? 'picker.escapeCloses' : 'picker.clickCloses');
  return t(task === 'points' && most !== 1 ? 'picker.finishes' : 'picker.cancels', { hasKeys });
}

export function Picker(): JSX.Element | null {
  const [view, setView] = useState<Shown>();
  const [pointer, setPointer] = useState<Point>();
  // Not state: a quick click's release comes before the page is drawn again.
  const anchor = useRef<Point | undefined>(undefined);
  /** Where the arrow keys have taken the cross, until the pointer moves. */
  const cross = useRef<Point | undefined>(undefined);
  const finish = (): void => void act({ type: 'pickerDone' });
  const pick = async (point: Point): Promise<void> => {
    const corner = anchor.current;
    if (view?.task === 'box' && (!corner || distance(corner, point) < DRAG_PX)) return;
    if (corner) await act({ type: 'picked', ...corner });
    const marks = await act({ type: 'picked', ...point });
    setView((old) => old && { ...old, marks: marks ?? old.marks });
  };
  const onKey = useRef<(key: NonNullable<Push['pickerKey']>) => void>(() => undefined);
  onKey.current = ({ by, pointer: real }): void => {
    const { x, y } = movedBy(cross.current ?? real, by ?? ORIGIN);
    const place = {
      x: Math.max(0, Math.min(innerWidth - 2, x)),
      y: Math.max(0, Math.min(innerHeight - 2, y)),
    };
    cross.current = place;
    setPointer(place);
    if (by) return;
    if (view?.task === 'show') finish();
    else if (view?.task === 'box' && !anchor.current) anchor.current = place;
    else void pick(place);
  };
  useEffect(() => {
    onPush(({ pickerKey }) => pickerKey && onKey.current(pickerKey));
    void act({ type: 'picker' }).then(setView);
  }, []);
  // Pointer events keep the fractions that make a scaled screen's pixels exact.
  useWindowEvent('pointermove', ({ clientX: x, clientY: y }: PointerEvent) => {
    cross.current = undefined;
    setPointer({ x, y });
  });
  useWindowEvent('pointerdown', ({ clientX: x, clientY: y }: PointerEvent) => {
    if (view?.task === 'box') anchor.current ??= { x, y };
  });
  useWindowEvent('pointerup', ({ button, target, clientX: x, clientY: y }: PointerEvent) => {
    if (button !== 0 || target instanceof HTMLButtonElement || view?.task === 'show') finish();
    else void pick({ x, y });
  });
  if (!view) return null;
  const { task, backdrops, outlines, marks } = view;
  const corner = anchor.current;
  const box =
    corner && pointer && boundsOf([corner, pointer].map((point) => ({ ...point, width: 0, height: 0 })));
  const wanted = task === 'show' ? outlines[0] : pointer;
  const isInTheWay = task !== 'points' && wanted !== undefined && wanted.y < HEADLINE_PX;
  return (
    <main class={`picker ${task}`}>
      <Backdrops backdrops={backdrops} />
      {box && <div class="box" style={placeOf(box)} />}
      {outlines.map((outline, index) => (
        <div key={index} class={outline.isMiss ? 'outline miss' : 'outline'} style={placeOf(outline)}>
          {outlines.length > 1 && <span>{index + 1}</span>}
        </div>
      ))}
      <h1 class={isInTheWay ? 'low' : ''} hidden={corner !== undefined}>
        {view.headline} {wayOut(view)}
        {task === 'points' && <button type="button">{t('control.done')}</button>}
        {view.hasKeys && task !== 'show' && <small>{t('picker.keys')}</small>}
      </h1>
      {cross.current && <div class="cross" style={placeOf({ ...cross.current, width: 0, height: 0 })} />}
      {marks.map(({ x, y, number }) => (
        <span key={number} class="mark" style={{ left: `${x}px`, top: `${y}px` }}>
          {number}
        </span>
      ))}
      {task === 'colour' && pointer && <Loupe backdrops={backdrops} at={pointer} />}
    </main>
  );
}
