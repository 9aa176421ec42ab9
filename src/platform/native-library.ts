import type * as Koffi from 'koffi';
import { Failure } from '../profile/errors';
import { say } from '../text/words';

export type Pointer = bigint;

/** Loaded on first use, so that a command which only talks to the running instance stays quick. */
export const koffi = lazy((): typeof Koffi => {
  try {
    return require('koffi');
  } catch {
    throw new Failure(say('system.nativeModuleKoffi', { platform: process.platform, arch: process.arch }));
  }
});

export function lazy<T>(create: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= create());
}

const DEBIAN_PACKAGES: Record<string, string> = {
  'libxcb.so.1': 'libxcb1',
  'libxkbcommon.so.0': 'libxkbcommon0',
  'libpipewire-0.3.so.0': 'libpipewire-0.3-0',
  'libX11.so.6': 'libx11-6',
  'libXtst.so.6': 'libxtst6',
  'libXt.so.6': 'libxt6',
  'libXrandr.so.2': 'libxrandr2',
  'libXext.so.6': 'libxext6',
  'libXau.so.6': 'libxau6',
  'libXdmcp.so.6': 'libxdmcp6',
};

/** Turns the loader's complaint into one sentence with the fix. */
export function explainLoadFailure<T>(what: string, load: () => T): T {
  try {
    return load();
  } catch (error) {
    const [cause = ''] = (error instanceof Error ? error.message : String(error)).split('\n');
    const library = /lib[\w+.-]+\.so\.\d+/.exec(cause)?.[0];
    if (!library) throw new Failure(say('system.couldNotLoaded', { what, cause }));
    const name = DEBIAN_PACKAGES[library];
    throw new Failure(say('system.libraryMissing', { library, hasName: Boolean(name), name }));
  }
}

/** Declares a C function by its prototype, with the TypeScript type that the caller states. */
export type Declare = <Signature>(prototype: string) => Signature;

/** For a function that is called in one place, where its prototype says enough. */
export type Call<Result = number> = (...values: unknown[]) => Result;

export function openLibrary(name: string): Declare {
  const library = load(name);
  return <Signature>(prototype: string) => library.func(prototype) as Signature;
}

/** The value of a pointer that a library exports as a constant. */
export function readExport(libraryName: string, name: string): Pointer {
  return koffi().decode(load(libraryName).symbol(name), 'void *') as Pointer;
}

function load(name: string): ReturnType<typeof Koffi.load> {
  const ffi = koffi();
  return explainLoadFailure(name, () => ffi.load(name));
}
