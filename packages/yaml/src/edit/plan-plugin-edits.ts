import { isNamePattern } from '@loadstone/model';
import { entryKey, readEntryName } from '../entry-name.js';
import { appendToSection, type Change, removeKey, setKey } from './changes.js';
import { GroupAnchors } from './group-anchors.js';
import { endOfSection, fieldOf, nameOf, type Outline, type Place, textOf } from './outline.js';
import type { Renames } from './passes.js';

export function keyOf(entry: Place): string | undefined {
  const name = nameOf(entry);
  return name === undefined ? undefined : entryKey(readEntryName(name));
}

export function assignPlugins(outline: Outline, names: readonly string[], group: string): Change[] {
  const wanted = new Set<string | undefined>(names.map((name) => entryKey(readEntryName(name))));
  const pending = new Set(wanted);
  const anchors = new GroupAnchors(outline);
  const changes = outline.plugins.flatMap((entry) => {
    const key = keyOf(entry);
    // A later entry of the same name must not go on naming another group.
    const isConcerned = pending.delete(key) || (wanted.has(key) && textOf(fieldOf(entry, 'group')) !== undefined);
    return isConcerned ? setKey(entry, 'group', anchors.use(group, entry.node.start)) : [];
  });
  const added = names.map(readEntryName).filter((name) => pending.delete(entryKey(name)));
  return [
    ...changes,
    ...appendToSection(
      outline,
      'plugins',
      added.map((name) => ({ name, group: anchors.use(group, endOfSection(outline, 'plugins')) })),
    ),
  ];
}

export function regroupPlugins(outline: Outline, renames: Renames): Change[] {
  const anchors = new GroupAnchors(outline);
  return outline.plugins.flatMap((entry) => {
    const from = textOf(fieldOf(entry, 'group'));
    const to = from === undefined ? undefined : renames.get(from);
    return to === undefined ? [] : setKey(entry, 'group', anchors.use(to, entry.node.start));
  });
}

export function ungroupPlugins({ plugins }: Outline, from: string): Change[] {
  const effective = new Map<string, string>();
  return plugins.flatMap((entry) => {
    const group = textOf(fieldOf(entry, 'group'));
    if (group === undefined) return [];
    // Of two exact entries the first group wins, so taking only that away would bring out the second.
    const key = keyOf(entry);
    const isExact = key !== undefined && !isNamePattern(key);
    if (isExact && !effective.has(key)) effective.set(key, group);
    return group === from || (isExact && effective.get(key) === from) ? removeKey(entry, 'group') : [];
  });
}
