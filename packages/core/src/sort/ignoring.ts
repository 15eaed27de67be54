import type { OrderingRule } from '@loadstone/merge';
import { type Diagnostic, type IgnoredRule, ignoredRuleKey } from '@loadstone/model';
import type { Link } from '@loadstone/sorter';

/** Tells whether one of a plugin's rules is the masterlist's, and ignored. */
export function ignoring(ignore: readonly IgnoredRule[] = []): (plugin: string, rule: OrderingRule) => boolean {
  const keys = new Set(ignore.map(ignoredRuleKey));
  return (plugin, { name: after, layer }) =>
    keys.size > 0 && layer === 0 && keys.has(ignoredRuleKey({ plugin, after }));
}

/** Adds the offer to ignore the masterlist's rules among these links. */
export function offerIgnoring(diagnostic: Diagnostic, links: readonly Link[]): Diagnostic {
  const offers = links
    .filter((link) => (link.kind === 'load-after' || link.kind === 'requirement') && link.layer === 0)
    .map(({ later, earlier }) => ({ kind: 'ignore-rule', plugin: later, after: earlier }) as const);
  if (offers.length === 0) return diagnostic;
  const offer = `ignore ${offers.length === 1 ? "the masterlist's rule" : "one of the masterlist's rules"}`;
  const help = diagnostic.help ? `${diagnostic.help}; or ${offer}` : offer;
  return { ...diagnostic, help, remedies: [...(diagnostic.remedies ?? []), ...offers] };
}
