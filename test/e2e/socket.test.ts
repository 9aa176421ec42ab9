import { chmodSync, readdirSync, statSync } from 'node:fs';
import { createConnection } from 'node:net';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { expectClicks, test } from '../rig/fixtures';

function socketOf(stage) {
  const folder = join(stage.env.XDG_RUNTIME_DIR, `staccato-${process.getuid()}`);
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.sock')),
  );
}

function answerTo(stage, message) {
  return new Promise((resolve) => {
    let text = '';
    const socket = createConnection(socketOf(stage), () => socket.write(message));
    socket
      .on('data', (chunk) => {
        text += chunk;
      })
      .on('error', () => undefined)
      .on('close', () => resolve(text));
  });
}

test('only the user can open the socket, and there is no TCP', async ({ x11 }) => {
  const program = await x11.run();
  expect([statSync(socketOf(x11)).mode & 0o777, statSync(dirname(socketOf(x11))).mode & 0o777]).toEqual([
    0o600, 0o700,
  ]);
  const ours = x11.exec('ls', '-l', `/proc/${program.pid}/fd`).match(/(?<=socket:\[)\d+/g);
  const tcp = x11
    .exec('sh', '-c', 'cat /proc/net/tcp*')
    .split('\n')
    .map((line) => line.trim().split(/\s+/)[9]);
  expect(ours.filter((inode) => tcp.includes(inode))).toEqual([]);
});

test('a folder that others can enter is not used', async ({ x11 }) => {
  await x11.run();
  chmodSync(dirname(socketOf(x11)), 0o777);
  expect(await x11.staccato('status').result()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not a folder of yours alone'),
  });
});

test('garbage, an oversized message and silence are refused, and the app goes on', async ({
  x11,
  witness,
}) => {
  await x11.run('--count 2');
  const silent = answerTo(x11, '');
  for (const garbage of [
    Buffer.from([0, 255, 254, 10]),
    'null\n',
    '{"command":"format"}\n',
    '{"command":["start"]}\n',
  ]) {
    expect(JSON.parse(await answerTo(x11, garbage))).toMatchObject({
      ok: false,
      error: expect.stringContaining('the commands are'),
    });
  }
  expect(await answerTo(x11, 'x'.repeat(2000))).toContain('too long');
  expect(await answerTo(x11, 'x'.repeat(20_000_000))).not.toContain('"ok":true');
  await x11.staccato('start').exited;
  await expectClicks(witness, 2);
  expect(await silent).toContain('No command came');
});

test('a second `run` is told who owns the hotkey, unless it has a home of its own', async ({ x11 }) => {
  await x11.run();
  expect(await x11.staccato('run').result()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('already running in a terminal and owns the hotkey'),
  });
  x11.env.STACCATO_HOME += '2';
  await x11.run('--hotkey F9');
  expect(await x11.status()).toMatchObject({ hotkey: 'F9' });
});
