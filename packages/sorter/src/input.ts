import type { MergedGroup, Origin, Plugin } from '@loadstone/model';

/** A group to sort by. A `Group` or a `MergedGroup` fits; without origins, everything counts as layer 0. */
export interface SortGroup extends Partial<MergedGroup> {
  readonly name: string;
}

/** The name of a plugin to load after, alone or with where the rule came from. */
export type PluginRule = string | ({ readonly name: string } & Partial<Origin>);

export const nameIn = (rule: PluginRule): string => (typeof rule === 'string' ? rule : rule.name);

/** A plugin with its metadata, conditions already applied. */
export interface SortPlugin extends Plugin {
  /** `default` unless given. */
  readonly group?: string;
  readonly groupOrigin?: Origin;
  readonly req?: readonly PluginRule[];
  readonly after?: readonly PluginRule[];
}

export interface SortInput {
  /** In their current order. */
  readonly plugins: readonly SortPlugin[];
  /** `default` exists whether it is here or not. */
  readonly groups?: readonly SortGroup[];
  /** The plugins that the game loads first, in order. */
  readonly earlyLoaders?: readonly string[];
  /** The plugins that Mod Organizer 2 keeps in front, in order: early loaders that precede the others, whatever their flags. */
  readonly primaryPlugins?: readonly string[];
  /** Break ties so that as few plugins as possible move. */
  readonly fewestMoves?: boolean;
}
