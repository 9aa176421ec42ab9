import { type Call, koffi, openLibrary, type Pointer } from '../native-library';
import { whenReadable } from '../readable';

const EVERY_CALLBACK = 0xf;

function joinSession(quit: () => void): void {
  const ffi = koffi();
  const session = openLibrary('libSM.so.6');
  const ice = openLibrary('libICE.so.6');
  // Each callback is given the connection first, and the rest is of no use here.
  const callbackType = ffi.pointer(ffi.proto('void SessionCallback(void *)'));
  const callback = (action: (connection: Pointer) => unknown): Pointer => ffi.register(action, callbackType);
  const ignore = callback(() => undefined);
  const sayDone = session<Call>('void SmcSaveYourselfDone(void *, int)');
  const onSave = callback((connection) => sayDone(connection, 1));
  const onDie = callback(() => setImmediate(quit));
  // The default handler ends the process.
  ice<Call>('void *IceSetIOErrorHandler(void *)')(ignore);

  const callbacks = BigUint64Array.of(onSave, 0n, onDie, 0n, ignore, 0n, ignore, 0n);
  const open = session<Call<Pointer | null>>(
    'void *SmcOpenConnection(void *, void *, int, int, unsigned long, void *, void *, void *, int, void *)',
  );
  const error = Buffer.alloc(256);
  const client = open(
    null,
    null,
    1,
    0,
    EVERY_CALLBACK,
    callbacks,
    null,
    new BigUint64Array(1),
    error.length,
    error,
  );
  if (!client) return;
  const connection = session<Call<Pointer>>('void *SmcGetIceConnection(void *)')(client);
  const read = ice<Call>('int IceProcessMessages(void *, void *, void *)');
  const descriptor = ice<Call>('int IceConnectionNumber(void *)')(connection);
  const stopReading = whenReadable(descriptor, () => read(connection, null, null) !== 0 && stopReading());
}

/**
 * Chromium aborts when the session's bus goes away. A session manager asks its clients to quit before that, and waits
 * for them. We give it no command to restart us with, so it never does.
 */
export function watchLogout(quit: () => void): void {
  try {
    if (process.env.SESSION_MANAGER) joinSession(quit);
  } catch {
    // Without those libraries there is no such manager.
  }
}
