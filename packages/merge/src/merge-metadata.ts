import {
  combinePluginMetadata,
  type FileReference,
  foldName,
  type MergedGroup,
  type Message,
  type MetadataDocument,
  type Origin,
  type PluginMetadata,
  unghost,
} from '@loadstone/model';
import { type ByField, saysAnything } from '@loadstone/model/internal';
import { indexOf } from './entry-index.js';
import { mergeGroups } from './merge-groups.js';

/** An `after` or `req` entry, with the layer that gave it. */
export type OrderingRule = FileReference & Origin;

/** The part of a plugin's metadata that affects its position. */
export interface PluginOrdering {
  readonly group?: string;
  readonly groupOrigin?: Origin;
  /** A rule that two layers give is here twice, since removing one of them would not lift it. */
  readonly after: readonly OrderingRule[];
  readonly req: readonly OrderingRule[];
}

/** Several metadata files seen as one. Conditions are left unevaluated. */
export interface MergedMetadata {
  readonly groups: readonly MergedGroup[];
  readonly globals: readonly Message[];
  readonly bashTags: readonly string[];
  /** Everything known about a plugin, combined as LOOT does; `undefined` if that is nothing but its name. */
  metadataOf(plugin: string): PluginMetadata | undefined;
  /**
   * A plugin's group and every rule written for it, whether or not its condition holds. The sorter ignores
   * conditions and would apply them all, so to sort, use `toSortInput`.
   */
  orderingOf(plugin: string): PluginOrdering;
}

function combineOrdering(perLayer: readonly (readonly PluginMetadata[])[]): PluginOrdering {
  const after: OrderingRule[] = [];
  const req: OrderingRule[] = [];
  let assignment: Pick<PluginOrdering, 'group' | 'groupOrigin'> | undefined;
  for (let layer = perLayer.length - 1; layer >= 0; layer--) {
    for (const entry of perLayer[layer] ?? []) {
      const { group, groupLocation: location } = entry;
      if (group !== undefined) assignment ??= { group, groupOrigin: { layer, ...(location && { location }) } };
      for (const file of entry.after) after.push({ layer, ...file });
      for (const file of entry.req) req.push({ layer, ...file });
    }
  }
  return { after, req, ...assignment };
}

/** Merges any number of layers: the masterlist, then each userlist. Later layers win. */
export function mergeMetadata(...layers: readonly MetadataDocument[]): MergedMetadata {
  const sections = {
    groups: mergeGroups(...layers.map(({ groups }) => groups)),
    globals: layers.flatMap(({ globals }) => globals),
    bashTags: layers.flatMap(({ bashTags }) => bashTags),
    plugins: layers.map(({ plugins }) => indexOf(plugins)),
  } satisfies ByField<'root'>;
  const { plugins: indexes, ...joined } = sections;

  return {
    ...joined,

    metadataOf(plugin: string): PluginMetadata | undefined {
      const name = unghost(plugin);
      const perLayer = indexes
        .map((index) => index.find(name, foldName(name)))
        .reverse()
        .filter((entries) => entries.length > 0)
        .map((entries) => entries.reduce(combinePluginMetadata));
      return perLayer.some(saysAnything) ? { ...perLayer.reduce(combinePluginMetadata), name } : undefined;
    },

    orderingOf(plugin: string): PluginOrdering {
      const name = unghost(plugin);
      const folded = foldName(name);
      const perLayer = indexes.map((index) => index.find(name, folded));
      return perLayer.some((entries) => entries.length > 0) ? combineOrdering(perLayer) : { after: [], req: [] };
    },
  };
}
