import type { Command } from 'commander';
import type { Invocation } from '../invocation.js';
import type { Finish } from './define.js';

export function defineKeepCommand(_program: Command, _invocation: Invocation, _finish: Finish): void {}
