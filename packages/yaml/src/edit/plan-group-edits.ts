import type { Group } from '@loadstone/model';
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
import { fieldOf, linksOf, nameOf, type Outline, type Place, textOf } from './outline.js';

function definitionsOf({ groups }: Outline, name: string): Place[] {
  return groups.filter((group) => nameOf(group) === name);
}

function linkedNames(definitions: readonly Place[]): Set<string | undefined> {
  return new Set(definitions.flatMap(linksOf).map(textOf));
}

function unlink(outline: Outline, definitions: readonly Place[], after: string): Change[] {
  return definitions.flatMap((group) => removeItems(outline, group, 'after', (link) => textOf(link) === after));
}

export function defineIfMissing(outline: Outline, { name, description, after }: Group): Change[] {
  if (definitionsOf(outline, name).length > 0) return [];
  const definition = { name, description: description || undefined, after: after.length > 0 ? after : undefined };
  return appendToSection(outline, 'groups', [definition]);
}

export function addLinks(outline: Outline, name: string, after: readonly string[]): Change[] {
  const definitions = definitionsOf(outline, name);
  const linked = linkedNames(definitions);
  const group = definitions.find((definition) => fieldOf(definition, 'after')) ?? definitions[0];
  return group
    ? appendItems(
        group,
        'after',
        after.filter((earlier) => !linked.has(earlier)),
      )
    : [];
}

export function describe(outline: Outline, name: string, description: string): Change[] {
  const definitions = definitionsOf(outline, name);
  if (!description) return definitions.flatMap((group) => removeKey(group, 'description'));
  const group = definitions.findLast((definition) => textOf(fieldOf(definition, 'description'))) ?? definitions[0];
  return group ? setKey(group, 'description', description) : [];
}

export function removeGroup(outline: Outline, name: string): Change[] {
  return removeFromSection(outline, 'groups', (group) => nameOf(group) === name);
}

export function removeLink(outline: Outline, name: string, after: string): Change[] {
  return unlink(outline, definitionsOf(outline, name), after);
}

export function replaceLink(outline: Outline, name: string, from: string, to: string): Change[] {
  const definitions = definitionsOf(outline, name);
  if (linkedNames(definitions).has(to)) return unlink(outline, definitions, from);
  return definitions.flatMap(linksOf).flatMap((link) => (textOf(link) === from ? replace(link, to) : []));
}

/** Removes the links to `from` that a rename would turn into repeats. */
export function removeLinksMadeRedundant(outline: Outline, from: string, to: string): Change[] {
  const haveBoth = outline.groups.filter((group) => linkedNames([group]).has(to));
  return unlink(outline, haveBoth, from);
}

/** Every place that holds the name of the group. */
export function mentionsOf({ groups, plugins }: Outline, name: string): Place[] {
  const places = [
    ...groups.flatMap((group) => [fieldOf(group, 'name'), ...linksOf(group)]),
    ...plugins.map((plugin) => fieldOf(plugin, 'group')),
  ];
  return places.filter((place): place is Place => textOf(place) === name);
}
