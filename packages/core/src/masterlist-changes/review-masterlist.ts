import type { Diagnostic } from '@loadstone/model';
import type { KeyOf } from '@loadstone/model/internal';
import { reportProblem } from '@loadstone/sorter';
import { checkMetadata } from '../check/check-metadata.js';
import { findGroupProblems } from '../groups/group-problems.js';
import type { Layer } from '../load/load-layer.js';
import { combineLayers, type Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';
import { diffMasterlists, type MasterlistDiff } from './diff-masterlists.js';
import { listChanges, type MetadataChange } from './list-changes.js';

/** All that differs between two masterlists. */
export interface MasterlistReview extends MasterlistDiff {
  /** The groups in both whose description changed. */
  readonly redescribed: readonly { readonly name: string; readonly from: string; readonly to: string }[];
  readonly changes: readonly MetadataChange[];
}

/** Where a review tells of a change to each key of a group. It does not compile while one has no place. */
export type ReviewedIn = Pick<
  { name: 'added' | 'removed'; description: 'redescribed'; after: 'relinked' },
  KeyOf<'group'>
>;

/** A finding, told from others without its line, since lines shift. */
interface Finding {
  readonly diagnostic: Diagnostic;
  readonly what: string;
  /** The entry that it stands in. */
  readonly entry: string | undefined;
}

function findingsIn(metadata: Metadata): Finding[] {
  const { name, document } = metadata.masterlist as Layer;
  // `diffMasterlists` tells these, with what the update did to cause them.
  const ofGroups = new Set(findGroupProblems(metadata).map((problem) => reportProblem(problem).message));
  return [...metadata.diagnostics, ...checkMetadata(metadata)]
    .filter(({ message }) => !ofGroups.has(message))
    .map((diagnostic) => {
      const { code, message, related = [], file, line = 0 } = diagnostic;
      // A loop may be told from any of its plugins.
      if (code === 'cycle')
        return { diagnostic, what: JSON.stringify(related.map((note) => note.message).sort()), entry: undefined };
      const entry =
        file === name ? document.plugins.findLast(({ location }) => (location?.line ?? 0) <= line) : undefined;
      return { diagnostic, what: `${code} ${message}`, entry: entry?.name };
    });
}

function newFindings(old: Metadata, current: Metadata): Diagnostic[] {
  const known = new Map<string, Finding[]>();
  for (const finding of findingsIn(old)) known.set(finding.what, [...(known.get(finding.what) ?? []), finding]);
  const isNew = ({ what }: Finding, isSame: (earlier: Finding) => boolean): boolean => {
    const index = known.get(what)?.findIndex(isSame) ?? -1;
    if (index >= 0) known.get(what)?.splice(index, 1);
    return index < 0;
  };
  // A finding may have moved with a renamed entry, and one in a later section only seems to be in the last entry.
  const settled = new Set(current.masterlist?.document.plugins.map(({ name }) => name));
  for (const { masterlist } of [old, current]) settled.delete(masterlist?.document.plugins.at(-1)?.name ?? '');
  return findingsIn(current)
    .filter((finding) => isNew(finding, ({ entry }) => entry === finding.entry))
    .filter((finding) => isNew(finding, ({ entry = '' }) => !settled.has(entry)))
    .map(({ diagnostic }) => diagnostic);
}

/** Compares two masterlists that were read in full. Its diagnostics gain what `check` finds only with the new one. */
export function reviewMasterlist(
  oldMasterlist: Layer,
  newMasterlist: Layer,
  options: { readonly userlists?: readonly Layer[]; readonly loadOrder?: LoadOrder } = {},
): MasterlistReview {
  const old = combineLayers({ masterlist: oldMasterlist, userlists: options.userlists });
  const current = combineLayers({ masterlist: newMasterlist, userlists: options.userlists });
  const diff = diffMasterlists(oldMasterlist, newMasterlist, options);
  const told = new Set(diff.diagnostics.map(({ message }) => message));
  const diagnostics = [...diff.diagnostics, ...newFindings(old, current).filter(({ message }) => !told.has(message))];
  const descriptions = new Map(oldMasterlist.document.groups.map(({ name, description }) => [name, description]));
  const redescribed = newMasterlist.document.groups
    .map(({ name, description }) => ({ name, from: descriptions.get(name) ?? description, to: description }))
    .filter(({ from, to }) => from !== to);
  const changes = listChanges(oldMasterlist.document, newMasterlist.document);
  return { ...diff, redescribed, changes, diagnostics };
}
