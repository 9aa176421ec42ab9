import { koffi, lazy, openLibrary, type Pointer } from '../native-library';

interface ScreenIterator {
  data: Pointer;
  rem: number;
  index: number;
}

/*
 * libxcb rather than Xlib: it reports a lost server as a value where Xlib exits the process, and it shares
 * no state between threads.
 */
interface Xcb {
  connect(name: string, screen: Int32Array): Pointer;
  disconnect(connection: Pointer): void;
  hasError(connection: Pointer): number;
  setup(connection: Pointer): Pointer;
  screens(setup: Pointer): ScreenIterator;
  nextScreen(iterator: ScreenIterator): void;
  descriptor(connection: Pointer): number;
  newId(connection: Pointer): number;
  send(connection: Pointer, flags: number, vector: Pointer, description: Pointer): number;
  flush(connection: Pointer): number;
  waitForReply(connection: Pointer, sequence: number, error: null): Pointer | null;
  pollForReply(connection: Pointer, sequence: number, reply: BigUint64Array, error: null): number;
  pollForEvent(connection: Pointer): Pointer | null;
  copy(to: Buffer, from: Pointer, length: number): void;
  free(memory: Pointer): void;
}

export const xcb = lazy((): Xcb => {
  const declare = openLibrary('libxcb.so.1');
  koffi().struct('ScreenIterator', { data: 'void *', rem: 'int', index: 'int' });
  return {
    connect: declare('void *xcb_connect(const char *, void *)'),
    disconnect: declare('void xcb_disconnect(void *)'),
    hasError: declare('int xcb_connection_has_error(void *)'),
    setup: declare('void *xcb_get_setup(void *)'),
    screens: declare('ScreenIterator xcb_setup_roots_iterator(void *)'),
    nextScreen: declare('void xcb_screen_next(_Inout_ ScreenIterator *)'),
    descriptor: declare('int xcb_get_file_descriptor(void *)'),
    newId: declare('uint32_t xcb_generate_id(void *)'),
    send: declare('uint32_t xcb_send_request(void *, int, void *, void *)'),
    flush: declare('int xcb_flush(void *)'),
    waitForReply: declare('void *xcb_wait_for_reply(void *, uint32_t, void *)'),
    pollForReply: declare('int xcb_poll_for_reply(void *, uint32_t, void *, void *)'),
    pollForEvent: declare('void *xcb_poll_for_event(void *)'),
    // Looked up through libxcb, so that they are those of whichever C library it uses.
    copy: declare('void memcpy(void *, void *, size_t)'),
    free: koffi().free,
  };
});
