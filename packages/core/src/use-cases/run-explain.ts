import type { Diagnostic } from '@loadstone/model';
import type { PairExplanation, PluginExplanation, SortFailure } from '@loadstone/sorter';
import { type ListedIgnoredRule, listIgnoredRules } from '../curating/ignored-rules.js';
import type { Guess } from '../load/guess.js';
import type { LoadOrder } from '../load/load-order.js';
import { guessBehind } from '../sort/guess-behind.js';
import { resolvePluginNames } from './resolve-names.js';
import { runSort, type SortRequest } from './run-sort.js';
import type { Situation } from './situation.js';

/** Why a plugin loads where it does, or why two load in their order. */
export interface ExplainAnswer {
  readonly ok: true;
  readonly plugin?: PluginExplanation;
  readonly pair?: PairExplanation;
  /** For a list of names, the guesses that the reasons rest on. */
  readonly guesses?: readonly Guess[];
  /** The masterlist's rules about the plugin, or between the two, that are ignored. */
  readonly ignored: readonly ListedIgnoredRule[];
  readonly loadOrder: LoadOrder;
  readonly diagnostics: readonly Diagnostic[];
}

function refuseSame(name: string): Diagnostic {
  const help = 'name two different plugins, or just one';
  return { severity: 'error', code: 'usage', message: `both names mean ${name}`, help };
}

/** Explains the sorted place of one plugin, or the order of two. A part of a name will do. */
export function runExplain(
  situation: Situation,
  given: readonly string[],
  request: SortRequest = {},
): ExplainAnswer | SortFailure {
  const { loadOrder, diagnostics = [] } = situation;
  const known = loadOrder?.plugins.map(({ name }) => name);
  const resolved = known ? resolvePluginNames(given, known) : { names: [], diagnostics: [] };
  const [name = '', other] = resolved.names;
  const faults = [...resolved.diagnostics, ...(name === other ? [refuseSame(name)] : [])];
  const sorted = runSort({ ...situation, diagnostics: [...diagnostics, ...faults] }, request);
  if (!sorted.ok) return sorted;

  const pair = other === undefined ? undefined : sorted.explain.pair(name, other);
  const plugin = pair ? undefined : sorted.explain.plugin(name);
  const links = pair?.chain ?? (plugin ? [...plugin.follows, ...plugin.precedes] : []);
  const guesses = loadOrder?.namesOnly
    ? [...new Set(links.flatMap((link) => guessBehind(loadOrder, link) ?? []))]
    : undefined;
  const ignored = listIgnoredRules(situation.curationFile, situation.metadata, [name].concat(other ?? []));
  return { ok: true, pair, plugin, guesses, ignored, loadOrder: sorted.loadOrder, diagnostics: sorted.diagnostics };
}
