import { compareNames, foldName } from '@loadstone/model';
import { isBlueprintMaster, type PluginFile } from '../../locate/game-folders/scan-plugins.js';

/** Oldest first, and for equal times the later name first. */
export function inDateOrder(plugins: readonly PluginFile[], timeOf: (plugin: PluginFile) => number): PluginFile[] {
  return plugins.toSorted(
    (a, b) => timeOf(a) - timeOf(b) || compareNames(b.fileName.toUpperCase(), a.fileName.toUpperCase()),
  );
}

/** Whether `dependant` drags its master `plugin` in front of itself. */
export function hoists(dependant: PluginFile, plugin: PluginFile): boolean {
  return isBlueprintMaster(plugin) ? isBlueprintMaster(dependant) : dependant.kinds.master;
}

/** For each key, the master-kind plugins noted so far that name it as a master, in the order noted. */
class Dependants {
  readonly #byMaster = new Map<string, PluginFile[]>();

  note(plugin: PluginFile): void {
    if (!plugin.kinds.master) return;
    for (const key of plugin.header.masters.map(foldName)) {
      const known = this.#byMaster.get(key);
      if (known) known.push(plugin);
      else this.#byMaster.set(key, [plugin]);
    }
  }

  thatHoist(plugin: PluginFile): PluginFile[] {
    return this.#byMaster.get(plugin.key)?.filter((dependant) => hoists(dependant, plugin)) ?? [];
  }
}

/** Builds an order by putting each candidate in turn where the game would. */
export function placeInTurn(candidates: Iterable<PluginFile>, earlyLoaders: readonly PluginFile[]): PluginFile[] {
  const order: PluginFile[] = [];
  const dependants = new Dependants();
  const earlyRanks = new Map(earlyLoaders.map((plugin, rank) => [plugin, rank]));
  const placedEarly: { rank: number; isBlueprint: boolean }[] = [];
  // The first place that holds anything but an ordinary master, and the first that holds a blueprint master.
  let mastersEnd = 0;
  let blueprintsStart = 0;

  const findPlace = (plugin: PluginFile, isBlueprint: boolean): number => {
    const rank = earlyRanks.get(plugin);
    if (rank !== undefined) {
      const ahead = placedEarly.filter((early) => early.isBlueprint === isBlueprint && early.rank < rank);
      placedEarly.push({ rank, isBlueprint });
      return (isBlueprint ? blueprintsStart : 0) + ahead.length;
    }
    const hoisting = dependants.thatHoist(plugin);
    if (hoisting.length > 0) {
      const wanted = new Set(hoisting);
      return order.findIndex((placed) => wanted.has(placed));
    }
    if (isBlueprint) return order.length;
    return plugin.kinds.master ? mastersEnd : blueprintsStart;
  };

  for (const plugin of candidates) {
    const isBlueprint = isBlueprintMaster(plugin);
    const place = findPlace(plugin, isBlueprint);
    order.splice(place, 0, plugin);
    dependants.note(plugin);
    if (place <= mastersEnd) mastersEnd = plugin.kinds.master && !isBlueprint ? mastersEnd + 1 : place;
    if (place <= blueprintsStart) blueprintsStart = isBlueprint ? place : blueprintsStart + 1;
  }
  return order;
}

/** Moves each plugin in front of the earliest master-kind plugin that needs it, in a single pass. */
export function hoistMasters(plugins: readonly PluginFile[]): PluginFile[] {
  const dependants = new Dependants();
  const moves: { from: number; dependant: PluginFile }[] = [];
  plugins.forEach((plugin, from) => {
    const [dependant] = dependants.thatHoist(plugin);
    if (dependant) moves.push({ from, dependant });
    dependants.note(plugin);
  });

  const order = [...plugins];
  const positions = new Map(moves.length > 0 ? plugins.map((plugin, index) => [plugin, index]) : []);
  const targets = Int32Array.from(moves, ({ dependant }) => positions.get(dependant) ?? 0);
  moves.forEach(({ from }, index) => {
    const target = targets[index] ?? 0;
    order.splice(target, 0, ...order.splice(from, 1));
    for (let later = index + 1; later < targets.length; later++) {
      const other = targets[later] ?? 0;
      if (other > target && other < from) targets[later] = other + 1;
    }
  });
  return order;
}
