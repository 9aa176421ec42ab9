import { type Call, lazy, openLibrary, type Pointer } from '../native-library';
import { kernel32 } from './kernel32';

const QUERY = 8;
const FACTS = { user: 1, integrityLevel: 25 } as const;

const api = lazy(() => {
  const declare = openLibrary('advapi32.dll');
  return {
    open: declare<Call>('int OpenProcessToken(void *, uint32_t, void *)'),
    read: declare<Call>('int GetTokenInformation(void *, int, void *, uint32_t, void *)'),
  };
});

/** One fact from a process's access token, unless Windows refuses. It begins with a pointer to a SID, further on in the same buffer. */
export function readToken(process: Pointer, fact: keyof typeof FACTS): Buffer | undefined {
  const [token, answer] = [new BigUint64Array(1), Buffer.allocUnsafeSlow(256)];
  if (!api().open(process, QUERY, token)) return undefined;
  const isRead = api().read(token[0], FACTS[fact], answer, answer.length, new Uint32Array(1));
  kernel32().close(token[0] ?? 0n);
  return isRead ? answer : undefined;
}
