import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Arrival } from '../../app/self-test/target';
import { t } from '../../text/current';
import { send } from '../bridge';
import { useArrivals } from './arrivals';

const report = (...arrivals: Arrival[]): void =>
  void send({ type: 'arrived', arrivals, text: '', isHovered: false, isResting: false });

/** The floating window that the self-test presses on. Its first report says that it is on the screen. */
export function SelfTestOverlay(): JSX.Element {
  useArrivals((arrival) => arrival.kind === 'down' && report({ ...arrival, kind: 'overlay' }));
  useEffect(() => void requestAnimationFrame(() => requestAnimationFrame(() => report())), []);
  return <main class="badge quiet">{t('selfTest.topic.overlay')}</main>;
}
