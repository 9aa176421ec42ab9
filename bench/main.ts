import { main } from '../build/shell';
import { PACKAGES } from '../build/system-packages';
import { moving } from './moving';
import { prepare } from './prepare';
import { programs } from './programs';
import { memory, startup } from './resources';
import { scale } from './scale';
import { scenes } from './scenes';
import { search } from './search';
import { sight } from './sight';
import { gaps, latency, playback, rate, top } from './speed';
import { type Bench, openBench } from './subject';
import { together } from './together';
import { libei, wayland } from './wayland';
import { window } from './window';

const SECTIONS: Record<string, (bench: Bench) => Promise<void>> = {
  programs,
  rate,
  gaps,
  top,
  latency,
  playback,
  together,
  memory,
  startup,
  window,
  scale,
  wayland,
  libei,
  search,
  scenes,
  moving,
  sight,
};

main(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
  if (!names.every((name) => name in SECTIONS))
    throw new Error(`The sections are ${Object.keys(SECTIONS).join(', ')}.`);
  await prepare(...(names.includes('programs') ? [PACKAGES.games] : []));
  const bench = await openBench();
  try {
    for (const name of names) {
      console.log(`\n${name}`);
      await SECTIONS[name]?.(bench);
    }
  } finally {
    await bench.stage.close();
  }
  return 0;
});
