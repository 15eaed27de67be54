import {
  createGroup,
  createPluginMetadata,
  extendGroup,
  type FileReference,
  type Group,
  type MetadataDocument,
  type PluginMetadata,
} from '@loadstone/model';
import { type ByField, saysAnything } from '@loadstone/model/internal';
import { entryKey, readEntryName } from '../entry-name.js';
import { KEYS } from '../keys.js';
import { collapses, mergesOf } from './merge-renamed.js';
import { isRemovedBy, notAmong, type Pass, type Renames, RULE_LISTS, type RuleBatch } from './passes.js';

function changeGroups(document: MetadataDocument, change: (group: Group) => Partial<Group>): MetadataDocument {
  return { ...document, groups: document.groups.map((group) => createGroup({ ...group, ...change(group) })) };
}

function define(document: MetadataDocument, definitions: readonly Group[]): MetadataDocument {
  const groups = new Map(document.groups.map((group) => [group.name, group]));
  for (const definition of definitions) {
    const earlier = groups.get(definition.name);
    groups.set(definition.name, earlier ? extendGroup(earlier, definition) : definition);
  }
  return { ...document, groups: [...groups.values()] };
}

function regroup({ plugins }: MetadataDocument, groups: ReadonlyMap<string, string | undefined>): PluginMetadata[] {
  return plugins.map((plugin) =>
    plugin.group !== undefined && groups.has(plugin.group) ? { ...plugin, group: groups.get(plugin.group) } : plugin,
  );
}

function rename(document: MetadataDocument, renames: Renames): MetadataDocument {
  const renamed = (name: string): string => renames.get(name) ?? name;
  const { keepers, absorbed } = mergesOf(document.groups, renames);
  const groups = document.groups
    .filter(({ name }) => !absorbed.has(name))
    .map(({ name, after, ...rest }) => {
      const group = keepers.get(name) ?? { ...rest, after: after.filter((link) => !collapses(renames, name, link)) };
      return createGroup({ ...group, name: renamed(name), after: group.after.map(renamed) });
    });
  return { ...document, groups, plugins: regroup(document, renames) };
}

function assign({ plugins }: MetadataDocument, written: readonly string[], group: string): PluginMetadata[] {
  const names = written.map(readEntryName);
  const wanted = new Set(names.map(entryKey));
  const pending = new Set(wanted);
  const changed = plugins.map((plugin) => {
    const key = entryKey(plugin.name);
    return pending.delete(key) || (wanted.has(key) && plugin.group !== undefined) ? { ...plugin, group } : plugin;
  });
  const added = names.filter((name) => pending.delete(entryKey(name)));
  return [...changed, ...added.map((name) => createPluginMetadata({ name, group }))];
}

function changeRules({ plugins }: MetadataDocument, { removals, additions }: RuleBatch): PluginMetadata[] {
  const changed = [...plugins];
  for (const list of RULE_LISTS) {
    const lastEntries = new Map<string, number>();
    const held = new Map<string, FileReference[]>();
    changed.forEach((plugin, index) => {
      const key = entryKey(plugin.name);
      const kept = plugin[list].filter((item) => !isRemovedBy(removals[list].get(key), item));
      if (kept.length < plugin[list].length) changed[index] = { ...plugin, [list]: kept };
      lastEntries.set(key, index);
      held.set(key, [...(held.get(key) ?? []), ...kept]);
    });
    for (const [key, { plugin: name, items }] of additions[list]) {
      const added = notAmong(held.get(key) ?? [], items).map((item) => ({
        name: item.name,
        detail: [],
        condition: item.condition,
      }));
      const index = lastEntries.get(key) ?? changed.length;
      const plugin = changed[index] ?? createPluginMetadata({ name });
      changed[index] = { ...plugin, [list]: [...plugin[list], ...added] };
    }
  }
  return changed;
}

/** What an edit means, worked out on the model alone. The edited text must read as this. */
export function expectedDocument(document: MetadataDocument, edit: Pass): MetadataDocument {
  switch (edit.kind) {
    case 'add-group':
      return define(document, [createGroup(edit)]);
    case 'remove-group':
      return { ...document, groups: document.groups.filter(({ name }) => !edit.names.has(name)) };
    case 'rename-group':
      return rename(document, edit.renames);
    case 'add-link':
      return define(
        document,
        Array.from(edit.links, ([name, after]) => createGroup({ name, after })),
      );
    case 'remove-link':
      return changeGroups(document, ({ name, after }) => ({
        after: after.filter((earlier) => !edit.links.get(name)?.has(earlier)),
      }));
    case 'replace-link':
      return changeGroups(document, ({ name, after }) => ({
        after: after.map((earlier) => edit.byGroup.get(name)?.get(earlier) ?? earlier),
      }));
    case 'describe-group':
      if (edit.description) return define(document, [createGroup(edit)]);
      return changeGroups(document, ({ name }) => (name === edit.name ? { description: '' } : {}));
    case 'assign-plugins':
      return { ...document, plugins: assign(document, edit.plugins, edit.group) };
    case 'regroup-plugins':
      return { ...document, plugins: regroup(document, edit.renames) };
    case 'ungroup-plugins':
      return { ...document, plugins: regroup(document, new Map([[edit.from, undefined]])) };
    case 'change-rules':
      return { ...document, plugins: changeRules(document, edit) };
  }
}

/** Equal for documents that differ only in locations, in the order of a group's `after`, and in entries that say nothing. */
export function meaningOf({ groups, plugins, globals, bashTags }: MetadataDocument): string {
  const meaning: ByField<'root'> = {
    groups: groups.map(
      ({ name, description, after }): ByField<'group'> => ({ name, description, after: after.toSorted() }),
    ),
    plugins: plugins.filter(saysAnything).map((plugin) => KEYS.plugin.map((key) => plugin[key])),
    globals,
    bashTags,
  };
  return JSON.stringify(meaning, (key, value) => (key === 'location' ? undefined : value));
}
