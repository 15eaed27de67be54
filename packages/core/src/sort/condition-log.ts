import { type Diagnostic, escapeMarkdown, type SourceLocation } from '@loadstone/model';
import type { LoadOrder } from '../load/load-order.js';

/** Asks a load order about conditions, and keeps account of those it could not answer. */
export class ConditionLog {
  readonly diagnostics: Diagnostic[] = [];
  /** How many times `holds` had no answer. */
  unanswered = 0;
  readonly #loadOrder: LoadOrder;
  readonly #failed = new Set<string>();

  constructor(loadOrder: LoadOrder) {
    this.#loadOrder = loadOrder;
  }

  /** Whether all the conditions given hold; `undefined` if that cannot be told. It stops at the first false one. */
  holds(conditions: readonly (string | undefined)[], location?: SourceLocation): boolean | undefined {
    let isUnknown = false;
    for (const condition of conditions) {
      if (condition === undefined) continue;
      const answer = this.#loadOrder.answer(condition);
      if (!answer.ok) return this.#fail(condition, answer.message, location);
      if (answer.value === false) return false;
      isUnknown ||= answer.value === undefined;
    }
    if (!isUnknown) return true;
    this.unanswered++;
    return undefined;
  }

  #fail(condition: string, reason: string, location: SourceLocation | undefined): undefined {
    if (this.#failed.has(condition)) return;
    this.#failed.add(condition);
    const message = `the condition ${condition} could not be evaluated: ${reason}`;
    // One damaged file fails every condition that asks about it.
    const cause = { text: escapeMarkdown(`a condition in the metadata has no answer: ${reason}`) };
    this.diagnostics.push({ severity: 'error', code: 'condition-failed', message, cause, ...location });
  }
}
