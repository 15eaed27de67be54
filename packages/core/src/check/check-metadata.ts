import {
  DEFAULT_GROUP_NAME,
  type Diagnostic,
  foldName,
  isNamePattern,
  isPluginName,
  type MergedGroup,
} from '@loadstone/model';
import { type CycleProblem, findSortProblems, reportProblem } from '@loadstone/sorter';
import { documentsOf, type Metadata } from '../load/load-metadata.js';

export function findUnlinkedGroups(groups: readonly MergedGroup[]): Diagnostic[] {
  const followed = new Set(groups.flatMap(({ after }) => after));
  return groups
    .filter(({ name, after }) => name !== DEFAULT_GROUP_NAME && after.length === 0 && !followed.has(name))
    .map(({ name, definitions }) => ({
      severity: 'warning',
      code: 'unlinked-group',
      message: `"${name}" loads neither before nor after any group, so it does not order its plugins`,
      ...definitions[0]?.location,
      help: 'link it to another group, or remove it',
    }));
}

export function findSimilarGroupNames(groups: readonly MergedGroup[]): Diagnostic[] {
  const seen = new Map<string, MergedGroup>();
  return groups.flatMap((group): Diagnostic[] => {
    const key = foldName(group.name.trim());
    const first = seen.get(key);
    if (!first) {
      seen.set(key, group);
      return [];
    }
    const difference = group.name.trim() === first.name.trim() ? 'spaces' : 'letter case';
    const location = first.definitions[0]?.location;
    return [
      {
        severity: 'warning',
        code: 'similar-names',
        message: `"${group.name}" and "${first.name}" differ only by ${difference}, yet are two groups`,
        ...group.definitions[0]?.location,
        ...(location && { related: [{ message: `"${first.name}" is defined here`, ...location }] }),
        help: 'if one group is meant, spell both the same',
      },
    ];
  });
}

/** The cycles that would arise if every plugin that the files name were installed. */
export function findRuleLoops(metadata: Metadata): CycleProblem[] {
  const names = new Map<string, string>();
  for (const entry of documentsOf(metadata).flatMap(({ plugins }) => plugins)) {
    if (!isNamePattern(entry.name) && names.has(foldName(entry.name))) names.set(foldName(entry.name), entry.name);
    // Only a plugin that some rule names can be on a loop.
    for (const { name } of [...entry.after, ...entry.req]) {
      if (isPluginName(name) && !names.has(foldName(name))) names.set(foldName(name), name);
    }
  }
  const isUnconditional = (rule: { condition?: string; constraint?: string }): boolean =>
    !rule.condition && !rule.constraint;
  const plugins = Array.from(names.values(), (name) => {
    const { after, req } = metadata.merged.orderingOf(name);
    return { name, after: after.filter(isUnconditional), req: req.filter(isUnconditional) };
  });
  return findSortProblems({ plugins }).filter((problem) => problem.kind === 'cycle');
}

export function reportRuleLoop(loop: CycleProblem): Diagnostic {
  const diagnostic = reportProblem(loop);
  const when = loop.links.length === 1 ? 'if it were installed' : 'if they were installed together';
  return { ...diagnostic, severity: 'warning', message: `${when}, ${diagnostic.message}` };
}
