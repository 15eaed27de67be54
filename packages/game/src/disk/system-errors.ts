export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  ELOOP: 'its links lead in a circle',
  EBUSY: 'another program is using it',
  ELOCKED: 'another run of Loadstone is writing there',
  EACCES: 'you lack the permission',
  EPERM: 'you lack the permission, or another program is using it',
  EROFS: 'its disk is read-only',
  ENOSPC: 'its disk is full',
  EDQUOT: 'its disk is full',
  EFBIG: 'it would be larger than is allowed there',
  EIO: 'its disk reports a fault',
};

/** The likely cause of anything thrown, in a player's words where there are any. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** The likely cause in a player's words. It names no path, so it can be shown anywhere. */
export function describeSystemError({ code }: NodeJS.ErrnoException, action: 'read' | 'written'): string {
  const cause = CAUSES[code ?? ''];
  return `it cannot be ${action}${cause ? `, as ${cause}` : ''} (${code})`;
}

/** Whether something thrown has one of these system codes. */
export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? '');
}

/** For tidying up, whose failure must not hide what happened before. */
export function succeeds(action: (() => unknown) | undefined): boolean {
  try {
    action?.();
    return true;
  } catch {
    return false;
  }
}

/** Blocks the thread, since writing is synchronous. */
export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Windows refuses to replace a file that another program has open with the code that it has for a lack of rights. */
export function mayBeHeld({ code }: NodeJS.ErrnoException): boolean {
  return code === 'EBUSY' || (process.platform === 'win32' && (code === 'EPERM' || code === 'EACCES'));
}

const PAUSES_MS = [10, 30, 60, 150, 250, 500];

/** Tries for a second, as virus scanners and mod managers hold a file for a moment whenever it changes. */
export function retryWhileHeld<T>(action: () => T): T {
  for (const pause of PAUSES_MS) {
    try {
      return action();
    } catch (error) {
      if (!isSystemError(error) || !mayBeHeld(error)) throw error;
      sleep(pause);
    }
  }
  return action();
}
