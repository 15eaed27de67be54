import type { Diagnostic } from '@loadstone/model';
import { type CycleProblem, type MetadataLink, reportProblem, type SortProblem } from '@loadstone/sorter';
import { groupDiagnostics } from '../check/index.js';
import type { MissingGroup } from '../masterlist-changes/index.js';
import type { RuleEdit } from '../rules/index.js';
import type { Fix } from './edit.js';
import type { ProblemView } from './views.js';

type Mendable = Diagnostic & Partial<Pick<ProblemView, 'fixes' | 'missingGroup'>>;

function identify({ code, message, file, line, column, plugin }: Diagnostic): string {
  return JSON.stringify([code, message, file, line, column, plugin]);
}

function removalOf(statements: readonly MetadataLink[]): Fix[] {
  const [first] = statements;
  if (!first) return [];
  const { earlier, later } = first;
  if (first.kind === 'group-after')
    return [{ label: `Unlink "${later}" after "${earlier}"`, edit: { kind: 'unlink', links: [{ earlier, later }] } }];
  const relations = new Set(statements.map(({ kind }) => (kind === 'requirement' ? 'requires' : 'after')));
  const edits = [...relations].map(
    (relation): RuleEdit => ({ kind: 'remove', plugin: later, relation, other: earlier }),
  );
  return [{ label: `Remove your rule: ${later} ${[...relations][0]} ${earlier}`, edit: { kind: 'rules', edits } }];
}

/** Where there are edits that would cure it, they take the place of the written advice. */
function reportCycle(problem: CycleProblem): Mendable {
  const fixes = problem.removals.flatMap(removalOf);
  return { ...reportProblem(problem), ...(fixes.length > 0 && { help: undefined, fixes }) };
}

function reportMissingGroup({ name, isStranded, offers }: MissingGroup, problems: readonly SortProblem[]): Mendable {
  const uses = problems.flatMap((problem) => {
    if (problem.kind !== 'undefined-group' || problem.group !== name) return [];
    const { kind, name: user } = problem.usedBy;
    return { message: kind === 'group' ? `"${user}" loads after it` : `${user} is in it`, ...problem.origin?.location };
  });
  const related = [...new Map(uses.map((use) => [JSON.stringify(use), use])).values()];
  return {
    severity: isStranded ? 'warning' : 'error',
    code: 'undefined-group',
    message: isStranded
      ? `the masterlist no longer has the group "${name}", so what you tied to it is cut off from the other groups`
      : `the group "${name}" does not exist`,
    related,
    ...(offers.length === 0 && { help: 'define the group, or correct the name' }),
    fixes: offers,
    missingGroup: name,
  };
}

/** Groups the diagnostics as `check` does. Those that word one of `problems` give way to a version with fixes. */
export function viewProblems(
  diagnostics: readonly Diagnostic[],
  problems: readonly SortProblem[] = [],
  missingGroups: readonly MissingGroup[] = [],
): ProblemView[] {
  const all: Mendable[] = [
    ...missingGroups.map((group) => reportMissingGroup(group, problems)),
    ...problems.filter((problem) => problem.kind === 'cycle').map(reportCycle),
    ...diagnostics.filter(({ code }) => code !== 'undefined-group'),
  ];
  // Sorting and checking notice some of the same things.
  const seen = new Set<string>();
  const distinct = all.filter((each) => !seen.has(identify(each)) && seen.add(identify(each)));
  return groupDiagnostics(distinct).map((problem) => {
    const { fixes = [], missingGroup, cause }: Mendable = problem.diagnostics[0];
    return { ...problem, diagnostics: cause ? [] : problem.diagnostics, fixes, missingGroup };
  });
}
