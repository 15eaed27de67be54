import { Failure } from '@loadstone/setup';
import { Argument, type Command } from 'commander';
import type { Invocation } from '../invocation.js';
import { readProgramFile } from '../program-files.js';
import { defineCommand, type Finish, path } from './define.js';

/** The commands that are about the program itself: where it is plugged in, and what it is made of. */
export function defineManagerCommands(program: Command, _invocation: Invocation, finish: Finish): void {
  defineCommand(
    program,
    'connect',
    "put Loadstone behind a mod manager's Sort button",
    'connect mo2 C:\\Modding\\MO2',
    'connect vortex "C:\\Program Files\\Black Tree Gaming Ltd\\Vortex"',
    'connect mo2 C:\\Modding\\MO2 --remove',
  )
    .addArgument(new Argument('<manager>', 'which mod manager').choices(['mo2', 'vortex']))
    .argument('<folder>', 'where that program is installed', path)
    .option('--remove', "put the manager's own sorter back")
    .action(async (manager, folder, options) =>
      finish((await import('../commands/connect.js')).connect(manager, folder, options)),
    );

  // This is here for its help. As the first argument it never gets this far, since its flags follow other rules.
  defineCommand(
    program,
    'lootcli [flags...]',
    'sort as Mod Organizer 2 asks its lootcli.exe to',
    'lootcli --game SkyrimSE --gamePath GAME --pluginListPath PROFILE/loadorder.txt --out report.json',
  )
    .allowUnknownOption()
    .action(() => {
      throw new Failure('usage', 'lootcli takes only its own flags', 'put "lootcli" first');
    });

  defineCommand(program, 'licences', 'print the licences of Loadstone and of all that it holds', 'licences')
    .alias('licenses')
    .action(() => {
      const licences = readProgramFile('licences.txt')?.toString();
      if (licences === undefined) throw new Failure('io', 'licences.txt is missing', 'build Loadstone again');
      return finish({ showsFiles: true, json: () => ({ licences }), text: () => licences.trimEnd().split(/\r?\n/) });
    });
}
