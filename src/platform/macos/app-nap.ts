import { t } from '../../text/current';
import { type Call, lazy, type Pointer } from '../native-library';
import { createString } from './core-foundation';
import { openFramework } from './frameworks';
import { objectiveC } from './objective-c';

/** Work that the user has asked for, which needs exact timers and does not keep the computer awake. */
const ACTIVITY = 0x00ef_ffffn | 0xff_0000_0000n;
/** Neither the system nor the display sleeps for idleness. */
const AWAKE = (1n << 20n) | (1n << 40n);

const api = lazy(() => {
  // Plain Node has not loaded the class.
  openFramework('Foundation');
  const { declare, classNamed, selector } = objectiveC();
  const ask = declare<Call<Pointer>>('void *objc_msgSend(void *, void *)');
  return {
    selector,
    processInfo: ask(classNamed('NSProcessInfo'), selector('processInfo')),
    reason: createString(t('system.runGoing')),
    begin: declare<Call<Pointer>>('void *objc_msgSend(void *, void *, uint64_t, void *)'),
    end: declare<Call<void>>('void objc_msgSend(void *, void *, void *)'),
    retain: declare<Call<Pointer>>('void *objc_retain(void *)'),
    release: declare<Call<void>>('void objc_release(void *)'),
    openPool: declare<Call<Pointer>>('void *objc_autoreleasePoolPush()'),
    closePool: declare<Call<void>>('void objc_autoreleasePoolPop(void *)'),
  };
});

/** Returns how to end it. */
function beginActivity(options: bigint): () => void {
  const { selector, processInfo, reason, begin, end, retain, release, openPool, closePool } = api();
  const pool = openPool();
  const activity = retain(begin(processInfo, selector('beginActivityWithOptions:reason:'), options, reason));
  closePool(pool);
  return () => {
    end(processInfo, selector('endActivity:'), activity);
    release(activity);
  };
}

/** App Nap would stretch the timers of a process that shows no window. */
export const holdOffAppNap = (): (() => void) => beginActivity(ACTIVITY);

export const keepAwake = (): (() => void) => beginActivity(AWAKE);
