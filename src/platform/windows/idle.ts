import { Failure } from '../../profile/errors';
import { say } from '../../text/words';
import { type Call, koffi, lazy, openLibrary } from '../native-library';

const EXECUTION = { continuous: 0x8000_0000, system: 1, display: 2 } as const;
const THIS_SESSION = 0xffff_ffff;
/** The class of WTSINFOEXW, and where its SessionFlags are. */
const SESSION_INFO = { class: 25, flagsAt: 16n, locked: 0 } as const;

const setExecutionState = lazy(() =>
  openLibrary('kernel32.dll')<Call>('uint32_t SetThreadExecutionState(uint32_t)'),
);
const sessions = lazy(() => {
  const declare = openLibrary('wtsapi32.dll');
  return {
    query: declare<Call>('int WTSQuerySessionInformationW(void *, uint32_t, int, void *, void *)'),
    free: declare<Call<void>>('void WTSFreeMemory(void *)'),
  };
});

/** The request belongs to the calling thread, and ends with it. */
export function keepAwake(): () => void {
  if (!setExecutionState()(EXECUTION.continuous + EXECUTION.system + EXECUTION.display))
    throw new Failure(say('windows.refused'));
  return () => void setExecutionState()(EXECUTION.continuous);
}

export function isLocked(): boolean {
  const [answer, bytes] = [new BigUint64Array(1), new Uint32Array(1)];
  const info = sessions().query(null, THIS_SESSION, SESSION_INFO.class, answer, bytes) && answer[0];
  if (!info) return false;
  const flags = koffi().decode.uint32(info + SESSION_INFO.flagsAt);
  sessions().free(info);
  return flags === SESSION_INFO.locked;
}
