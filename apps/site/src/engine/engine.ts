import {
  check,
  combineLayers,
  type EditPlan,
  findGroupProblems,
  type GroupEdit,
  type Layer,
  type LoadOrder,
  type LoadOrderReading,
  loadLayer,
  type Metadata,
  planEdit,
  readLoadOrder,
  type SortedLoadOrder,
  sortLoadOrder,
  surveyGroups,
} from '@loadstone/core';
import { findGame, hasErrors } from '@loadstone/model';
import { describeMove, type Explainer, findMoves, type SortFailure } from '@loadstone/sorter';
import type { Workspace } from '../workspace/workspace.js';
import type { Analysis, Finding, OrderRow, Why } from './analysis.js';
import { findingFor, withoutRepeats } from './findings.js';
import { rememberLast } from './remember-last.js';
import { viewGraph } from './view-graph.js';

const readMasterlist = rememberLast((content?: string, prelude?: string): Layer | undefined => {
  if (content === undefined) return undefined;
  const options = prelude === undefined ? {} : { prelude: { name: 'prelude', content: prelude } };
  return loadLayer({ name: 'masterlist', content }, options);
});
const readLayers = rememberLast(
  (masterlist: Layer | undefined, content: string): Metadata =>
    // Blank stands for no userlist yet, so it does not earn the warning that an empty file does.
    combineLayers({ masterlist, userlists: content === '' ? [] : [loadLayer({ name: 'userlist', content })] }),
);
const readPlugins = rememberLast(
  (content?: string, game?: string): LoadOrderReading =>
    content === undefined
      ? { diagnostics: [] }
      : readLoadOrder({ name: 'plugins', content }, { game: findGame(game ?? '') }),
);
const sort = rememberLast(
  (metadata: Metadata, loadOrder?: LoadOrder): SortedLoadOrder | SortFailure | undefined =>
    loadOrder && sortLoadOrder(metadata, loadOrder),
);
const explainMoves = rememberLast((explainer: Explainer) => explainer.moves());

function read({ masterlist, prelude, userlist, plugins, game }: Workspace): LoadOrderReading & { metadata: Metadata } {
  const metadata = readLayers(readMasterlist(masterlist?.text, prelude?.text), userlist.text);
  return { metadata, ...readPlugins(plugins?.text, game) };
}

function rowsOf({ order, groupOf }: SortedLoadOrder, { plugins }: LoadOrder): OrderRow[] {
  const before = plugins.map(({ name }) => name);
  const shifts = new Map(findMoves(before, order).map(({ from, to }) => [to, to - from]));
  return order.map((name, position) => ({
    name,
    position,
    group: groupOf.get(name) ?? '',
    shift: shifts.get(position),
  }));
}

/** The files are parsed, which always ends, though a large masterlist takes a while. */
function parse(workspace: Workspace): void {
  read(workspace);
}

function analyse(workspace: Workspace): Analysis {
  const { metadata, loadOrder, diagnostics } = read(workspace);
  const sorted = sort(metadata, loadOrder);
  const groupProblems = findGroupProblems(metadata);
  const unreadable = hasErrors(metadata.diagnostics);
  // Groups that seem to be missing from a file that did not load are not worth reporting, or "fixing".
  const problems = unreadable ? [] : [...groupProblems, ...(sorted?.problems ?? [])];
  return {
    graph: viewGraph(surveyGroups(metadata, loadOrder).groups, groupProblems),
    rows: sorted?.ok && loadOrder ? rowsOf(sorted, loadOrder) : undefined,
    findings: withoutRepeats([
      ...metadata.diagnostics,
      ...diagnostics,
      ...problems.map(findingFor),
      ...(sorted?.diagnostics ?? []),
    ]),
    unreadable,
  };
}

/** The slower checks, which the new order does not wait for. */
function review(workspace: Workspace): Finding[] {
  const { metadata, loadOrder } = read(workspace);
  return hasErrors(metadata.diagnostics) ? [] : check(metadata, { loadOrder });
}

function plan(workspace: Workspace, edit: GroupEdit): EditPlan {
  const { masterlist } = read(workspace).metadata;
  return planEdit({ masterlist, userlist: { name: 'userlist', content: workspace.userlist.text } }, edit);
}

function explain(workspace: Workspace, name: string, other?: string): Why | undefined {
  const { metadata, loadOrder } = read(workspace);
  const sorted = sort(metadata, loadOrder);
  if (!sorted?.ok) return undefined;
  if (other !== undefined) {
    const pair = sorted.explain.pair(name, other);
    return pair && { kind: 'pair', pair };
  }
  const plugin = sorted.explain.plugin(name);
  if (!plugin) return undefined;
  const move = explainMoves(sorted.explain).find(({ to }) => to === plugin.to);
  return { kind: 'plugin', plugin, move: move && describeMove(move) };
}

/** Every call takes the whole workspace, so a cancelled worker's successor needs no catching up. */
export const engine = { parse, analyse, review, plan, explain };

export type Engine = typeof engine;
