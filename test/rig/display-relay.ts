import { rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';

/** Gives the stage a second name for its display, which can be cut while the server and its windows live on. */
export async function relayDisplay(stage) {
  const socketOf = (display) => `/tmp/.X11-unix/X${display.slice(1)}`;
  const [real, relayed] = [stage.env.DISPLAY, `:${20_000 + Number(stage.env.DISPLAY.slice(1))}`];
  const sockets = new Set();
  let isCut = false;
  const server = createServer((client) => {
    if (isCut) return void client.destroy();
    const upstream = connect(socketOf(real));
    for (const socket of [client, upstream]) sockets.add(socket.on('error', () => undefined));
    client.pipe(upstream).pipe(client);
  });
  rmSync(socketOf(relayed), { force: true });
  await new Promise((resolve) => server.listen(socketOf(relayed), resolve));
  stage.defer(() => server.close());
  stage.env.DISPLAY = relayed;
  return {
    real,
    cut() {
      isCut = true;
      for (const socket of sockets) socket.destroy();
    },
    mend() {
      isCut = false;
    },
  };
}
