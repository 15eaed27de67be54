import type { ConditionEnvironment } from './environment.js';
import { evaluateCondition } from './evaluate-condition.js';
import { parseCondition } from './parse-condition.js';

/**
 * Parses and evaluates in one call, as `toSortInput` of `@loadstone/merge` wants. A condition that is unknown, does
 * not parse or fails gives `undefined`. Answers are remembered, so make a new test when the environment changes.
 */
export function createConditionTest(environment: ConditionEnvironment): (condition: string) => boolean | undefined {
  const answers = new Map<string, boolean | undefined>();
  return (text) => {
    if (!answers.has(text)) {
      const parsed = parseCondition(text);
      const result = parsed.ok ? evaluateCondition(parsed.condition, environment) : parsed;
      answers.set(text, result.ok ? result.value : undefined);
    }
    return answers.get(text);
  };
}
