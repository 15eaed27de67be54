import path from 'node:path';
import { findPath, isFolder, locatePath } from '../../disk/locate-path.js';
import { findIniValue, readIniSection } from '../../formats/ini.js';
import { unquotePath } from '../../formats/openmw-config.js';
import { readHint } from '../machine/hints.js';
import { flatpakFolder, hostFolder, isWindows, type Machine } from '../machine/machine.js';
import { findWindowsUser } from '../machine/windows-user.js';

export const CONFIG_FILE = 'openmw.cfg';
const FLATPAK_APP = 'org.openmw.OpenMW';

export interface OpenMwOptions {
  /** The folder of the program. */
  readonly gamePath?: string | undefined;
  /** The folder of the user's config. */
  readonly localPath?: string | undefined;
  readonly myGamesPath?: string | undefined;
}

/** The folders that a config's paths may start from. */
export interface Places {
  /** By token, such as `userdata` for `?userdata?`. */
  readonly tokens: Readonly<Record<'userconfig' | 'userdata', string> & Record<string, string | undefined>>;
  /** The folder of the config that the engine reads first. */
  readonly firstConfig: string | undefined;
  /** What `/app` means, in a Flatpak. */
  readonly app: string | undefined;
}

function isFlatpak(gamePath: string): boolean {
  const metadata = readIniSection(readHint(path.resolve(gamePath, '../../metadata')), 'Application');
  return findIniValue(metadata, 'name') === FLATPAK_APP;
}

function findUserTokens(options: OpenMwOptions, inFlatpak: boolean, machine: Machine): Places['tokens'] {
  const { localPath = '', myGamesPath } = options;
  const both = (folder: string): Places['tokens'] => ({ userconfig: folder, userdata: folder });
  // A config that was named tells how the program was installed, when the program itself is not known.
  if (/my games[/\\]openmw$/i.test(localPath)) return both(localPath);
  if (isWindows(machine)) {
    if (myGamesPath) return both(myGamesPath);
    const documents = findWindowsUser(machine).documents();
    const folders = documents.map((folder) => locatePath(folder, 'My Games/OpenMW'));
    return both(folders.find(isFolder) ?? folders.at(-1) ?? localPath);
  }
  const under = (config: string, data: string): Places['tokens'] => ({
    userconfig: path.join(config, 'openmw'),
    userdata: path.join(data, 'openmw'),
  });
  if (inFlatpak || localPath.includes(FLATPAK_APP)) {
    return under(flatpakFolder(machine, FLATPAK_APP, 'config'), flatpakFolder(machine, FLATPAK_APP, 'data'));
  }
  const library = path.join(machine.home, 'Library');
  return machine.platform === 'darwin'
    ? under(path.join(library, 'Preferences'), path.join(library, 'Application Support'))
    : under(hostFolder(machine, 'CONFIG'), hostFolder(machine, 'DATA'));
}

/** Where the global config and data may be. Starting from the program keeps this right inside a Flatpak or a sandbox. */
function listGlobalFolders(machine: Machine): { configs: string[]; data: string[] } {
  if (isWindows(machine)) return { configs: [], data: [] };
  return machine.platform === 'darwin'
    ? { configs: ['../Resources', '/Library/Preferences/openmw'], data: ['/Library/Application Support/openmw'] }
    : { configs: ['../etc/openmw', '../../etc/openmw'], data: ['../share/games/openmw', '../share/openmw'] };
}

export function findPlaces(options: OpenMwOptions, machine: Machine): Places {
  const { gamePath } = options;
  const inFlatpak = gamePath !== undefined && isFlatpak(gamePath);
  const user = findUserTokens(options, inFlatpak, machine);
  if (gamePath === undefined) return { tokens: user, firstConfig: undefined, app: undefined };

  const { configs, data } = listGlobalFolders(machine);
  const from = (folders: string[]): string[] => folders.map((folder) => path.resolve(gamePath, folder));
  const firstConfig = from(['.', ...configs]).find((folder) => findPath(folder, CONFIG_FILE));
  const local = machine.platform === 'darwin' ? (firstConfig ?? gamePath) : gamePath;
  return {
    tokens: { ...user, local, global: from(data).find(isFolder) ?? gamePath },
    firstConfig,
    app: inFlatpak ? path.dirname(gamePath) : undefined,
  };
}

/** Gives nothing for a path that starts with a token that is not known. */
export function resolveConfigPath(value: string, configFolder: string, { tokens, app }: Places): string | undefined {
  const written = unquotePath(value);
  const [, token, rest = ''] = /^\?([^?]*)\?(.*)$/.exec(written) ?? [];
  if (token !== undefined) {
    const base = Object.hasOwn(tokens, token) ? tokens[token] : undefined;
    return base && locatePath(path.join(base, rest));
  }
  if (app && written.startsWith('/app/')) return locatePath(app, written.slice('/app/'.length));
  return locatePath(configFolder, written);
}
