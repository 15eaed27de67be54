import { Failure } from '@loadstone/setup';
import { type Command, Option } from 'commander';
import type { Invocation } from '../invocation.js';
import { defineCommand, type Finish } from './define.js';

export function defineLspCommand(program: Command, invocation: Invocation, finish: Finish): void {
  defineCommand(
    program,
    'lsp',
    'serve an editor with errors, completion and hover for metadata',
    'lsp --stdio',
    'lsp --stdio --game skyrimse',
  )
    .option('--stdio', 'talk over standard input and output, which is the only way')
    // Some editors add this, and the protocol's library reads it.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async () => {
      if (invocation.options.plugins === '-') throw new Failure('usage', 'lsp needs standard input for the editor');
      return finish((await import('../commands/lsp.js')).lsp(invocation));
    });
}
