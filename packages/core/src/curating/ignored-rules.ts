import type { OrderingRule } from '@loadstone/merge';
import { foldName, type IgnoredRule, type SourceLocation } from '@loadstone/model';
import type { Metadata } from '../load/load-metadata.js';
import type { CurationFile } from './curation-file.js';

/** An entry of `ignore`, with its place in the file. */
export interface ListedIgnoredRule extends IgnoredRule {
  readonly location?: SourceLocation;
  /** Set once the masterlist no longer has the rule. */
  readonly idle?: { readonly reason: 'not-in-masterlist'; readonly message: string };
}

const IDLE = { reason: 'not-in-masterlist', message: 'the masterlist no longer has this rule' } as const;

/** Every layer's `after` and `req` rules that put the pair in order, whatever their conditions. */
export function rulesOnPair({ merged }: Metadata, { plugin, after }: IgnoredRule): OrderingRule[] {
  const ordering = merged.orderingOf(plugin);
  return [...ordering.after, ...ordering.req].filter(({ name }) => foldName(name) === foldName(after));
}

/** The ignored rules in file order, or only those that concern all of `plugins`. */
export function listIgnoredRules(
  file: CurationFile | undefined,
  metadata: Metadata,
  plugins: readonly string[] = [],
): ListedIgnoredRule[] {
  return (file?.curation.ignore ?? []).flatMap((rule, index) => {
    const pair = [rule.plugin, rule.after].map(foldName);
    if (!plugins.every((name) => pair.includes(foldName(name)))) return [];
    const isIdle = !rulesOnPair(metadata, rule).some(({ layer }) => layer === 0);
    return { ...rule, location: file?.locations.ignore[index], ...(isIdle && { idle: IDLE }) };
  });
}
