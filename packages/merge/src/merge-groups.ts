import {
  DEFAULT_GROUP_NAME,
  type Group,
  type GroupLink,
  type MergedGroup,
  type Origin,
  type SourceLocation,
} from '@loadstone/model';
import type { ByField } from '@loadstone/model/internal';

/** What the layers say of one group, earliest first. */
interface Statements {
  readonly groups: Group[];
  readonly definitions: Origin[];
  readonly links: GroupLink[];
}

function origin(layer: number, location: SourceLocation | undefined): Origin {
  return location ? { layer, location } : { layer };
}

/**
 * Merges the groups of any number of layers, the masterlist first. Groups keep the order in which they are
 * first defined, and `default` leads unless the first layer places it.
 */
export function mergeGroups(...layers: readonly (readonly Group[])[]): MergedGroup[] {
  const byName = new Map<string, Statements>();
  const statementsOn = (name: string): Statements => {
    const statements = byName.get(name) ?? { groups: [], definitions: [], links: [] };
    byName.set(name, statements);
    return statements;
  };

  if (!layers[0]?.some(({ name }) => name === DEFAULT_GROUP_NAME)) statementsOn(DEFAULT_GROUP_NAME);
  layers.forEach((defined, layer) => {
    for (const group of defined) {
      const { groups, definitions, links } = statementsOn(group.name);
      groups.push(group);
      definitions.push(origin(layer, group.location));
      group.after.forEach((name, i) => {
        links.push({ name, ...origin(layer, group.afterLocations?.[i]) });
      });
    }
  });
  return Array.from(byName, ([name, { groups, definitions, links }]) => {
    const merged = {
      name,
      description: groups.findLast(({ description }) => description)?.description ?? '',
      after: [...new Set(links.map((link) => link.name))],
    } satisfies ByField<'group'>;
    return { ...merged, definitions, links };
  });
}
