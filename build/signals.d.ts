import type { ChildProcess } from 'node:child_process';

export function passSignalsOn(child: ChildProcess): void;
