import type { OrderRow } from '@loadstone/core/workbench';
import { findMoves, type Move } from '@loadstone/sorter';
import type { Engine, Stop } from '../engine/engine.js';
import { IS_SERVED, ServerEngine } from '../engine/server.js';
import { WorkerEngine } from '../engine/worker-engine.js';
import type { Workspace } from '../workspace/workspace.js';
import { currentWorkspace, useSite } from './store.js';

/** Long enough for the selected plugin's card to be asked for first. */
const REVIEW_DELAY_MS = 150;

export const worker = new WorkerEngine();
export const engine: Engine = IS_SERVED ? new ServerEngine(() => useSite.getState().session?.setup?.id ?? '') : worker;

let isRunning = false;
let reviewTimer: ReturnType<typeof setTimeout> | undefined;

/** When two plugins swap, either could be said to have moved, so those that the edit was about are tried first. */
function movesBetween(before: readonly OrderRow[], after: readonly OrderRow[], about: readonly string[] = []): Move[] {
  const [old = [], now = []] = [before, after].map((rows) => rows.map(({ name }) => name));
  const fewest = findMoves(old, now);
  const suspects = new Set(about);
  const others = (names: readonly string[]): string[] => names.filter((name) => !suspects.has(name));
  if (about.length > fewest.length || findMoves(others(old), others(now)).length > 0) return fewest;
  return about.map((name) => ({ name, from: old.indexOf(name), to: now.indexOf(name) }));
}

async function review(workspace: Workspace): Promise<void> {
  const outcome = await engine.ask('review', workspace);
  if (workspace !== currentWorkspace()) return;
  useSite.setState('stop' in outcome ? outcome : { review: { of: workspace, problems: outcome.value } });
}

async function analyse(workspace: Workspace): Promise<Stop | undefined> {
  const outcome = await engine.ask('analyse', workspace);
  if ('stop' in outcome) return outcome.stop;
  if (workspace !== currentWorkspace()) return undefined;
  const { analysis: last, analysed, notice, lastMoves: told } = useSite.getState();
  const { rows, unreadable } = outcome.value;
  const samePlugins = analysed?.plugins === workspace.plugins;
  // Half-typed YAML would otherwise make the user's groups vanish and return with every key.
  const graph = unreadable && last ? last.graph : outcome.value.graph;
  const before = notice?.tells && notice.tells !== 'nothing' && samePlugins ? last?.rows : undefined;
  const lastMoves = told ?? (before && rows && movesBetween(before, rows, notice?.about));
  useSite.setState({ analysis: { ...outcome.value, graph }, analysed: workspace, lastMoves });
  reviewTimer = setTimeout(() => review(workspace), REVIEW_DELAY_MS);
  return undefined;
}

/** Brings the analysis up to date, skipping any workspace that is replaced before its turn. */
export async function refreshAnalysis(): Promise<void> {
  clearTimeout(reviewTimer);
  if (isRunning) return;
  isRunning = true;
  useSite.setState({ stop: undefined });
  let workspace: Workspace;
  let stop: Stop | undefined;
  do {
    workspace = currentWorkspace();
    stop = await analyse(workspace);
  } while (stop?.reason !== 'cancelled' && workspace !== currentWorkspace());
  isRunning = false;
  if (stop) useSite.setState({ stop });
}
