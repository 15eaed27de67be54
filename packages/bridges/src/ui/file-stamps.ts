import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Install } from '@loadstone/game';

function stampOf(path: string): string {
  try {
    const { size, mtimeMs } = statSync(path);
    return `${path} ${size} ${mtimeMs}`;
  } catch {
    return path;
  }
}

/** Differs once any of the files has been changed, made or removed. */
export function stampFiles(paths: readonly (string | undefined)[]): string {
  return paths.map((path) => path && stampOf(path)).join('\n');
}

/** Few enough to look at every other second: the lists, and the folders in which a list or a plugin would appear. */
export function listsOf({ listFiles, mo2Profile, localPath, gamePath, game }: Install): (string | undefined)[] {
  return [...listFiles, mo2Profile ? join(mo2Profile, 'modlist.txt') : localPath, join(gamePath, game.dataFolder)];
}

export function pluginFilesOf({ plugins }: Install): string[] {
  return [...new Set(plugins.flatMap(({ path }) => [path, dirname(path)]))];
}
