import path from 'node:path';

/** The computer to search: `process.env`, `os.homedir()` and `process.platform`, or stand-ins for them. */
export interface Machine {
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly home: string;
  readonly platform: string;
}

/** Where programs keep a user's data: `%LOCALAPPDATA%` on Windows, otherwise `$XDG_DATA_HOME`. */
export function userDataFolder({ env, home, platform }: Machine): string {
  if (platform === 'win32') return env.LOCALAPPDATA || path.join(home, 'AppData/Local');
  return env.XDG_DATA_HOME || path.join(home, '.local/share');
}
