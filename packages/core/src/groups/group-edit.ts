import { DEFAULT_GROUP_NAME, type Diagnostic, type MergedGroup, namesMeantBy } from '@loadstone/model';
import { orderGroups } from '@loadstone/sorter';
import type { MetadataEdit } from '@loadstone/yaml';
import { note, refusal } from '../editing/edit-findings.js';
import { entryNameFor, requireEntryName } from '../editing/entry-names.js';
import { mentionsGroup } from '../editing/working-copy.js';
import type { Metadata } from '../load/load-metadata.js';
import { requireGroup } from './group-problems.js';

/** Two groups, of which `later` loads after `earlier`. */
export interface GroupPair {
  readonly earlier: string;
  readonly later: string;
}

/** Something a user wants done to the last userlist. */
export type GroupEdit =
  | {
      readonly kind: 'add';
      readonly name: string;
      readonly description?: string;
      readonly after?: readonly string[];
      readonly before?: readonly string[];
    }
  /** Its plugins go to `moveTo`, or else back to wherever the earlier layers put them. */
  | { readonly kind: 'remove'; readonly name: string; readonly moveTo?: string }
  /** With `merge`, or when `from` is undefined, `to` is a group that exists and takes over its links and plugins. */
  | { readonly kind: 'rename'; readonly from: string; readonly to: string; readonly merge?: boolean }
  | { readonly kind: 'link' | 'unlink'; readonly links: readonly GroupPair[] }
  | { readonly kind: 'describe'; readonly name: string; readonly description: string }
  /** Each of `plugins` is a file name, a regex, or a name with the wildcards `*` and `?`. */
  | {
      readonly kind: 'assign';
      readonly group: string;
      readonly plugins: readonly string[];
      /** Tells an editor, which would take it for a slip, that a plugin which is not installed is meant. */
      readonly force?: boolean;
    };

export interface Translation {
  readonly edits: readonly MetadataEdit[];
  /** An error among these refuses the edit. */
  readonly diagnostics: readonly Diagnostic[];
}

type EditOf<Kind> = GroupEdit & { readonly kind: Kind };

const addLink = ({ earlier, later }: GroupPair): MetadataEdit => ({ kind: 'add-link', group: later, after: earlier });
const removeLink = ({ earlier, later }: GroupPair): MetadataEdit => ({
  kind: 'remove-link',
  group: later,
  after: earlier,
});

function findGroup({ merged }: Metadata, name: string): MergedGroup | undefined {
  return merged.groups.find((group) => group.name === name);
}

function requireFreeName(metadata: Metadata, name: string): Diagnostic[] {
  if (name.trim() === '') return [refusal('a group needs a name')];
  return findGroup(metadata, name) ? [refusal(`the group "${name}" already exists`)] : [];
}

/** An undefined name counts as the user's own if their file uses it, so that a broken file can be repaired. */
function requireOwnGroup(metadata: Metadata, name: string, verb: string): Diagnostic[] {
  if (name === DEFAULT_GROUP_NAME) return [refusal(`"${name}" is built in, and cannot be ${verb}`)];
  const group = findGroup(metadata, name);
  if (!group) return mentionsGroup(metadata, name) ? [] : requireGroup(metadata, name);
  const foreign = group.definitions.find(({ layer }) => layer < metadata.userlists.length);
  if (!foreign) return [];
  const owner = foreign.layer === 0 ? 'the masterlist' : 'an earlier userlist';
  return [
    {
      ...refusal(`${owner} defines "${name}", so it cannot be ${verb} here`, 'your own links to it can be unlinked'),
      ...foreign.location,
    },
  ];
}

function add(metadata: Metadata, { name, description, after = [], before = [] }: EditOf<'add'>): Translation {
  const others = [...after, ...before].filter((other) => other !== name);
  return {
    edits: [
      { kind: 'add-group', name, description, after },
      ...before.map((later) => addLink({ earlier: name, later })),
    ],
    diagnostics: [...requireFreeName(metadata, name), ...others.flatMap((other) => requireGroup(metadata, other))],
  };
}

