import { DEFAULT_GROUP_NAME, LIMITS } from '@loadstone/model';
import { GroupGraph } from '../groups/group-graph.js';
import type { SortInput } from '../input.js';
import type { SortProblem } from '../problem.js';
import { HardRules } from './hard-rules.js';

/** The input as numbered graphs. A plugin's number is its current position. */
export interface Rules {
  readonly groups: GroupGraph;
  readonly hard: HardRules;
  readonly groupOf: Int32Array;
}

/** Gives `rules` only if the input can be sorted. */
export function readRules({ plugins, groups = [], earlyLoaders = [], primaryPlugins = [] }: SortInput): {
  rules?: Rules;
  problems: SortProblem[];
} {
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
  const hard = new HardRules(plugins, earlyLoaders, primaryPlugins);
  const all = problems.concat(hard.problems);
  const isSortable = all.every(({ kind }) => kind === 'blueprint-master');
  return isSortable ? { rules: { groups: graph, hard, groupOf }, problems: all } : { problems: all };
}
