import { readSync } from 'node:fs';
import { diagnoseError } from '@loadstone/setup';
import type { OutputStream } from './host.js';

/** Windows closes a double-clicked program's window as it ends. This keeps it open after any failure, to be read. */
export function waitAfterFailure(stderr: OutputStream): void {
  // Node would print a crash only after the wait.
  process.on('uncaughtException', (error) => {
    const { code, message, help } = diagnoseError(error);
    stderr.write(`error[${code}]: ${message}\n${help ? `  help: ${help}\n` : ''}`);
    process.exit(2);
  });
  process.on('exit', (status) => {
    if (status === 0) return;
    stderr.write('Press Enter to close.\n');
    try {
      readSync(0, Buffer.alloc(1));
    } catch {
      // There is no keyboard to wait for.
    }
  });
}
