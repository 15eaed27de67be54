import { isSamePath, locatePath } from '../../disk/locate-path.js';
import type { TextFiles } from '../../disk/text-files.js';
import { type ConfigEntry, readOpenMwConfig } from '../../formats/openmw-config.js';
import { CONFIG_FILE, type Places, resolveConfigPath } from './places.js';

/** One folder that the engine looks in for settings. */
export interface ConfigFile {
  readonly folder: string;
  readonly path: string;
  readonly exists: boolean;
  readonly entries: readonly ConfigEntry[];
  readonly badLines: readonly number[];
}

/** A line that is in force. */
export interface Setting extends ConfigEntry {
  readonly config: ConfigFile;
}

export function valuesOf({ entries }: ConfigFile, key: string): string[] {
  return entries.filter((entry) => entry.key === key).map(({ meaning }) => meaning);
}

/** Adds a folder's config and those that it names to the chain: first-listed first, depth first, each once. */
function follow(start: string, chain: ConfigFile[], places: Places, texts: TextFiles): ConfigFile[] {
  const seen = chain.map(({ folder }) => folder);
  const pending = [start];
  for (let folder = pending.pop(); folder !== undefined; folder = pending.pop()) {
    const current = folder;
    if (seen.some((other) => isSamePath(other, current))) continue;
    seen.push(folder);
    const path = locatePath(folder, CONFIG_FILE);
    const source = texts.readList(path);
    const content = source ? readOpenMwConfig(source) : { entries: [], badLines: [] };
    const config = { folder, path, exists: source !== undefined, ...content };
    if (valuesOf(config, 'replace').includes('config')) chain.splice(1);
    chain.push(config);
    const named = valuesOf(config, 'config').flatMap((value) => resolveConfigPath(value, current, places) ?? []);
    pending.push(...named.reverse());
  }
  return chain;
}

/** The configs in the order in which the engine reads them. A named folder that is not among them replaces the last. */
export function readConfigChain(localPath: string | undefined, places: Places, texts: TextFiles): ConfigFile[] {
  const { firstConfig, tokens } = places;
  if (firstConfig === undefined) return follow(localPath ?? tokens.userconfig, [], places, texts);
  const chain = follow(firstConfig, [], places, texts);
  if (localPath === undefined || chain.some(({ folder }) => isSamePath(folder, localPath))) return chain;
  // The first config still says where the engine's own files are.
  const kept = chain.length > 1 ? chain.slice(0, -1) : chain.map(withResourcesOnly);
  return follow(localPath, kept, places, texts);
}

function withResourcesOnly(config: ConfigFile): ConfigFile {
  return { ...config, entries: config.entries.filter(({ key }) => key === 'resources') };
}

/** The lines with a key, earliest first, but for those that a later config's `replace` discards. */
export function findSettings(chain: readonly ConfigFile[], key: string): Setting[] {
  const replaces = (config: ConfigFile, replaced: string): boolean => valuesOf(config, 'replace').includes(replaced);
  const firstHeeded = chain.findLastIndex((config) => replaces(config, 'replace'));
  const start = chain.findLastIndex((config, index) => index >= firstHeeded && replaces(config, key));
  return chain
    .slice(Math.max(start, 0))
    .flatMap((config) => config.entries.filter((entry) => entry.key === key).map((entry) => ({ ...entry, config })));
}
