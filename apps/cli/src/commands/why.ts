import { describeGuess, guessesAbout, type LoadOrder } from '@loadstone/core';
import type { Link, PairExplanation, PluginExplanation } from '@loadstone/sorter';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { formatChain, formatMembership } from '../output/format-links.js';
import { TIERS } from '../output/format-moves.js';
import type { Style } from '../output/style.js';
import { place, plain } from '../output/text.js';

const MOST_NAMES = 10;

function formatPair(
  { earlier, later, chain, droppedGroupRule, swapped }: PairExplanation,
  loadOrder: LoadOrder,
  style: Style,
): string[] {
  const order = `Once sorted, ${style.bold(plain(earlier))} loads before ${style.bold(plain(later))}`;
  if (chain.length === 0) {
    const cause = swapped
      ? 'They changed places only because other rules moved one of them.'
      : 'Their current order was kept.';
    const doubt = loadOrder.namesOnly
      ? ' Their masters and overlaps, which names do not show, may still decide it.'
      : '';
    return [style.wrap(`${order}, but no rule forces that. ${cause}${doubt}`)];
  }
  const lines = [style.wrap(`${order}, because:`), ...formatChain(chain, style, loadOrder)];
  if (!droppedGroupRule) return lines;
  return [
    ...lines,
    '',
    'That beat a group rule for the opposite order, which was dropped:',
    ...formatChain([droppedGroupRule], style),
  ];
}

function formatPlugin(explanation: PluginExplanation, loadOrder: LoadOrder, style: Style): string[] {
  const { name, from, to, tier, follows, precedes, againstGroups } = explanation;
  const side = (verb: string, links: readonly Link[]): string[] =>
    links.length === 0
      ? ['', `No ${loadOrder.namesOnly ? 'known ' : ''}rule makes it ${verb} another plugin.`]
      : ['', `The nearest plugins it must ${verb}:`, ...formatChain(links, style, loadOrder)];
  const guess = guessesAbout(loadOrder, name).find(({ kind }) => kind === 'tier');
  const kind = guess
    ? plain(describeGuess(guess)).replace(plain(name), style.bold)
    : `${style.bold(plain(name))} is ${loadOrder.namesOnly ? 'taken for ' : ''}a ${TIERS[tier]}`;
  const more = againstGroups.length - MOST_NAMES;
  return [
    style.wrap(
      `${kind}. A sort ${from === to ? 'leaves it at' : `moves it from ${from + 1} to`} ${to + 1} of ${loadOrder.plugins.length}.`,
    ),
    style.wrap(`Its group is ${formatMembership(explanation, style)}.`),
    ...(explanation.frozen ? ['It is frozen, so it keeps its order among the other frozen plugins.'] : []),
    ...side('follow', follows),
    ...side('precede', precedes),
    ...(againstGroups.length === 0
      ? []
      : [
          '',
          style.wrap('By groups alone it would be on the other side of these, but stronger rules win:'),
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
  const setup = await openInputs(invocation, 'plugins');
  const answer = invocation.ask((progress) => setup.explain(given, { ...progress, fewestMoves: options.fewestMoves }));
  if (!answer.ok) return { json: () => ({ problems: answer.problems }) };
  const { pair, plugin, guesses, ignored, loadOrder } = answer;
  return {
    json: () => ({ pair, plugin, guesses, ignored }),
    text: (style) => [
      ...(pair ? formatPair(pair, loadOrder, style) : plugin ? formatPlugin(plugin, loadOrder, style) : []),
      ...(ignored.length > 0 ? ['', "These rules of the masterlist's are ignored:"] : []),
      ...ignored.map(
        (rule) => `  ${plain(`${rule.plugin} loads after ${rule.after}`)} ${style.dim(`at ${place(rule.location)}`)}`,
      ),
    ],
  };
}
