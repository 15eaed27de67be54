import type { Command } from 'commander';
import { listBackups, pruneBackups, restoreBackup, undo } from '../commands/backups.js';
import type { Invocation } from '../invocation.js';
import { byDefault, defineCommand, type Finish, wholeNumber } from './define.js';

export function defineBackupCommands(program: Command, invocation: Invocation, finish: Finish): void {
  defineCommand(
    program,
    'undo',
    'restore the load order from before the last sort --apply',
    'undo',
    'undo --game skyrimse',
  ).action(() => finish(undo(invocation)));

  const backups = defineCommand(
    program,
    'backups',
    'list, restore and prune load order backups',
    'backups --game skyrimse',
    'backups restore 3',
  );
  const list = (): Promise<void> => finish(listBackups(invocation));
  defineCommand(backups, 'list', 'list the backups, newest first (the default)', 'backups list').action(list);

  defineCommand(backups, 'restore', 'go back to the order that a backup holds', 'backups restore 3')
    .argument('<number>', 'as listed', wholeNumber)
    .action((number) => finish(restoreBackup(invocation, number)));

  defineCommand(backups, 'prune', 'delete old backups for good', 'backups prune --keep 5')
    .option('--keep <number>', 'how many each install or profile keeps', wholeNumber, 10)
    .option('--dry-run', 'list what would go, and delete nothing')
    .action((options) => finish(pruneBackups(invocation, options)));
  byDefault(backups, list);
}
