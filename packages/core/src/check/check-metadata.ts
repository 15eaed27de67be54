import { DEFAULT_GROUP_NAME, type Diagnostic, foldName, type MergedGroup } from '@loadstone/model';
import { reportProblem } from '@loadstone/sorter';
import { findGroupProblems } from '../groups/group-problems.js';
import { findRecoveredGroups } from '../groups/recovered-groups.js';
import type { Layer } from '../load/load-layer.js';
import type { Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';
import { findContradictions } from './check-contradictions.js';
import { findUnmatchableNames } from './check-names.js';
import { findConditionalLoops } from './conditional-loops.js';
import { reportConditionalLoop } from './report-conditional-loop.js';
import { findRuleLoops, listRuledPlugins, reportRuleLoop } from './rule-loops.js';

function findUnlinkedGroups(groups: readonly MergedGroup[]): Diagnostic[] {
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

function findSimilarGroupNames(groups: readonly MergedGroup[]): Diagnostic[] {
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

/** A loop that the load order sets off is left out, since it is reported as an error. */
function findDormantLoops(metadata: Metadata, loadOrder: LoadOrder | undefined, isAuthor: boolean): Diagnostic[] {
  const installed = new Set(loadOrder?.plugins.map(({ name }) => foldName(name)));
  const isAbsent = ({ earlier }: { readonly earlier: string }): boolean => !installed.has(foldName(earlier));
  const fails = (condition: string): boolean => {
    const answer = loadOrder?.answer(condition);
    return !answer?.ok || !answer.value;
  };
  const ruled = listRuledPlugins(metadata);
  const certain = findRuleLoops(ruled).filter(({ links }) => links.some(isAbsent));
  const conditional = (isAuthor || metadata.userlists.length > 0 ? findConditionalLoops(ruled) : []).filter((loop) => {
    const steps = loop.kind === 'possible' ? loop.steps : [loop.step];
    const isReaders = isAuthor || steps.some(({ rule }) => rule.layer > 0);
    return isReaders && steps.some((step) => isAbsent(step) || step.conditions.some(fails));
  });
  return [
    ...certain.map((loop) => reportRuleLoop(loop)),
    ...conditional.map((loop) => reportConditionalLoop(loop, ruled)),
  ];
}

/** In the order of the text. */
function findSlips(metadata: Metadata, { slips = [], document }: Layer): Diagnostic[] {
  const found = [...slips, ...findUnmatchableNames(document), ...findContradictions(metadata, document.plugins)];
  return found.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}

/** An alias can bring one statement to many entries. */
function withoutRepeats(found: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(found.map((each) => [`${each.file}:${each.line}:${each.column} ${each.message}`, each])).values()];
}

/** What is wrong with the metadata itself. A player is spared what only the masterlist's authors can mend. */
export function checkMetadata(metadata: Metadata, loadOrder?: LoadOrder, isAuthor = !loadOrder): Diagnostic[] {
  const { masterlist, userlists, merged } = metadata;
  const authored = masterlist && isAuthor ? [masterlist, ...userlists] : userlists;
  return [
    ...findGroupProblems(metadata).map(reportProblem),
    ...findSimilarGroupNames(merged.groups),
    ...findUnlinkedGroups(merged.groups),
    ...findRecoveredGroups(metadata),
    ...findDormantLoops(metadata, loadOrder, isAuthor),
    ...withoutRepeats(authored.flatMap((layer) => findSlips(metadata, layer))),
  ];
}
