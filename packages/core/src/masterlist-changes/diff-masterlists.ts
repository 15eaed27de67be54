import type { Diagnostic } from '@loadstone/model';
import type { ExplainedMove, SortProblem } from '@loadstone/sorter';
import { findGroupProblems } from '../groups/group-problems.js';
import type { Layer } from '../load/load-layer.js';
import { combineLayers, type Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';
import { sortLoadOrder } from '../sort/sort-load-order.js';
import { compareMasterlists, type MasterlistUpdate, type Regrouping, type Succession } from './compare-masterlists.js';
import { reportBreakage } from './report-breakage.js';

/** What an update of a masterlist changes, and what that breaks or moves. */
export interface MasterlistDiff {
  readonly added: readonly { readonly name: string; readonly after: readonly string[] }[];
  readonly removed: readonly Succession[];
  /** Groups in both versions whose `after` changed. */
  readonly relinked: readonly {
    readonly name: string;
    readonly gained: readonly string[];
    readonly lost: readonly string[];
  }[];
  readonly regrouped: readonly Regrouping[];
  /** From the order that the old masterlist gives to the new one's. Absent unless the plugins sort with both. */
  readonly moves?: readonly ExplainedMove[];
  /** What the update would break. */
  readonly diagnostics: readonly Diagnostic[];
}

function identityOf(problem: SortProblem): string {
  if (problem.kind === 'cycle') return JSON.stringify(problem.links.map(({ earlier }) => earlier).sort());
  return JSON.stringify(problem.kind === 'undefined-group' ? [problem.group, problem.usedBy] : problem);
}

/** A userlist that extended a removed group still defines it, so nothing fails, but it has lost its place. */
function strandedStubs({ merged }: Metadata, { successions }: MasterlistUpdate): Diagnostic[] {
  return successions.flatMap(({ removed, successor }) => {
    const stub = merged.groups.find(({ name }) => name === removed);
    if (!stub) return [];
    return {
      severity: 'warning',
      code: 'stranded-group',
      message: `the update removed "${removed}", which would survive only in the userlist, cut off from the other groups`,
      ...stub.definitions[0]?.location,
      help: `its successor is "${successor}"`,
    };
  });
}

function compareOrders(
  old: Metadata,
  current: Metadata,
  loadOrder: LoadOrder,
): Pick<MasterlistDiff, 'moves' | 'diagnostics'> {
  const first = sortLoadOrder(old, loadOrder);
  const byName = new Map(loadOrder.plugins.map((plugin) => [plugin.name, plugin]));
  const plugins = first.ok ? first.order.flatMap((name) => byName.get(name) ?? []) : loadOrder.plugins;
  const second = sortLoadOrder(current, { ...loadOrder, plugins });
  if (first.ok && second.ok) return { moves: second.explain.moves(), diagnostics: second.diagnostics };
  const message = `the plugins do not sort with the ${first.ok ? 'new' : 'old'} masterlist, so there are no moves to show`;
  return { diagnostics: [...second.diagnostics, { severity: 'info', code: 'moves-unknown', message }] };
}

/** What changes between two masterlists, and what that does to the userlists and the plugins, if given. */
export function diffMasterlists(
  oldMasterlist: Layer,
  newMasterlist: Layer,
  { userlists, loadOrder }: { readonly userlists?: readonly Layer[]; readonly loadOrder?: LoadOrder } = {},
): MasterlistDiff {
  const update = compareMasterlists(oldMasterlist, newMasterlist);
  const oldLinks = new Map(update.before.groups.map(({ name, after }) => [name, after]));
  const relinked = update.after.groups.flatMap(({ name, after }) => {
    const was = oldLinks.get(name) ?? after;
    const [gained, lost] = [
      after.filter((other) => !was.includes(other)),
      was.filter((other) => !after.includes(other)),
    ];
    return gained.length + lost.length > 0 ? { name, gained, lost } : [];
  });

  const [old, current] = [
    combineLayers({ masterlist: oldMasterlist, userlists }),
    combineLayers({ masterlist: newMasterlist, userlists }),
  ];
  const known = new Set(findGroupProblems(old).map(identityOf));
  const broken = findGroupProblems(current).filter((problem) => !known.has(identityOf(problem)));
  // With broken groups the sort would only fail with the same errors again.
  const orders = loadOrder && broken.length === 0 ? compareOrders(old, current, loadOrder) : { diagnostics: [] };
  return {
    added: update.after.groups.filter(({ name }) => !oldLinks.has(name)).map(({ name, after }) => ({ name, after })),
    removed: update.successions,
    relinked,
    regrouped: update.regrouped,
    ...orders,
    diagnostics: [
      ...broken.map((problem) => reportBreakage(problem, update)),
      ...strandedStubs(current, update),
      ...orders.diagnostics,
    ],
  };
}
