import { LoadOrderWriteError } from '@loadstone/game';
import { causeOf } from '@loadstone/game/internal';
import type { Diagnostic } from '@loadstone/model';

/** Failed I/O, or a request that cannot be met at all. Problems in the files' content are returned instead. */
export class Failure extends Error {
  readonly diagnostic: Diagnostic;
  /** What had been found by then, where that helps to explain it. */
  readonly findings?: readonly Diagnostic[];

  constructor(code: string, message: string, help?: string, related?: Diagnostic['related']) {
    super(message);
    this.diagnostic = { severity: 'error', code, message, ...(help && { help }), ...(related && { related }) };
  }
}

/** Words anything thrown for a user, so that none sees a stack trace. */
export function diagnoseError(error: unknown): Diagnostic {
  if (error instanceof Failure || error instanceof LoadOrderWriteError) return error.diagnostic;
  const { syscall, path, message = String(error) } = (error ?? {}) as NodeJS.ErrnoException;
  if (syscall)
    return { severity: 'error', code: 'io', message: `could not ${syscall} ${path ?? 'a file'}: ${causeOf(error)}` };
  return {
    severity: 'error',
    code: 'internal',
    message,
    help: 'this is a bug in Loadstone; please report it with what you were doing',
  };
}
