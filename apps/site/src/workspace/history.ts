import { ROLES, type TextFile, type Workspace } from './workspace.js';

const MOST_STEPS = 200;
const MOST_CHARACTERS = 16 * 2 ** 20;

export interface History {
  readonly past: readonly Workspace[];
  readonly present: Workspace;
  readonly future: readonly Workspace[];
}

/** Steps share the files that they left alone, so only changed files count. The last step is always kept. */
function withinBudget(past: readonly Workspace[]): Workspace[] {
  const counted = new Set<TextFile | undefined>();
  let characters = 0;
  const tooOld = past.findLastIndex((workspace, index) => {
    for (const file of ROLES.map((role) => workspace[role])) {
      if (!counted.has(file)) characters += file?.text.length ?? 0;
      counted.add(file);
    }
    const age = past.length - index;
    return age > MOST_STEPS || (age > 1 && characters > MOST_CHARACTERS);
  });
  return past.slice(tooOld + 1);
}

export function startHistory(present: Workspace): History {
  return { past: [], present, future: [] };
}

export function mapHistory({ past, present, future }: History, change: (step: Workspace) => Workspace): History {
  return { past: past.map(change), present: change(present), future: future.map(change) };
}

export function record({ past, present }: History, next: Workspace): History {
  return { past: withinBudget([...past, present]), present: next, future: [] };
}

export function stepBack(history: History): History {
  const { past, present, future } = history;
  const previous = past.at(-1);
  return previous ? { past: past.slice(0, -1), present: previous, future: [present, ...future] } : history;
}

export function stepForward(history: History): History {
  const [next, ...future] = history.future;
  return next ? { past: [...history.past, history.present], present: next, future } : history;
}
