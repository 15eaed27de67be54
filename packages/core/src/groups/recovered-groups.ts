import type { Diagnostic, MergedGroup } from '@loadstone/model';
import type { Metadata } from '../load/load-metadata.js';

const SUFFIX = ' (Recovered)';

/** The removed group that a userlist's group stands for: itself, unless LOOT has renamed it as recovered. */
export function originalGroupName(name: string): string {
  return name.endsWith(SUFFIX) ? name.slice(0, -SUFFIX.length) : name;
}

/** Each removed group under its own name, and under the one that LOOT would have recovered it by. */
export function withRecovered<T extends { readonly removed: string }>(successions: readonly T[]): T[] {
  return successions.flatMap((each) => [each, { ...each, removed: each.removed + SUFFIX }]);
}

/** Whether LOOT put the group in a userlist, in the place of one that an update removed. */
export function isRecovered({ name, definitions }: MergedGroup): boolean {
  return name.endsWith(SUFFIX) && definitions[0]?.layer !== 0;
}

/** Warns of each recovered group. */
export function findRecoveredGroups({ merged }: Metadata): Diagnostic[] {
  return merged.groups.filter(isRecovered).map(({ name, definitions }) => ({
    severity: 'warning',
    code: 'recovered-group',
    message: `LOOT made "${name}" when an update removed "${originalGroupName(name)}", and it no longer follows the masterlist`,
    ...definitions[0]?.location,
    help: "move its plugins and links to the removed group's successor, or rename it to keep it as your own",
    remedies: [{ kind: 'migrate' }],
  }));
}
