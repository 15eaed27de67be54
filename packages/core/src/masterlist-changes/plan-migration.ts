import { type Diagnostic, type Group, hasErrors } from '@loadstone/model';
import { orderGroups } from '@loadstone/sorter';
import type { MetadataEdit } from '@loadstone/yaml';
import {
  type EditTarget,
  mentionedGroups,
  misreadingsOf,
  openCopy,
  reviseCopy,
  type WorkingCopy,
} from '../editing/working-copy.js';
import { loopClosedBy } from '../groups/closed-loop.js';
import type { GroupPair } from '../groups/group-edit.js';
import { findGroupProblems } from '../groups/group-problems.js';
import { originalGroupName, withRecovered } from '../groups/recovered-groups.js';
import type { Layer } from '../load/load-layer.js';
import { compareMasterlists, type MasterlistUpdate, type Succession } from './compare-masterlists.js';
import { findLoopClosers } from './find-loop-closers.js';
import { reportBreakage } from './report-breakage.js';

/** A userlist moved off the groups that an update removed. */
export interface MigrationPlan {
  /** The userlist with every safe change made. */
  readonly text: string;
  /** The removed groups that the userlist used. */
  readonly successions: readonly Succession[];
  /** What is left for the user. Places refer to `text`. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Successors, by the names of the removed groups. */
type Successors = ReadonlyMap<string, string>;

/** A userlist's link to or from a removed group, with successors in the places of those that were removed. */
interface Relink extends GroupPair {
  readonly old: GroupPair;
}

const keyOf = ({ earlier, later }: GroupPair): string => JSON.stringify([earlier, later]);

function linksIn(groups: readonly Pick<Group, 'name' | 'after'>[]): GroupPair[] {
  return groups.flatMap(({ name: later, after }) => after.map((earlier) => ({ earlier, later })));
}

function relinksFor({ metadata }: WorkingCopy, successors: Successors): Relink[] {
  const replace = (name: string): string => successors.get(name) ?? name;
  return linksIn(metadata.userlists.at(-1)?.document.groups ?? [])
    .filter(({ earlier, later }) => successors.has(earlier) || successors.has(later))
    .map((old) => ({ old, earlier: replace(old.earlier), later: replace(old.later) }));
}

/** Edits of one kind come together, so that the text is gone over a few times however many groups there are. */
function editsFor(copy: WorkingCopy, successors: Successors, update: MasterlistUpdate): MetadataEdit[] {
  const oldLinks = new Set(linksIn(update.before.groups).map(keyOf));
  const isNeedless = ({ earlier, later, old }: Relink): boolean =>
    earlier === later ||
    oldLinks.has(keyOf({ earlier: originalGroupName(old.earlier), later: originalGroupName(old.later) }));
  const relinks = relinksFor(copy, successors);
  const needless = relinks.filter(isNeedless);
  const needlessKeys = new Set(needless.map(({ old }) => keyOf(old)));
  const proposals = relinks.filter(({ old }) => !needlessKeys.has(keyOf(old)));
  const standing = linksIn(copy.metadata.merged.groups).filter((link) => !needlessKeys.has(keyOf(link)));
  const stuck = findLoopClosers(standing, proposals);

  // A group with a link that cannot move stays, and gives up the rest one by one. Renaming the others keeps their place.
  const staying = new Set(
    [...stuck].flatMap(({ old }) => [old.earlier, old.later]).filter((name) => successors.has(name)),
  );
  const accepted = proposals.filter((relink) => !stuck.has(relink));
  const rehomed = accepted.filter(({ old }) => staying.has(old.later));
  const repointed = accepted.filter(({ old }) => !staying.has(old.later) && staying.has(old.earlier));
  return [
    ...[...needless, ...rehomed].map(
      ({ old }) => ({ kind: 'remove-link', group: old.later, after: old.earlier }) as const,
    ),
    ...repointed.map(
      ({ old, earlier }) => ({ kind: 'replace-link', group: old.later, from: old.earlier, to: earlier }) as const,
    ),
    ...[...successors].flatMap(([from, to]) =>
      staying.has(from) ? ({ kind: 'regroup-plugins', from, to } as const) : [],
    ),
    ...[...successors].flatMap(([from, to]) =>
      staying.has(from) ? [] : ({ kind: 'rename-group', from, to } as const),
    ),
    ...rehomed.map(({ earlier, later }) => ({ kind: 'add-link', group: later, after: earlier }) as const),
  ];
}

function linksLeft(copy: WorkingCopy, successors: Successors): Diagnostic[] {
  const relinks = relinksFor(copy, successors);
  if (relinks.length === 0) return [];
  const { groups } = copy.metadata.merged;
  const [order, byName] = [orderGroups(groups), new Map(groups.map((group) => [group.name, group]))];
  return relinks.flatMap((relink) => {
    const cycle = loopClosedBy(relink, order);
    if (!cycle) return [];
    const { earlier, later } = relink.old;
    const changes = [earlier, later].flatMap((name) =>
      successors.has(name) ? `"${name}" became "${successors.get(name)}"` : [],
    );
    return {
      ...cycle,
      message: `your link "${later}" after "${earlier}" was left as it is: ${changes.join(', ')}, and ${cycle.message}`,
      ...byName.get(later)?.links.findLast(({ name }) => name === earlier)?.location,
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
  const mentioned = mentionedGroups(original.metadata);
  const successions = withRecovered(update.successions).filter(({ removed }) => mentioned.has(removed));
  const successors = new Map(successions.map(({ removed, successor }) => [removed, successor]));
  const copy = successors.size > 0 ? reviseCopy(original, editsFor(original, successors, update)) : original;
  if (!('target' in copy)) return unchanged(copy.diagnostics);

  const left = linksLeft(copy, successors);
  const placeOf = ({ file, line, column }: Diagnostic): string => JSON.stringify([file, line, column]);
  const explained = new Set(left.map(placeOf));
  const others = findGroupProblems(copy.metadata).map((problem) => reportBreakage(problem, update));
  return {
    text: copy.target.userlist.content,
    successions,
    diagnostics: [
      ...left,
      ...others.filter((problem) => !explained.has(placeOf(problem))),
      ...lostDescriptions(original, copy),
      ...(copy === original ? [] : misreadingsOf(copy)),
    ],
  };
}
