import type { Origin } from '@loadstone/model';
import { isUserLink, type Link, type MetadataLink } from './link.js';

/** Rules that cannot all hold, since they lead in a circle. */
export interface CycleProblem {
  readonly kind: 'cycle';
  readonly among: 'groups' | 'plugins';
  /** A shortest loop: each link's `later` is the next one's `earlier`. */
  readonly links: readonly Link[];
  /** Ways to break it. Each lists all the userlist statements behind one link; none if the user cannot. */
  readonly removals: readonly (readonly MetadataLink[])[];
}

/** A group that is named but not among the groups. */
export interface UndefinedGroupProblem {
  readonly kind: 'undefined-group';
  readonly group: string;
  /** The group that loads after it (or `before` it, if that is set), or the plugin that is in it. */
  readonly usedBy: { readonly kind: 'group' | 'plugin'; readonly name: string; readonly before?: true };
  readonly origin?: Origin;
  /** A defined group with nearly that name. */
  readonly suggestion?: string;
}

/** Why a sort failed. The exception is `blueprint-master`, which only says that a rule was ignored. */
export type SortProblem =
  | CycleProblem
  | UndefinedGroupProblem
  | { readonly kind: 'blueprint-master'; readonly plugin: string; readonly master: string }
  | { readonly kind: 'duplicate-plugin'; readonly plugin: string }
  | { readonly kind: 'limit-exceeded'; readonly of: 'plugins' | 'groups'; readonly count: number };

/** `steps` holds, for each step of a loop, every rule that demands that step. */
export function cycleProblem(among: CycleProblem['among'], steps: readonly (readonly Link[])[]): CycleProblem {
  return {
    kind: 'cycle',
    among,
    // Showing the user's rule where the masterlist says the same would suggest a cure that does not work.
    links: steps.map((rules) => rules.find((rule) => !isUserLink(rule)) ?? rules[0]!),
    removals: steps.filter((rules): rules is MetadataLink[] => rules.every(isUserLink)),
  };
}
