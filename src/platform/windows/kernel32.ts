import { lazy, openLibrary, type Pointer } from '../native-library';

interface Kernel32 {
  currentProcess(): Pointer;
  setProcessInformation(process: Pointer, kind: number, state: Uint32Array, size: number): number;
  createTimer(security: null, name: null, flags: number, access: number): Pointer | null;
  setTimer(timer: Pointer, due: BigInt64Array, period: 0, routine: null, argument: null, resume: 0): number;
  wait(handle: Pointer, timeoutMs: number): number;
  createEvent(security: null, manualReset: 0, signalled: 0, name: string): Pointer;
  setEvent(event: Pointer): number;
  moduleHandle(name: null): Pointer;
  tickCount(): number;
  close(handle: Pointer): number;
}

export const kernel32 = lazy((): Kernel32 => {
  const declare = openLibrary('kernel32.dll');
  return {
    currentProcess: declare('void *GetCurrentProcess()'),
    // Declared late: Wine before version 9 lacks it.
    setProcessInformation: (...values) =>
      declare<Kernel32['setProcessInformation']>('int SetProcessInformation(void *, int, void *, uint32_t)')(
        ...values,
      ),
    createTimer: declare('void *CreateWaitableTimerExW(void *, void *, uint32_t, uint32_t)'),
    setTimer: declare('int SetWaitableTimer(void *, void *, int32_t, void *, void *, int)'),
    wait: declare('uint32_t WaitForSingleObject(void *, uint32_t)'),
    createEvent: declare('void *CreateEventW(void *, int, int, str16)'),
    setEvent: declare('int SetEvent(void *)'),
    moduleHandle: declare('void *GetModuleHandleW(void *)'),
    close: declare('int CloseHandle(void *)'),
    tickCount: declare('uint32_t GetTickCount()'),
  };
});
