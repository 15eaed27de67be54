import type { Group } from '@loadstone/model';
import type { ByKey } from '@loadstone/model/internal';
import {
  appendItems,
  appendToSection,
  type Change,
  removeFromSection,
  removeItems,
  removeKey,
  replace,
  setKey,
} from './changes.js';
import type { Data } from './data.js';
import { GroupAnchors } from './group-anchors.js';
import { endOfSection, fieldOf, linksOf, nameOf, type Outline, type Place, textOf } from './outline.js';
import type { Renames } from './passes.js';

/** The definitions of each of the wanted groups that the file has. */
function definitionsOf({ groups }: Outline, wanted: { has(name: string): boolean }): Map<string, Place[]> {
  const definitions = new Map<string, Place[]>();
  for (const group of groups) {
    const name = nameOf(group);
    if (name === undefined || !wanted.has(name)) continue;
    if (!definitions.get(name)?.push(group)) definitions.set(name, [group]);
  }
  return definitions;
}

function linkedNames(definitions: readonly Place[]): Set<string> {
  return new Set(definitions.flatMap(linksOf).flatMap((link) => textOf(link) ?? []));
}

function unlink(definitions: readonly Place[], isDoomed: (earlier: string) => boolean): Change[] {
  return definitions.flatMap((group) =>
    removeItems(group, 'after', (link) => {
      const earlier = textOf(link);
      return earlier !== undefined && isDoomed(earlier);
    }),
  );
}

export function defineMissing(outline: Outline, groups: ReadonlyMap<string, Group>): Change[] {
  const defined = definitionsOf(outline, groups);
  const missing = [...groups.values()].filter(({ name }) => !defined.has(name));
  if (missing.length === 0) return [];
  const anchors = new GroupAnchors(outline);
  const end = endOfSection(outline, 'groups');
  const definitions = missing.map(
    ({ name, description, after }): ByKey<'group', Data | undefined> => ({
      name: anchors.define(name),
      description: description || undefined,
      after: after.length > 0 ? after.map((earlier) => anchors.use(earlier, end)) : undefined,
    }),
  );
  return appendToSection(outline, 'groups', definitions);
}

export function addLinks(outline: Outline, groups: ReadonlyMap<string, Group>): Change[] {
  const anchors = new GroupAnchors(outline);
  return [...definitionsOf(outline, groups)].flatMap(([name, definitions]) => {
    const linked = linkedNames(definitions);
    const group = definitions.find((definition) => fieldOf(definition, 'after')) ?? (definitions[0] as Place);
    const added = (groups.get(name) as Group).after.filter((earlier) => !linked.has(earlier));
    return appendItems(
      group,
      'after',
      added.map((earlier) => anchors.use(earlier, group.node.start)),
    );
  });
}

/** Leaves the description of a group that is given none. */
export function addDescriptions(outline: Outline, groups: ReadonlyMap<string, Group>): Change[] {
  return [...definitionsOf(outline, groups)].flatMap(([name, definitions]) => {
    const { description } = groups.get(name) as Group;
    const group = definitions.findLast((definition) => textOf(fieldOf(definition, 'description'))) ?? definitions[0];
    return group && description ? setKey(group, 'description', description) : [];
  });
}

export function removeDescription({ groups }: Outline, name: string): Change[] {
  return groups.flatMap((group) => (nameOf(group) === name ? removeKey(group, 'description') : []));
}

export function removeGroups(outline: Outline, names: ReadonlySet<string | undefined>): Change[] {
  return removeFromSection(outline, 'groups', (group) => names.has(nameOf(group)));
}

export function removeLinks({ groups }: Outline, isDoomed: (later: string, earlier: string) => boolean): Change[] {
  return groups.flatMap((group) => {
    const later = nameOf(group);
    return later === undefined ? [] : unlink([group], (earlier) => isDoomed(later, earlier));
  });
}

/** Removes the links that would become repeats under their new names. */
function unlinkRepeats(definitions: readonly Place[], renames: Renames): Change[] {
  const linked = linkedNames(definitions);
  const taken = new Set(linked);
  const repeats = new Set<string>();
  for (const from of linked) {
    const to = renames.get(from);
    if (to === undefined) continue;
    if (taken.has(to)) repeats.add(from);
    taken.add(to);
  }
  return unlink(definitions, (earlier) => repeats.has(earlier));
}

export function removeLinksReplacedByRepeats(outline: Outline, byGroup: ReadonlyMap<string, Renames>): Change[] {
  return [...definitionsOf(outline, byGroup)].flatMap(([name, definitions]) =>
    unlinkRepeats(definitions, byGroup.get(name) as Renames),
  );
}

export function removeLinksRenamedToRepeats({ groups }: Outline, renames: Renames): Change[] {
  return groups.flatMap((group) => unlinkRepeats([group], renames));
}

function rename(place: Place, renames: Renames, anchors: GroupAnchors): Change[] {
  const from = textOf(place);
  const to = from === undefined ? undefined : renames.get(from);
  return to === undefined ? [] : replace(place, anchors.use(to, (place.parent as Place).node.start));
}

export function replaceLinks(outline: Outline, byGroup: ReadonlyMap<string, Renames>): Change[] {
  const anchors = new GroupAnchors(outline);
  return [...definitionsOf(outline, byGroup)].flatMap(([name, definitions]) =>
    definitions.flatMap(linksOf).flatMap((link) => rename(link, byGroup.get(name) as Renames, anchors)),
  );
}

/** Every place that holds the name of one of the groups. */
export function mentionsOf({ groups, plugins }: Outline, names: Renames): Place[] {
  const places = [
    ...groups.flatMap((group) => [fieldOf(group, 'name'), ...linksOf(group)]),
    ...plugins.map((plugin) => fieldOf(plugin, 'group')),
  ];
  return places.filter((place): place is Place => {
    const name = textOf(place);
    return name !== undefined && names.has(name);
  });
}

export function renameMentions(outline: Outline, renames: Renames): Change[] {
  const anchors = new GroupAnchors(outline);
  return mentionsOf(outline, renames).flatMap((mention) => rename(mention, renames, anchors));
}
