import { GAMES } from '@loadstone/model';
import { Failure } from '@loadstone/setup';
import { Command, Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { diff } from '../commands/diff.js';
import { games } from '../commands/games.js';
import { migrate } from '../commands/migrate.js';
import { snapshot } from '../commands/snapshot.js';
import { update } from '../commands/update.js';
import type { Invocation } from '../invocation.js';
import { codePage, defineCommand, type Finish, once, path, repeatable, seconds, webAddress } from './define.js';
import { defineBackupCommands } from './define-backup-commands.js';
import { defineCuratingCommands } from './define-curating-commands.js';
import { defineGroupCommands } from './define-group-commands.js';
import { defineKeepCommand } from './define-keep-command.js';
import { defineLspCommand } from './define-lsp-command.js';
import { defineManagerCommands } from './define-manager-commands.js';
import { defineReportCommands } from './define-report-commands.js';
import { defineRuleCommands } from './define-rule-commands.js';
import { defineUiCommand } from './define-ui-command.js';

const EPILOGUE = `
Examples:
  loadstone ui
  loadstone games
  loadstone sort --game skyrimse
  loadstone sort --masterlist masterlist.yaml --plugins plugins.txt
  loadstone why "Lux.esp" --game skyrimse
  loadstone check --masterlist masterlist.yaml --userlist userlist.yaml
  loadstone groups add --help

Exit status: 0 fine, 1 the input has errors, 2 wrong usage or failed I/O.`;

function defineInputs(program: Command): void {
  program
    .option('--masterlist <file>', "the community's metadata; turns off the search for metadata", path)
    .option('--prelude <file>', "the masterlist's shared anchors", path)
    .option('--userlist <file>', 'your own metadata; repeatable, and later ones win', repeatable)
    .option('--config <file>', "frozen plugins and other choices, in place of the profile's loadstone.yaml", path)
    .option(
      '--plugins <file>',
      'a plugins.txt, loadorder.txt or snapshot, in place of an install; - is standard input',
      path,
    )
    .option('--game <id>', `${GAMES.map(({ id }) => id).join(', ')}; or a name such as sse`, once)
    .option('--game-path <folder>', 'where the game is installed', path)
    .option('--local-path <folder>', "the game's folder that holds Plugins.txt", path)
    .option('--my-games-path <folder>', "the game's folder in Documents/My Games", path)
    .option('--mo2-instance <folder>', "the folder of Mod Organizer 2's ModOrganizer.ini", path)
    .option('--mo2-profile <folder>', 'a Mod Organizer 2 profile; with --mo2-instance, its name will do', path)
    .option('--vortex', "use Vortex's masterlist and userlist instead of LOOT's")
    .option('--code-page <number>', 'the Windows code page of the plugin list, such as 1251', codePage)
    .option('--no-cache', 'neither read nor write the cache of metadata and plugins')
    .option('--json', 'print one JSON object, on failure too');
}

function defineLoadOrderCommands(program: Command, invocation: Invocation, finish: Finish): void {
  defineCommand(
    program,
    'snapshot',
    'print an install as a snapshot, with no personal paths',
    'snapshot --game skyrimse --output snapshot.json',
  )
    .option('--output <file>', 'write it to this file instead', path)
    .action((options) => finish(snapshot(invocation, options)));

  defineCommand(
    program,
    'games',
    'list the installs and profiles found, with the flags that pick each',
    'games',
  ).action(() => finish(games(invocation)));

  defineBackupCommands(program, invocation, finish);
}

function defineMetadataCommands(program: Command, invocation: Invocation, finish: Finish): void {
  defineGroupCommands(program, invocation, finish);

  defineCommand(
    program,
    'diff <old-masterlist> <new-masterlist>',
    'show what a masterlist update changes, breaks and moves',
    'diff old.yaml new.yaml',
    'diff old.yaml new.yaml --userlist userlist.yaml --plugins plugins.txt',
    'diff old.yaml new.yaml --prelude prelude.yaml --strict --format github',
  )
    .option('--strict', 'exit with status 1 on new warnings too')
    .addOption(
      new Option('--format <format>', 'how to print it').choices(['text', 'github', 'markdown']).default('text'),
    )
    .action((oldPath, newPath, options) => {
      if (invocation.options.masterlist === undefined) return finish(diff(invocation, oldPath, newPath, options));
      throw new Failure('usage', 'diff takes its two masterlists as arguments, not as --masterlist');
    });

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
    .option('--source <url>', 'a mirror that holds REPOSITORY/BRANCH/FILE (env: LOADSTONE_SOURCE)', webAddress)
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
  defineReportCommands(program, invocation, finish);
  defineLoadOrderCommands(program, invocation, finish);
  defineMetadataCommands(program, invocation, finish);
  defineRuleCommands(program, invocation, finish);
  defineKeepCommand(program, invocation, finish);
  defineCuratingCommands(program, invocation, finish);
  defineUiCommand(program, invocation, finish);
  defineLspCommand(program, invocation, finish);
  defineManagerCommands(program, invocation, finish);
  return program;
}
