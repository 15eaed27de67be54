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

export function repeatable(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** A second value would otherwise silently replace the first. */
export function once(value: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('It can be given only once.');
  return value;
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
