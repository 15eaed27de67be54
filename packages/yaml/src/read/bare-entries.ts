import { KEYS } from '../keys.js';
import { fieldsOf, type Node, namesIn, resolve } from '../syntax/nodes.js';

export type Section = 'groups' | 'plugins';

/** A plugin's extension, also as a regex spells it, or else what only a regex would hold. */
const LIKE_A_PLUGIN = /\.[([?:]*(?:es[pml([]|omw)[^ ]*$|\.[*+]|\\\./i;

/** Whether the root is itself an entry, as in the specification's examples, rather than a map of sections. */
export function isLoneEntry(root: Node): boolean {
  if (root.kind !== 'map') return false;
  const fields = fieldsOf(root);
  return fields.has('name') && !KEYS.root.some((key) => fields.has(key));
}

/** Where an entry with no section above it belongs. Both kinds have `name` and `after`, so the names may have to tell. */
export function sectionOf(entry: Node): Section | undefined {
  const map = resolve(entry);
  if (map?.kind !== 'map') return undefined;
  const fields = fieldsOf(map);
  const hasKeyOnlyOf = (own: readonly string[], other: readonly string[]): boolean =>
    own.some((key) => fields.has(key) && !other.includes(key));
  if (hasKeyOnlyOf(KEYS.plugin, KEYS.group)) return 'plugins';
  if (hasKeyOnlyOf(KEYS.group, KEYS.plugin)) return 'groups';
  const names = ['name', 'after'].flatMap((key) => namesIn(fields.get(key)?.value));
  if (names.some((name) => LIKE_A_PLUGIN.test(name))) return 'plugins';
  return names.length > 0 ? 'groups' : undefined;
}

export function bareSectionOf(entries: readonly Node[]): Section {
  return entries.some((entry) => sectionOf(entry) === 'plugins') ? 'plugins' : 'groups';
}
