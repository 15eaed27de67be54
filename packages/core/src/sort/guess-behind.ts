import type { Link } from '@loadstone/sorter';
import type { Guess } from '../load/guess.js';
import type { LoadOrder } from '../load/load-order.js';

const indexes = new WeakMap<readonly Guess[], Map<string, Guess[]>>();

/** What was guessed about one plugin, by its name as in the load order. */
export function guessesAbout({ guesses }: LoadOrder, plugin: string): readonly Guess[] {
  if (!guesses) return [];
  let index = indexes.get(guesses);
  if (!index) {
    index = new Map();
    for (const guess of guesses) index.set(guess.plugin, [...(index.get(guess.plugin) ?? []), guess]);
    indexes.set(guesses, index);
  }
  return index.get(plugin) ?? [];
}

/** The guess on which a link of an explanation rests, if it is not a known fact. */
export function guessBehind(loadOrder: LoadOrder, link: Link): Guess | undefined {
  if (link.kind === 'master')
    return guessesAbout(loadOrder, link.later).find(
      (guess) => guess.kind === 'master' && guess.master === link.earlier,
    );
  if (link.kind !== 'tier') return undefined;
  const plugin = link.laterTier === 'blueprint-master' ? link.later : link.earlier;
  return guessesAbout(loadOrder, plugin).find(({ kind }) => kind === 'tier');
}
