import type { Diagnostic, RelatedNote } from '@loadstone/model';
import { type CycleProblem, reportProblem, type SortProblem } from '@loadstone/sorter';
import type { MasterlistUpdate } from './compare-masterlists.js';

/** For each stretch of a loop that runs through the masterlist, how the old masterlist ordered its two ends. */
function changesBehind({ links }: CycleProblem, { before }: MasterlistUpdate): RelatedNote[] {
  const isUsers = links.map((link) => 'layer' in link && link.layer > 0);
  const start = isUsers.indexOf(true);
  if (start < 0) return [];
  const notes: RelatedNote[] = [];
  let from: string | undefined;
  for (let step = 1; step <= links.length; step++) {
    const index = (start + step) % links.length;
    const group = links[index]?.earlier ?? '';
    if (!isUsers[index]) {
      from ??= group;
    } else if (from !== undefined) {
      if (!before.pathBetween(from, group)) {
        const was = before.pathBetween(group, from) ? 'it used to load before it' : 'they used to be unordered';
        notes.push({ message: `the update moved "${group}" after "${from}"; ${was}` });
      }
      from = undefined;
    }
  }
  return notes;
}

/** Words a problem with groups, adding what the update did to cause it. */
export function reportBreakage(problem: SortProblem, update: MasterlistUpdate): Diagnostic {
  const diagnostic = reportProblem(problem);
  if (problem.kind === 'cycle')
    return { ...diagnostic, related: [...(diagnostic.related ?? []), ...changesBehind(problem, update)] };
  const succession = update.successions.find(
    ({ removed }) => problem.kind === 'undefined-group' && removed === problem.group,
  );
  if (succession)
    return {
      ...diagnostic,
      remedies: [{ kind: 'respell', text: succession.successor }],
      help: `the update removed it, and its successor is "${succession.successor}"`,
    };
  return problem.kind === 'undefined-group' && problem.suggestion === undefined
    ? {
        ...diagnostic,
        remedies: undefined,
        help: 'the old masterlist lacks it too; define the group, or correct the name',
      }
    : diagnostic;
}
