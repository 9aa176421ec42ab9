import { describe } from 'vitest';
import { backEndContract } from '../rig/contract';
import { Stage } from '../rig/stage';

describe.for([
  ['x11', 'xinput'],
  ['nut', 'xinput'],
  ['nut', 'uiohook'],
])('the %s back end, stopped through %s', ([backend, source]) => {
  backEndContract(async () => {
    const stage = await new Stage().openDisplay();
    stage.env.STACCATO_TRIGGER = source;
    const witness = await stage.witness();
    return { stage, witness, flags: `--backend ${backend}`, toggle: () => witness.tap('F8') };
  });
});
