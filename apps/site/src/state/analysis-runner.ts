import { EngineClient, type Stop } from '../engine/engine-client.js';
import { withoutRepeats } from '../engine/findings.js';
import type { Workspace } from '../workspace/workspace.js';
import { currentWorkspace, useSite } from './store.js';

/** How long a newer workspace waits for older work. Restarting at once would parse the masterlist again. */
const PATIENCE_MS = 3000;
const REVIEW_DELAY_MS = 400;

export const client = new EngineClient();

let phase: 'idle' | 'parsing' | 'sorting' = 'idle';
let impatience: ReturnType<typeof setTimeout> | undefined;
let reviewTimer: ReturnType<typeof setTimeout> | undefined;
let reviewing = false;

async function review(workspace: Workspace): Promise<void> {
  reviewing = true;
  const outcome = await client.run((engine) => engine.review(workspace));
  reviewing = false;
  if (workspace !== currentWorkspace()) return;
  if ('stop' in outcome) return useSite.setState({ stop: outcome.stop });
  const findings = withoutRepeats(outcome.value, useSite.getState().analysis?.findings);
  useSite.setState({ review: { of: workspace, findings } });
}

async function analyse(workspace: Workspace): Promise<Stop | undefined> {
  phase = 'parsing';
  const parsed = await client.run((engine) => engine.parse(workspace));
  if ('stop' in parsed) return parsed.stop;
  if (workspace !== currentWorkspace()) return undefined;

  phase = 'sorting';
  const outcome = await client.run((engine) => engine.analyse(workspace));
  if ('stop' in outcome) return outcome.stop;
  if (workspace !== currentWorkspace()) return undefined;

  const { analysis: last, analysed, review: lastReview } = useSite.getState();
  const sameInputs = analysed?.masterlist === workspace.masterlist && analysed?.plugins === workspace.plugins;
  // Half-typed YAML would otherwise make the user's groups vanish and return with every key.
  const graph = outcome.value.unreadable && sameInputs && last ? last.graph : outcome.value.graph;
  useSite.setState({
    analysis: { ...outcome.value, graph },
    analysed: workspace,
    review: sameInputs ? lastReview : undefined,
  });
  reviewTimer = setTimeout(() => review(workspace), REVIEW_DELAY_MS);
  return undefined;
}

function abandonIfStuck(): void {
  impatience = undefined;
  if (phase === 'sorting' || reviewing) client.stop({ reason: 'superseded' });
}

/** Brings the analysis up to date, skipping any workspace that is replaced before its turn. */
export async function refreshAnalysis(): Promise<void> {
  clearTimeout(reviewTimer);
  if (phase === 'sorting' || reviewing) impatience ??= setTimeout(abandonIfStuck, PATIENCE_MS);
  if (phase !== 'idle') return;

  useSite.setState({ busy: true, stop: undefined });
  let workspace: Workspace;
  let stop: Stop | undefined;
  do {
    workspace = currentWorkspace();
    stop = await analyse(workspace);
    clearTimeout(impatience);
    impatience = undefined;
  } while (stop?.reason === 'superseded' || (stop?.reason !== 'cancelled' && workspace !== currentWorkspace()));
  phase = 'idle';
  useSite.setState({ busy: false, stop, ...(stop && { analysis: undefined, analysed: undefined, review: undefined }) });
}

export function cancelAnalysis(): void {
  client.stop({ reason: 'cancelled' });
}
