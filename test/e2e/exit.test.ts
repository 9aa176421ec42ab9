import { expect } from 'vitest';
import { CLI } from '../../build/paths';
import { THREADS } from '../rig/faults';
import { test } from '../rig/fixtures';

// A process that exits while a thread is loading native code aborts, but only now and then. So these look for the cause.

const resultOf = (stage, command) =>
  stage.spawn([process.execPath, '--require', THREADS, CLI, ...command.split(' ')]).result();

test.for([
  ['run --also other.json --stop-key F12', 2, /the key that stops everything/],
  ['run --at 9000,9000', 2, /9000/],
  ['run --colour #ff0000 --also other.json --stop-key F12', 2, /the key that stops everything/],
  ['run --now --window nowhere', 2, /nowhere/],
  ['record --out new.json --window nowhere', 2, /nowhere/],
])('`%s` fails only once its threads have ended', async ([command, code, cause], { x11 }) => {
  x11.write('other.json', { hotkey: 'F9', key: 'F12' });
  const result = await resultOf(x11, command);
  expect(result).toMatchObject({ code, stderr: expect.stringMatching(cause) });
  expect(result.stderr).toContain('threads at work: 0');
});

test('when one worker cannot start, the exit waits for the others', async ({ x11 }) => {
  x11.env.BROKEN_WORKER = '0';
  const result = await resultOf(x11, 'run --workers 4');
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('missing.cjs') });
  expect(result.stderr).toContain('threads at work: 0');
});
