import { type DecodedText, type Diagnostic, encodeText } from '@loadstone/model';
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

export function reviseCopy(
  copy: WorkingCopy,
  edits: readonly MetadataEdit[],
): WorkingCopy | { readonly diagnostics: readonly Diagnostic[] } {
  const { userlist } = copy.target;
  const result = editMetadata(userlist, edits);
  return result.ok ? openCopy({ ...copy.target, userlist: { ...userlist, content: result.text } }) : result;
}

/** Whether the last userlist defines the group, links to it or assigns a plugin to it. */
export function mentionsGroup({ userlists }: Metadata, name: string): boolean {
  const { groups = [], plugins = [] } = userlists.at(-1)?.document ?? {};
  return (
    groups.some((group) => group.name === name || group.after.includes(name)) ||
    plugins.some(({ group }) => group === name)
  );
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
