import dbus, { type Message } from 'dbus-native';
import type { Stage } from './stage';

type Answer = (call: Message) => unknown[] | Error | undefined | Promise<unknown[] | Error | undefined>;
type SendSignal = (path: string, fullName: string, signature?: string, ...body: unknown[]) => void;

/**
 * Serves a name on the stage's bus. `answer` gets each call and returns its [signature, ...values];
 * returning nothing means that there is no such method, and an Error that the call failed.
 */
export async function serveOnBus(stage: Stage, name: string, answer: Answer): Promise<SendSignal> {
  const connection = dbus.createConnection({
    busAddress: stage.env.DBUS_SESSION_BUS_ADDRESS,
    plainValues: true,
  });
  connection.on('error', () => undefined);
  stage.defer(() => connection.end());
  let serial = 0;
  const send = (message: Message): void => void connection.message({ ...message, serial: ++serial });
  const daemon = {
    type: 1,
    destination: 'org.freedesktop.DBus',
    path: '/org/freedesktop/DBus',
    interface: 'org.freedesktop.DBus',
  };

  await new Promise((resolve) => {
    connection.on('message', async (call) => {
      if (call.replySerial === 2) resolve(undefined);
      if (call.type !== 1) return;
      const result = await answer(call);
      const reply = { destination: call.sender, replySerial: call.serial };
      if (result instanceof Error) {
        const errorName = 'org.freedesktop.portal.Error.Failed';
        return send({ ...reply, type: 3, errorName, signature: 's', body: [result.message] });
      }
      const [signature, ...body] = result ?? [];
      if (typeof signature !== 'string')
        send({ ...reply, type: 3, errorName: 'org.freedesktop.DBus.Error.UnknownMethod' });
      else send({ ...reply, type: 2, ...(signature && { signature, body }) });
    });
    send({ ...daemon, member: 'Hello' });
    send({ ...daemon, member: 'RequestName', signature: 'su', body: [name, 0] });
  });
  return (path, fullName, signature = '', ...body) => {
    const dot = fullName.lastIndexOf('.');
    send({
      type: 4,
      path,
      interface: fullName.slice(0, dot),
      member: fullName.slice(dot + 1),
      ...(signature && { signature, body }),
    });
  };
}
