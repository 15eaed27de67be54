import { Failure } from '@loadstone/setup';
import { type Command, Option } from 'commander';
import { check } from '../commands/check.js';
import { show } from '../commands/show.js';
import { sort } from '../commands/sort.js';
import { why } from '../commands/why.js';
import type { Invocation } from '../invocation.js';
import { defineCommand, type Finish, path } from './define.js';

/** `pt-br` is as good as the metadata's `pt_BR`. */
function normaliseLanguage(code: string): string {
  const [language = '', country] = code.split(/[-_.]/);
  return country ? `${language.toLowerCase()}_${country.toUpperCase()}` : language.toLowerCase();
}

export function defineReportCommands(program: Command, invocation: Invocation, finish: Finish): void {
  const fewestMoves = (): Option => new Option('--fewest-moves', 'break ties so that as few plugins as possible move');
  const language = (): Option =>
    new Option('--lang <code>', "the language of the metadata's messages; by default LOOT's, or English").argParser(
      normaliseLanguage,
    );

  defineCommand(
    program,
    'sort',
    'put plugins in load order, with a reason for each move',
    'sort --game skyrimse',
    'sort --game skyrimse --fewest-moves --apply',
    'sort --masterlist masterlist.yaml --plugins snapshot.json --check',
  )
    .addOption(fewestMoves())
    .option('--like <list>', "take the order of a list, a snapshot or a backup's number, and place the rest", path)
    .option('--winners', 'tell which plugins now win which records and archived files')
    .option('--all', 'show hidden findings, and in a terminal the whole order and every move')
    .option('--check', 'exit with status 1 if anything would move')
    .addOption(new Option('--apply', 'write the order to the install, after making a backup').conflicts('check'))
    .option('--force', 'with --apply, go ahead even if part of the set-up was not found')
    .action((options) => {
      if (!options.apply || invocation.options.plugins === undefined) return finish(sort(invocation, options));
      const message =
        'a list of names gives only a preview, and a snapshot has no game behind it, so neither can be applied';
      throw new Failure('usage', message, 'sort the install itself: leave out --plugins and give --game');
    });

  defineCommand(
    program,
    'why <plugin> [other]',
    'explain where a plugin loads, or the order of two; part of a name will do',
    'why "Lux.esp" --game skyrimse',
    'why "Lux.esp" "Embers XD.esp" --game skyrimse',
  )
    .addOption(fewestMoves())
    .action((plugin, other, options) =>
      finish(why(invocation, other === undefined ? [plugin] : [plugin, other], options)),
    );

  defineCommand(
    program,
    'show <plugin...>',
    'show all that is known of one plugin; part of its name will do',
    'show "Lux.esp" --game skyrimse',
    'show skyui --all',
  )
    .option('--all', 'cut no list short')
    .addOption(language())
    .action((words, options) => finish(show(invocation, words.join(' '), options)));

  defineCommand(
    program,
    'check',
    'say what is wrong with your mods, or with metadata alone',
    'check --game skyrimse',
    'check --game skyrimse --notes --lang de',
    'check --masterlist masterlist.yaml --strict --format github',
  )
    .option('--notes', 'show the notes too, which are otherwise only counted')
    .option('--all', 'show the notes and the hidden findings, and cut no list short')
    .option('--strict', 'exit with status 1 on warnings too')
    .addOption(new Option('--format <format>', 'how to print the findings').choices(['text', 'github']).default('text'))
    .addOption(language())
    .action((options) => finish(check(invocation, options)));
}
