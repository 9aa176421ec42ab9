import { expect } from 'vitest';
import { test } from '../rig/fixtures';

async function coveredBy(stage, cover) {
  const gtk = await stage
    .spawn(['/usr/bin/python3', new URL('../rig/two-windows.py', import.meta.url).pathname])
    .says(/shown Ledger/);
  gtk.tell(cover);
  return await gtk.says(/shown (Other|Question)/);
}

const STEPS = { steps: [{ type: 'click', x: 50, y: 50 }] };

test.for([
  ['second', { at: '50,50' }],
  ['second', STEPS],
  ['dialog', { at: '50,50' }],
])(
  'a %s window of the same program that covers the point of %j pauses the run',
  async ([cover, profile], { x11 }) => {
    const gtk = await coveredBy(x11, cover);
    x11.write('tied.json', { window: 'Ledger', count: 1, ...profile });
    const program = await x11.run('--now --profile tied.json');
    expect(await program.event('paused')).toMatchObject({ reason: 'otherWindow' });
    gtk.tell('close');
    await gtk.says(/press/);
    expect(gtk.stdout.match(/press.*/g)).toEqual(['press Ledger']);
  },
);

test("steps do click in their window's own dialog", async ({ x11 }) => {
  const gtk = await coveredBy(x11, 'dialog');
  x11.write('tied.json', { window: 'Ledger', count: 1, ...STEPS });
  expect(await (await x11.run('--now --profile tied.json')).exited).toBe(0);
  await gtk.says(/press Question/);
});
