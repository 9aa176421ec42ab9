import { useLayoutEffect } from 'preact/hooks';
import { onPush } from '../bridge';

/** Up for a start and down for a stop, in hertz. */
const TUNES = { start: [660, 880], stop: [660, 440] } as const;
const NOTE_SECONDS = 0.08;
const LOUDNESS = 0.2;

function play(tune: readonly number[]): void {
  const context = new AudioContext();
  for (const [index, frequency] of tune.entries()) {
    const from = context.currentTime + index * NOTE_SECONDS;
    const note = new OscillatorNode(context, { frequency });
    const volume = new GainNode(context, { gain: 0 });
    // A note that begins or ends abruptly would pop.
    volume.gain.setValueCurveAtTime([0, LOUDNESS, LOUDNESS, LOUDNESS, 0], from, NOTE_SECONDS);
    note.connect(volume).connect(context.destination);
    note.start(from);
    note.stop(from + NOTE_SECONDS);
  }
  // An open context keeps the sound card awake.
  setTimeout(() => void context.close(), 1000);
}

export function Sounds(): null {
  useLayoutEffect(() => onPush(({ sound }) => sound && play(TUNES[sound])), []);
  return null;
}
