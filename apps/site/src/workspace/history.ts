import { type CutFile, cutFile, shelveFile, unshelveFile } from './pieces.js';
import { filesIn, mapFiles, type Workspace } from './workspace.js';

const MOST_STEPS = 200;
const MOST_CHARACTERS = 16 * 2 ** 20;

/** The steps of the past and the future share what they have in common, even within a file. */
export interface History {
  readonly past: readonly Workspace[];
  readonly present: Workspace;
  readonly future: readonly Workspace[];
}

const shelve = (step: Workspace, like?: Workspace): Workspace =>
  mapFiles(step, (file, key) => shelveFile(cutFile(file, like?.[key])));

const unshelve = (step: Workspace, held: Workspace): Workspace =>
  mapFiles(step, (file, key) => unshelveFile(file, held[key]));

/** Only what a step does not share with a later one counts. The last step is always kept. */
function withinBudget(past: readonly Workspace[]): Workspace[] {
  const counted = new Set<CutFile | string>();
  const isNew = (part: CutFile | string): boolean => !counted.has(part) && Boolean(counted.add(part));
  let characters = 0;
  const tooOld = past.findLastIndex((workspace, index) => {
    const files = filesIn(workspace).map((file) => cutFile(file));
    for (const { pieces } of files.filter(isNew)) for (const piece of pieces.filter(isNew)) characters += piece.length;
    const age = past.length - index;
    return age > MOST_STEPS || (age > 1 && characters > MOST_CHARACTERS);
  });
  return past.slice(tooOld + 1);
}

export function startHistory(present: Workspace): History {
  return { past: [], present, future: [] };
}

/** Every step, oldest first. */
export function stepsOf({ past, present, future }: History): Workspace[] {
  return [...past, present, ...future];
}

export function mapHistory({ past, present, future }: History, change: (step: Workspace) => Workspace): History {
  return { past: past.map(change), present: change(present), future: future.map(change) };
}

export function record({ past, present }: History, next: Workspace): History {
  return { past: withinBudget([...past, shelve(present, past.at(-1))]), present: next, future: [] };
}

export function stepBack(history: History): History {
  const { past, present, future } = history;
  const previous = past.at(-1);
  if (!previous) return history;
  const left = shelve(present, previous);
  return { past: past.slice(0, -1), present: unshelve(previous, present), future: [left, ...future] };
}

export function stepForward(history: History): History {
  const { past, present } = history;
  const [next, ...future] = history.future;
  if (!next) return history;
  const left = shelve(present, next);
  return { past: [...past, left], present: unshelve(next, present), future };
}
