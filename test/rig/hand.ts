import { setTimeout as delay } from 'node:timers/promises';

const STEP_PX = 30;
const REPORT_MS = 2;

/** A person's hand on the mouse: the pointer travels, and crosses whatever lies on the way. */
export function handOn(witness) {
  const place = async () => {
    await witness.held();
    return witness.all('held').at(-1);
  };
  return {
    async moveTo({ x, y }) {
      const from = await place();
      const steps = Math.max(2, Math.ceil(Math.hypot(x - from.x, y - from.y) / STEP_PX));
      for (let step = 1; step <= steps; step++) {
        const along = (start, end) => Math.round(start + ((end - start) * step) / steps);
        witness.tell(`move ${along(from.x, x)} ${along(from.y, y)}`);
        await delay(REPORT_MS);
      }
      await place();
    },
    click: (button = 1) => witness.tell(`down ${button}`, `up ${button}`),
  };
}

export const middleOf = ({ x, y, width, height }) => ({
  x: Math.round(x + width / 2),
  y: Math.round(y + height / 2),
});
