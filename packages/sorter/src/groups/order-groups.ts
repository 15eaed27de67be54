import { type Diagnostic, LIMITS } from '@loadstone/model';
import type { SortGroup } from '../input.js';
import type { MetadataLink } from '../link.js';
import type { SortProblem } from '../problem.js';
import { reportProblem } from '../report-problem.js';
import { GroupGraph } from './group-graph.js';
import { groupPath } from './group-path.js';

/** Groups in load order, with what is wrong among them. */
export interface GroupOrder {
  readonly ok: boolean;
  /** Every group's name in load order. If there is a cycle, the groups on or behind it come last. */
  readonly order: readonly string[];
  readonly problems: readonly SortProblem[];
  readonly diagnostics: readonly Diagnostic[];
  /** The links that put one group before another, or `undefined` if none do. */
  pathBetween(earlier: string, later: string): readonly MetadataLink[] | undefined;
}

/** Puts groups in load order, and finds every undefined name and cycle among them. */
export function orderGroups(groups: readonly SortGroup[]): GroupOrder {
  const graph = new GroupGraph(groups);
  const problems = [...graph.problems];
  if (groups.length > LIMITS.groups) problems.unshift({ kind: 'limit-exceeded', of: 'groups', count: groups.length });
  return {
    ok: problems.length === 0,
    order: graph.loadOrder.map((group) => graph.names[group]!),
    problems,
    diagnostics: problems.map(reportProblem),
    pathBetween(earlier: string, later: string): readonly MetadataLink[] | undefined {
      const [from, to] = [graph.indexOf(earlier), graph.indexOf(later)];
      return from === undefined || to === undefined ? undefined : groupPath(graph, from, to);
    },
  };
}
