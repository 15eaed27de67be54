import { type History, record, stepBack, stepForward } from '../workspace/history.js';
import { type Preset, workspaceOf } from '../workspace/presets.js';
import { holdsOwnWork, type Role, type Workspace, withText } from '../workspace/workspace.js';
import { currentWorkspace, notify, useSite } from './store.js';

/** Keys pressed closer together than this are undone as one. */
const TYPING_PAUSE_MS = 1000;

let lastTyped: { readonly result: Workspace; readonly role: Role; readonly at: number } | undefined;

export function changeWorkspace(next: Workspace): void {
  useSite.setState(({ history }) => ({ history: record(history, next), notice: undefined, revealed: undefined }));
}

export function typeText(role: Role, text: string): void {
  const { history } = useSite.getState();
  const result = withText(history.present, role, text);
  const continues =
    lastTyped?.result === history.present && lastTyped.role === role && Date.now() - lastTyped.at < TYPING_PAUSE_MS;
  lastTyped = { result, role, at: Date.now() };
  if (continues) useSite.setState({ history: { ...history, present: result, future: [] } });
  else changeWorkspace(result);
}

function travel(step: (history: History) => History): void {
  useSite.setState(({ history }) => ({ history: step(history), notice: undefined, revealed: undefined }));
}

export function undo(): void {
  travel(stepBack);
}

export function redo(): void {
  travel(stepForward);
}

export function choosePreset(preset: Preset): void {
  const replacesWork = holdsOwnWork(currentWorkspace());
  changeWorkspace(workspaceOf(preset));
  useSite.setState({ selection: undefined, linkingFrom: undefined, shownFile: 'userlist', sidebar: 'details' });
  if (replacesWork) notify({ tone: 'done', title: 'The example replaced your files.', undoable: true });
}
