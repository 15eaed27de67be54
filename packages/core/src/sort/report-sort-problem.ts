import type { Diagnostic } from '@loadstone/model';
import { reportProblem, type SortProblem } from '@loadstone/sorter';
import type { LoadOrder } from '../load/load-order.js';
import { offerIgnoring } from './ignoring.js';

/** Words a problem with what the sorter does not know: that a plugin is inactive, or that a rule can be ignored. */
export function reportSortProblem(problem: SortProblem, { plugins, curation }: LoadOrder): Diagnostic {
  const diagnostic = reportProblem(problem);
  if (problem.kind !== 'cycle' || problem.among !== 'plugins') return diagnostic;
  const inCycle = new Set(problem.links.map(({ earlier }) => earlier));
  const notes = plugins
    .filter(({ name, active }) => active === false && inCycle.has(name))
    .map(({ name }) => ({
      message: `${name} is inactive, but is sorted like any other: uninstalling it ends this cycle`,
    }));
  const noted = { ...diagnostic, related: [...(diagnostic.related ?? []), ...notes] };
  return curation ? offerIgnoring(noted, problem.links) : noted;
}
