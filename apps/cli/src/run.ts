import { type Diagnostic, hasErrors } from '@loadstone/model';
import { diagnoseError, Failure } from '@loadstone/setup';
import { CommanderError } from 'commander';
import type { Host } from './host.js';
import { Invocation, type Outcome } from './invocation.js';
import { printOutcome } from './output/print-outcome.js';
import { createProgram } from './program/create-program.js';

/** A game that was not found asks for its folders. A backup's missing folder does not, and is an ordinary refusal. */
function keepsFromRunning({ code, remedies }: Diagnostic): boolean {
  return ['io', 'internal', 'usage'].includes(code) || (code === 'missing-folder' && remedies?.[0]?.kind === 'give');
}

function usageFailure({ message }: CommanderError): Failure {
  const [cause = '', suggestion] = message.replace(/^error: /, '').split(/\n\(Did you mean /);
  const help = suggestion ? `did you mean ${suggestion.slice(0, -1)}` : 'add --help to see how it is used';
  return new Failure('usage', cause === '(outputHelp)' ? 'no command was given' : cause, help);
}

/** Runs one command line, and gives its exit status. */
export async function run(args: readonly string[], host: Host): Promise<0 | 1 | 2> {
  const invocation = new Invocation(host);
  // Known before parsing, so that a usage error is JSON too.
  invocation.options = { json: args.includes('--json') };
  try {
    let outcome: Outcome = {};
    const program = createProgram(invocation, async (result) => {
      outcome = await result;
    });
    await program.parseAsync(args, { from: 'user' });
    await printOutcome(invocation, outcome);
    if (hasErrors(invocation.diagnostics.filter(keepsFromRunning))) return 2;
    return invocation.hasErrors || outcome.fails ? 1 : 0;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    if (error instanceof Failure) invocation.report(error.findings ?? []);
    invocation.report([diagnoseError(error instanceof CommanderError ? usageFailure(error) : error)]);
    await printOutcome(invocation, {});
    return 2;
  }
}
