import { type ConditionEnvironment, createPluginListEnvironment } from '@loadstone/conditions';
import type { ListEntry, ListForm } from '@loadstone/lists';
import { isMainMaster, readListText } from '@loadstone/lists/internal';
import { type Diagnostic, foldName, GAMES, type Game, type Plugin } from '@loadstone/model';
import { dropRepeats } from './drop-repeats.js';
import { guessPlugins } from './guess-plugins.js';
import { answerFrom, type LoadOrder } from './load-order.js';

const CREATION = /^(?:cc[^/\\]*\.es[lm]|_ResourcePack\.esl)$/i;

/** A game's own `plugins.txt`, which has stars or lacks the main master, leaves out what a `.ccc` file loads. */
function mayOmitCreations(entries: readonly ListEntry[], form: ListForm | undefined, game: Game | undefined): boolean {
  if (game && !game.earlyLoaderFiles) return false;
  if (!entries.some(({ name }) => isMainMaster(name))) return true;
  return form === 'names' && entries.some(({ active }) => active) && !entries.some(({ name }) => CREATION.test(name));
}

function withCreationsUnknown(environment: ConditionEnvironment): ConditionEnvironment {
  const questions = [
    'exists',
    'isReadable',
    'isMaster',
    'isActive',
    'fileSize',
    'crc',
    'description',
    'version',
  ] as const;
  const doubting = questions.map((question) => [
    question,
    (name: string) => (CREATION.test(name) && !environment.exists(name) ? undefined : environment[question](name)),
  ]);
  return { ...environment, ...Object.fromEntries(doubting) };
}

/** A `plugins.txt` may leave out the game's own plugins, so a condition that turns on them has no answer. */
function answerFromList(
  plugins: readonly Plugin[],
  game: Game | undefined,
  omitsCreations: boolean,
): LoadOrder['answer'] {
  const answerWith = (more: readonly string[]): LoadOrder['answer'] => {
    const all = [...plugins, ...more.map((name) => ({ name, master: true }))];
    const environment = createPluginListEnvironment(all, { game, masterFlagsKnown: false });
    return answerFrom(omitsCreations ? withCreationsUnknown(environment) : environment);
  };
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
  const omitsActive = kept.every(({ active }) => active === undefined);
  const earlyLoaders = game?.earlyLoaders ?? [];
  const answer = answerFromList(plugins, game, mayOmitCreations(kept, form, game));
  return {
    loadOrder: { game, plugins, earlyLoaders, namesOnly: true, guesses, answer, ...(omitsActive && { omitsActive }) },
    form,
    diagnostics,
  };
}
