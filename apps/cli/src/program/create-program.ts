import { GAMES } from '@loadstone/model';
import { Command, Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { check } from '../commands/check.js';
import { diff } from '../commands/diff.js';
import { migrate } from '../commands/migrate.js';
import { snapshot } from '../commands/snapshot.js';
import { sort } from '../commands/sort.js';
import { undo } from '../commands/undo.js';
import { OFFICIAL_SOURCE, update } from '../commands/update.js';
import { why } from '../commands/why.js';
import type { Invocation } from '../invocation.js';
import { defineCommand, type Finish, once, repeatable, seconds, webAddress } from './define.js';
import { defineGroupCommands } from './define-group-commands.js';
import { defineKeepCommand } from './define-keep-command.js';
import { defineManagerCommands } from './define-manager-commands.js';
import { defineRuleCommands } from './define-rule-commands.js';
import { defineUiCommand } from './define-ui-command.js';

const EPILOGUE = `
Examples:
  loadstone sort --game skyrimse
  loadstone sort --masterlist masterlist.yaml --plugins plugins.txt
  loadstone why "Lux.esp" --game skyrimse
  loadstone check --masterlist masterlist.yaml --userlist userlist.yaml
  loadstone groups add --help

Exit status: 0 fine, 1 the input has errors, 2 wrong usage or failed I/O.`;

function defineInputs(program: Command): void {
  program
    .option('--masterlist <file>', "the community's metadata; turns off the search for metadata", once)
    .option('--prelude <file>', "the masterlist's shared anchors", once)
    .option('--userlist <file>', 'your own metadata; repeatable, and later ones win', repeatable)
    .option('--plugins <file>', 'a plugins.txt, loadorder.txt or snapshot, in place of an install', once)
    .option('--game <id>', GAMES.map(({ id }) => id).join(', '), once)
    .option('--game-path <folder>', 'where the game is installed', once)
    .option('--local-path <folder>', "the game's folder that holds Plugins.txt", once)
    .option('--mo2-profile <folder>', 'a Mod Organizer 2 profile to read in place of that', once)
    .option('--no-cache', 'neither read nor write the cache of parsed metadata')
    .option('--json', 'print one JSON object, on failure too');
}

function defineLoadOrderCommands(program: Command, invocation: Invocation, finish: Finish): void {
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
    'snapshot',
    'print an install as a snapshot, with no personal paths',
    'snapshot --game skyrimse > snapshot.json',
  ).action(() => finish(snapshot(invocation)));

  defineCommand(
    program,
    'undo',
    'restore the load order from before the last sort --apply',
    'undo',
    'undo --game skyrimse',
  ).action(() => finish(undo(invocation)));
}

function defineMetadataCommands(program: Command, invocation: Invocation, finish: Finish): void {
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

  defineGroupCommands(program, invocation, finish);

  defineCommand(
    program,
    'diff <old-masterlist> <new-masterlist>',
    'show what a masterlist update changes, breaks and moves',
    'diff old.yaml new.yaml',
    'diff old.yaml new.yaml --userlist userlist.yaml --plugins plugins.txt',
  ).action((oldPath, newPath) => finish(diff(invocation, oldPath, newPath)));

  defineCommand(
    program,
    'migrate',
    'move a userlist off the groups that a masterlist update removed',
    'migrate --from old.yaml --masterlist new.yaml --userlist userlist.yaml',
    'migrate --game skyrimse --write',
  )
    .option(
      '--from <old-masterlist>',
      'the masterlist before the update; with --game, by default the one that update replaced',
    )
    .option('--write', 'make the change, after making a backup')
    .action((options) => finish(migrate(invocation, options)));

  defineCommand(
    program,
    'update',
    "download a game's masterlist and the prelude",
    'update --game skyrimse',
    'update --game skyrimse --source https://example.org/mirror',
  )
    .addOption(
      new Option('--source <url>', 'holds REPOSITORY/BRANCH/FILE')
        .env('LOADSTONE_SOURCE')
        .default(OFFICIAL_SOURCE)
        .argParser(webAddress),
    )
    .option('--masterlist-url <url>', "the masterlist's full address", webAddress)
    .option('--prelude-url <url>', "the prelude's full address", webAddress)
    .option('--timeout <seconds>', 'how long each file may take', seconds, 60)
    .action((options) => finish(update(invocation, options)));
}

export function createProgram(invocation: Invocation, finish: Finish): Command {
  const { stdout, stderr } = invocation.host;
  const program = new Command('loadstone')
    .description("Puts Bethesda game plugins in load order from LOOT's metadata, and says why.")
    .version(manifest.version)
    .exitOverride()
    .configureHelp({ showGlobalOptions: true })
    // Usage errors are printed as diagnostics, like all others.
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError: () => {},
    })
    .addHelpText('after', EPILOGUE)
    .hook('preAction', (root) => {
      invocation.options = root.opts();
    });
  defineInputs(program);
  defineLoadOrderCommands(program, invocation, finish);
  defineMetadataCommands(program, invocation, finish);
  defineRuleCommands(program, invocation, finish);
  defineKeepCommand(program, invocation, finish);
  defineUiCommand(program, invocation, finish);
  defineManagerCommands(program, invocation, finish);
  return program;
}
