import {
  DEFAULT_GROUP_NAME,
  foldName,
  type GroupLink,
  isNamePattern,
  type MergedGroup,
  type Origin,
} from '@loadstone/model';
import { type GroupOrder, orderGroups } from '@loadstone/sorter';
import { documentsOf, type Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';

/** What is in a group, and where it was put there. */
export interface GroupMember {
  /** A plugin, or without a load order possibly a regex. */
  readonly name: string;
  /** Absent for a plugin that is in `default` for want of another group. */
  readonly origin?: Origin;
}

/** A merged group with its neighbours and its members. */
export interface GroupDetails extends MergedGroup {
  /** The statements by which other groups load after this one. */
  readonly followers: readonly GroupLink[];
  readonly members: readonly GroupMember[];
}

/** All the groups, for listing or drawing them. */
export interface GroupSurvey extends GroupOrder {
  /** In load order. */
  readonly groups: readonly GroupDetails[];
}

export type Assignment = GroupMember & { readonly group: string };

/** The group of each name that has an entry, keyed so that two versions of a file can be compared. */
export function assignmentsInFiles(metadata: Metadata): Map<string, Assignment> {
  const assignments = new Map<string, Assignment>();
  documentsOf(metadata).forEach(({ plugins }, layer) => {
    for (const { name, group, groupLocation: location } of plugins) {
      if (group === undefined) continue;
      if (!isNamePattern(name)) assignments.set(foldName(name), assignmentOf(metadata, name));
      else if (assignments.get(name)?.origin?.layer !== layer)
        assignments.set(name, { name, group, origin: { layer, location } });
    }
  });
  return assignments;
}

export function assignmentOf({ merged }: Metadata, name: string): Assignment {
  const { group = DEFAULT_GROUP_NAME, groupOrigin: origin } = merged.orderingOf(name);
  return { name, group, ...(origin && { origin }) };
}

/** Every group with its neighbours and members: the plugins of `loadOrder` if given, else the files' entries. */
export function surveyGroups(metadata: Metadata, loadOrder?: LoadOrder): GroupSurvey {
  const ordered = orderGroups(metadata.merged.groups);
  const details = new Map(
    metadata.merged.groups.map((group) => [
      group.name,
      { ...group, followers: [] as GroupLink[], members: [] as GroupMember[] },
    ]),
  );
  for (const group of details.values()) {
    for (const link of group.links) details.get(link.name)?.followers.push({ ...link, name: group.name });
  }
  const assignments =
    loadOrder?.plugins.map(({ name }) => assignmentOf(metadata, name)) ?? assignmentsInFiles(metadata).values();
  for (const { group, ...member } of assignments) details.get(group)?.members.push(member);
  return { ...ordered, groups: ordered.order.flatMap((name) => details.get(name) ?? []) };
}
