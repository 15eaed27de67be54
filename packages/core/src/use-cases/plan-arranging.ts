import type { Diagnostic } from '@loadstone/model';
import { counted } from '@loadstone/model/internal';
import { describeLink, type ExplainedMove, findMoves } from '@loadstone/sorter';
import { reviseCuration } from '../curating/curation-file.js';
import { among, freezeSome } from '../curating/frozen-names.js';
import { note, refusal } from '../editing/edit-findings.js';
import { openCopy } from '../editing/working-copy.js';
import { type KeptOrder, planCuratedKeep, planKeep } from '../keep/plan-keep.js';
import { isIdle } from '../sort/idle-plugins.js';
import { sortLoadOrder } from '../sort/sort-load-order.js';
import type { ChangeContext, ChangePlan, KeepEdit, MoveEdit, Refused } from './change.js';
import { refuseGaps } from './gaps.js';
import { moveAgainstRules } from './move-against-rules.js';
import { NOT_FOR_VORTEX } from './plan-curation.js';
import { resolvePluginNames } from './resolve-names.js';
import { nameOrCount, summariseRules } from './summaries.js';
import { warnOfLocks } from './warn-of-locks.js';

const MOST_PROFILES = 5;

const refuse = (message: string): Refused => ({ ok: false, diagnostics: [refusal(message)] });

/** Rules that a misread order contradicts would be removed, though the real one may agree with them. */
function refuseIncomplete(edit: KeepEdit | MoveEdit, { loadOrder }: ChangeContext): Refused | undefined {
  const diagnostics = refuseGaps(loadOrder?.gaps, edit.kind, edit.force);
  const label = `${edit.kind === 'keep' ? 'Keep' : 'Move'} it anyway`;
  return diagnostics.length > 0
    ? { ok: false, diagnostics, fixes: [{ label, edit: { ...edit, force: true } }] }
    : undefined;
}

/** Adds the rules that forbid a place. */
export function withChain(diagnostic: Diagnostic, { chain }: ExplainedMove): Diagnostic {
  const related = chain.map((link) => ({ message: describeLink(link), ...('location' in link && link.location) }));
  return { ...diagnostic, related };
}

function rulesWritten({ added, removed }: KeptOrder): string {
  const [adds, removals] = [added, removed].map((rules) =>
    rules.map(({ plugin, after }) => ({ plugin, relation: 'after' as const, other: after })),
  );
  return summariseRules(adds ?? [], removals ?? []);
}

function warnOfSharing(
  { added, removed }: KeptOrder,
  { otherProfiles = [], profileUserlist }: ChangeContext,
): Diagnostic[] {
  if (otherProfiles.length === 0 || added.length + removed.length === 0) return [];
  const more = otherProfiles.length - MOST_PROFILES;
  const names = otherProfiles.slice(0, MOST_PROFILES).join(', ') + (more > 0 ? ` and ${more} more` : '');
  return [
    {
      severity: 'warning',
      code: 'shared-userlist',
      message: `Mod Organizer 2's other profiles share this userlist, so these rules reorder them too: ${names}`,
      help: "to give this profile its own, which LOOT will not read, copy the userlist to the profile's folder, leave the old text in the shared one, and name the copy from now on",
      remedies: [{ kind: 'give', inputs: ['userlist'], value: profileUserlist }],
    },
  ];
}

/** In an order that a sort would change anyway, a move would take as many rules as keeping all of it. */
function refuseUnsorted({ userlist, loadOrder }: ChangeContext): Refused | undefined {
  // Planning tells what is wrong with a list of names, and with the metadata.
  if (!loadOrder || loadOrder.namesOnly) return undefined;
  const sorted = sortLoadOrder(openCopy(userlist).metadata, loadOrder);
  const errors = sorted.diagnostics.filter(({ severity }) => severity === 'error');
  if (!sorted.ok) return errors.length > 0 ? { ok: false, diagnostics: errors } : undefined;
  const { length } = sorted.explain.moves();
  if (length === 0) return undefined;
  const message = `a sort would move ${counted(length, 'plugin')} of this order anyway`;
  const found = refusal(message, 'first freeze the order as it is, or sort it');
  return { ok: false, diagnostics: [{ ...found, remedies: [{ kind: 'freeze' }, { kind: 'sort' }] }] };
}

/** Keeps the order in `loadstone.yaml` in step with the frozen plugins that move. */
export function refreeze(
  { curationFile: file }: Pick<ChangeContext, 'curationFile'>,
  moved: readonly string[],
  order: readonly string[],
): { readonly ok: true; readonly text?: string } | Refused {
  const frozen = file?.curation.frozen ?? [];
  const movers = moved.filter(among(frozen));
  if (!file || movers.length === 0) return { ok: true };
  const revised = reviseCuration(file, { frozen: freezeSome(frozen, movers, order) });
  return revised.ok && revised.text === file.text ? { ok: true } : revised;
}

