import { compareNames, DEFAULT_GROUP_NAME, isNamePattern } from '@loadstone/model';
import { assignmentOf, assignmentsInFiles, type GroupSurvey, surveyGroups } from '../groups/survey-groups.js';
import type { Layer } from '../load/load-layer.js';
import { combineLayers } from '../load/load-metadata.js';
import { NearestSuccessor } from './nearest-successor.js';

/** A group that an update removed, and the one that best takes its place. */
export type Succession = { readonly removed: string; readonly successor: string } & (
  | { readonly basis: 'members'; readonly moved: number; readonly of: number }
  | { readonly basis: 'neighbours' }
);

/** A plugin or regex entry whose group an update changed. */
export interface Regrouping {
  readonly name: string;
  readonly from: string;
  readonly to: string;
  /** Set for a regex that only one version has. An edited one shows as both, and its plugins may not have moved. */
  readonly pattern?: 'added' | 'removed';
}

/** Two versions of a masterlist, each without any userlist. */
export interface MasterlistUpdate {
  readonly before: GroupSurvey;
  readonly after: GroupSurvey;
  readonly regrouped: readonly Regrouping[];
  readonly successions: readonly Succession[];
}

/** For each old group, how many of its members each of the `survivors` gained. */
function countMoves(
  regrouped: readonly Regrouping[],
  survivors: ReadonlySet<string>,
): Map<string, Map<string, number>> {
  const moves = new Map<string, Map<string, number>>();
  for (const { from, to } of regrouped) {
    // Falling back to `default` usually means that the entry was dropped, which says nothing about the group.
    if (to === DEFAULT_GROUP_NAME || !survivors.has(to)) continue;
    const votes = moves.get(from) ?? new Map<string, number>();
    moves.set(from, votes.set(to, (votes.get(to) ?? 0) + 1));
  }
  return moves;
}

export function compareMasterlists(oldMasterlist: Layer, newMasterlist: Layer | undefined): MasterlistUpdate {
  const [old, current] = [combineLayers({ masterlist: oldMasterlist }), combineLayers({ masterlist: newMasterlist })];
  const [before, after] = [surveyGroups(old), surveyGroups(current)];
  const [oldEntries, newEntries] = [assignmentsInFiles(old), assignmentsInFiles(current)];
  const regrouped = Array.from(new Map([...oldEntries, ...newEntries]), ([key, { name }]): Regrouping => {
    const [from, to] = isNamePattern(name)
      ? [oldEntries.get(key), newEntries.get(key)]
      : [assignmentOf(old, name), assignmentOf(current, name)];
    const change = { name, from: from?.group ?? DEFAULT_GROUP_NAME, to: to?.group ?? DEFAULT_GROUP_NAME };
    return from && to ? change : { ...change, pattern: to ? 'added' : 'removed' };
  }).filter(({ from, to }) => from !== to);

  const survivors = new Set(after.order);
  const moves = countMoves(regrouped, survivors);
  const nearest = new NearestSuccessor(before, after);
  const successions = before.groups
    .filter(({ name }) => !survivors.has(name))
    .map((group): Succession => {
      const votes = [...(moves.get(group.name) ?? [])];
      const byNeighbours = votes.length === 1 ? '' : nearest.of(group);
      const [winner] = votes.sort(
        ([a, aVotes], [b, bVotes]) =>
          bVotes - aVotes || Number(b === byNeighbours) - Number(a === byNeighbours) || compareNames(a, b),
      );
      return winner
        ? { removed: group.name, successor: winner[0], basis: 'members', moved: winner[1], of: group.members.length }
        : { removed: group.name, successor: byNeighbours, basis: 'neighbours' };
    });
  return { before, after, regrouped, successions };
}
