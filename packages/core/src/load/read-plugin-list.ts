import { createPluginListEnvironment } from '@loadstone/conditions';
import {
  type Diagnostic,
  foldName,
  GAMES,
  type Game,
  type ListLine,
  type Plugin,
  readListLines,
  unghost,
} from '@loadstone/model';
import { dropRepeats } from './drop-repeats.js';
import { answerFrom, type LoadOrder } from './load-order.js';

export const PLUGIN_NAME = /^[^"*/:<>?\\|]+\.(es[mpl]|omw(addon|game|scripts))$/i;
const MASTER_EXTENSION = /\.es[ml]$/i;

/**
 * Games write masters first, so every plugin above the last `.esm` or `.esl` is one too. The exceptions are
 * masters just added at the very end, and a list that does not even start with the main master.
 */
function countLeadingMasters(names: readonly string[], mainMaster: number): number {
  if (names.slice(0, Math.max(mainMaster, 0)).some((name) => !MASTER_EXTENSION.test(name))) return 0;
  const lastPlain = names.findLastIndex((name) => !MASTER_EXTENSION.test(name));
  return names.findLastIndex((name, i) => i < lastPlain && MASTER_EXTENSION.test(name)) + 1;
}

function guessPlugins(lines: readonly ListLine[], game: Game | undefined): Plugin[] {
  const names = lines.map(({ name }) => name);
  const mainMasters = new Set((game ? [game] : GAMES).map(({ mainMaster }) => foldName(mainMaster)));
  const main = names.findIndex((name) => mainMasters.has(foldName(name)));
  const leadingMasters = countLeadingMasters(names, main);
  const alwaysActive = new Set(game?.earlyLoaders.map(foldName));
  const marksActive = lines.some(({ starred }) => starred);
  return lines.map(({ name, starred }, i) => ({
    name,
    master: game?.masterRule !== 'never' && (i < leadingMasters || MASTER_EXTENSION.test(name)),
    light: /\.esl$/i.test(name),
    active: starred || !marksActive || i === main || alwaysActive.has(foldName(name)),
    masters: main < 0 || i === main ? [] : names.slice(main, main + 1),
  }));
}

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

function wrongKindOfFile(text: string, file: string): Diagnostic {
  const found = (message: string, help: string): Diagnostic => ({
    severity: 'error',
    code: 'wrong-file',
    message,
    file,
    line: 1,
    column: 1,
    help,
  });
  if (/^\s*(- )?(plugins|groups|globals|prelude|common|bash_tags|name):/m.test(text)) {
    return found('this is a metadata file, not a list of plugins', 'give it as the masterlist or a userlist');
  }
  if (/^[+-]./m.test(text)) {
    return found(
      "this looks like Mod Organizer's list of mods, not a list of plugins",
      'use the loadorder.txt beside it',
    );
  }
  return found('no line of this file names a plugin', 'a list has one name on each line, ending in .esp, .esm or .esl');
}

/** Reads a `plugins.txt` or `loadorder.txt`, guessing what the plugins' headers would say. */
export function readPluginList(
  text: string,
  file: string,
  game: Game | undefined,
): { loadOrder?: LoadOrder; diagnostics: Diagnostic[] } {
  const lines = readListLines(text).map((line) => ({ ...line, name: unghost(line.name) }));
  const strays = lines.filter(({ name }) => !PLUGIN_NAME.test(name));
  const isMetadata = strays.some(({ name }) => /^(plugins|groups):/.test(name));
  if (isMetadata || strays.length > lines.length / 2) return { diagnostics: [wrongKindOfFile(text, file)] };

  const diagnostics = strays.map(
    ({ name, line }): Diagnostic => ({
      severity: 'error',
      code: 'invalid-plugin-list',
      message: `"${name}" is not a plugin's file name`,
      file,
      line,
      column: 1,
      help: 'a name ends in .esp, .esm or .esl; start the line with # if it is a comment',
    }),
  );
  if (strays.length > 0) return { diagnostics };

  if (lines.length === 0)
    diagnostics.push({ severity: 'warning', code: 'invalid-plugin-list', message: 'the list is empty', file });

  const kept = dropRepeats(lines, ({ line }) => ({ file, line, column: 1 }), diagnostics);
  const plugins = guessPlugins(kept, game);
  const earlyLoaders = game?.earlyLoaders ?? [];
  return {
    loadOrder: { game, plugins, earlyLoaders, namesOnly: true, answer: answerFromList(plugins, game) },
    diagnostics,
  };
}
