import { type Verdict, WitnessFinder } from '@loadstone/conditions/internal';
import type { OrderingRule } from '@loadstone/merge';
import { foldName } from '@loadstone/model';
import { conditionsOf, type RuledPlugin } from './rule-loops.js';

/** A rule that puts one plugin after another. */
export interface Step {
  readonly earlier: string;
  readonly later: string;
  readonly rule: OrderingRule;
  readonly conditions: readonly string[];
}

/** A loop whose conditions can hold together. */
export type WitnessedLoop = Extract<Verdict, { kind: 'possible' }> & { readonly steps: readonly Step[] };

/** Such a loop, or a rule of which the search could not tell whether it is on one. */
export type ConditionalLoop =
  | (WitnessedLoop & { /** Longer loops through one of its conditional rules. */ readonly variants?: WitnessedLoop[] })
  | { readonly kind: 'undecided'; readonly step: Step };

interface Path {
  readonly steps: readonly Step[];
  /** Its conditions, and those of its plugins that a condition asks about. More of them only make a loop harder. */
  readonly demands: ReadonlySet<string>;
}

type StepsByPlugin = Map<string, Step[]>;

/** Far more than any real masterlist needs. */
const MOST_STEPS_TRIED = 200_000;

function stepsBy(end: 'earlier' | 'later', steps: readonly Step[]): StepsByPlugin {
  const byPlugin: StepsByPlugin = new Map();
  for (const step of steps) {
    const known = byPlugin.get(step[end]);
    if (known) known.push(step);
    else byPlugin.set(step[end], [step]);
  }
  return byPlugin;
}

/** A rule adds nothing where one with no condition says the same. */
function listSteps(plugins: readonly RuledPlugin[]): Step[] {
  const names = new Map(plugins.map(({ name }) => [foldName(name), name]));
  return plugins.flatMap(({ name: later, after, req }) => {
    const steps = [...after, ...req].flatMap((rule): Step | [] => {
      const earlier = names.get(foldName(rule.name));
      return earlier === undefined ? [] : { earlier, later, rule, conditions: conditionsOf(rule) };
    });
    const certain = new Set(steps.filter(({ conditions }) => conditions.length === 0).map(({ earlier }) => earlier));
    return steps.filter(({ earlier, conditions }) => conditions.length === 0 || !certain.has(earlier));
  });
}

/** Peels off the steps that leave a plugin which no step reaches, since they are on no loop. */
function withoutLooseEnds(steps: readonly Step[], from: 'earlier' | 'later', to: 'earlier' | 'later'): Step[] {
  const leaving = stepsBy(from, steps);
  const arrivals = new Map(Array.from(stepsBy(to, steps), ([name, { length }]) => [name, length]));
  const loose = new Set([...leaving.keys()].filter((name) => !arrivals.has(name)));
  for (const name of loose) {
    for (const step of leaving.get(name) ?? []) {
      const left = (arrivals.get(step[to]) ?? 0) - 1;
      arrivals.set(step[to], left);
      if (left === 0) loose.add(step[to]);
    }
  }
  return steps.filter((step) => !loose.has(step[from]));
}

class LoopSearch {
  readonly #finder = new WitnessFinder();
  readonly #leaving: StepsByPlugin;
  readonly #arriving: StepsByPlugin;
  readonly #conditions: readonly string[];
  readonly #askedAbout = new Map<string, boolean>();
  /** Every loop through these has been dealt with. */
  readonly #settled = new Set<Step>();
  #stepsLeft = MOST_STEPS_TRIED;

  constructor(steps: readonly Step[]) {
    this.#leaving = stepsBy('earlier', steps);
    this.#arriving = stepsBy('later', steps);
    this.#conditions = [...new Set(steps.flatMap(({ conditions }) => conditions))];
  }

  get isSpent(): boolean {
    return this.#stepsLeft < 0;
  }

  /** A shortest loop through the step, by a breadth-first search that drops a path once it cannot hold. */
  through(first: Step): ConditionalLoop | undefined {
    this.#settled.add(first);
    const leadsBack = this.#pluginsLeadingTo(first.earlier);
    if (!leadsBack.has(first.later)) return undefined;
    const reached = new Map<string, Path[]>();
    const paths = [this.#extend({ steps: [], demands: new Set() }, first)];
    let isUndecided = false;
    for (const path of paths) {
      const { later, conditions } = path.steps.at(-1) as Step;
      const others = reached.get(later) ?? [];
      this.#stepsLeft -= 1 + others.length + (path.steps.length >> 3);
      if (this.isSpent) return { kind: 'undecided', step: first };
      if (others.some(({ demands }) => [...demands].every((demand) => path.demands.has(demand)))) continue;
      reached.set(later, [...others, path]);

      const isLoop = later === first.earlier;
      const verdict = isLoop || conditions.length > 0 ? this.#judge(path) : undefined;
      if (isLoop && verdict?.kind === 'possible') return { ...verdict, steps: path.steps };
      if (isLoop) isUndecided ||= verdict?.kind === 'undecided';
      if (isLoop || verdict?.kind === 'impossible') continue;
      for (const step of this.#leaving.get(later) ?? []) {
        if (leadsBack.has(step.later) && !this.#settled.has(step)) paths.push(this.#extend(path, step));
      }
    }
    return isUndecided ? { kind: 'undecided', step: first } : undefined;
  }

  #pluginsLeadingTo(name: string): Set<string> {
    const found = new Set([name]);
    for (const later of found) {
      for (const step of this.#arriving.get(later) ?? []) if (!this.#settled.has(step)) found.add(step.earlier);
    }
    return found;
  }

  #extend({ steps, demands }: Path, step: Step): Path {
    const { later, conditions } = step;
    const matters = this.#askedAbout.get(later) ?? this.#conditions.some((each) => this.#finder.asksAbout(each, later));
    this.#askedAbout.set(later, matters);
    return { steps: [...steps, step], demands: new Set([...demands, ...conditions, ...(matters ? [later] : [])]) };
  }

  #judge({ steps }: Path): Verdict {
    const conditions = new Set(steps.flatMap((step) => step.conditions));
    return this.#finder.find([...conditions], [...new Set(steps.flatMap(({ earlier, later }) => [earlier, later]))]);
  }
}

/** Mending one rule may mend several loops, so those that share a conditional rule are told as the shortest. */
function gatherVariants(loops: readonly WitnessedLoop[]): ConditionalLoop[] {
  const gathered: (WitnessedLoop & { variants: WitnessedLoop[] })[] = [];
  for (const loop of loops.toSorted((a, b) => a.steps.length - b.steps.length)) {
    const shorter = gathered.find(({ steps }) => steps.some((step) => step.conditions[0] && loop.steps.includes(step)));
    if (shorter) shorter.variants.push(loop);
    else gathered.push({ ...loop, variants: [] });
  }
  return gathered;
}

/** The loops that need conditions, and the rules for which the search was left undecided. */
export function findConditionalLoops(plugins: readonly RuledPlugin[]): ConditionalLoop[] {
  const steps = withoutLooseEnds(withoutLooseEnds(listSteps(plugins), 'earlier', 'later'), 'later', 'earlier');
  const search = new LoopSearch(steps);
  const found = steps.flatMap((step) => (step.conditions.length > 0 && !search.isSpent && search.through(step)) || []);
  return [
    ...gatherVariants(found.filter((loop) => loop.kind === 'possible')),
    ...found.filter((loop) => loop.kind === 'undecided'),
  ];
}
