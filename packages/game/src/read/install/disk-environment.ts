import type fs from 'node:fs';
import type { ConditionEnvironment, UnreadableFile } from '@loadstone/conditions';
import { foldName, type Game, unghost } from '@loadstone/model';
import type { FileCache } from '../../cache/file-cache.js';
import { type BinaryFile, computeCrc, readBinary } from '../../disk/binary-file.js';
import { tryStat } from '../../disk/locate-path.js';
import { type ExecutableVersions, readExecutable } from '../../formats/executable.js';
import {
  claimsToBeMaster,
  extensionOf,
  HEADER_READ_AHEAD,
  hasPluginExtension,
  type PluginHeader,
  readPluginHeader,
} from '../../formats/plugin-header.js';
import type { DataFolders } from '../../locate/game-folders/data-folders.js';
import type { InstalledPlugin } from './install.js';

function remembered<T>(compute: (key: string) => T): (key: string) => T {
  const answers = new Map<string, T>();
  return (key) => {
    if (!answers.has(key)) answers.set(key, compute(key));
    return answers.get(key) as T;
  };
}

/** Answers conditions from the disk. Each folder is listed, and each file read, at most once and only when asked. */
export function createDiskEnvironment(
  game: Game,
  data: DataFolders,
  plugins: ReadonlyMap<string, InstalledPlugin>,
  cache: FileCache | undefined,
): ConditionEnvironment {
  const find = remembered((path) => data.find(path));
  const stat = remembered((path) => tryStat(find(path)));

  /** Gives `null` for a folder, or when nothing is there. */
  const reader = <T>(
    parse: (file: BinaryFile, stats: fs.Stats, realPath: string) => T,
    readAhead?: number,
  ): ((path: string) => { value: T } | UnreadableFile | null) => {
    const read = remembered((file) => readBinary(file, (open, stats) => parse(open, stats, file), readAhead));
    return (path) => {
      const file = find(path);
      return file && stat(path)?.isDirectory() === false ? read(file) : null;
    };
  };
  const open = reader(() => true);
  const readCrc = reader((file, stats, realPath) => {
    const known = cache?.look(realPath, stats);
    if (known?.facts.crc !== undefined) return known.facts.crc;
    const crc = computeCrc(file);
    known?.learn({ crc });
    // Conditions are asked one by one, and nothing says which is the last.
    cache?.save();
    return crc;
  });
  const readHeader = reader((file) => readPluginHeader(file, game), HEADER_READ_AHEAD);
  const readVersions = reader(readExecutable, HEADER_READ_AHEAD);

  const succeeded = <T>(result: { value: T } | UnreadableFile | null): result is { value: T } =>
    result !== null && 'value' in result;
  const header = (path: string): PluginHeader | undefined => {
    const result = readHeader(path);
    return succeeded(result) ? result.value : undefined;
  };
  const executableVersion = (path: string, which: keyof ExecutableVersions): string | UnreadableFile | null => {
    const result = readVersions(path);
    if (succeeded(result)) return result.value[which] ?? null;
    return result && { error: `the version of "${path}" is not known, as ${result.error}` };
  };
  const activeNames = [...plugins.values()].filter(({ active }) => active).map(({ name }) => name);

  return {
    exists: (path) => stat(path) !== undefined,
    isReadable: (path) => stat(path)?.isDirectory() || succeeded(open(path)),
    isExecutable: (path) => succeeded(readVersions(path)),
    isMaster(path): boolean {
      const found = header(path);
      return game.mechanism !== 'openmw' && found !== undefined && claimsToBeMaster(found, extensionOf(path), game);
    },
    fileSize: (path) => stat(path)?.size ?? null,
    crc(path): number | UnreadableFile | null {
      const result = readCrc(path);
      if (succeeded(result)) return result.value;
      return result && { error: `the CRC of "${path}" is not known, as ${result.error}` };
    },
    description: (path) => header(path)?.description ?? null,
    version(path): string | UnreadableFile | null {
      if (!hasPluginExtension(path, game)) return executableVersion(path, 'file');
      const name = path.split(/[/\\]/).at(-1) ?? path;
      return stat(path)?.isFile() ? (plugins.get(foldName(unghost(name)))?.version ?? null) : null;
    },
    productVersion: (path) => executableVersion(path, 'product'),
    listFolder: remembered((path) => ({ names: data.list(path) })),
    isActive: (name) => plugins.get(foldName(name))?.active ?? false,
    activePlugins: () => activeNames,
  };
}
