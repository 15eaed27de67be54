import { Writable } from 'node:stream';
import { reasonsFor } from '../problems/refusal.js';
import { LootcliOutput } from './output.js';

/** Mod Organizer 2 polls for output, and could miss the last lines of a program that ends at once. */
const LAST_WORDS_MS = 1000;

/**
 * Makes this process safe to run under Mod Organizer 2: whatever goes to the console, warnings included, is dropped,
 * and a crash becomes an `[error]` line. Gives the function that ends the process.
 */
export function guardLootcliProcess(write: (line: string) => void): (status: number) => never {
  // Node's own streams are never opened. The pipe that is handed over lacks rights that they ask for.
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  for (const name of ['stdout', 'stderr']) Object.defineProperty(process, name, { value: nowhere });
  Object.assign(console, new console.Console(nowhere));
  process.removeAllListeners('warning');

  const end = (status: number): never => {
    if (status !== 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, LAST_WORDS_MS);
    return process.exit(status);
  };
  const crash = (error: unknown): void => {
    try {
      new LootcliOutput(write).diagnose(reasonsFor(error), 'error');
    } finally {
      end(1);
    }
  };
  process.on('uncaughtException', crash);
  process.on('unhandledRejection', crash);
  // With a promise that is never settled, Node would end with status 0, which Mod Organizer 2 takes for a sort.
  process.on('beforeExit', () => crash(new Error('the sort stopped before it was done')));
  return end;
}
