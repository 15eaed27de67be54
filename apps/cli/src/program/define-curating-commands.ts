import { Failure } from '@loadstone/setup';
import { type Command, Option } from 'commander';
import { compare } from '../commands/compare.js';
import { curate } from '../commands/curate.js';
import { move } from '../commands/move.js';
import type { Invocation } from '../invocation.js';
import { defineCommand, type Finish, once } from './define.js';

function defineMove(program: Command, invocation: Invocation, finish: Finish): void {
  defineCommand(
    program,
    'move <plugin>',
    'put a plugin directly after or before another, with the rules that hold it there',
    'move "Lanterns.esp" --after "Harbour.esp" --game skyrimse',
    'move lanterns --before harbour --game skyrimse --apply',
  )
    .addOption(new Option('--after <plugin>', 'the plugin that it goes after').argParser(once).conflicts('before'))
    .option('--before <plugin>', 'the plugin that it goes before', once)
    .option('--apply', 'write the rules and the order, after making a backup')
    .option('--force', 'with --apply, go ahead even if part of the set-up was not found')
    .action((plugin, options) => {
      if ((options.after ?? options.before) !== undefined) return finish(move(invocation, plugin, options));
      throw new Failure('usage', 'say where it goes, with --after or --before');
    });
}

/** The commands for an order that someone arranged. */
export function defineCuratingCommands(program: Command, invocation: Invocation, finish: Finish): void {
  const defineEdit = (usage: string, summary: string, ...examples: string[]): Command =>
    defineCommand(program, usage, summary, ...examples.map((example) => `${example} --game skyrimse`)).option(
      '--dry-run',
      'print the diff and write nothing',
    );

  for (const [kind, summary] of [
    ['freeze', 'keep the order of all plugins, or of those named, so that a sort places only the others'],
    ['thaw', 'let a sort move all frozen plugins again, or those named'],
  ] as const) {
    defineEdit(`${kind} [plugin...]`, summary, kind, `${kind} "Lanterns.esp"`).action((plugins, options) =>
      finish(curate(invocation, { kind, plugins: plugins.length > 0 ? plugins : undefined }, options)),
    );
  }

  defineMove(program, invocation, finish);

  for (const [kind, summary] of [
    ['hide', 'hide one finding; part of its text, or its code, will do'],
    ['unhide', 'bring back a hidden finding'],
  ] as const) {
    defineEdit(`${kind} <text...>`, summary, `${kind} "is obsolete"`, `${kind} dirty-plugin --plugin "Lanterns.esp"`)
      .option('--plugin <plugin>', 'the plugin that it is about', once)
      .action((words, options) =>
        finish(curate(invocation, { kind, text: words.join(' '), plugin: options.plugin }, options)),
      );
  }

  defineCommand(
    program,
    'compare <old> [new]',
    'tell two lists, snapshots or backups apart; the current order is the newer unless given',
    'compare old.txt new.txt',
    'compare 3 --game skyrimse',
  )
    .option('--all', 'in a terminal, cut no list short')
    .action((old, next, options) => finish(compare(invocation, [old, next], options)));
}
