import { EVENT, type XConnection } from './connection';

const FAKE_INPUT = 2;

/** Returns how to queue one of EVENT, as from a device. */
export function openXTest(
  connection: XConnection,
): (type: number, detail: number, position?: number, device?: number) => void {
  const { opcode } = connection.extension('XTEST');
  const words = [0, 0, 0, 0, 0, 0, 0, 0];
  return (type, detail, position = 0, device = 0) => {
    words[0] = type | (detail << 8);
    words[2] = type === EVENT.motion && detail === 0 ? connection.root : 0;
    words[5] = position;
    words[7] = device << 24;
    connection.send(opcode, FAKE_INPUT, words);
  };
}
