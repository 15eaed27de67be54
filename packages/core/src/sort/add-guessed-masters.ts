import { foldName } from '@loadstone/model';
import { findSortProblems, type SortInput, type SortPlugin } from '@loadstone/sorter';
import type { Guess } from '../load/guess.js';

/** Gives patches the masters that their names suggest. Such a guess gives way, silently, to every known rule. */
export function addGuessedMasters(input: SortInput, guesses: readonly Guess[] = []): SortInput {
  const guessed = new Map<string, Set<string>>();
  for (const guess of guesses)
    if (guess.basis === 'name') guessed.set(guess.plugin, (guessed.get(guess.plugin) ?? new Set()).add(guess.master));
  if (guessed.size === 0) return input;

  const withGuesses = (plugin: SortPlugin): SortPlugin => {
    const masters = guessed.get(plugin.name);
    if (!masters) return plugin;
    // Where metadata says the same, that is the reason to give.
    const rules = [...(plugin.after ?? []), ...(plugin.req ?? [])];
    const stated = new Set(rules.map((rule) => foldName(typeof rule === 'string' ? rule : rule.name)));
    return {
      ...plugin,
      masters: [...(plugin.masters ?? []), ...[...masters].filter((name) => !stated.has(foldName(name)))],
    };
  };
  for (;;) {
    const attempt = { ...input, plugins: input.plugins.map(withGuesses) };
    const cycles = findSortProblems(attempt).filter((problem) => problem.kind === 'cycle');
    if (cycles.length === 0) return attempt;
    for (const { links } of cycles) {
      const isBroken = links.some(
        ({ kind, earlier, later }) => kind === 'master' && guessed.get(later)?.delete(earlier),
      );
      if (!isBroken) return input;
    }
  }
}
