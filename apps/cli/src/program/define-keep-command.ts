import type { Command } from 'commander';
import { keep } from '../commands/keep.js';
import type { Invocation } from '../invocation.js';
import { defineCommand, type Finish } from './define.js';

export function defineKeepCommand(program: Command, invocation: Invocation, finish: Finish): void {
  defineCommand(
    program,
    'keep',
    'write the rules under which your current order sorts to itself',
    'keep --game skyrimse --dry-run',
    'keep --game skyrimse',
  )
    .option('--dry-run', 'print the diff and write nothing')
    .option('--force', 'go ahead even if part of the set-up was not found')
    .action((options) => finish(keep(invocation, options)));
}
