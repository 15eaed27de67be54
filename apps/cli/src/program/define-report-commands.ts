import { type Command, Option } from 'commander';
import { check } from '../commands/check.js';
import { sort } from '../commands/sort.js';
import { why } from '../commands/why.js';
import type { Invocation } from '../invocation.js';
import { defineCommand, type Finish } from './define.js';

export function defineReportCommands(program: Command, invocation: Invocation, finish: Finish): void {
  const fewestMoves = (): Option => new Option('--fewest-moves', 'break ties so that as few plugins as possible move');

  defineCommand(
    program,
    'sort',
    'put plugins in load order, with a reason for each move',
    'sort --game skyrimse',
    'sort --game skyrimse --fewest-moves --apply',
    'sort --masterlist masterlist.yaml --plugins snapshot.json --check',
  )
    .addOption(fewestMoves())
    .option('--check', 'exit with status 1 if anything would move')
    .addOption(new Option('--apply', 'write the order to the install, after making a backup').conflicts('check'))
    .option('--force', 'with --apply, go ahead even if part of the set-up was not found')
    .action((options) => finish(sort(invocation, options)));

  defineCommand(
    program,
    'why <plugin> [other]',
    'explain where a plugin loads, or the order of two',
    'why "Lux.esp" --game skyrimse',
    'why "Lux.esp" "Embers XD.esp" --game skyrimse',
  )
    .addOption(fewestMoves())
    .action((plugin, other, options) =>
      finish(why(invocation, other === undefined ? [plugin] : [plugin, other], options)),
    );

  defineCommand(
    program,
    'check',
    'report every problem in the metadata, and in the plugins if given',
    'check --masterlist masterlist.yaml --strict --format github',
    'check --game skyrimse --lang de',
  )
    .option('--strict', 'exit with status 1 on warnings too')
    .addOption(new Option('--format <format>', 'how to print the findings').choices(['text', 'github']).default('text'))
    .option('--lang <code>', "the language of the metadata's messages", 'en')
    .action((options) => finish(check(invocation, options)));
}
