import { DEFAULT_GROUP_NAME, type DecodedText, type Diagnostic, encodeText, type Group } from '@loadstone/model';
import type { ByField } from '@loadstone/model/internal';
import { editMetadata, type MetadataEdit } from '@loadstone/yaml';
import { loadLayer } from '../load/load-layer.js';
import { combineLayers, type Layers, type Metadata } from '../load/load-metadata.js';

/** The text of the userlist to be edited, and the layers that lie under it. */
export interface EditTarget extends Layers {
  readonly userlist: { readonly name: string; readonly content: string };
  /** How the text will be saved, if not as plain UTF-8, so that an edit can warn that LOOT will misread it. */
  readonly savedAs?: Pick<DecodedText, 'encoding' | 'byteOrderMark'>;
  /** Set by `targetMasterlist`. */
  readonly isMasterlist?: boolean;
}

/** Aims edits at a masterlist's text. They are judged without any userlist, as the file must work for everyone. */
export function targetMasterlist(masterlist: EditTarget['userlist']): EditTarget {
  return { userlist: masterlist, isMasterlist: true };
}

/** A userlist's text together with what all the layers then say. */
export interface WorkingCopy {
  readonly target: EditTarget;
  readonly metadata: Metadata;
}

export function openCopy(target: EditTarget): WorkingCopy {
  const { masterlist, userlists = [], userlist } = target;
  return { target, metadata: combineLayers({ masterlist, userlists: [...userlists, loadLayer(userlist)] }) };
}

function isBare({ description, after }: Group): boolean {
  const says: ByField<'group', boolean> = { name: false, description: description !== '', after: after.length > 0 };
  return !Object.values(says).includes(true);
}

/** The definitions that an edit has cut down to a name which an earlier layer defines anyway. */
function emptiedExtensions(before: WorkingCopy, { metadata, target }: WorkingCopy): string[] {
  const own = metadata.userlists.at(-1);
  // A key that LOOT ignores may be a note in one of them.
  if (!own || target.isMasterlist || own.diagnostics.some(({ code }) => code === 'unknown-key')) return [];
  const wereBare = new Set(
    before.metadata.userlists
      .at(-1)
      ?.document.groups.filter(isBare)
      .map(({ name }) => name),
  );
  const extended = metadata.merged.groups.filter(
    ({ name, definitions }) => definitions.length > 1 || name === DEFAULT_GROUP_NAME,
  );
  const names = new Set(extended.map(({ name }) => name));
  return own.document.groups
    .filter((group) => isBare(group) && names.has(group.name) && !wereBare.has(group.name))
    .map(({ name }) => name);
}

/** Makes the edits, and removes each extension of a group that they leave with nothing to say. */
export function reviseCopy(
  copy: WorkingCopy,
  edits: readonly MetadataEdit[],
): WorkingCopy | { readonly diagnostics: readonly Diagnostic[] } {
  const { userlist } = copy.target;
  const result = editMetadata(userlist, edits);
  if (!result.ok) return result;
  const revised = openCopy({ ...copy.target, userlist: { ...userlist, content: result.text } });
  const tidying = emptiedExtensions(copy, revised).map((name) => ({ kind: 'remove-group', name }) as const);
  return tidying.length > 0 ? reviseCopy(revised, tidying) : revised;
}

/** The groups that the last userlist defines, links to or assigns a plugin to. */
export function mentionedGroups({ userlists }: Metadata): Set<string> {
  const { groups = [], plugins = [] } = userlists.at(-1)?.document ?? {};
  return new Set([
    ...groups.flatMap(({ name, after }) => [name, ...after]),
    ...plugins.flatMap(({ group }) => group ?? []),
  ]);
}

/** Whether the group is one of those. */
export function mentionsGroup(metadata: Metadata, name: string): boolean {
  return mentionedGroups(metadata).has(name);
}

/** What LOOT would refuse or misread in the edited file, and so why the edit may never reach it. */
export function misreadingsOf({ metadata, target: { userlist, savedAs } }: WorkingCopy): Diagnostic[] {
  // No edit leaves a file empty, so this one is untouched, and may not even exist.
  if (userlist.content === '') return [];
  const isPlain = !savedAs || (savedAs.encoding === 'utf-8' && !savedAs.byteOrderMark);
  const content = isPlain ? undefined : encodeText(userlist.content, savedAs);
  const layer = content ? loadLayer({ name: userlist.name, content }) : metadata.userlists.at(-1);
  return (layer?.diagnostics ?? []).filter(({ code }) => code === 'loot-incompatible');
}
