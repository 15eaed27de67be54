import { createPluginListEnvironment } from '@loadstone/conditions';
import type { OrderingRule } from '@loadstone/merge';
import type { Diagnostic } from '@loadstone/model';
import { answerFrom } from '../load/load-order.js';
import type { ConditionalLoop, Step, WitnessedLoop } from './conditional-loops.js';
import { conditionsOf, findRuleLoops, type RuledPlugin, reportRuleLoop } from './rule-loops.js';

function reportUndecided({ earlier, later, rule }: Step): Diagnostic {
  return {
    severity: 'info',
    code: 'undecided-cycle',
    message: `${later} after ${earlier} may close a loop, but the search for plugins that set it off was left undecided`,
    ...rule.location,
    help: 'simpler conditions on these rules would let it decide',
  };
}

function describeWitness({ plugins, assumes }: WitnessedLoop): string {
  const names = plugins.map(({ name, active }) => (active ? name : `${name} (not active)`));
  const list = names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names[0];
  return `with just ${list} installed${assumes.length > 0 ? `, where ${assumes.join(' and ')}` : ''}`;
}

/** Words a loop, having given its witness to the sorter. Where names answer the conditions, it answers them anew. */
export function reportConditionalLoop(loop: ConditionalLoop, ruled: readonly RuledPlugin[]): Diagnostic {
  if (loop.kind === 'undecided') return reportUndecided(loop.step);
  const { steps, plugins: witness, assumes } = loop;
  const answer = answerFrom(createPluginListEnvironment(witness, { masterFlagsKnown: false }));
  const mayHold = (condition: string): boolean => {
    const result = answer(condition);
    return result.ok && (result.value ?? assumes.length > 0);
  };
  const onLoop = ruled.flatMap(({ name, after, req }) => {
    const step = steps.find(({ later }) => later === name);
    const isStep = (rule: OrderingRule): boolean => rule === step?.rule;
    return step ? { name, after: after.filter(isStep), req: req.filter(isStep) } : [];
  });
  const [cycle] = findRuleLoops(onLoop, (rule) => conditionsOf(rule).every(mayHold));
  if (!cycle) return reportUndecided(steps[0] as Step);
  const diagnostic = reportRuleLoop(cycle, describeWitness(loop));
  const others = (loop.variants ?? []).map((variant) => {
    const [first] = variant.steps as [Step];
    const circle = [first.earlier, ...variant.steps.map(({ later }) => later)].join(' -> ');
    return { message: `${describeWitness(variant)}, there is also the circle ${circle}`, ...first.rule.location };
  });
  return { ...diagnostic, related: [...(diagnostic.related ?? []), ...others], witness, assumes };
}
