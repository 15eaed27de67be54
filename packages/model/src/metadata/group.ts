import type { Origin, SourceLocation } from '../diagnostics/location.js';
import { type ByField, withoutUnset } from './keys.js';

/** A named set of plugins that loads after other sets. */
export interface Group {
  /** Case-sensitive. */
  readonly name: string;
  /** CommonMark; empty if there is none. */
  readonly description: string;
  /** A set of group names: no repeats, and the order carries no meaning. */
  readonly after: readonly string[];
  readonly location?: SourceLocation;
  /** Where each name in `after` was written, index for index. */
  readonly afterLocations?: readonly SourceLocation[];
}

/** One file's statement that a group loads after the group `name`. */
export interface GroupLink extends Origin {
  readonly name: string;
}

/** A group as all layers together define it. */
export interface MergedGroup extends Omit<Group, 'location' | 'afterLocations'> {
  /** Earliest first. Empty for `default` when no file mentions it. */
  readonly definitions: readonly Origin[];
  /** Every statement behind `after`, earliest first. Two layers may give the same name. */
  readonly links: readonly GroupLink[];
}

/** The name of the predefined group. */
export const DEFAULT_GROUP_NAME = 'default';

/** Makes a frozen group, with no description and no links unless given, and without repeats in `after`. */
export function createGroup(fields: {
  readonly name: string;
  readonly description?: string;
  readonly after?: Iterable<string>;
}): Group {
  const after = Object.freeze([...new Set(fields.after)]);
  return Object.freeze({ name: fields.name, description: fields.description ?? '', after } satisfies ByField<'group'>);
}

/** The predefined group, which holds every plugin that is not assigned to another. */
export const DEFAULT_GROUP: Group = /* @__PURE__ */ createGroup({ name: DEFAULT_GROUP_NAME });

/** Groups are equal when their names are, whatever else they hold. */
export function groupsEqual(a: Pick<Group, 'name'>, b: Pick<Group, 'name'>): boolean {
  return a.name === b.name;
}

/** Combines two definitions of one group: a non-empty later description wins and `after` sets are united. */
export function extendGroup(earlier: Group, later: Group): Group {
  const known = new Set(earlier.after);
  const isNew = later.after.map((name) => !known.has(name));
  const [earlierPlaces, laterPlaces] = [earlier.afterLocations ?? [], later.afterLocations ?? []];
  const hasEveryPlace =
    (earlier.afterLocations ?? later.afterLocations) !== undefined &&
    earlierPlaces.length === earlier.after.length &&
    laterPlaces.length === later.after.length;
  const extended = {
    name: earlier.name,
    description: later.description || earlier.description,
    after: [...earlier.after, ...later.after.filter((_, i) => isNew[i])],
    afterLocations: hasEveryPlace ? [...earlierPlaces, ...laterPlaces.filter((_, i) => isNew[i])] : undefined,
  } satisfies ByField<'group'>;
  return withoutUnset({ ...earlier, ...extended });
}
