import { compareNames, DEFAULT_GROUP_NAME, isNamePattern } from '@loadstone/model';
import {
  assignmentOf,
  assignmentsInFiles,
  type GroupDetails,
  type GroupSurvey,
  surveyGroups,
} from '../groups/survey-groups.js';
import type { Layer } from '../load/load-layer.js';
import { combineLayers } from '../load/load-metadata.js';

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

function nearestSurvivors(
  group: GroupDetails,
  groups: ReadonlyMap<string, GroupDetails>,
  survives: (name: string) => boolean,
  side: 'links' | 'followers',
): string[] {
  const met = new Set(group[side].map(({ name }) => name));
  for (const name of met) {
    if (!survives(name)) for (const next of groups.get(name)?.[side] ?? []) met.add(next.name);
  }
  return [...met].filter(survives);
}

/** A new group that stands where the removed one stood, else the nearest group before it, else after it. */
function successorByNeighbours(removed: GroupDetails, before: GroupSurvey, after: GroupSurvey): string {
  const old = new Map(before.groups.map((group) => [group.name, group]));
  const current = new Set(after.order);
  const survives = (name: string): boolean => current.has(name) && old.has(name);
  const earlier = nearestSurvivors(removed, old, survives, 'links');
  const later = nearestSurvivors(removed, old, survives, 'followers');
  const standsBetween = (name: string): boolean =>
    earlier.every((other) => after.pathBetween(other, name)) && later.every((other) => after.pathBetween(name, other));
  const newcomers =
    earlier.length + later.length > 0 ? after.groups.filter(({ name }) => !old.has(name) && standsBetween(name)) : [];
  const renamed =
    newcomers.find(({ description }) => description !== '' && description === removed.description) ?? newcomers[0];
  return renamed?.name ?? after.order.findLast((name) => earlier.includes(name)) ?? later[0] ?? DEFAULT_GROUP_NAME;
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
  const successions = before.groups
    .filter(({ name }) => !survivors.has(name))
    .map((group): Succession => {
      const byNeighbours = successorByNeighbours(group, before, after);
      const votes = new Map<string, number>();
      // Falling back to `default` usually means that the entry was dropped, which says nothing about the group.
      for (const { from, to } of regrouped) {
        if (from === group.name && to !== DEFAULT_GROUP_NAME && survivors.has(to))
          votes.set(to, (votes.get(to) ?? 0) + 1);
      }
      const [winner] = [...votes].sort(
        ([a, aVotes], [b, bVotes]) =>
          bVotes - aVotes || Number(b === byNeighbours) - Number(a === byNeighbours) || compareNames(a, b),
      );
      return winner
        ? { removed: group.name, successor: winner[0], basis: 'members', moved: winner[1], of: group.members.length }
        : { removed: group.name, successor: byNeighbours, basis: 'neighbours' };
    });
  return { before, after, regrouped, successions };
}
