import {
  describeRule,
  type ListedRule,
  listRules,
  planRuleEdit,
  type Rule,
  type RuleEdit,
  type RuleMove,
} from '@loadstone/core';
import type { Diagnostic } from '@loadstone/model';
import { Failure } from '@loadstone/setup';
import { openUserlist } from '../inputs/load-metadata.js';
import { loadPlugins } from '../inputs/load-plugins.js';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import type { Style } from '../output/style.js';
import { count, plain } from '../output/text.js';
import { changeUserlist } from './userlist-change.js';

const RELATIONS = ['after', 'before', 'requires', 'incompatible'] as const;
const MOST_MOVES_SHOWN = 10;

type RuleOptions = { readonly [relation in (typeof RELATIONS)[number]]?: readonly string[] } & {
  readonly condition?: string;
};

export function ruleEditsOf(kind: 'add' | 'remove', plugin: string, options: RuleOptions): RuleEdit[] {
  const { condition } = options;
  const edits = RELATIONS.flatMap((relation) =>
    (options[relation] ?? []).map((other) => ({ kind, plugin, relation, other, condition })),
  );
  if (edits.length > 0) return edits;
  throw new Failure('usage', 'say which rule is meant, with --after, --before, --requires or --incompatible');
}

function formatRules(rules: readonly ListedRule[], style: Style): string[] {
  return rules.flatMap((rule, index) => {
    const { layer, location, idle } = rule;
    const heading = layer === rules[index - 1]?.layer ? [] : [style.bold(plain(location?.file ?? ''))];
    const line = `${style.dim(String(location?.line ?? '').padStart(5))}  ${plain(describeRule(rule))}`;
    return [...heading, idle ? `${line} ${style.yellow(`(does nothing: ${plain(idle.message)})`)}` : line];
  });
}

export async function showRules(invocation: Invocation, plugin: string | undefined): Promise<Outcome> {
  const setup = await openInputs(invocation, 'userlist');
  const loadOrder = loadPlugins(invocation, setup, 'headers')?.loadOrder;
  const metadata = setup.readMetadata('everything');
  // Slips in the masterlist are for `check` to show.
  invocation.report(
    metadata.diagnostics.filter(
      ({ severity, file }) => severity === 'error' || metadata.userlists.some(({ name }) => name === file),
    ),
  );
  if (invocation.hasErrors) return {};
  const rules = listRules(metadata, { loadOrder, plugin });
  const idle = rules.filter((rule) => rule.idle).length;
  const summary =
    rules.length === 0
      ? `You have no rules${plugin === undefined ? '' : ` about ${plain(plugin)}`}. Add one with: loadstone rules add PLUGIN --after OTHER`
      : `${count(rules.length, 'rule')}${idle > 0 ? `, of which ${idle} ${idle === 1 ? 'does' : 'do'} nothing` : ''}.`;
  return { json: () => ({ rules }), text: (style) => formatRules(rules, style), remarks: () => [summary] };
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

const CONDITION_IN_VORTEX: Diagnostic = {
  severity: 'warning',
  code: 'edit-note',
  message: "Vortex's own editor expects plain names, so it may not show or remove a rule that has a condition",
  help: 'to remove it later, use: loadstone rules remove',
};

export async function editRules(
  invocation: Invocation,
  edits: readonly RuleEdit[],
  { dryRun }: { readonly dryRun?: boolean },
): Promise<Outcome> {
  const setup = await openInputs(invocation, 'userlist');
  const { file, target } = openUserlist(setup, 'everything');
  const loadOrder = loadPlugins(invocation, setup, 'contents')?.loadOrder;
  const refused = { remarks: () => ['Nothing was changed.'] };
  if (invocation.hasErrors) return refused;
  const plan = planRuleEdit(target, edits, { loadOrder });
  invocation.report(plan.diagnostics);
  if (!plan.ok) return refused;

  const { added, removed, moves } = plan;
  if (setup.editsVortexUserlist && added.some(({ condition }) => condition)) invocation.report([CONDITION_IN_VORTEX]);
  const change = changeUserlist(invocation, file, plan.text, !dryRun);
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
