import { isFolder, isSamePath, locatePath } from '../../disk/locate-path.js';
import { isSystemError } from '../../disk/system-errors.js';
import { TextFiles } from '../../disk/text-files.js';
import type { Machine } from '../machine/machine.js';
import { type ConfigFile, findSettings, readConfigChain, type Setting, valuesOf } from './config-chain.js';
import { findPlaces, type OpenMwOptions, resolveConfigPath } from './places.js';

/** What OpenMW's configs come to. */
export interface OpenMwSettings {
  readonly chain: readonly ConfigFile[];
  /** The one whose `content` lines hold the order. Those of earlier configs load first, and cannot be moved. */
  readonly user: ConfigFile;
  /** The engine's own data folder, if the program or its `resources` are known. */
  readonly mainData: string | undefined;
  /** The further data folders that exist, lowest priority first. */
  readonly dataFolders: readonly string[];
  /** The `data` lines that lead nowhere. */
  readonly missingData: readonly Setting[];
  readonly content: readonly Setting[];
}

/** The last config, unless that adds no plugins and an earlier one of the user's does. */
function chooseUserConfig(chain: readonly ConfigFile[], hasFirst: boolean, localPath: string | undefined): ConfigFile {
  const named = chain.findIndex(({ folder }) => localPath !== undefined && isSamePath(folder, localPath));
  const own = chain.slice(named >= 0 ? named : Number(hasFirst && chain.length > 1));
  const holdsOrder = (config: ConfigFile): boolean =>
    valuesOf(config, 'content').length > 0 || valuesOf(config, 'replace').includes('content');
  return (own.findLast(holdsOrder) ?? own.findLast(({ exists }) => exists) ?? own.at(-1)) as ConfigFile;
}

export function readOpenMwSettings(options: OpenMwOptions, machine: Machine, texts: TextFiles): OpenMwSettings {
  const places = findPlaces(options, machine);
  const chain = readConfigChain(options.localPath, places, texts);
  const resolve = (setting: Setting | undefined): string | undefined =>
    setting && resolveConfigPath(setting.meaning, setting.config.folder, places);

  const { tokens, firstConfig } = places;
  const besideProgram = [options.gamePath, tokens.global].flatMap((base) =>
    base ? locatePath(base, 'resources') : [],
  );
  const resources = resolve(findSettings(chain, 'resources').at(-1)) ?? besideProgram.find(isFolder);
  // Every release's first config sets this one, so it holds even when that config is not at hand.
  const usualLocal = firstConfig === undefined ? locatePath(tokens.userdata, 'data') : undefined;
  const dataLocal = resolve(findSettings(chain, 'data-local').at(-1)) ?? usualLocal;
  const data = findSettings(chain, 'data').map((setting) => ({ setting, folder: [resolve(setting)].find(isFolder) }));
  return {
    chain,
    user: chooseUserConfig(chain, firstConfig !== undefined, options.localPath),
    mainData: resources && locatePath(resources, 'vfs'),
    dataFolders: [...data.map(({ folder }) => folder), [dataLocal].find(isFolder)].filter((each) => each !== undefined),
    missingData: data.filter(({ folder }) => folder === undefined).map(({ setting }) => setting),
    content: findSettings(chain, 'content'),
  };
}

/** The folder of the config that holds the load order of the program in `gamePath`, or of an ordinary install. */
export function findOpenMwUserFolder(machine: Machine, gamePath?: string): string {
  try {
    return readOpenMwSettings({ gamePath }, machine, new TextFiles()).user.folder;
  } catch (error) {
    // A config that cannot be read must not end a search for games. Opening the install reports it.
    if (!isSystemError(error)) throw error;
    return findPlaces({ gamePath }, machine).tokens.userconfig;
  }
}
