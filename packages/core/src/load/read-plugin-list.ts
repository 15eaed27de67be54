import { createPluginListEnvironment } from '@loadstone/conditions';
import type { ListForm } from '@loadstone/lists';
import { readListText } from '@loadstone/lists/internal';
import { type Diagnostic, foldName, GAMES, type Game, type Plugin } from '@loadstone/model';
import { dropRepeats } from './drop-repeats.js';
import { guessPlugins } from './guess-plugins.js';
import { answerFrom, type LoadOrder } from './load-order.js';

/** A `plugins.txt` may leave out the game's own plugins, so a condition that turns on them has no answer. */
function answerFromList(plugins: readonly Plugin[], game: Game | undefined): LoadOrder['answer'] {
  const answerWith = (more: readonly string[]): LoadOrder['answer'] =>
    answerFrom(
      createPluginListEnvironment([...plugins, ...more.map((name) => ({ name, master: true }))], {
        game,
        masterFlagsKnown: false,
      }),
    );
  if (plugins.some(({ masters }) => masters?.length)) return answerWith([]);

  const listed = new Set(plugins.map(({ name }) => foldName(name)));
  const unlisted = (names: readonly string[]): string[] =>
    [...new Set(names)].filter((name) => !listed.has(foldName(name)));
  const withFewest = answerWith(unlisted(game ? [game.mainMaster] : []));
  const withMost = answerWith(
    unlisted((game ? [game] : GAMES).flatMap(({ mainMaster, earlyLoaders }) => [mainMaster, ...earlyLoaders])),
  );
  return (condition) => {
    const [answer, other] = [withFewest(condition), withMost(condition)];
    return answer.ok && other.ok && answer.value !== other.value ? { ok: true, value: undefined } : answer;
  };
}

/** Reads a list of names in any form, guessing what the plugins' headers would say. */
export function readPluginList(
  text: string,
  file: string,
  game: Game | undefined,
): { loadOrder?: LoadOrder; form?: ListForm; diagnostics: Diagnostic[] } {
  const { form, entries, diagnostics } = readListText(text, file, game);
  if (!entries) return { form, diagnostics };

  const kept = dropRepeats(entries, ({ line }) => ({ file, line, column: 1 }), diagnostics);
  const { plugins, guesses } = guessPlugins(kept, form, game);
  const earlyLoaders = game?.earlyLoaders ?? [];
  return {
    loadOrder: { game, plugins, earlyLoaders, namesOnly: true, guesses, answer: answerFromList(plugins, game) },
    form,
    diagnostics,
  };
}
