import type { Diagnostic } from '@loadstone/model';
import { describeSystemError, isSystemError, mayBeHeld } from '../../disk/system-errors.js';
import { isReadOnly } from '../change/put-file.js';

/** How things stand after a failure. */
export interface Aftermath {
  readonly orderIsUnchanged: boolean;
  readonly backup: string | undefined;
}

function explain(error: NodeJS.ErrnoException): { cause: string; help?: string } {
  // The flag is lifted for the write, so it is the cause only where that is refused.
  if (error.syscall === 'chmod' && isReadOnly(error.path)) {
    const help = 'clear "Read-only" in the properties of the file, and try again';
    return { cause: 'it cannot be written, as it is marked read-only', help };
  }
  if (!mayBeHeld(error)) return { cause: describeSystemError(error, 'written') };
  const help = 'close the game, its launcher, any mod manager and any editor, and try again';
  if (error.code === 'EBUSY') return { cause: 'another program is using it', help };
  return {
    cause: `another program is probably using it (${error.code})`,
    help: `${help}; if none is open, check that you may write to that folder`,
  };
}

function describeAftermath({ orderIsUnchanged, backup }: Aftermath): string {
  if (orderIsUnchanged) return `the load order is as it was${backup ? `, and the backup is still in ${backup}` : ''}`;
  return `the load order is left half written, and the backup is in ${backup}`;
}

function diagnose(error: unknown, aftermath: Aftermath): Diagnostic {
  const { cause, help } = isSystemError(error)
    ? explain(error)
    : { cause: error instanceof Error ? error.message : String(error), help: undefined };
  const file = isSystemError(error) ? error.path : undefined;
  const message = `${file ? `could not change ${file}: ` : ''}${cause}; ${describeAftermath(aftermath)}`;
  const advice = [help, !aftermath.orderIsUnchanged && 'do not play until undoing has succeeded'];
  const joined = advice.filter(Boolean).join('; ');
  return {
    severity: 'error',
    code: 'io',
    message,
    ...(file && { file }),
    ...(joined && { help: joined }),
    ...(!aftermath.orderIsUnchanged && { remedies: [{ kind: 'undo' }] }),
  };
}

/** Thrown when applying, undoing or restoring fails on the disk. */
export class LoadOrderWriteError extends Error implements Aftermath {
  override readonly name = 'LoadOrderWriteError';
  /** Names the file, the likely cause, which order is in force and where the backup is. */
  readonly diagnostic: Diagnostic;
  /** Whether the order from before the call is wholly in force. If not, undoing mends it. */
  readonly orderIsUnchanged: boolean;
  /** The backup's folder. A failed apply keeps none unless it is needed. */
  readonly backup: string | undefined;
  /** These are the system's, as on any error from `node:fs`. */
  readonly code: string | undefined;
  readonly errno: number | undefined;
  readonly syscall: string | undefined;
  readonly path: string | undefined;

  constructor(cause: unknown, aftermath: Aftermath) {
    const diagnostic = diagnose(cause, aftermath);
    super(diagnostic.message, { cause });
    this.diagnostic = diagnostic;
    this.orderIsUnchanged = aftermath.orderIsUnchanged;
    this.backup = aftermath.backup;
    const system = isSystemError(cause) ? cause : undefined;
    this.code = system?.code;
    this.errno = system?.errno;
    this.syscall = system?.syscall;
    this.path = system?.path;
  }
}

/** Makes a failure that comes before the first write to the game also say how things stand. */
export function beforeWriting<T>(backup: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof LoadOrderWriteError) throw error;
    throw new LoadOrderWriteError(error, { orderIsUnchanged: true, backup });
  }
}
