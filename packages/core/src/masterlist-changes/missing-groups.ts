import { DEFAULT_GROUP_NAME, type MergedGroup, suggestName } from '@loadstone/model';
import { orderGroups } from '@loadstone/sorter';
import { mentionsGroup } from '../editing/working-copy.js';
import type { GroupEdit, GroupPair } from '../groups/group-edit.js';
import { findGroupProblems } from '../groups/group-problems.js';
import { isRecovered, originalGroupName, withRecovered } from '../groups/recovered-groups.js';
import type { Layer } from '../load/load-layer.js';
import type { Metadata } from '../load/load-metadata.js';
import { compareMasterlists, type Succession } from './compare-masterlists.js';

/** One way to mend every use of a missing group. It closes no cycle, and leaves no group cut off from the rest. */
export interface GroupOffer {
  /** Such as `Use "Late Loaders" instead`. */
  readonly label: string;
  /** Why this group, in a few words. A guess says that it is one. */
  readonly reason: string;
  /** For `planEdit`. */
  readonly edit: GroupEdit;
}

/** A group that is used but no longer defined, with ways to mend that. */
export interface MissingGroup {
  readonly name: string;
  /** Set when an update removed it and only the userlist's extension of it is left, so that nothing fails. */
  readonly isStranded: boolean;
  /** The groups that load after it and the plugin entries in it. */
  readonly usedBy: readonly { readonly kind: 'group' | 'plugin'; readonly name: string }[];
  /** Best first. None if only a file other than the last uses it. */
  readonly offers: readonly GroupOffer[];
}

interface Candidate {
  readonly group: string;
  readonly reason: string;
}

// Each costs a search of the groups, and nobody mends more in one go.
const MOST_WITH_OFFERS = 100;

function wordsOf(name: string): string[] {
  return (name.toLowerCase().match(/[\p{L}\p{N}]{3,}/gu) ?? []).map((word) => word.replace(/s$/, ''));
}

/** A word that few groups have counts for more. */
function mostAlike(name: string, names: readonly string[]): string | undefined {
  const scores = new Map<string, number>();
  for (const word of new Set(wordsOf(name))) {
    const sharers = names.filter((other) => wordsOf(other).includes(word));
    for (const other of sharers) scores.set(other, (scores.get(other) ?? 0) + 1 / sharers.length);
  }
  return [...scores].sort(([, a], [, b]) => b - a)[0]?.[0];
}

function isInMasterlist({ definitions }: MergedGroup): boolean {
  return definitions[0]?.layer === 0;
}

function candidatesFor(name: string, others: readonly MergedGroup[], succession: Succession | undefined): Candidate[] {
  const fallback = { group: DEFAULT_GROUP_NAME, reason: 'where plugins without a group load' };
  if (succession) {
    const reason =
      succession.basis === 'members'
        ? `the update moved ${succession.moved === succession.of ? 'its' : `${succession.moved} of its ${succession.of}`} members there`
        : 'the nearest to where it stood before the update';
    return [{ group: succession.successor, reason }, fallback];
  }
  const spelt = suggestName(
    name,
    others.map((group) => group.name),
  );
  const alike = mostAlike(
    name,
    others.filter(isInMasterlist).map((group) => group.name),
  );
  if (spelt !== undefined) return [{ group: spelt, reason: 'it is spelt almost the same' }, fallback];
  return alike === undefined ? [fallback] : [{ group: alike, reason: 'a guess, from its name' }, fallback];
}