function remove(metadata: Metadata, { name, moveTo }: EditOf<'remove'>): Translation {
  const others = metadata.merged.groups.filter((group) => group.name !== name);
  const followers = others.filter(({ after }) => after.includes(name)).map((group) => group.name);
  // An undefined leader is handed on too, since it may belong to a masterlist that was not given.
  const leaders = findGroup(metadata, name)?.after.filter((earlier) => earlier !== name) ?? [];
  const { pathBetween } = orderGroups(others);
  const edits = followers.flatMap((later): MetadataEdit[] => {
    const [first, ...rest] = leaders.filter((earlier) => !pathBetween(earlier, later));
    if (first === undefined) return [removeLink({ earlier: name, later })];
    return [
      { kind: 'replace-link', group: later, from: name, to: first },
      ...rest.map((earlier) => addLink({ earlier, later })),
    ];
  });
  edits.push({ kind: 'regroup-plugins', from: name, to: moveTo });
  if (findGroup(metadata, name)) edits.push({ kind: 'remove-group', name });

  const diagnostics = [
    ...requireOwnGroup(metadata, name, 'removed'),
    ...(moveTo === undefined ? [] : requireGroup(metadata, moveTo)),
  ];
  const members = metadata.userlists.at(-1)?.document.plugins.filter(({ group }) => group === name) ?? [];
  if (members.length > 0 && moveTo === undefined) {
    diagnostics.push(
      note('info', `no longer assigned to a group by this file: ${members.map((plugin) => plugin.name).join(', ')}`),
    );
  }
  return { edits, diagnostics };
}

function rename(metadata: Metadata, { from, to, merge }: EditOf<'rename'>): Translation {
  const target = findGroup(metadata, from) && !merge ? requireFreeName(metadata, to) : requireGroup(metadata, to);
  const source = requireOwnGroup(metadata, from, 'renamed');
  return { edits: [{ kind: 'rename-group', from, to }], diagnostics: source.length > 0 ? source : target };
}

/** A suggested command has `?` for what it cannot quote. */
function groupMeantBy({ merged }: Metadata, argument: string): string {
  const meant = argument.includes('?')
    ? namesMeantBy(
        argument,
        merged.groups.map(({ name }) => name),
      )
    : [];
  return meant.length === 1 ? (meant[0] as string) : argument;
}

function unlink(metadata: Metadata, pair: GroupPair): Diagnostic[] {
  const { earlier, later } = pair;
  const statements = findGroup(metadata, later)?.links.filter(({ name }) => name === earlier) ?? [];
  const foreign = statements.find(({ layer }) => layer < metadata.userlists.length);
  const link = `"${later}" after "${earlier}"`;
  if (statements.length === 0) {
    const isReversed = findGroup(metadata, earlier)?.after.includes(later);
    const missing = [earlier, later].flatMap((name) => requireGroup(metadata, name));
    return missing.length > 0
      ? missing
      : [refusal(`no file puts ${link}`, isReversed ? 'they are linked the other way round' : undefined)];
  }
  if (!foreign) return [];
  const owner = foreign.layer === 0 ? 'the masterlist' : 'an earlier userlist';
  const isAlsoOwn = statements.some(({ layer }) => layer === metadata.userlists.length);
  const finding = isAlsoOwn
    ? note('warning', `${owner} still puts ${link}`)
    : refusal(`${owner} puts ${link}, and a userlist can only add links`);
  return [{ ...finding, ...foreign.location }];
}

function assign(metadata: Metadata, { group, plugins: given }: EditOf<'assign'>): Translation {
  const plugins = given.map(entryNameFor);
  return {
    edits: [{ kind: 'assign-plugins', plugins, group }],
    diagnostics: [...requireGroup(metadata, group), ...plugins.flatMap(requireEntryName)],
  };
}

/** Turns what the user wants into edits of one file's text. `metadata` must end with that file. */
export function translateEdit(metadata: Metadata, edit: GroupEdit): Translation {
  switch (edit.kind) {
    case 'add':
      return add(metadata, edit);
    case 'remove':
      return remove(metadata, edit);
    case 'rename':
      return rename(metadata, edit);
    case 'link': {
      const names = new Set(edit.links.flatMap(({ earlier, later }) => [earlier, later]));
      return {
        edits: edit.links.map(addLink),
        diagnostics: [...names].flatMap((name) => requireGroup(metadata, name)),
      };
    }
    case 'unlink': {
      const links = edit.links.map(({ earlier, later }) => ({
        earlier: groupMeantBy(metadata, earlier),
        later: groupMeantBy(metadata, later),
      }));
      return { edits: links.map(removeLink), diagnostics: links.flatMap((pair) => unlink(metadata, pair)) };
    }
    case 'describe':
      return {
        edits: [{ kind: 'describe-group', name: edit.name, description: edit.description }],
        diagnostics: requireGroup(metadata, edit.name),
      };
    case 'assign':
      return assign(metadata, edit);
  }
}
