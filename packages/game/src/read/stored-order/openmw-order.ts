import { compareNames, foldName } from '@loadstone/model';
import type { DataFolders } from '../../locate/game-folders/data-folders.js';
import type { PluginFile, PluginFiles } from '../../locate/game-folders/scan-plugins.js';

/** By data folder, the main one first, and in each by name. A repeated name keeps its first place. */
export function inFolderOrder(data: DataFolders, files: PluginFiles): PluginFile[] {
  const plugins = data.all.toReversed().flatMap(({ entries }) =>
    [...entries]
      .filter(([key]) => files.valid.has(key))
      .sort(([, a], [, b]) => compareNames(a.name, b.name))
      .flatMap(([key]) => files.valid.get(key) ?? []),
  );
  return [...new Set(plugins)];
}

/** For each key, the plugins that the launcher puts after it. */
function findDependants(plugins: readonly PluginFile[]): Map<string, Set<PluginFile>> {
  const dependants = new Map<string, Set<PluginFile>>();
  for (const plugin of plugins) {
    const implied = plugin.key === 'bloodmoon.esm' ? ['tribunal.esm'] : [];
    for (const key of [...plugin.header.masters.map(foldName), ...implied]) {
      dependants.set(key, (dependants.get(key) ?? new Set()).add(plugin));
    }
  }
  const gameFile = plugins.find(({ key, header }) => /\.(?:esm|omwgame)$/.test(key) && header.masters.length === 0);
  if (gameFile) dependants.set(gameFile.key, new Set(plugins));
  return dependants;
}

/** Working from the end, each plugin moves to just before the earliest one that needs it. */
function moveMastersUp(order: PluginFile[], dependants: ReadonlyMap<string, ReadonlySet<PluginFile>>): void {
  // Plugins that need each other would otherwise change places for ever.
  const movedFromHere = new Set<PluginFile>();
  for (let index = order.length - 1; index > 0; ) {
    const plugin = order[index] as PluginFile;
    const needing = movedFromHere.has(plugin) ? undefined : dependants.get(plugin.key);
    const target = needing ? order.findIndex((other) => other === plugin || needing.has(other)) : index;
    if (target < index) {
      order.splice(target, 0, ...order.splice(index, 1));
      movedFromHere.add(plugin);
    } else {
      index--;
      movedFromHere.clear();
    }
  }
}

/** Only the active plugins have a stored order. The others stand where OpenMW's launcher would show them. */
export function arrangeAsLauncher(
  plugins: readonly PluginFile[],
  earlyLoaders: readonly PluginFile[],
  content: Iterable<PluginFile>,
): PluginFile[] {
  const early = new Set(earlyLoaders);
  const order = plugins.filter((plugin) => !early.has(plugin));
  moveMastersUp(order, findDependants([...earlyLoaders, ...order]));
  let previous = 0;
  for (const plugin of content) {
    const index = order.indexOf(plugin);
    if (index >= previous) previous = index;
    else if (index >= 0) order.splice(previous, 0, ...order.splice(index, 1));
  }
  return [...earlyLoaders, ...order];
}
