import path from 'node:path';

/** The computer to search: `process.env`, `os.homedir()` and `process.platform`, or stand-ins for them. */
export interface Machine {
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly home: string;
  readonly platform: string;
  /** If given, a game in this folder or the one above it is found too. */
  readonly workingFolder?: string | undefined;
  /**
   * Stands in for the Windows registry: values by key, as in `{ 'HKLM\\Software\\Valve\\Steam': { InstallPath } }`.
   * Without it, `reg.exe` is run from the `SystemRoot` in `env`, and its answers are kept as long as this object.
   */
  readonly registry?: Readonly<Record<string, Readonly<Record<string, string>>>> | undefined;
  /** Stands in for the roots of the drives on Windows, and for `/` elsewhere. */
  readonly drives?: readonly string[] | undefined;
}

let own: Machine | undefined;

/** The computer that this process runs on. */
export function thisMachine(): Machine {
  own ??= { env: process.env, home: process.getBuiltinModule('node:os').homedir(), platform: process.platform };
  return own;
}

export function isWindows({ platform }: Machine): boolean {
  return platform === 'win32';
}

/** Windows ignores the case of a variable's name, but a copy of `process.env` does not. */
export function variable(machine: Machine, name: string): string | undefined {
  const { env } = machine;
  const key = isWindows(machine) ? Object.keys(env).find((each) => each.toLowerCase() === name.toLowerCase()) : name;
  return env[key ?? name] || undefined;
}

/** A Flatpak has folders of its own in the usual variables, and is told the host's in others. */
export function hostFolder(machine: Machine, kind: 'DATA' | 'CONFIG'): string {
  const folder = variable(machine, `${machine.env.FLATPAK_ID ? 'HOST_' : ''}XDG_${kind}_HOME`);
  if (folder && path.isAbsolute(folder)) return folder;
  return path.join(machine.home, kind === 'DATA' ? '.local/share' : '.config');
}

/** Where programs keep a user's data: `%LOCALAPPDATA%` on Windows, otherwise `$XDG_DATA_HOME`. */
export function userDataFolder(machine: Machine): string {
  if (!isWindows(machine)) return hostFolder(machine, 'DATA');
  return variable(machine, 'LOCALAPPDATA') ?? path.join(machine.home, 'AppData/Local');
}

/** Where programs keep a user's settings: `%APPDATA%` on Windows, otherwise `$XDG_CONFIG_HOME`. */
export function userSettingsFolder(machine: Machine): string {
  if (!isWindows(machine)) return hostFolder(machine, 'CONFIG');
  return variable(machine, 'APPDATA') ?? path.join(machine.home, 'AppData/Roaming');
}

export function flatpakFolder({ home }: Machine, app: string, relative: string): string {
  return path.join(home, '.var/app', app, relative);
}

export function listDrives(machine: Machine): readonly string[] {
  if (machine.drives) return machine.drives;
  if (!isWindows(machine)) return [machine.env.FLATPAK_ID ? '/run/host' : '/'];
  // A and B are for floppy disks, which are slow to say that they are empty.
  return variable(machine, 'SystemRoot') ? [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => `${letter}:\\`) : [];
}
