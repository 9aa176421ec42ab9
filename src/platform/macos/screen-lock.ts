import { type Call, lazy, type Pointer } from '../native-library';
import { coreFoundation, createString, using } from './core-foundation';
import { openFramework } from './frameworks';

const api = lazy(() => ({
  copySession: openFramework('CoreGraphics')<Call<Pointer | null>>('void *CGSessionCopyCurrentDictionary()'),
  isTrue: openFramework('CoreFoundation')<Call<boolean>>('bool CFBooleanGetValue(void *)'),
  // Apple does not document this key. It is absent while the screen is unlocked.
  key: createString('CGSSessionScreenIsLocked'),
}));

export function isLocked(): boolean {
  const { copySession, isTrue, key } = api();
  return using(copySession(), 'session', (session) => {
    const value = coreFoundation().lookUp(session, key);
    return Boolean(value) && isTrue(value);
  });
}
