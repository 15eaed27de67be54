import type { Diagnostic } from '@loadstone/model';
import { type CycleProblem, reportProblem, type SortProblem, type UndefinedGroupProblem } from '@loadstone/sorter';
import type { Finding, Fix } from './analysis.js';

function cycleFixes({ removals }: CycleProblem): Fix[] {
  return removals.flatMap(([link]): Fix[] => {
    if (link?.kind !== 'group-after') return [];
    const { earlier, later } = link;
    return [{ label: `Unlink "${later}" after "${earlier}"`, edit: { kind: 'unlink', links: [{ earlier, later }] } }];
  });
}

function missingGroupFixes({ group: name, suggestion, origin }: UndefinedGroupProblem): Fix[] {
  const create: Fix = { label: `Create "${name}"`, edit: { kind: 'add', name } };
  if (!origin?.layer) return [create];
  const fixes: Fix[] = [create, { label: `Stop using "${name}"`, edit: { kind: 'remove', name } }];
  if (suggestion === undefined) return fixes;
  return [{ label: `Change to "${suggestion}"`, edit: { kind: 'rename', from: name, to: suggestion } }, ...fixes];
}

/** Words a problem. Where there are edits that would cure it, they take the place of the written advice. */
export function findingFor(problem: SortProblem): Finding {
  const diagnostic = reportProblem(problem);
  let fixes: Fix[] = [];
  if (problem.kind === 'cycle') fixes = cycleFixes(problem);
  if (problem.kind === 'undefined-group') fixes = missingGroupFixes(problem);
  return fixes.length > 0 ? { ...diagnostic, help: undefined, fixes } : diagnostic;
}

export function identify({ code, message, file, line, column }: Diagnostic): string {
  return JSON.stringify([code, message, file, line, column]);
}

/** Sorting and checking notice some of the same things. The first mention is kept. */
export function withoutRepeats(findings: readonly Finding[], known: readonly Finding[] = []): Finding[] {
  const seen = new Set(known.map(identify));
  return findings.filter((finding) => !seen.has(identify(finding)) && seen.add(identify(finding)));
}
