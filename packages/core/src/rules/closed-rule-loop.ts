import type { OrderingRule } from '@loadstone/merge';
import { type Diagnostic, foldName, type IgnoredRule, type Plugin } from '@loadstone/model';
import type { CycleProblem, Link, MetadataLink, SortProblem } from '@loadstone/sorter';
import type { WorkingCopy } from '../editing/working-copy.js';
import { explainRefusedLoop } from '../groups/closed-loop.js';
import type { Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';
import { ignoring, offerIgnoring } from '../sort/ignoring.js';
import { isSameName, matcherFor, type Rule } from './rule.js';

/** The rules that put one plugin directly before another. */
type Step = readonly Link[];

/** Follows the rules that cannot be dropped, from a plugin back to those that it must load after. */
class RuleWalker {
  readonly #metadata: Metadata;
  readonly #loadOrder: LoadOrder | undefined;
  readonly #plugins: ReadonlyMap<string, Plugin>;
  readonly #isIgnored: ReturnType<typeof ignoring>;

  constructor(metadata: Metadata, loadOrder: LoadOrder | undefined, ignore: readonly IgnoredRule[] | undefined) {
    this.#isIgnored = ignoring(ignore);
    this.#metadata = metadata;
    this.#loadOrder = loadOrder;
    this.#plugins = new Map(loadOrder?.plugins.map((plugin) => [foldName(plugin.name), plugin]));
  }

  holds({ condition, constraint }: Pick<Rule, 'condition' | 'constraint'>): boolean {
    return [condition, constraint].every((text) => {
      const answer = text === undefined ? undefined : this.#loadOrder?.answer(text);
      return text === undefined || (answer?.ok && answer.value === true);
    });
  }

  /**
   * A shortest chain that makes the rule's plugin load before the other. A certain one has no condition that
   * may be false, and passes through no plugin that is known to be missing.
   */
  chainAgainst({ plugin, other }: Rule, mustBeCertain: boolean): Step[] | undefined {
    const isGoal = matcherFor(plugin);
    const onward = new Map<string, Step>([[foldName(other), []]]);
    const queue = [other];
    for (const later of queue) {
      for (const step of this.#stepsInto(later, mustBeCertain)) {
        const { earlier } = step[0] as Link;
        const key = foldName(earlier);
        const isMissing = this.#loadOrder && !this.#plugins.has(key) && !isSameName(plugin, earlier);
        if (onward.has(key) || (mustBeCertain && isMissing)) continue;
        onward.set(key, step);
        queue.push(earlier);
        if (!isGoal(earlier)) continue;
        const chain: Step[] = [];
        for (let next = step; next[0]; next = onward.get(foldName(next[0].later)) ?? []) chain.push(next);
        return chain;
      }
    }
    return undefined;
  }

  #stepsInto(later: string, mustBeCertain: boolean): Iterable<Step> {
    const { after, req } = this.#metadata.merged.orderingOf(later);
    const linksOf = (kind: MetadataLink['kind'], rules: readonly OrderingRule[]): Link[] =>
      rules
        .filter((rule) => !this.#isIgnored(later, rule) && (!mustBeCertain || this.holds(rule)))
        .map(({ name: earlier, layer, location }) => ({ kind, earlier, later, layer, location }));
    // From names alone, masters are guesses.
    const masters = this.#loadOrder?.namesOnly ? [] : (this.#plugins.get(foldName(later))?.masters ?? []);
    const steps = new Map<string, Step>();
    for (const link of [
      ...masters.map((earlier): Link => ({ kind: 'master', earlier, later })),
      ...linksOf('requirement', req),
      ...linksOf('load-after', after),
    ]) {
      steps.set(foldName(link.earlier), [...(steps.get(foldName(link.earlier)) ?? []), link]);
    }
    return steps.values();
  }
}

const isUsers = (link: Link): link is MetadataLink => 'layer' in link && link.layer > 0;

/** The refused text is never saved, so places must refer to the file as it stands. A new rule has none. */
function relocate(link: Link, { merged }: Metadata): Link {
  if (!isUsers(link)) return link;
  const rules = merged.orderingOf(link.later)[link.kind === 'requirement' ? 'req' : 'after'];
  const old = rules.find(({ name, layer }) => layer === link.layer && isSameName(name, link.earlier));
  return { ...link, location: old?.location };
}

function reportChain({ other }: Rule, chain: readonly Step[], { metadata, target }: WorkingCopy): Diagnostic {
  const steps = chain.map((step) => step.map((link) => relocate(link, metadata)));
  const links = steps.map((step) => step.find((link) => !isUsers(link)) ?? (step[0] as Link));
  const removals = steps.filter((step): step is MetadataLink[] => step.every((link) => isUsers(link) && link.location));
  let otherwise = 'that order comes from the game or the plugins themselves, and no rule can reverse it';
  if (links.some(isUsers)) otherwise = 'the new rules contradict each other';
  else if (links.some((link) => 'layer' in link))
    otherwise = 'that order comes from the masterlist, which a userlist cannot reverse';
  return {
    severity: 'error',
    code: 'cycle',
    message: `${links[0]?.earlier} cannot load after ${other}, because it has to load before it`,
    ...explainRefusedLoop({ kind: 'cycle', among: 'plugins', links, removals }, otherwise, target.isMasterlist),
  };
}

/** The loop, in a failed sort, that has the rule as one of its links: the rest of it, from the rule's plugin on. */
function chainInProblems(rule: Rule, problems: readonly SortProblem[]): Step[] | undefined {
  const isPlugin = matcherFor(rule.plugin);
  for (const { links } of problems.filter((problem): problem is CycleProblem => problem.kind === 'cycle')) {
    const at = links.findIndex((link) => isUsers(link) && isPlugin(link.later) && isSameName(rule.other, link.earlier));
    if (at >= 0) return [...links.slice(at + 1), ...links.slice(0, at)].map((link) => [link]);
  }
  return undefined;
}

/**
 * An error for each rule that closes a loop, and a warning for each that would under other conditions or with
 * other plugins. `problems` are those of a sort with the rules, which also knows tiers and early loaders.
 */
export function loopsClosedBy(
  added: readonly Rule[],
  { before, after }: { readonly before: WorkingCopy; readonly after: WorkingCopy },
  loadOrder: LoadOrder | undefined,
  problems: readonly SortProblem[],
  ignore = loadOrder?.curation?.ignore,
): Diagnostic[] {
  const walker = new RuleWalker(after.metadata, loadOrder, ignore);
  return added.flatMap((rule) => {
    if (rule.relation === 'incompatible') return [];
    const certain =
      (walker.holds(rule) ? walker.chainAgainst(rule, true) : undefined) ?? chainInProblems(rule, problems);
    if (certain) {
      const refusal = reportChain(rule, certain, before);
      const masterlists = certain.flatMap((step) => step.find((link) => !isUsers(link)) ?? []);
      return ignore ? offerIgnoring(refusal, masterlists) : refusal;
    }
    const possible = walker.chainAgainst(rule, false);
    if (!possible) return [];
    return {
      severity: 'warning',
      code: 'edit-note',
      message: `${rule.plugin} after ${rule.other} will close a cycle if these plugins are ever all installed, with the conditions true`,
      related: reportChain(rule, possible, after).related,
    };
  });
}
