import { existsSync } from 'node:fs';
import { Failure } from '@loadstone/setup';
import { type Command, InvalidArgumentError } from 'commander';
import type { Outcome } from '../invocation.js';

/** Hands a command's outcome over for printing. */
export type Finish = (outcome: Outcome | Promise<Outcome>) => Promise<void>;

export function defineCommand(
  parent: Command,
  usage: string,
  summary: string,
  ...examples: readonly string[]
): Command {
  const lines = examples.map((example) => `  loadstone ${example}`);
  return parent
    .command(usage)
    .description(summary)
    .addHelpText('after', `\nExamples:\n${lines.join('\n')}`);
}

/** What a command does without a subcommand. Call it last, as subcommands would inherit it. */
export function byDefault(parent: Command, action: () => Promise<void>): void {
  parent.allowExcessArguments().action((_, { args: [unknown] }: Command) => {
    if (unknown === undefined) return action();
    const help = `the commands are ${parent.commands.map((command) => command.name()).join(', ')}`;
    throw new Failure('usage', `unknown command '${parent.name()} ${unknown}'`, help);
  });
}

export function repeatable(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** A second value would otherwise silently replace the first. */
export function once(value: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('It can be given only once.');
  return value;
}

/** On Windows a backslash before the closing quote escapes it, and the path swallows the flags after it. */
export function path(value: string, earlier: string | undefined): string {
  if (value.includes('"') && !existsSync(value))
    throw new InvalidArgumentError('It holds a quote ("). If it ends with a backslash, remove that backslash.');
  return once(value, earlier);
}

export function wholeNumber(value: string): number {
  if (!/^\d{1,9}$/.test(value)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(value);
}

export function seconds(value: string): number {
  const amount = Number(value);
  if (!(amount > 0 && amount <= 86_400)) throw new InvalidArgumentError('It must be a number of seconds, up to 86400.');
  return amount;
}

export function webAddress(value: string): string {
  if (!/^https?:/i.test(value) || !URL.canParse(value))
    throw new InvalidArgumentError('It must be an http or https address.');
  return value;
}

export function codePage(value: string): number {
  const [, digits] = /^(?:cp|windows)?-?(\d{3,5})$/i.exec(value) ?? [];
  if (!digits) throw new InvalidArgumentError('It must be a number, such as 1251.');
  return Number(digits);
}
