import { Failure } from '../../profile/errors';
import { say } from '../../text/words';
import { type Call, koffi, openLibrary, type Pointer } from '../native-library';
import { kernel32 } from './kernel32';
import { readToken } from './token';

const READ_AND_WRITE_PERMISSIONS = 0x2_0000 | 0x4_0000;
const OPEN_EXISTING = 3;
const PERMISSIONS = 4;

/** By default everyone may open a named pipe for reading. This leaves the user's own entry alone on its list. */
export function restrictPipeToUser(path: string): void {
  try {
    const [security, kernel] = [openLibrary('advapi32.dll'), openLibrary('kernel32.dll')];
    const { close } = kernel32();
    const [out, user] = [new BigUint64Array(1), readToken(kernel32().currentProcess(), 'user')];
    if (!user) throw new Failure(say('windows.refused'));
    /** The pointer that a call has just written to `out`. */
    const taken = (succeeded: number): Pointer => {
      if (!succeeded) throw new Failure(say('windows.refused'));
      return out[0] ?? 0n;
    };
    const sid = taken(
      security<Call>('int ConvertSidToStringSidW(void *, void *)')(user.readBigUInt64LE(0), out),
    );
    const describe = security<Call>(
      'int ConvertStringSecurityDescriptorToSecurityDescriptorW(str16, uint32_t, void *, void *)',
    );
    const descriptor = taken(describe(`D:P(A;;GA;;;${koffi().decode.string16(sid)})`, 1, out, null));
    const open = kernel<Call<Pointer>>(
      'void *CreateFileW(str16, uint32_t, uint32_t, void *, uint32_t, uint32_t, void *)',
    );
    const pipe = open(path, READ_AND_WRITE_PERMISSIONS, 0, null, OPEN_EXISTING, 0, null);
    security<Call>('int SetKernelObjectSecurity(void *, uint32_t, void *)')(pipe, PERMISSIONS, descriptor);
    close(pipe);
  } catch {
    // The default list still lets no other ordinary user write, and the pipe says nothing unasked.
  }
}
