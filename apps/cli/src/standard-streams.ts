import { fstatSync, writeSync } from 'node:fs';
import type { OutputStream } from './host.js';

export interface StandardStream extends OutputStream {
  /** How much is yet to be written. */
  readonly writableLength?: number;
}

const PAUSE_MS = 2;

/** Returns when all of `text` is written. A pipe may take only a part, or nothing until its reader catches up. */
export function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}

function mayBeTerminal(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice();
  } catch {
    return false;
  }
}

/** Standard output or error. Only a terminal gets Node's stream, whose code takes longer to load than a small sort. */
export function openStandardStream(descriptor: 1 | 2): StandardStream {
  const onError = ({ code, message }: NodeJS.ErrnoException): void => {
    // A reader such as `head` may leave early, which is no fault of ours. Windows calls that EOF.
    if (code === 'EPIPE' || code === 'EOF') return;
    if (descriptor === 1) openStandardStream(2).write(`error[io]: could not write the output: ${message}\n`);
    process.exit(2);
  };
  if (mayBeTerminal(descriptor)) return (descriptor === 1 ? process.stdout : process.stderr).on('error', onError);
  return {
    write(text: string): void {
      try {
        writeAll(descriptor, text);
      } catch (error) {
        onError(error as NodeJS.ErrnoException);
      }
    },
  };
}

/** Under Wine, Node cannot open a Unix pipe as `process.stderr`, which some modules ask for merely as they load. */
export function guardStandardError(): void {
  const open = Object.getOwnPropertyDescriptor(process, 'stderr')?.get;
  if (!open) return;
  const get = (): unknown => {
    try {
      return open.call(process);
    } catch {
      return { fd: 2, write: (text: string): void => writeAll(2, text) };
    }
  };
  Object.defineProperty(process, 'stderr', { get });
}
