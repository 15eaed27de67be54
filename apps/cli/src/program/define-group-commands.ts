import type { GroupPair } from '@loadstone/core';
import { Failure } from '@loadstone/setup';
import { type Command, Option } from 'commander';
import { editGroups } from '../commands/edit-groups.js';
import { drawGraph, listGroups, showGroup, showPath } from '../commands/view-groups.js';
import type { Invocation } from '../invocation.js';
import { byDefault, defineCommand, type Finish, repeatable } from './define.js';

function defineViews(groups: Command, invocation: Invocation, finish: Finish): void {
  defineCommand(
    groups,
    'list',
    'list the groups in load order (the default)',
    'groups list --masterlist masterlist.yaml',
  ).action(() => finish(listGroups(invocation)));

  defineCommand(
    groups,
    'show <name>',
    "show a group's description, neighbours and members",
    'groups show "Late Loaders" --game skyrimse',
  ).action((name) => finish(showGroup(invocation, name)));

  defineCommand(
    groups,
    'path <earlier> <later>',
    'show the links that put one group before another',
    'groups path default "Late Loaders" --game skyrimse',
  ).action((earlier, later) => finish(showPath(invocation, earlier, later)));

  defineCommand(
    groups,
    'graph',
    'print the groups as a diagram',
    'groups graph --game skyrimse | dot -Tsvg > groups.svg',
    'groups graph --game skyrimse --format mermaid',
  )
    .addOption(new Option('--format <format>', "the diagram's language").choices(['dot', 'mermaid']).default('dot'))
    .action((options) => finish(drawGraph(invocation, options)));
}

function defineEdits(groups: Command, invocation: Invocation, finish: Finish): void {
  const defineEdit = (usage: string, summary: string, ...examples: string[]): Command =>
    defineCommand(groups, usage, summary, ...examples.map((example) => `groups ${example} --game skyrimse`)).option(
      '--dry-run',
      'print the diff and write nothing',
    );
  const withNeighbours = (command: Command): Command =>
    command
      .option('--after <group>', 'a group that it loads after; repeatable', repeatable)
      .option('--before <group>', 'a group that it loads before; repeatable', repeatable);

  withNeighbours(
    defineEdit(
      'add <name>',
      'add a group to the last userlist',
      'add Lanterns --after default --before "Late Loaders"',
    ),
  )
    .option('--description <text>', 'what it is for, in CommonMark')
    .action((name, { dryRun, ...fields }) =>
      finish(editGroups(invocation, { kind: 'add', name, ...fields }, { dryRun })),
    );

  defineEdit(
    'remove <name>',
    'remove a group, keeping the order that ran through it',
    'remove Lanterns --move-to "Late Loaders"',
  )
    .option('--move-to <group>', 'where its plugins go; by default they lose their assignment')
    .action((name, options) =>
      finish(editGroups(invocation, { kind: 'remove', name, moveTo: options.moveTo }, options)),
    );

  defineEdit(
    'rename <old-name> <new-name>',
    'rename a group and every reference to it',
    'rename Lanterns Lights',
  ).action((from, to, options) => finish(editGroups(invocation, { kind: 'rename', from, to }, options)));

  for (const [kind, summary] of [
    ['link', 'make a group load after or before another'],
    ['unlink', 'remove such a link'],
  ] as const) {
    withNeighbours(defineEdit(`${kind} <name>`, summary, `${kind} Lanterns --after default`)).action((name, options) =>
      finish(editGroups(invocation, { kind, links: linksOf(name, options) }, options)),
    );
  }

  defineEdit(
    'describe <name> <description>',
    "set a group's description; an empty one removes yours",
    'describe Lanterns "Small lights."',
  ).action((name, description, options) =>
    finish(editGroups(invocation, { kind: 'describe', name, description }, options)),
  );

  defineEdit(
    'assign <group> <plugins...>',
    'put plugins in a group, by name, wildcard or regex',
    'assign Lanterns A.esp B.esp',
    'assign Lanterns "Lanterns*.esp"',
  ).action((group, plugins, options) => finish(editGroups(invocation, { kind: 'assign', group, plugins }, options)));
}

interface Neighbours {
  readonly after?: readonly string[];
  readonly before?: readonly string[];
}

function linksOf(name: string, { after = [], before = [] }: Neighbours): GroupPair[] {
  const links = [
    ...after.map((earlier) => ({ earlier, later: name })),
    ...before.map((later) => ({ earlier: name, later })),
  ];
  if (links.length === 0) throw new Failure('usage', 'say which link is meant, with --after GROUP or --before GROUP');
  return links;
}

export function defineGroupCommands(program: Command, invocation: Invocation, finish: Finish): void {
  const groups = defineCommand(
    program,
    'groups',
    'view groups, and edit them in the last userlist',
    'groups --game skyrimse',
    'groups add Lanterns --after default --userlist userlist.yaml',
  );
  defineViews(groups, invocation, finish);
  defineEdits(groups, invocation, finish);
  byDefault(groups, () => finish(listGroups(invocation)));
}
