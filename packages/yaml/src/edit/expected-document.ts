import {
  createGroup,
  createPluginMetadata,
  extendGroup,
  type FileReference,
  type Group,
  type MetadataDocument,
  type PluginMetadata,
} from '@loadstone/model';
import { entryKey, readEntryName } from '../entry-name.js';
import { isRemovedBy, notAmong, type Pass, RULE_LISTS, type RuleBatch } from './passes.js';

function changeGroup(
  document: MetadataDocument,
  name: string,
  change: (group: Group) => Partial<Group>,
): MetadataDocument {
  const groups = document.groups.map((group) =>
    group.name === name ? createGroup({ ...group, ...change(group) }) : group,
  );
  return { ...document, groups };
}

function define(document: MetadataDocument, definition: Group): MetadataDocument {
  if (!document.groups.some(({ name }) => name === definition.name)) {
    return { ...document, groups: [...document.groups, definition] };
  }
  return changeGroup(document, definition.name, (group) => extendGroup(group, definition));
}

function regroup({ plugins }: MetadataDocument, from: string, to: string | undefined): PluginMetadata[] {
  return plugins.map((plugin) => (plugin.group === from ? { ...plugin, group: to } : plugin));
}

function rename(document: MetadataDocument, from: string, to: string): MetadataDocument {
  if (from === to) return document;
  const renamed = (name: string): string => (name === from ? to : name);
  const groups = document.groups.map(({ name, description, after }) => {
    const kept = after.filter((earlier) => earlier === name || renamed(earlier) !== renamed(name));
    return createGroup({ name: renamed(name), description, after: kept.map(renamed) });
  });
  const [first, second] = groups.filter(({ name }) => name === to);
  if (first && second) {
    groups[document.groups.findIndex(({ name }) => name === to)] = extendGroup(first, second);
    groups.splice(
      document.groups.findIndex(({ name }) => name === from),
      1,
    );
  }
  return { ...document, groups, plugins: regroup(document, from, to) };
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
      return define(document, createGroup(edit));
    case 'remove-group':
      return { ...document, groups: document.groups.filter(({ name }) => name !== edit.name) };
    case 'rename-group':
      return rename(document, edit.from, edit.to);
    case 'add-link':
      return define(document, createGroup({ name: edit.group, after: [edit.after] }));
    case 'remove-link':
      return changeGroup(document, edit.group, ({ after }) => ({ after: after.filter((name) => name !== edit.after) }));
    case 'replace-link':
      return changeGroup(document, edit.group, ({ after }) => ({
        after: after.map((name) => (name === edit.from ? edit.to : name)),
      }));
    case 'describe-group':
      if (edit.description) return define(document, createGroup(edit));
      return changeGroup(document, edit.name, () => ({ description: '' }));
    case 'assign-plugins':
      return { ...document, plugins: assign(document, edit.plugins, edit.group) };
    case 'regroup-plugins':
      return { ...document, plugins: regroup(document, edit.from, edit.to) };
    case 'change-rules':
      return { ...document, plugins: changeRules(document, edit) };
  }
}

/** Equal for documents that differ only in locations, in the order of a group's `after`, and in entries that say nothing. */
export function meaningOf({ groups, plugins, globals, bashTags }: MetadataDocument): string {
  return JSON.stringify(
    [
      groups.map(({ name, description, after }) => [name, description, after.toSorted()]),
      plugins.flatMap(({ name, group, after, req, inc, msg, tag, dirty, clean, url }) => {
        const lists = [after, req, inc, msg, tag, dirty, clean, url];
        return group === undefined && lists.every(({ length }) => length === 0) ? [] : [name, group, lists];
      }),
      globals,
      bashTags,
    ],
    (key, value) => (key === 'location' ? undefined : value),
  );
}
