import type { Diagnostic } from '@loadstone/model';
import { diagnoseError } from '@loadstone/setup';

/** Thrown where a mod manager cannot be given what it asked for. */
export class Refusal extends Error {
  readonly reasons: readonly Diagnostic[];

  /** The reasons are the errors among `diagnostics`, or all of them if none is an error. */
  constructor(diagnostics: readonly Diagnostic[]) {
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const reasons = errors.length > 0 ? errors : diagnostics;
    super(reasons[0]?.message);
    this.reasons = reasons;
  }
}

export function reasonsFor(error: unknown): readonly Diagnostic[] {
  return error instanceof Refusal ? error.reasons : [diagnoseError(error)];
}
