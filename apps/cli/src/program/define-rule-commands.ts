import type { RuleEdit } from '@loadstone/core';
import { Failure } from '@loadstone/setup';
import type { Command } from 'commander';
import { curate } from '../commands/curate.js';
import { editRules, showRules } from '../commands/rules.js';
import type { Invocation } from '../invocation.js';
import { defineCommand, type Finish, once, repeatable } from './define.js';

const RELATIONS = ['after', 'before', 'requires', 'incompatible'] as const;

type RuleOptions = { readonly [relation in (typeof RELATIONS)[number]]?: readonly string[] } & {
  readonly condition?: string;
};

function ruleEditsOf(kind: 'add' | 'remove', plugin: string, options: RuleOptions): RuleEdit[] {
  const { condition } = options;
  const edits = RELATIONS.flatMap((relation) =>
    (options[relation] ?? []).map((other) => ({ kind, plugin, relation, other, condition })),
  );
  if (edits.length > 0) return edits;
  throw new Failure('usage', 'say which rule is meant, with --after, --before, --requires or --incompatible');
}

export function defineRuleCommands(program: Command, invocation: Invocation, finish: Finish): void {
  const rules = defineCommand(
    program,
    'rules',
    'list your rules for single plugins, and edit them in the last userlist',
    'rules --game skyrimse',
    'rules add "Lanterns.esp" --after "Harbour.esp" --game skyrimse',
  );
  const defineEdit = (usage: string, summary: string, ...examples: string[]): Command =>
    defineCommand(rules, usage, summary, ...examples.map((example) => `rules ${example} --game skyrimse`)).option(
      '--dry-run',
      'print the diff and write nothing',
    );

  defineCommand(
    rules,
    'list [plugin]',
    'list your rules, and mark those that do nothing (the default)',
    'rules list --game skyrimse',
    'rules list "Lanterns.esp" --userlist userlist.yaml',
  ).action((plugin) => finish(showRules(invocation, plugin)));

  for (const [kind, summary, condition] of [
    ['add', 'give a plugin a rule, by name, wildcard or regex', 'apply the rule only while this holds'],
    ['remove', 'remove one of your rules', 'remove only the rule with this condition'],
  ] as const) {
    defineEdit(
      `${kind} <plugin>`,
      summary,
      `${kind} "Lanterns.esp" --after "Harbour.esp"`,
      `${kind} "Lanterns*.esp" --requires "Torches.esm"`,
    )
      .option('--after <plugin>', 'a plugin that it loads after; repeatable', repeatable)
      .option('--before <plugin>', "a plugin that it loads before, kept as that one's rule; repeatable", repeatable)
      .option('--requires <file>', 'a file that it needs, and loads after; repeatable', repeatable)
      .option('--incompatible <file>', 'a file that must not be there with it; repeatable', repeatable)
      .option('--condition <condition>', condition, once)
      .action((plugin, options) => finish(editRules(invocation, ruleEditsOf(kind, plugin, options), options)));
  }

  defineEdit('clear <plugin>', "remove all of a plugin's rules; its group stays", 'clear "Lanterns.esp"').action(
    (plugin, options) => finish(editRules(invocation, [{ kind: 'clear', plugin }], options)),
  );

  for (const [kind, summary] of [
    ['ignore', "pass over one of the masterlist's rules; LOOT still obeys it"],
    ['unignore', "obey one of the masterlist's rules again"],
  ] as const) {
    defineEdit(`${kind} <plugin>`, summary, `${kind} "Lanterns.esp" --after "Harbour.esp"`)
      .requiredOption('--after <plugin>', 'the plugin that the rule makes it load after', once)
      .action((plugin, options) => finish(curate(invocation, { kind, plugin, after: options.after }, options)));
  }

  // Set last, as subcommands would inherit it.
  rules.allowExcessArguments().action((_, { args: [unknown] }: Command) => {
    if (unknown === undefined) return finish(showRules(invocation, undefined));
    throw new Failure(
      'usage',
      `unknown command 'rules ${unknown}'`,
      'the commands are list, add, remove, clear, ignore and unignore',
    );
  });
}
