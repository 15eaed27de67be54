import { type History, record, stepBack, stepForward } from '../workspace/history.js';
import { type Role, type Workspace, withText } from '../workspace/workspace.js';
import { type Notice, useSite } from './store.js';

/** Keys pressed closer together than this are undone, and saved, as one. */
export const TYPING_PAUSE_MS = 1000;

let lastTyped: { readonly result: Workspace; readonly role: Role; readonly at: number } | undefined;

function setHistory(history: History, notice?: Notice): void {
  useSite.setState({
    history,
    notice: notice && { tells: 'moves', ...notice },
    lastMoves: undefined,
    revealed: undefined,
  });
}

export function changeWorkspace(next: Workspace, notice?: Notice): void {
  setHistory(record(useSite.getState().history, next), notice);
}

export function wasTyped(workspace: Workspace): boolean {
  return lastTyped?.result === workspace;
}

export function typeText(role: Role, text: string): void {
  const { history } = useSite.getState();
  const result = withText(history.present, role, text);
  const continues =
    lastTyped?.result === history.present && lastTyped.role === role && Date.now() - lastTyped.at < TYPING_PAUSE_MS;
  lastTyped = { result, role, at: Date.now() };
  const notice: Notice = { tone: 'done', title: `Edited the ${role}.` };
  if (continues) setHistory({ ...history, present: result, future: [] }, notice);
  else changeWorkspace(result, notice);
}

function travel(step: (history: History) => History, title: string): void {
  const { history } = useSite.getState();
  const next = step(history);
  if (next !== history) setHistory(next, { tone: 'done', title });
}

export function undo(): void {
  travel(stepBack, 'Undone.');
}

export function redo(): void {
  travel(stepForward, 'Redone.');
}
