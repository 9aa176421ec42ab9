import type { Words } from '../../text/words';

/** A sleep for the last stretch of a wait, where the ordinary one is too coarse. Nothing can interrupt it. */
export interface FineSleep {
  /** How long before a deadline it takes over. */
  marginMs: number;
  sleep(ms: number): void;
}

/** What depends on the operating system alone, and so is known without a display. */
export interface Host {
  configFolder(env: NodeJS.ProcessEnv): string;
  /** For the user alone, with a short path, and writable even when the configuration folder is not. */
  runtimeFolder(): string;
  /** One spelling for all that name the same folder. */
  canonicalPath(path: string): string;
  socket: {
    address(folder: string, name: string): string;
    /** A file, which a killed process leaves behind. */
    isFile: boolean;
    restrictToUser(address: string): void;
  };
  /** Calls back, and does not end the process, when the system or the user asks it to end. */
  onEndRequest(listener: () => void): void;
  /** Whether an error of a rename may be gone in a moment. */
  isPassingLock(code: string | undefined): boolean;
  /** Whether Ctrl+Z can freeze a process. */
  hasJobControl: boolean;
  /** What Chromium needs in order to start for this user. */
  sandboxFlags(): string[];
  /** Waking takes the system a varying time, so a worker wakes this much early and spins the rest. */
  wakeLeadMs: number;
  /** Makes the calling thread's sleeps as exact as they can be. */
  sharpenTimers(): FineSleep | undefined;
  /** What a user may need to know in order to press this hotkey, or ''. */
  keyHint(hotkey: string): Words;
}
