import type { ArchiveRule } from '@loadstone/model';
import type { DataFolders } from './data-folders.js';
import type { PluginFile } from './scan-plugins.js';

/** Gives a function from a plugin to the paths of the archives that it loads. */
export function createArchiveFinder(
  data: DataFolders,
  rule: ArchiveRule | undefined,
): (plugin: PluginFile) => string[] {
  if (!rule) return () => [];
  const { extension, suffixes, onlyFor = '' } = rule;
  const find =
    suffixes === 'any'
      ? createPrefixSearch(data, extension)
      : (base: string, { folder }: PluginFile): string[] =>
          suffixes.flatMap((suffix) => folder.entries.get(base + suffix.toLowerCase() + extension)?.paths[0] ?? []);
  return (plugin) => {
    // LOOT takes `.ghost` for the extension, and so finds no archive for a ghosted plugin. Nor does the game load one.
    const loadsAny = plugin.name === plugin.fileName && plugin.key.endsWith(onlyFor);
    return loadsAny ? find(plugin.key.slice(0, plugin.key.lastIndexOf('.')), plugin) : [];
  };
}

/** In a sorted list, the names with one prefix stand together. */
function createPrefixSearch(data: DataFolders, extension: string): (prefix: string) => string[] {
  const archives = data.all
    .flatMap((folder) => [...folder.entries].filter(([key]) => key.endsWith(extension)))
    .map(([key, { paths }]) => ({ key, path: paths[0] }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  return (prefix) => {
    let start = 0;
    for (let high = archives.length; start < high; ) {
      const middle = (start + high) >>> 1;
      if ((archives[middle]?.key ?? '') < prefix) start = middle + 1;
      else high = middle;
    }
    let end = start;
    while (archives[end]?.key.startsWith(prefix)) end++;
    return archives.slice(start, end).map(({ path }) => path);
  };
}
