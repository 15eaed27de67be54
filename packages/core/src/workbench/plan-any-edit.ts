import type { Diagnostic } from '@loadstone/model';
import { describeLink, type ExplainedMove } from '@loadstone/sorter';
import { type EditTarget, planEdit, targetMasterlist } from '../groups/index.js';
import { type KeptOrder, planKeep } from '../keep/index.js';
import type { LoadOrder } from '../load/index.js';
import { planRuleEdit } from '../rules/index.js';
import type { Edit, MoveEdit, Plan } from './edit.js';
import { nameOrCount, summariseGroupEdit, summariseRules } from './wording.js';

export interface EditContext {
  readonly userlist: EditTarget;
  /** Its text, if edits are aimed at it. Moves go to the userlist even so, as they suit only one player's plugins. */
  readonly masterlist?: string;
  /** In the game's own order. */
  readonly current?: LoadOrder;
  /** The sorted order that the user is looking at. */
  readonly shown?: readonly string[];
  readonly arranged?: readonly string[];
  readonly otherProfiles?: readonly string[];
}

const refuse = (message: string): Plan => ({
  ok: false,
  diagnostics: [{ severity: 'error', code: 'edit-refused', message }],
});

function reportUnkept({ chain }: ExplainedMove, severity: Diagnostic['severity'], message: string): Diagnostic {
  const related = chain.map((link) => ({ message: describeLink(link), ...('location' in link && link.location) }));
  return { severity, code: severity === 'error' ? 'edit-refused' : 'edit-note', message, related };
}

function rulesWritten({ added, removed }: KeptOrder): string {
  const [adds, removals] = [added, removed].map((rules) =>
    rules.map(({ plugin, after }) => ({ plugin, relation: 'after' as const, other: after })),
  );
  return summariseRules(adds ?? [], removals ?? []);
}

/** The user wrote these, so none goes unmentioned. The summary names a single one. */
function listRemoved({ removed }: KeptOrder): Diagnostic[] {
  if (removed.length < 2) return [];
  const related = removed.map(({ plugin, after }) => ({ message: `${plugin} loads after ${after}` }));
  return [
    { severity: 'info', code: 'edit-note', message: 'this order contradicts the rules that were removed', related },
  ];
}

function planMove(edit: MoveEdit, { userlist, current, shown }: EditContext): Plan {
  if (!current || !shown) return refuse('there is no sorted order to move a plugin in');
  const chosen = new Set(edit.plugins);
  const end = edit.before === undefined ? shown.length : shown.indexOf(edit.before);
  const moving = shown.filter((name) => chosen.has(name));
  if (end < 0 || moving.length !== chosen.size) return refuse('one of those plugins is no longer in the load order');
  const others = (names: readonly string[]): string[] => names.filter((name) => !chosen.has(name));
  const order = [...others(shown.slice(0, end)), ...moving, ...others(shown.slice(end))];

  const kept = planKeep(userlist, current, { order, dragged: moving.length === 1 ? moving[0] : undefined });
  if (!kept.ok) return kept;
  const hasMoved = kept.order.some((name, position) => name !== shown[position]);
  if (!hasMoved && kept.unkept.length === 0 && order.some((name, position) => name !== shown[position]))
    return refuse('this game does not store the place of an inactive plugin');
  if (kept.unkept.length > 0 && !edit.orNearest) {
    return {
      ok: false,
      diagnostics: kept.unkept.map((move) =>
        reportUnkept(move, 'error', `${chosen.has(move.name) ? move.name : nameOrCount(moving)} cannot load there`),
      ),
      fixes:
        hasMoved && moving.length === 1
          ? [{ label: 'Move it as far as it may go', edit: { ...edit, orNearest: true } }]
          : [],
    };
  }
  const place = `${nameOrCount(moving)} at position ${kept.order.indexOf(moving[0] ?? '') + 1}`;
  return {
    ok: true,
    file: 'userlist',
    text: kept.text,
    arranged: kept.order,
    summary: `Put ${place}. ${rulesWritten(kept) || 'No rule is needed to hold that.'}`,
    diagnostics: [...kept.diagnostics, ...listRemoved(kept)],
  };
}

function warnOfSharing({ added, removed }: KeptOrder, otherProfiles: readonly string[] = []): Diagnostic[] {
  if (otherProfiles.length === 0 || added.length + removed.length === 0) return [];
  const message = `these rules reach your other profiles too, as they share the userlist: ${otherProfiles.join(', ')}`;
  const help = 'to give this profile its own, open it with a userlist of its own';
  return [{ severity: 'warning', code: 'edit-note', message, help }];
}

function planKeeping({ userlist, current, otherProfiles }: EditContext): Plan {
  if (!current) return refuse('there are no plugins, so there is no order to keep');
  const kept = planKeep(userlist, current);
  if (!kept.ok) return kept;
  const { unkept } = kept;
  const but = unkept.length > 0 ? `, but for ${nameOrCount(unkept.map(({ name }) => name))}` : '';
  return {
    ok: true,
    file: 'userlist',
    text: kept.text,
    summary: `Sorting now keeps your order${but}. ${rulesWritten(kept) || 'No rule was needed.'}`,
    diagnostics: [
      ...kept.diagnostics,
      ...listRemoved(kept),
      ...warnOfSharing(kept, otherProfiles),
      ...unkept.map((move) => reportUnkept(move, 'warning', `${move.name} cannot stay where it is`)),
    ],
  };
}

/** Hands an edit to the planner for its kind, and words the outcome. */
export function planAnyEdit(edit: Edit, context: EditContext): Plan {
  if (edit.kind === 'move') return planMove(edit, context);
  if (edit.kind === 'keep') return planKeeping(context);

  const { masterlist, arranged } = context;
  const file = masterlist === undefined ? 'userlist' : 'masterlist';
  const target = masterlist === undefined ? context.userlist : targetMasterlist({ name: file, content: masterlist });
  if (edit.kind !== 'rules') {
    const plan = planEdit(target, edit);
    return plan.ok ? { ...plan, file, arranged, summary: summariseGroupEdit(edit) } : plan;
  }
  const loadOrder = file === 'userlist' ? context.current : undefined;
  const plan = planRuleEdit(target, edit.edits, { loadOrder, moves: false });
  if (!plan.ok) return plan;
  const { text, added, removed, diagnostics } = plan;
  return { ok: true, file, text, arranged, diagnostics, summary: summariseRules(added, removed) };
}
