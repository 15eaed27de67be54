import type { Diagnostic, Remedy } from '@loadstone/model';
import type { SortProblem } from '@loadstone/sorter';
import { groupDiagnostics } from '../check/index.js';
import { canHide, hiddenFindingOf } from '../curating/index.js';
import type { MissingGroup } from '../masterlist-changes/index.js';
import type { RuleEdit } from '../rules/index.js';
import type { Surroundings } from '../use-cases/index.js';
import { warnOfStranding } from '../use-cases/run-check.js';
import type { Fix } from './edit.js';
import type { ProblemView } from './views.js';

type Mendable = Diagnostic & Partial<Pick<ProblemView, 'fixes' | 'missingGroup'>>;

function identify({ code, message, file, line, column, plugin }: Diagnostic): string {
  return JSON.stringify([code, message, file, line, column, plugin]);
}

function fixesFor(remedy: Remedy): Fix[] {
  if (remedy.kind === 'unlink-groups') {
    const { earlier, later } = remedy;
    return [{ label: `Unlink "${later}" after "${earlier}"`, edit: { kind: 'unlink', links: [{ earlier, later }] } }];
  }
  if (remedy.kind !== 'remove-rule') return [];
  const { plugin, relations, other } = remedy;
  const edits = relations.map((relation): RuleEdit => ({ kind: 'remove', plugin, relation, other }));
  return [{ label: `Remove your rule: ${plugin} ${relations[0]} ${other}`, edit: { kind: 'rules', edits } }];
}

/** Where there are edits that would cure it, they take the place of the written advice. */
function withFixes(diagnostic: Diagnostic): Mendable {
  const fixes = diagnostic.remedies?.flatMap(fixesFor) ?? [];
  return fixes.length > 0 ? { ...diagnostic, help: undefined, fixes } : diagnostic;
}

function reportMissingGroup({ name, isStranded, offers }: MissingGroup, problems: readonly SortProblem[]): Mendable {
  const uses = problems.flatMap((problem) => {
    if (problem.kind !== 'undefined-group' || problem.group !== name) return [];
    const { kind, name: user } = problem.usedBy;
    return { message: kind === 'group' ? `"${user}" loads after it` : `${user} is in it`, ...problem.origin?.location };
  });
  const related = [...new Map(uses.map((use) => [JSON.stringify(use), use])).values()];
  return {
    ...(isStranded
      ? warnOfStranding(name)
      : { severity: 'error', code: 'undefined-group', message: `the group "${name}" does not exist` }),
    related,
    ...(offers.length === 0 && { help: 'define the group, or correct the name' }),
    fixes: offers,
    missingGroup: name,
  };
}

/** Groups the diagnostics as `check` does, the hidden ones apart and last. Those about `missing` groups give way to one for each, with fixes. */
export function viewProblems(
  diagnostics: readonly Diagnostic[],
  { loadOrder, curationFile }: Surroundings,
  missing?: { readonly groups: readonly MissingGroup[]; readonly uses: readonly SortProblem[] },
): ProblemView[] {
  const givesWay = ({ code }: Diagnostic): boolean =>
    missing !== undefined && (code === 'undefined-group' || code === 'stranded-group');
  const all: Mendable[] = [
    ...(missing?.groups.map((group) => reportMissingGroup(group, missing.uses)) ?? []),
    ...diagnostics.filter((each) => !givesWay(each)).map(withFixes),
  ];
  // Sorting and checking notice some of the same things.
  const seen = new Set<string>();
  const distinct = all.filter((each) => !seen.has(identify(each)) && seen.add(identify(each)));
  const [shown, hidden] = [distinct.filter((each) => !each.hidden), distinct.filter((each) => each.hidden)];
  return [...groupDiagnostics(shown), ...groupDiagnostics(hidden)].map((problem) => {
    const { fixes = [], missingGroup, cause, hidden }: Mendable = problem.diagnostics[0];
    const remedies = problem.diagnostics.flatMap((each) => each.remedies ?? []);
    const isHideable =
      curationFile && missingGroup === undefined && problem.diagnostics.every((each) => canHide(each, loadOrder));
    return {
      ...problem,
      diagnostics: cause ? [] : problem.diagnostics,
      fixes,
      missingGroup,
      remedies:
        remedies.length > 0 ? [...new Map(remedies.map((each) => [JSON.stringify(each), each])).values()] : undefined,
      ...(isHideable && { findings: problem.diagnostics.map(hiddenFindingOf) }),
      ...(hidden && { hidden }),
    };
  });
}
