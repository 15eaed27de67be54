import { type Diagnostic, foldName } from '@loadstone/model';
import {
  findPlugin,
  isBlueprintMaster,
  type PluginFile,
  type PluginFiles,
} from '../../locate/game-folders/scan-plugins.js';
import { hoists } from '../../read/stored-order/arrange.js';
import type { GameSettings } from '../../read/stored-order/game-settings.js';

function refusal(message: string): Diagnostic {
  return { severity: 'error', code: 'invalid-order', message };
}

/** Finds the plugins that the names stand for, which must be every one that has a place, once. */
export function matchNames(
  names: readonly string[],
  files: PluginFiles,
  hasPlace: (plugin: PluginFile) => boolean,
): { order: PluginFile[]; problems: Diagnostic[] } {
  const order = new Set<PluginFile>();
  const problems: Diagnostic[] = [];
  for (const name of names) {
    const plugin = findPlugin(files, name);
    if (!plugin) problems.push(refusal(`"${name}" is not an installed plugin`));
    else if (order.has(plugin)) problems.push(refusal(`"${name}" is in the order twice`));
    else order.add(plugin);
  }
  for (const plugin of files.valid.values()) {
    if (!order.has(plugin) && hasPlace(plugin))
      problems.push(refusal(`"${plugin.name}" is installed, but is not in the order`));
  }
  return { order: [...order].filter(hasPlace), problems };
}

function checkFront(order: readonly PluginFile[], fixed: readonly PluginFile[]): string[] {
  const index = fixed.findIndex((plugin, position) => order[position] !== plugin);
  return index < 0
    ? []
    : [`"${fixed[index]?.name}" in position ${index + 1}, which "${order[index]?.name}" cannot take`];
}

/** Goes backwards, so that the next master-kind plugin is always at hand. */
function checkTiers(order: readonly PluginFile[]): string[] {
  const problems: string[] = [];
  let next: { master: PluginFile; needs: Set<string> } | undefined;
  let laterOrdinary: PluginFile | undefined;
  for (const plugin of order.toReversed()) {
    if (isBlueprintMaster(plugin)) {
      if (laterOrdinary) problems.push(`the blueprint master "${plugin.name}" after "${laterOrdinary.name}"`);
      continue;
    }
    laterOrdinary = plugin;
    if (plugin.kinds.master) next = { master: plugin, needs: new Set(plugin.header.masters.map(foldName)) };
    else if (next && !next.needs.has(plugin.key))
      problems.push(`the master "${next.master.name}" before "${plugin.name}"`);
  }
  return problems.reverse();
}

function checkMasters(order: readonly PluginFile[]): string[] {
  const later = new Map(order.map((plugin) => [plugin.key, plugin]));
  return order.flatMap((plugin) => {
    later.delete(plugin.key);
    if (!plugin.kinds.master) return [];
    return plugin.header.masters
      .flatMap((name) => later.get(foldName(name)) ?? [])
      .filter((master) => hoists(plugin, master))
      .map((master) => `"${plugin.name}" after its master "${master.name}"`);
  });
}

/** Says where the game would load the plugins otherwise than in this order. */
export function checkOrder(order: readonly PluginFile[], { earlyLoaders, primaryPlugins }: GameSettings): Diagnostic[] {
  const primary = new Set(primaryPlugins);
  const front = new Set([...primary, ...earlyLoaders.filter((plugin) => !isBlueprintMaster(plugin))]);
  // The primary plugins stand in front whatever their kinds and masters are.
  const others = order.filter((plugin) => !primary.has(plugin));
  const problems = [...checkFront(order, [...front]), ...checkTiers(others), ...checkMasters(others)];
  return problems.map((problem) => refusal(`the game always loads ${problem}`));
}
