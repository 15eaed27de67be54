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