function offersFor(name: string, { merged }: Metadata, succession: Succession | undefined): GroupOffer[] {
  const stub = merged.groups.find((group) => group.name === name);
  const others = merged.groups.filter((group) => group !== stub);
  const { pathBetween, order } = orderGroups(others);
  const followers = others.filter(({ after }) => after.includes(name)).map((group) => group.name);
  const leaders = stub?.after ?? [];
  const precedes = (earlier: string, later: string): boolean => pathBetween(earlier, later) !== undefined;
  const canReplace = ({ group }: Candidate): boolean =>
    !followers.some((later) => later !== group && precedes(later, group)) &&
    !leaders.some((earlier) => earlier !== group && precedes(group, earlier));

  const candidates = candidatesFor(originalGroupName(name), others, succession).filter(
    ({ group }, index, all) => order.includes(group) && all.findIndex((other) => other.group === group) === index,
  );
  const [replacement, ...fallbacks] = candidates.filter(canReplace).map(
    ({ group, reason }): GroupOffer => ({
      label: `Use "${group}" instead`,
      reason,
      edit: { kind: 'rename', from: name, to: group, merge: true },
    }),
  );

  // It goes as near to the best candidate as the links that it has allow.
  const { group: anchor, reason } = candidates[0] as Candidate;
  const isEarlier = followers.some((later) => precedes(later, anchor));
  const canFollow = (group: string): boolean =>
    precedes(group, anchor) && !followers.some((later) => precedes(later, group));
  const after = isEarlier ? order.filter(canFollow).slice(-1) : [anchor];
  const before = others
    .filter((group) => !isEarlier && isInMasterlist(group) && group.after.includes(anchor))
    .map((group) => group.name)
    .filter((later) => ![anchor, ...leaders].some((earlier) => precedes(later, earlier)));
  const links: GroupPair[] = [
    ...after.map((earlier) => ({ earlier, later: name })),
    ...before.map((later) => ({ earlier: name, later })),
  ];
  const place = after.length > 0 ? `just after "${after[0]}"` : 'first';
  const keeping: GroupOffer = {
    label: `Keep "${name}" as your own, loading ${place}`,
    reason: isEarlier ? `your links put it before "${anchor}"` : reason,
    edit: stub ? { kind: 'link', links } : { kind: 'add', name, after, before },
  };
  const original = originalGroupName(name);
  // A recovered group has kept its links, so only its name is left to mend.
  const renaming: GroupOffer = {
    label: `Keep it as your own group "${original}"`,
    reason: 'it stays where it is',
    edit: { kind: 'rename', from: name, to: original },
  };
  if (stub && isRecovered(stub)) return [replacement ?? [], order.includes(original) ? [] : renaming, fallbacks].flat();
  return [replacement ?? [], stub && links.length === 0 ? [] : keeping, fallbacks].flat();
}

/**
 * Each group that is used but not defined, with ways to mend that. Given the masterlist from before the update,
 * the first is the successor that `planMigration` picks. Without it, the successor is guessed from the names.
 */
export function findMissingGroups(
  metadata: Metadata,
  { oldMasterlist }: { readonly oldMasterlist?: Layer } = {},
): MissingGroup[] {
  const uses = new Map<string, MissingGroup['usedBy'][number][]>();
  for (const problem of findGroupProblems(metadata)) {
    if (problem.kind !== 'undefined-group') continue;
    const usedBy = uses.get(problem.group) ?? [];
    usedBy.push(problem.usedBy);
    uses.set(problem.group, usedBy);
  }
  const { groups } = metadata.merged;
  const own = groups.filter((group) => !isInMasterlist(group)).map(({ name }) => name);
  const mayHaveLost =
    uses.size > 0 ||
    groups.some(isRecovered) ||
    oldMasterlist?.document.groups.some(({ name }) => name !== DEFAULT_GROUP_NAME && own.includes(name));
  const successions =
    oldMasterlist && mayHaveLost
      ? withRecovered(compareMasterlists(oldMasterlist, metadata.masterlist).successions)
      : [];

  // Once a stub is linked to one of the masterlist's groups again, the user has made it their own.
  const isCutOff = (stub: MergedGroup): boolean =>
    successions.some(({ removed }) => removed === stub.name) &&
    stub.after.every((earlier) => own.includes(earlier) && earlier !== DEFAULT_GROUP_NAME) &&
    !groups.some((group) => isInMasterlist(group) && group.after.includes(stub.name));
  const stranded = new Set(groups.filter((group) => isRecovered(group) || isCutOff(group)).map(({ name }) => name));
  for (const removed of stranded) {
    uses.set(removed, [
      ...groups.filter(({ after }) => after.includes(removed)).map(({ name }) => ({ kind: 'group' as const, name })),
      ...metadata.userlists.flatMap(({ document }) =>
        document.plugins
          .filter(({ group }) => group === removed)
          .map(({ name }) => ({ kind: 'plugin' as const, name })),
      ),
    ]);
  }
  return [...uses].map(([name, usedBy], index) => {
    const succession = successions.find(({ removed }) => removed === name);
    const canMend = index < MOST_WITH_OFFERS && mentionsGroup(metadata, name);
    return {
      name,
      isStranded: stranded.has(name),
      usedBy,
      offers: canMend ? offersFor(name, metadata, succession) : [],
    };
  });
}
