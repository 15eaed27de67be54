import {
  DEFAULT_GROUP_NAME,
  type Group,
  type GroupLink,
  type MergedGroup,
  type Origin,
  type SourceLocation,
} from '@loadstone/model';

interface Draft {
  description: string;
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
  const drafts = new Map<string, Draft>();
  const draftOf = (name: string): Draft => {
    const draft = drafts.get(name) ?? { description: '', definitions: [], links: [] };
    drafts.set(name, draft);
    return draft;
  };

  if (!layers[0]?.some(({ name }) => name === DEFAULT_GROUP_NAME)) draftOf(DEFAULT_GROUP_NAME);
  layers.forEach((groups, layer) => {
    for (const group of groups) {
      const draft = draftOf(group.name);
      draft.description = group.description || draft.description;
      draft.definitions.push(origin(layer, group.location));
      group.after.forEach((name, i) => {
        draft.links.push({ name, ...origin(layer, group.afterLocations?.[i]) });
      });
    }
  });
  return Array.from(drafts, ([name, { description, definitions, links }]) => ({
    name,
    description,
    after: [...new Set(links.map((link) => link.name))],
    definitions,
    links,
  }));
}
