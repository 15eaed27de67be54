import type { Diagnostic, Input } from '@loadstone/model';
import { Failure } from './failure.js';

/** A request that cannot be met until one of some inputs is given. */
export class MissingInput extends Failure {
  override readonly diagnostic: Diagnostic;

  constructor(message: string, help: string, ...inputs: Input[]) {
    super('usage', message);
    this.diagnostic = { severity: 'error', code: 'usage', message, help, remedies: [{ kind: 'give', inputs }] };
  }
}
