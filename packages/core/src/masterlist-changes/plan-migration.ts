import { mergeGroups } from '@loadstone/merge';
import { createGroup, type Diagnostic, type Group, hasErrors } from '@loadstone/model';
import { orderGroups } from '@loadstone/sorter';
import type { MetadataEdit } from '@loadstone/yaml';
import {
  type EditTarget,
  mentionsGroup,
  misreadingsOf,
  openCopy,
  reviseCopy,
  type WorkingCopy,
} from '../editing/working-copy.js';
import { loopClosedBy } from '../groups/closed-loop.js';
import type { GroupPair } from '../groups/group-edit.js';
import { findGroupProblems } from '../groups/group-problems.js';
import type { Layer } from '../load/load-layer.js';
import { documentsOf } from '../load/load-metadata.js';
import { compareMasterlists, type MasterlistUpdate, type Succession } from './compare-masterlists.js';
import { originalGroupName, withRecovered } from './recovered-groups.js';
import { reportBreakage } from './report-breakage.js';

export interface MigrationPlan {
  /** The userlist with every safe change made. */
  readonly text: string;
  /** The removed groups that the userlist used. */
  readonly successions: readonly Succession[];
  /** What is left for the user. Places refer to `text`. */
  readonly diagnostics: readonly Diagnostic[];
}

/** A userlist's link to or from a removed group, and the same link with the successor in that group's place. */
interface Relink {
  readonly old: GroupPair;
  readonly proposed: GroupPair;
}

function relinksFor({ metadata }: WorkingCopy, { removed, successor }: Succession): Relink[] {
  const replace = (name: string): string => (name === removed ? successor : name);
  return (metadata.userlists.at(-1)?.document.groups ?? [])
    .flatMap(({ name: later, after }) => after.map((earlier) => ({ earlier, later })))
    .filter(({ earlier, later }) => earlier === removed || later === removed)
    .map((old) => ({ old, proposed: { earlier: replace(old.earlier), later: replace(old.later) } }));
}

function cycleFrom(
  { proposed }: Relink,
  { metadata }: WorkingCopy,
  accepted: readonly Relink[],
): Diagnostic | undefined {
  const pending: Group[] = accepted.map(({ proposed: { earlier, later } }) =>
    createGroup({ name: later, after: [earlier] }),
  );
  return loopClosedBy(
    proposed,
    orderGroups(mergeGroups(...documentsOf(metadata).map(({ groups }) => groups), pending)),
  );
}

function editsFor(copy: WorkingCopy, succession: Succession, update: MasterlistUpdate): MetadataEdit[] {
  const { removed, successor } = succession;
  const edits: MetadataEdit[] = [];
  const accepted: Relink[] = [];
  let isComplete = true;
  for (const relink of relinksFor(copy, succession)) {
    const { old, proposed } = relink;
    const repeatsOldMasterlist = update.before.groups.some(
      ({ name, after }) => name === originalGroupName(old.later) && after.includes(originalGroupName(old.earlier)),
    );
    if (proposed.earlier === proposed.later || repeatsOldMasterlist)
      edits.push({ kind: 'remove-link', group: old.later, after: old.earlier });
    else if (cycleFrom(relink, copy, accepted)) isComplete = false;
    else accepted.push(relink);
  }
  // Renaming in place keeps the comments on a stub.
  if (isComplete) return [...edits, { kind: 'rename-group', from: removed, to: successor }];

  for (const { old, proposed } of accepted) {
    if (old.earlier === removed) edits.push({ kind: 'replace-link', group: old.later, from: removed, to: successor });
    else
      edits.push(
        { kind: 'remove-link', group: removed, after: old.earlier },
        { kind: 'add-link', group: successor, after: proposed.earlier },
      );
  }
  return [...edits, { kind: 'regroup-plugins', from: removed, to: successor }];
}

function linksLeft(copy: WorkingCopy, succession: Succession): Diagnostic[] {
  return relinksFor(copy, succession).flatMap((relink) => {
    const cycle = cycleFrom(relink, copy, []);
    if (!cycle) return [];
    const { earlier, later } = relink.old;
    const statement = copy.metadata.merged.groups
      .find(({ name }) => name === later)
      ?.links.findLast(({ name }) => name === earlier);
    return {
      ...cycle,
      message: `your link "${later}" after "${earlier}" was left as it is: "${succession.removed}" became "${succession.successor}", and ${cycle.message}`,
      ...statement?.location,
      help: 'remove this link, or link to another group',
    };
  });
}

/** Two stubs can have one successor, which has room for only one of their descriptions. */
function lostDescriptions(before: WorkingCopy, after: WorkingCopy): Diagnostic[] {
  const groupsIn = ({ metadata }: WorkingCopy): readonly Group[] => metadata.userlists.at(-1)?.document.groups ?? [];
  const kept = new Set(groupsIn(after).map(({ description }) => description));
  return groupsIn(before)
    .filter(({ description }) => description !== '' && !kept.has(description))
    .map(({ name, description }) => ({
      severity: 'warning',
      code: 'edit-note',
      message: `your description of "${name}" gives way to another, as two groups merge; it was: ${description}`,
    }));
}

/** Moves a userlist's uses of the groups that a masterlist update removed over to their successors. */
export function planMigration(oldMasterlist: Layer, target: EditTarget): MigrationPlan {
  const original = openCopy(target);
  const unchanged = (diagnostics: readonly Diagnostic[]): MigrationPlan => ({
    text: target.userlist.content,
    successions: [],
    diagnostics,
  });
  const loadErrors = [...oldMasterlist.diagnostics, ...original.metadata.diagnostics].filter(
    ({ severity }) => severity === 'error',
  );
  if (hasErrors(loadErrors)) return unchanged(loadErrors);

  const update = compareMasterlists(oldMasterlist, target.masterlist);
  const successions = withRecovered(update.successions).filter(({ removed }) =>
    mentionsGroup(original.metadata, removed),
  );
  let copy = original;
  for (const succession of successions) {
    const revised = reviseCopy(copy, editsFor(copy, succession, update));
    if (!('target' in revised)) return unchanged(revised.diagnostics);
    copy = revised;
  }

  const left = successions.flatMap((succession) => linksLeft(copy, succession));
  const isExplained = ({ file, line, column }: Diagnostic): boolean =>
    left.some((link) => link.file === file && link.line === line && link.column === column);
  const others = findGroupProblems(copy.metadata).map((problem) => reportBreakage(problem, update));
  return {
    text: copy.target.userlist.content,
    successions,
    diagnostics: [
      ...left,
      ...others.filter((problem) => !isExplained(problem)),
      ...lostDescriptions(original, copy),
      ...(copy === original ? [] : misreadingsOf(copy)),
    ],
  };
}
