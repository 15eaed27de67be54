import { type Diagnostic, foldName } from '@loadstone/model';
import {
  type CycleProblem,
  findSortProblems,
  type Link,
  type PluginRule,
  reportProblem,
  type SortInput,
  type SortPlugin,
} from '@loadstone/sorter';

/** In a list of names, every master is a guess, and so is every plugin's tier. Gives the link to let go. */
function linkToDrop({ among, links }: CycleProblem): Link | undefined {
  if (among === 'groups') return undefined;
  const conflictsWithTier = links.some(({ kind }) => kind === 'tier');
  return links.find(({ kind }) => (conflictsWithTier ? kind !== 'tier' : kind === 'master'));
}

function withoutLink(plugin: SortPlugin, { kind, earlier }: Link): SortPlugin {
  const isOther = (rule: PluginRule): boolean =>
    foldName(typeof rule === 'string' ? rule : rule.name) !== foldName(earlier);
  if (kind === 'master') return { ...plugin, masters: [] };
  return { ...plugin, after: plugin.after?.filter(isOther), req: plugin.req?.filter(isOther) };
}

/** Turns each cycle that rests on a guess into a warning, by leaving one of its rules out. */
export function settleGuesses(input: SortInput): { input: SortInput; diagnostics: Diagnostic[] } {
  const plugins = new Map(input.plugins.map((plugin) => [plugin.name, plugin]));
  const diagnostics: Diagnostic[] = [];
  let earlyLoaders = input.earlyLoaders;
  for (let settled = -1; settled !== diagnostics.length; ) {
    settled = diagnostics.length;
    for (const problem of findSortProblems({ ...input, earlyLoaders, plugins: [...plugins.values()] })) {
      const link = problem.kind === 'cycle' ? linkToDrop(problem) : undefined;
      const plugin = link && plugins.get(link.later);
      if (!link || !plugin) continue;
      if (link.kind === 'early-loader')
        earlyLoaders = earlyLoaders?.filter((name) => foldName(name) !== foldName(link.earlier));
      else plugins.set(plugin.name, withoutLink(plugin, link));
      diagnostics.push({
        ...reportProblem(problem),
        severity: 'warning',
        code: 'guessed-conflict',
        message: `${link.later} should load after ${link.earlier}, but that conflicts with what was guessed from their names, so it was left out`,
        help: 'sort the install or a snapshot of it to see whether the conflict is real',
      });
    }
  }
  return { input: { ...input, earlyLoaders, plugins: [...plugins.values()] }, diagnostics };
}
