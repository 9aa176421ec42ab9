import { describe } from 'vitest';
import { backEndContract } from '../rig/contract';
import { Stage } from '../rig/stage';
import { windowsContract } from '../rig/windows-contract';

describe.for([
  ['x11', 'xinput'],
  ['nut', 'xinput'],
  ['nut', 'uiohook'],
])('the %s back end, stopped through %s', ([backend, source]) => {
  const desk = backEndContract(async () => {
    const stage = await new Stage().openDisplay();
    stage.env.STACCATO_TRIGGER = source;
    const witness = await stage.witness();
    return {
      stage,
      witness,
      flags: `--backend ${backend}`,
      toggle: () => witness.tap('F8'),
      crossingRate: 'max',
    };
  });
  if (backend === 'x11') windowsContract(desk);
});
