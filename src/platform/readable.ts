import { koffi } from './native-library';

const watched = new Set<{ close(): void }>();

// koffi aborts the process if a descriptor becomes readable while a thread that died of an error is taken down.
process.on('exit', () => {
  for (const poll of watched) poll.close();
});

/** Calls back from this thread's event loop whenever there is something to read. Returns how to stop. */
export function whenReadable(descriptor: number, read: () => void): () => void {
  const poll = koffi().node.poll(descriptor, { readable: true }, read);
  watched.add(poll);
  return () => {
    watched.delete(poll);
    poll.close();
  };
}
