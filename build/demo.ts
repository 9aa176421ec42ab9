import { Stage } from '../test/rig/stage';
import { until } from '../test/rig/until';

const RATE = 100;
const CLICKS = 300;

/** Runs the real app on a private display, presses its hotkey, and reports what a window received. */
export async function demo(command: string[]): Promise<number> {
  const stage = new Stage();
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.on(signal, () => void stage.close().then(() => process.exit(1)));
  try {
    await stage.openDisplay();
    stage.write('config/profiles/Default.json', { version: 1, rate: RATE });
    await stage.spawn(command).says(/is ready/);
    const witness = await stage.witness([0, 0, 200, 200]);
    witness.tell('move 100 100');
    console.log(`The app is running, set to ${RATE} clicks a second. Pressing F8...`);
    witness.tap('F8');
    await witness.receives(CLICKS);
    console.log('Pressing F8 again...');
    witness.tap('F8');
    await until('the run to stop', async () => (await stage.status()).state === 'idle');
    const held = await witness.held();
    const presses = witness.all('down');
    const seconds = ((presses.at(-1)?.time ?? 0) - (presses[0]?.time ?? 0)) / 1000;
    const rate = ((presses.length - 1) / seconds).toFixed(2);
    console.log(
      `A separate window received ${presses.length} clicks in ${seconds.toFixed(2)} s: ${rate} a second (set: ${RATE}).`,
    );
    console.log(`Releases received: ${witness.all('up').length}. Left held down: ${held}.`);
    return held === 0 ? 0 : 1;
  } finally {
    await stage.close();
  }
}
