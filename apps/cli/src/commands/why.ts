import { type LoadOrder, sortLoadOrder } from '@loadstone/core';
import { type Diagnostic, foldName, suggestName, unghost } from '@loadstone/model';
import { Failure } from '@loadstone/setup';
import type { Link, PairExplanation, PluginExplanation } from '@loadstone/sorter';
import { loadMetadata } from '../inputs/load-metadata.js';
import { requirePlugins } from '../inputs/load-plugins.js';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { formatChain, formatMembership } from '../output/format-links.js';
import type { Style } from '../output/style.js';
import { plain } from '../output/text.js';

const MOST_NAMES = 10;

function unknownPlugin(name: string, { plugins }: LoadOrder): Diagnostic {
  const names = plugins.map((plugin) => plugin.name);
  const containing = names.filter((other) => foldName(other).includes(foldName(name)));
  const suggestion = containing.sort((a, b) => a.length - b.length)[0] ?? suggestName(name, names);
  const help = suggestion === undefined ? {} : { help: `did you mean ${suggestion}?` };
  return { severity: 'error', code: 'unknown-plugin', message: `${name} is not in the load order`, ...help };
}

function formatPair({ earlier, later, chain, droppedGroupRule, swapped }: PairExplanation, style: Style): string[] {
  const order = `${style.bold(plain(earlier))} loads before ${style.bold(plain(later))}`;
  if (chain.length === 0) {
    const cause = swapped
      ? 'They changed places only because other rules moved one of them.'
      : 'Their current order was kept.';
    return [`${order}, but no rule forces that. ${cause}`];
  }
  const lines = [`${order}, because:`, ...formatChain(chain, style)];
  if (!droppedGroupRule) return lines;
  return [
    ...lines,
    '',
    'That beat a group rule for the opposite order, which was dropped:',
    ...formatChain([droppedGroupRule], style),
  ];
}

function formatPlugin(explanation: PluginExplanation, total: number, style: Style): string[] {
  const { name, from, to, tier, follows, precedes, againstGroups } = explanation;
  const side = (verb: string, links: readonly Link[]): string[] =>
    links.length === 0
      ? ['', `No rule makes it ${verb} another plugin.`]
      : ['', `The nearest plugins it must ${verb}:`, ...formatChain(links, style)];
  const more = againstGroups.length - MOST_NAMES;
  return [
    `${style.bold(plain(name))} is a ${tier} and loads at position ${to + 1} of ${total}${from === to ? '' : ` (it was at ${from + 1})`}.`,
    `Its group is ${formatMembership(explanation, style)}.`,
    ...side('follow', follows),
    ...side('precede', precedes),
    ...(againstGroups.length === 0
      ? []
      : [
          '',
          'Stronger rules put it on the wrong side, going by groups, of:',
          ...againstGroups.slice(0, MOST_NAMES).map((other) => `  ${plain(other)}`),
        ]),
    ...(more > 0 ? [`  and ${more} more`] : []),
  ];
}

export async function why(
  invocation: Invocation,
  given: readonly string[],
  options: { readonly fewestMoves?: boolean },
): Promise<Outcome> {
  const names = given.map(unghost);
  const [name = '', other] = names;
  if (other !== undefined && foldName(name) === foldName(other))
    throw new Failure('usage', 'name two different plugins, or just one');

  const setup = await openInputs(invocation, 'plugins');
  const loadOrder = requirePlugins(invocation, setup, 'contents')?.loadOrder;
  const metadata = loadMetadata(invocation, setup, 'ordering');
  if (!loadOrder) return {};
  const installed = new Set(loadOrder.plugins.map((plugin) => foldName(plugin.name)));
  invocation.report(
    names.filter((each) => !installed.has(foldName(each))).map((each) => unknownPlugin(each, loadOrder)),
  );
  if (invocation.hasErrors) return {};

  const result = sortLoadOrder(metadata, loadOrder, options);
  invocation.report(result.diagnostics);
  if (!result.ok) return { json: () => ({ problems: result.problems }) };

  const pair = other === undefined ? undefined : result.explain.pair(name, other);
  if (pair) return { json: () => ({ pair }), text: (style) => formatPair(pair, style) };
  const plugin = result.explain.plugin(name);
  return {
    json: () => ({ plugin }),
    text: (style) => (plugin ? formatPlugin(plugin, result.order.length, style) : []),
  };
}
