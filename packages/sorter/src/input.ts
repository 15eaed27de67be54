import { foldName, type MergedGroup, type Origin, type Plugin } from '@loadstone/model';

/** A group to sort by. A `Group` or a `MergedGroup` fits; without origins, everything counts as layer 0. */
export interface SortGroup extends Partial<MergedGroup> {
  readonly name: string;
  /** Groups that load after this one, as if each named it in `after`. */
  readonly before?: readonly string[];
}

/** The name of another plugin, alone or with where the rule came from. Only LOOT's metadata needs a `layer`. */
export type PluginRule = string | ({ readonly name: string } & Partial<Origin>);

export const nameIn = (rule: PluginRule): string => (typeof rule === 'string' ? rule : rule.name);

/** A plugin with its metadata, conditions already applied. */
export interface SortPlugin extends Plugin {
  /** `default` unless given. */
  readonly group?: string;
  readonly groupOrigin?: Origin;
  /** Plugins that it requires, and so loads after. */
  readonly req?: readonly PluginRule[];
  /** Plugins that it loads after. */
  readonly after?: readonly PluginRule[];
  /** Plugins that load after it, as if each named it in `after`. */
  readonly before?: readonly PluginRule[];
}

/** Restates each `before` rule as an `after` rule of the plugin that it names. */
export function withoutBefore(plugins: readonly SortPlugin[]): readonly SortPlugin[] {
  if (!plugins.some(({ before }) => before?.length)) return plugins;
  const added = new Map<string, PluginRule[]>();
  for (const { name, before = [] } of plugins) {
    for (const rule of before) {
      const later = foldName(nameIn(rule));
      if (!added.has(later)) added.set(later, []);
      added.get(later)!.push(typeof rule === 'string' ? name : { ...rule, name });
    }
  }
  return plugins.map(({ before: _, ...plugin }) => ({
    ...plugin,
    after: [...(plugin.after ?? []), ...(added.get(foldName(plugin.name)) ?? [])],
  }));
}

/** What to sort, and by which rules. */
export interface SortInput {
  /** In their current order. */
  readonly plugins: readonly SortPlugin[];
  /** `default` exists whether it is here or not. */
  readonly groups?: readonly SortGroup[];
  /** The plugins that the game loads first, in order. */
  readonly earlyLoaders?: readonly string[];
  /** The plugins that Mod Organizer 2 keeps in front, in order: early loaders that precede the others, whatever their flags. */
  readonly primaryPlugins?: readonly string[];
  /**
   * Plugins that keep their current order among themselves, against every rule but the game's own. The sort places
   * the others. The order of these names does not matter, and those that are not being sorted are ignored.
   */
  readonly frozen?: readonly string[];
  /** Break ties so that as few plugins as possible move. */
  readonly fewestMoves?: boolean;
}
