import type { Diagnostic } from '@loadstone/model';
import { reportProblem, type SortProblem } from '@loadstone/sorter';
import type { LoadOrder } from '../load/load-order.js';

/** Words a problem with what the sorter does not know: that a plugin in a cycle is not even in use. */
export function reportSortProblem(problem: SortProblem, { plugins }: LoadOrder): Diagnostic {
  const diagnostic = reportProblem(problem);
  if (problem.kind !== 'cycle' || problem.among !== 'plugins') return diagnostic;
  const inCycle = new Set(problem.links.map(({ earlier }) => earlier));
  const notes = plugins
    .filter(({ name, active }) => active === false && inCycle.has(name))
    .map(({ name }) => ({
      message: `${name} is inactive, but is sorted like any other: uninstalling it ends this cycle`,
    }));
  return { ...diagnostic, related: [...(diagnostic.related ?? []), ...notes] };
}
