export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}

const CAUSES: Readonly<Record<string, string>> = {
  EBUSY: 'another program is using it',
  EACCES: 'you lack the permission',
  EPERM: 'you lack the permission, or another program is using it',
  EROFS: 'its disk is read-only',
  ENOSPC: 'its disk is full',
  EDQUOT: 'its disk is full',
  ENOENT: 'it is gone, or is a link to nothing',
  EIO: 'its disk reports a fault',
};

/** The likely cause in a player's words. It names no path, so it can be shown anywhere. */
export function describeSystemError({ code }: NodeJS.ErrnoException, action: 'read' | 'written'): string {
  const cause = CAUSES[code ?? ''];
  return `it cannot be ${action}${cause ? `, as ${cause}` : ''} (${code})`;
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
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return action();
}
