import type { XConnection } from './connection';

const SYNC = { initialize: 0, setPriority: 12 } as const;
const VERSION_3_1 = 0x103;
const OWN_CLIENT = 0;

/**
 * The server keeps to one client for 5 ms or more while that has requests waiting, as a flood always has. A change of
 * priority makes it attend to the others first. Returns how to queue one, which does nothing without the SYNC extension.
 */
export function openTurnEnder(connection: XConnection): () => void {
  const opcode = connection.findExtension('SYNC')?.opcode;
  if (opcode === undefined) return () => undefined;
  connection.ask(opcode, SYNC.initialize, [VERSION_3_1]);
  return () => {
    for (const priority of [1, 0]) connection.send(opcode, SYNC.setPriority, [OWN_CLIENT, priority]);
  };
}