/** What a sort would say of writing this order. A front end that shows the order tells that already. */
function adviseOnMove({ loadOrder, shown, advice = [] }: ChangeContext, order: readonly string[]): Diagnostic[] {
  if (shown || !loadOrder) return [];
  const current = loadOrder.plugins.map(({ name }) => name);
  return [...warnOfLocks(findMoves(current, order), loadOrder), ...advice];
}

export function planMove(edit: MoveEdit, context: ChangeContext): ChangePlan<'move'> {
  const { userlist, loadOrder, onProgress } = context;
  if (!loadOrder) return refuse('there is no sorted order to move a plugin in');
  const shown = context.shown ?? loadOrder.plugins.map(({ name }) => name);
  const named = resolvePluginNames(edit.plugins, shown);
  const beside = resolvePluginNames([edit.after ?? edit.before ?? []].flat(), shown);
  const unknown = [...named.diagnostics, ...beside.diagnostics];
  if (unknown.length > 0) return { ok: false, diagnostics: unknown };
  const [neighbour] = beside.names;
  const chosen = new Set(named.names);
  if (!context.shown && neighbour !== undefined && chosen.has(neighbour))
    return refuse(`${neighbour} cannot be put beside itself`);
  const end = neighbour === undefined ? shown.length : shown.indexOf(neighbour) + (edit.after === undefined ? 0 : 1);
  const moving = shown.filter((name) => chosen.has(name));
  const incomplete = refuseIncomplete(edit, context);
  if (incomplete) return incomplete;
  const unsorted = context.shown ? undefined : refuseUnsorted(context);
  if (unsorted) return unsorted;
  const others = (names: readonly string[]): string[] => names.filter((name) => !chosen.has(name));
  const order = [...others(shown.slice(0, end)), ...moving, ...others(shown.slice(end))];

  const kept = planCuratedKeep(userlist, loadOrder, {
    order,
    dragged: moving.length === 1 ? moving[0] : undefined,
    onProgress,
  });
  if (!kept.ok) return kept;
  const hasMoved = kept.order.some((name, position) => name !== shown[position]);
  const movesIdle = loadOrder.plugins.some((plugin) => chosen.has(plugin.name) && isIdle(loadOrder, plugin));
  if (movesIdle && !hasMoved && kept.unkept.length === 0 && order.some((name, position) => name !== shown[position]))
    return refuse('this game does not store the place of an inactive plugin');
  if (kept.unkept.length > 0 && !edit.orNearest) {
    return {
      ok: false,
      diagnostics: kept.unkept.map((move) =>
        withChain(refusal(`${chosen.has(move.name) ? move.name : nameOrCount(moving)} cannot load there`), move),
      ),
      fixes:
        hasMoved && moving.length === 1
          ? [{ label: 'Move it as far as it may go', edit: { ...edit, orNearest: true } }]
          : [],
    };
  }
  const refrozen = refreeze(context, [...moving, ...kept.unkept.map(({ name }) => name)], kept.order);
  if (!refrozen.ok) return refrozen;
  const place = `${nameOrCount(moving)} at position ${kept.order.indexOf(moving[0] ?? '') + 1}`;
  return {
    ok: true,
    file: 'userlist',
    text: kept.text,
    arranged: kept.order,
    ...(refrozen.text !== undefined && { curationText: refrozen.text }),
    moved: moving,
    kept,
    summary: `Put ${place}. ${rulesWritten(kept) || 'No rule is needed to hold that.'}`,
    diagnostics: [
      ...kept.diagnostics,
      ...moveAgainstRules(context, kept, moving),
      ...warnOfSharing(kept, context),
      ...(refrozen.text !== undefined && context.isCurationUnseenByVortex ? [NOT_FOR_VORTEX] : []),
      ...adviseOnMove(context, kept.order),
    ],
  };
}

/** Keeps the game's order, or the one on show if the user has arranged it. */
export function planKeeping(edit: KeepEdit, context: ChangeContext): ChangePlan<'keep'> {
  const { userlist, loadOrder, shown, arranged, onProgress } = context;
  if (!loadOrder) return refuse('there are no plugins, so there is no order to keep');
  const incomplete = refuseIncomplete(edit, context);
  if (incomplete) return incomplete;
  const kept = planKeep(userlist, loadOrder, { order: arranged && (shown ?? arranged), onProgress });
  if (!kept.ok) return kept;
  const { length } = kept.unkept;
  const but = length > 0 ? `, but for ${nameOrCount(kept.unkept.map(({ name }) => name))}` : '';
  return {
    ok: true,
    file: 'userlist',
    text: kept.text,
    arranged: arranged && kept.order,
    kept,
    summary: `Sorting now keeps your order${but}. ${rulesWritten(kept) || 'No rule was needed.'}`,
    diagnostics: [
      ...kept.diagnostics,
      ...warnOfSharing(kept, context),
      ...(length > 0 ? [note('warning', `no rule can keep ${counted(length, 'plugin')} in place`)] : []),
    ],
  };
}
