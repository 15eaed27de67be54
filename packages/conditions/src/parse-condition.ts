import { LIMITS } from '@loadstone/model';
import type { Condition } from './condition.js';
import { parseCall } from './parse-call.js';
import { type ConditionProblem, ParseFailure, PastLimit, Scanner } from './scanner.js';

/** A condition that is ready to evaluate, or the first thing wrong with its text. */
export type ParsedCondition =
  | { readonly ok: true; readonly condition: Condition; readonly warnings: ConditionProblem[] }
  | { readonly ok: false; readonly error: ConditionProblem };

const ALWAYS_TRUE: Condition = { kind: 'and', operands: [] };

class ConditionParser extends Scanner {
  readonly warnings: ConditionProblem[] = [];

  parseWhole(): Condition {
    const condition = this.#parseExpression(0);
    if (this.sees(')')) this.fail('this ")" closes nothing');
    if (!this.atEnd) this.fail('expected "and", "or" or the end of the condition');
    if (this.text !== '' && this.text.trim() === '') this.fail('the condition holds only whitespace', 0);
    return condition;
  }

  #skipSpace(): void {
    while (!this.atEnd && ' \t\r\n'.includes(this.text.charAt(this.at))) this.at++;
  }

  #parseExpression(depth: number): Condition {
    const first = this.#parseConjunction(depth);
    const operands = [first];
    let dangling: number | undefined;
    for (let offset = this.at; this.take('or'); offset = this.at) {
      const operand = this.#parseConjunction(depth);
      if (!first || !operand) dangling ??= offset;
      operands.push(operand);
    }
    if (dangling !== undefined) {
      const message = 'this "or" has nothing on one side, which makes the whole choice always true';
      this.warnings.push({ message, offset: dangling });
    }
    if (operands.length === 1) return first ?? ALWAYS_TRUE;
    return { kind: 'or', operands: operands.map((operand) => operand ?? ALWAYS_TRUE) };
  }

  /** Gives nothing for an empty one. */
  #parseConjunction(depth: number): Condition | undefined {
    const start = this.at;
    this.#skipSpace();
    if (this.atEnd || this.sees(')') || this.sees('or')) return undefined;
    if (start === 0 && this.at > 0 && !this.sees('not') && !this.sees('(')) {
      this.fail('whitespace is not allowed before the first function call', 0);
    }
    const first = this.#parseTerm(depth);
    const operands = [first];
    while (this.take('and')) operands.push(this.#parseTerm(depth));
    return operands.length === 1 ? first : { kind: 'and', operands };
  }

  #parseTerm(depth: number): Condition {
    this.#skipSpace();
    const negated = this.take('not');
    this.#skipSpace();
    const isGroup = this.sees('(');
    const operand = isGroup ? this.#parseGroup(depth + 1) : parseCall(this);
    const end = this.at;
    this.#skipSpace();
    if (!isGroup && this.atEnd && this.at > end)
      this.fail('whitespace is not allowed after the last function call', end);
    return negated ? { kind: 'not', operand } : operand;
  }

  #parseGroup(depth: number): Condition {
    const start = this.at++;
    if (depth > LIMITS.nesting) this.exceed(`parentheses are nested more than ${LIMITS.nesting} deep`, start);
    const inner = this.#parseExpression(depth);
    if (this.atEnd) this.fail('this "(" is never closed', start);
    if (!this.take(')')) this.fail('expected "and", "or" or ")"');
    return inner;
  }
}

/** Parses a condition, accepting exactly the whitespace and the empty operands that LOOT does. */
export function parseCondition(text: string): ParsedCondition {
  const parser = new ConditionParser(text);
  try {
    return { ok: true, condition: parser.parseWhole(), warnings: parser.warnings };
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
    const { message, offset } = error;
    return { ok: false, error: { message, offset, ...(error instanceof PastLimit && { exceedsLimit: true }) } };
  }
}
