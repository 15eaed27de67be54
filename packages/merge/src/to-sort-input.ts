import { foldName, type MergedGroup, type Plugin, unghost } from '@loadstone/model';
import type { MergedMetadata, OrderingRule, PluginOrdering } from './merge-metadata.js';

/** Whether a condition's text holds, or `undefined` if that cannot be told. */
export type ConditionTest = (condition: string) => boolean | undefined;

/** A rule that was left out because its condition or constraint had no answer. */
export interface UndecidedRule {
  /** The plugin that it would have held back. */
  readonly plugin: string;
  readonly list: 'after' | 'req';
  readonly rule: OrderingRule;
}

/** What the sorter takes, and the rules that it will not see. */
export interface MetadataSortInput<P extends Plugin = Plugin> {
  /** As given, each with its group and the rules that apply. */
  readonly plugins: readonly (P & PluginOrdering)[];
  readonly groups: readonly MergedGroup[];
  /** If there are any, the order may not be the one that LOOT would give. */
  readonly undecided: readonly UndecidedRule[];
}

function applies({ condition, constraint }: OrderingRule, holds: ConditionTest): boolean | undefined {
  const first = condition === undefined || holds(condition);
  if (first === false) return false;
  const second = constraint === undefined || holds(constraint);
  return second && first;
}

/**
 * Gives each plugin its group, and the rules whose conditions and constraints hold, ready for `sortPlugins`.
 * Those come from the metadata alone, so add rules of your own as a further layer.
 */
export function toSortInput<P extends Plugin>(
  merged: MergedMetadata,
  plugins: readonly (P & { readonly group?: never; readonly after?: never; readonly req?: never })[],
  holds: ConditionTest,
): MetadataSortInput<P> {
  const present = new Set(plugins.map(({ name }) => foldName(unghost(name))));
  const undecided: UndecidedRule[] = [];
  const withRules = plugins.map((plugin: P) => {
    const ordering = merged.orderingOf(plugin.name);
    const inForce = (list: UndecidedRule['list']): OrderingRule[] =>
      ordering[list].filter((rule) => {
        const answer = present.has(foldName(rule.name)) && applies(rule, holds);
        if (answer === undefined) undecided.push({ plugin: plugin.name, list, rule });
        return answer;
      });
    return { ...plugin, ...ordering, after: inForce('after'), req: inForce('req') };
  });
  return { plugins: withRules, groups: merged.groups, undecided };
}
