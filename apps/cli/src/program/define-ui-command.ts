import { Failure } from '@loadstone/setup';
import { type Command, InvalidArgumentError } from 'commander';
import type { InputOptions } from '../input-options.js';
import { requireOneSource } from '../inputs/open-inputs.js';
import type { Invocation } from '../invocation.js';
import { readSiteFile } from '../site-files.js';
import { defineCommand, type Finish } from './define.js';

function portNumber(value: string): number {
  if (!/^\d+$/.test(value) || Number(value) > 65_535) throw new InvalidArgumentError('It must be from 0 to 65535.');
  return Number(value);
}

function checkArguments(options: InputOptions): void {
  if (options.json) throw new Failure('usage', 'ui prints an address, and has no JSON form');
  if (options.plugins === '-') throw new Failure('usage', 'ui needs its list of plugins in a file, to read it again');
  requireOneSource(options);
  if (!readSiteFile('index.html'))
    throw new Failure(
      'io',
      'this build of Loadstone was made without the site',
      'in the clone, run: npx --yes pnpm@10 build',
    );
}

export function defineUiCommand(program: Command, invocation: Invocation, finish: Finish): void {
  defineCommand(program, 'ui', 'sort, edit and apply in your browser', 'ui', 'ui --game skyrimse --no-open')
    .option('--port <n>', 'listen on this port instead of any free one', portNumber)
    .option('--no-open', 'only print the address')
    .hook('preAction', () => checkArguments(invocation.options))
    .action(async (options) => finish((await import('../commands/ui.js')).ui(invocation, options)));
}
