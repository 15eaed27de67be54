import { DEFAULT_GROUP_NAME, LIMITS } from '@loadstone/model';
import { GroupGraph } from '../groups/group-graph.js';
import { type SortInput, withoutBefore } from '../input.js';
import type { SortProblem } from '../problem.js';
import { type Freezing, freeze } from './freeze.js';
import { HardRules } from './hard-rules.js';

/** The input as numbered graphs. A plugin's number is its current position. */
export interface Rules {
  readonly groups: GroupGraph;
  /** With `freezing`, the `req` and `after` rules among these are only offered. */
  readonly hard: HardRules;
  readonly freezing?: Freezing;
  readonly groupOf: Int32Array;
}

/** Gives `rules` only if the input can be sorted. */
export function readRules(given: SortInput): { rules?: Rules; problems: SortProblem[] } {
  const input = { ...given, plugins: withoutBefore(given.plugins) };
  const { plugins, groups = [] } = input;
  for (const [of, count] of [
    ['plugins', plugins.length],
    ['groups', groups.length],
  ] as const) {
    if (count > LIMITS[of]) return { problems: [{ kind: 'limit-exceeded', of, count }] };
  }

  const graph = new GroupGraph(groups);
  const problems = [...graph.problems];
  const groupOf = Int32Array.from(plugins, ({ name, group = DEFAULT_GROUP_NAME, groupOrigin }) => {
    const index = graph.indexOf(group);
    if (index === undefined) problems.push(graph.undefinedGroup(group, { kind: 'plugin', name }, groupOrigin));
    return index ?? graph.defaultGroup;
  });
  const freezing = freeze(input);
  const isFrozen = freezing?.isFrozen;
  const hard = new HardRules(input, isFrozen && ((earlier, later) => isFrozen.has(earlier) && isFrozen.has(later)));
  const all = problems.concat(hard.problems);
  const isSortable = problems.length === 0 && hard.canHold();
  return isSortable ? { rules: { groups: graph, hard, freezing, groupOf }, problems: all } : { problems: all };
}
