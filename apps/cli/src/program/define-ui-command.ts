import { type Command, InvalidArgumentError } from 'commander';
import type { Invocation } from '../invocation.js';
import { defineCommand, type Finish } from './define.js';

function portNumber(value: string): number {
  if (!/^\d+$/.test(value) || Number(value) > 65_535) throw new InvalidArgumentError('It must be from 0 to 65535.');
  return Number(value);
}

export function defineUiCommand(program: Command, invocation: Invocation, finish: Finish): void {
  defineCommand(program, 'ui', 'sort, edit and apply in your browser', 'ui', 'ui --game skyrimse --no-open')
    .option('--port <n>', 'listen on this port instead of any free one', portNumber)
    .option('--no-open', 'only print the address')
    .action(async (options) => finish((await import('../commands/ui.js')).ui(invocation, options)));
}
