import {
  describeRule,
  type ListedIgnoredRule,
  type ListedRule,
  type Rule,
  type RuleEdit,
  type RuleMove,
} from '@loadstone/core';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import type { Style } from '../output/style.js';
import { count, plain } from '../output/text.js';
import { changeUserlist } from './userlist-change.js';

const MOST_MOVES_SHOWN = 10;

function formatRules(rules: readonly ListedRule[], style: Style): string[] {
  return rules.flatMap((rule, index) => {
    const { layer, location, idle } = rule;
    const heading = layer === rules[index - 1]?.layer ? [] : [style.bold(plain(location?.file ?? ''))];
    const line = `${style.dim(String(location?.line ?? '').padStart(5))}  ${plain(describeRule(rule))}`;
    return [...heading, idle ? `${line} ${style.yellow(`(does nothing: ${plain(idle.message)})`)}` : line];
  });
}

function formatIgnored(rules: readonly ListedIgnoredRule[], style: Style): string[] {
  return rules.flatMap(({ plugin, after, location, idle }, index) => {
    const line = `${style.dim(String(location?.line ?? '').padStart(5))}  ${plain(`ignored: ${plugin} loads after ${after}`)}`;
    const heading = index === 0 ? [style.bold(plain(location?.file ?? ''))] : [];
    return [...heading, idle ? `${line} ${style.yellow(`(does nothing: ${idle.message})`)}` : line];
  });
}

export async function showRules(invocation: Invocation, plugin: string | undefined): Promise<Outcome> {
  const setup = await openInputs(invocation, 'userlist');
  const answer = invocation.ask(() => setup.rules(plugin));
  if (!answer.ok) return {};
  const { rules, ignored } = answer;
  const idle = rules.filter((rule) => rule.idle).length;
  const summary =
    rules.length === 0
      ? `You have no rules${plugin === undefined ? '' : ` about ${plain(plugin)}`}. Add one with: loadstone rules add PLUGIN --after OTHER`
      : `${count(rules.length, 'rule')}${idle > 0 ? `, of which ${idle} ${idle === 1 ? 'does' : 'do'} nothing` : ''}.`;
  return {
    json: () => ({ rules, ignored }),
    text: (style) => [...formatRules(rules, style), ...formatIgnored(ignored, style)],
    remarks: () => [
      summary,
      ...(ignored.length > 0 ? [`You ignore ${ignored.length} of the masterlist's rules.`] : []),
    ],
  };
}

function formatMoves(moves: readonly RuleMove[]): string[] {
  if (moves.length === 0) return ['This makes no difference to the sorted order.'];
  const lines = moves
    .slice(0, MOST_MOVES_SHOWN)
    .map(({ name, follows }) => plain(`  ${name} goes ${follows === undefined ? 'first' : `just after ${follows}`}`));
  const more = moves.length - lines.length;
  return [
    `In the sorted order, this moves ${count(moves.length, 'plugin')}:`,
    ...lines,
    ...(more > 0 ? [`  and ${more} more, which --json lists`] : []),
  ];
}

export async function editRules(
  invocation: Invocation,
  edits: readonly RuleEdit[],
  { dryRun }: { readonly dryRun?: boolean },
): Promise<Outcome> {
  const setup = await openInputs(invocation, 'userlist');
  const refused = { remarks: () => ['Nothing was changed.'] };
  const plan = invocation.ask((progress) => setup.edit({ kind: 'rules', edits }, { ...progress, dryRun }));
  if (!plan.ok) return refused;

  const { added, removed, moves } = plan;
  const change = changeUserlist(invocation, plan);
  const json = (): object => ({ added, removed, ...(moves && { moves }), ...change.json() });
  if (!change.isChanged || invocation.hasErrors) return { ...refused, json };
  const told = (verb: string, rules: readonly Rule[]): string[] =>
    rules.map((rule) => plain(`${verb}: ${describeRule(rule)}`));
  const effect = plan.mendsSort ? ['With this, the plugins sort again.'] : moves ? formatMoves(moves) : [];
  if (dryRun) return { json, text: change.diff, remarks: () => effect };
  const next = moves?.length ? ['The load order itself changes when you next sort and apply.'] : [];
  return {
    json,
    text: () => [...told('Removed', removed), ...told('Added', added), ...effect],
    remarks: () => [...change.remarks, ...next],
  };
}
