import { type Declare, koffi, lazy, openLibrary } from '../native-library';

export function frameworkPath(name: string): string {
  return `/System/Library/Frameworks/${name}.framework/${name}`;
}

/** The structures that are passed by value, under the names that the prototypes use. */
const declareStructures = lazy((): true => {
  const { struct } = koffi();
  struct('CGPoint', { x: 'double', y: 'double' });
  struct('CGRect', { x: 'double', y: 'double', width: 'double', height: 'double' });
  struct('EventHotKeyID', { signature: 'uint32_t', id: 'uint32_t' });
  return true;
});

export function openFramework(name: string): Declare {
  declareStructures();
  return openLibrary(frameworkPath(name));
}
