import { isPluginName } from '@loadstone/model';
import type { Call, Condition } from '../condition.js';
import { evaluateCondition } from '../evaluate-condition.js';
import { parseCondition } from '../parse-condition.js';
import { createPluginListEnvironment } from '../plugin-list-environment.js';
import type { Pattern } from '../regex/pattern.js';
import { chooseFiles, type ImaginedFile, type Means } from './choose-files.js';
import { type Claim, contradictsContents, pathKey, questionOf } from './claims.js';
import { type Examples, exampleNames } from './example-names.js';

/** Whether conditions can hold together. */
export type Verdict =
  | {
      readonly kind: 'possible';
      /** Plugins with which they hold, if no other is installed. */
      readonly plugins: readonly ImaginedFile[];
      /** What must hold besides, as conditions, since names cannot express it. */
      readonly assumes: readonly string[];
    }
  | { readonly kind: 'impossible' | 'undecided' };

const STEPS_PER_QUESTION = 2000;
/** The search recurses once for each call that it settles. */
const MOST_CLAIMS = 400;
/** In a condition that parses. A keyword needs no space after it. */
const CALL = /(?<=^|\W|and|or|not)(?!and|or|not)\w+\("[^"]*"(?:"[^"]*"|[^")])*\)/g;
const IMPOSSIBLE: Verdict = { kind: 'impossible' };
const UNDECIDED: Verdict = { kind: 'undecided' };

function callsIn(condition: Condition): Call[] {
  if (condition.kind === 'not') return callsIn(condition.operand);
  return 'operands' in condition ? condition.operands.flatMap(callsIn) : [condition];
}

/** Searches for installs in which conditions hold, by taking each call in turn to be true or false. */
export class WitnessFinder {
  readonly #parsed = new Map<string, Condition | undefined>();
  readonly #texts = new Map<Call, string>();
  readonly #questions = new Map<Call, string>();
  readonly #examples = new Map<string, Examples>();
  #stepsLeft = 0;
  #allStepsLeft: number;
  readonly #means: Means = {
    examplesOf: (pattern) => this.#examplesOf(pattern),
    spend: () => this.#stepsLeft-- > 0 && this.#allStepsLeft-- > 0,
  };

  /** Once it has taken `steps` in all, every verdict is `undecided`. */
  constructor(steps = 200_000) {
    this.#allStepsLeft = steps;
  }

  /** Can all the conditions hold while these files are installed? One that does not parse is `undecided`. */
  find(conditions: readonly string[], installed: readonly string[] = []): Verdict {
    const operands = conditions.map((text) => this.#parse(text));
    if (!operands.every((operand) => operand !== undefined)) return UNDECIDED;
    this.#stepsLeft = STEPS_PER_QUESTION;
    return this.#search({ kind: 'and', operands }, new Map(), installed);
  }

  /** Whether the condition's answer may turn on this file. */
  asksAbout(condition: string, name: string): boolean {
    const parsed = this.#parse(condition);
    return (parsed ? callsIn(parsed) : []).some((call) =>
      'path' in call ? pathKey(call.path) === pathKey(name) : call.pattern.match(name),
    );
  }

  #parse(text: string): Condition | undefined {
    if (!this.#parsed.has(text)) {
      const parsed = parseCondition(text);
      const written = text.match(CALL) ?? [];
      if (parsed.ok)
        for (const [i, call] of callsIn(parsed.condition).entries()) this.#texts.set(call, written[i] ?? text);
      this.#parsed.set(text, parsed.ok ? parsed.condition : undefined);
    }
    return this.#parsed.get(text);
  }

  #questionOf(call: Call): string {
    const question = this.#questions.get(call) ?? questionOf(call);
    this.#questions.set(call, question);
    return question;
  }

  #examplesOf(pattern: Pattern): Examples {
    let examples = this.#examples.get(pattern.source);
    if (!examples) {
      const { names, isAll } = exampleNames(pattern);
      examples = { names: names.toSorted((a, b) => Number(isPluginName(b)) - Number(isPluginName(a))), isAll };
      this.#examples.set(pattern.source, examples);
    }
    return examples;
  }

  /** The condition's value under the claims, or else a further claim that would bring it nearer to `wanted`. */
  #settle(condition: Condition, claims: ReadonlyMap<string, Claim>, wanted: boolean): boolean | Claim {
    if (condition.kind === 'not') {
      const value = this.#settle(condition.operand, claims, !wanted);
      return typeof value === 'boolean' ? !value : value;
    }
    if (!('operands' in condition))
      return claims.get(this.#questionOf(condition))?.holds ?? { call: condition, holds: wanted };
    const decisive = condition.kind === 'or';
    const values = condition.operands.map((operand) => this.#settle(operand, claims, wanted));
    return values.includes(decisive) ? decisive : (values.find((value) => typeof value !== 'boolean') ?? !decisive);
  }

  #search(goal: Condition, claims: Map<string, Claim>, installed: readonly string[]): Verdict {
    if (!this.#means.spend() || claims.size > MOST_CLAIMS) return UNDECIDED;
    const next = this.#settle(goal, claims, true);
    if (typeof next === 'boolean') return next ? this.#realise([...claims.values()], installed) : IMPOSSIBLE;
    const question = this.#questionOf(next.call);
    let failure = IMPOSSIBLE;
    for (const holds of [next.holds, !next.holds]) {
      claims.set(question, { call: next.call, holds });
      const verdict = contradictsContents([...claims.values()]) ? IMPOSSIBLE : this.#search(goal, claims, installed);
      claims.delete(question);
      if (verdict.kind === 'possible') return verdict;
      if (verdict.kind === 'undecided') failure = verdict;
    }
    return failure;
  }

  #realise(claims: readonly Claim[], installed: readonly string[]): Verdict {
    const files = chooseFiles(installed, claims, this.#means);
    if (typeof files === 'string') return { kind: files };
    const plugins = files.filter(({ name }) => isPluginName(name));
    const environment = createPluginListEnvironment(plugins, { masterFlagsKnown: false });
    const assumes = claims.flatMap(({ call, holds }) => {
      const answer = evaluateCondition(call, environment);
      return answer.ok && answer.value === holds ? [] : `${holds ? '' : 'not '}${this.#texts.get(call)}`;
    });
    return { kind: 'possible', plugins, assumes };
  }
}
