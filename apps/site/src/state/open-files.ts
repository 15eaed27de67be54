import { counted } from '@loadstone/core/workbench';
import { type Diagnostic, hasErrors } from '@loadstone/model';
import type { Recognition } from '../engine/recognise-file.js';
import { readFile } from '../workspace/read-file.js';
import { type Files, type Role, type TextFile, withOpenedFiles } from '../workspace/workspace.js';
import { worker } from './analysis-runner.js';
import { changeWorkspace } from './changes.js';
import { leavePreset } from './examples.js';
import { currentWorkspace, FRESH_START, notify, openDialog, useSite, whileWorking } from './store.js';

const MOST_NAMED = 5;

const refusal = (message: string): Diagnostic => ({ severity: 'error', code: 'wrong-file', message });

async function recognise(picked: File, chosenRole?: Role): Promise<Recognition & { file?: TextFile }> {
  const file = await readFile(picked);
  if ('refusal' in file) return { diagnostics: [refusal(file.refusal)] };
  const outcome = await worker.recognise(file, chosenRole);
  return 'stop' in outcome ? { diagnostics: [refusal(`${file.name} could not be read`)] } : { ...outcome.value, file };
}

/** `asked` leaves it to the user's answer. */
type Opening = 'opened' | 'refused' | 'asked';

function open(files: Files, diagnostics: readonly Diagnostic[]): void {
  const opened = Object.entries(files).map(([role, { name }]) => `${name} as the ${role}`);
  const wasExample = useSite.getState().parked !== undefined;
  leavePreset();
  useSite.setState({ ...FRESH_START, ...(wasExample && { view: 'order' }) });
  changeWorkspace(withOpenedFiles(currentWorkspace(), files), {
    tone: hasErrors(diagnostics) ? 'refused' : 'done',
    title: `Opened ${opened.join(', ')}.`,
    diagnostics,
    undoes: 'edit',
  });
}

/** What to tell the user before a file takes another's place, if there is a reason to ask. */
function doubtAbout(name: string, { role, plugins, doubt }: Recognition, fallback?: string): string[] {
  const { history, parked = history } = useSite.getState();
  const replaced = role && parked.present[role]?.text;
  // With nothing of the user's to lose, only a doubtful list is worth a question: it would end the example for nothing.
  const reason = replaced ? (doubt ?? fallback) : plugins && history.present.plugins && doubt;
  if (!reason) return [];
  if (!plugins) return [`${name} ${reason}. It would take the place of your ${role}.`];
  const names = [...plugins.slice(0, MOST_NAMED), ...(plugins.length > MOST_NAMED ? ['…'] : [])].join(', ');
  return [`${name} ${reason}. It names ${counted(plugins.length, 'plugin')}: ${names}`];
}

/**
 * Opens files as one undoable step. Without `chosenRole`, each file's role is guessed. With a `caution`, the user is
 * asked before anything of theirs is replaced, and otherwise only if a file is doubtful.
 */
export async function openFiles(picked: readonly File[], chosenRole?: Role, caution?: string): Promise<Opening> {
  const files: { [R in Role]?: TextFile } = {};
  const diagnostics: Diagnostic[] = [];
  const doubts: string[] = [];
  const reading = Promise.all(picked.map((file) => recognise(file, chosenRole)));
  const recognised = await whileWorking('Reading the files…', reading, true);
  // A readme that comes with a real list must not take its role.
  for (const found of recognised.toSorted((a, b) => Number(Boolean(a.doubt)) - Number(Boolean(b.doubt)))) {
    const { role, file } = found;
    diagnostics.push(...found.diagnostics);
    if (!role || !file) continue;
    const rival = files[role];
    const advice = 'under Files, pick it for its own row';
    if (rival) diagnostics.push(refusal(`${file.name} and ${rival.name} both look like the ${role}; ${advice}`));
    else {
      files[role] = file;
      doubts.push(...doubtAbout(file.name, found, caution));
    }
  }

  if (Object.keys(files).length === 0) {
    notify({ tone: 'refused', title: 'Nothing was opened, and your files are unchanged.', diagnostics });
    return 'refused';
  }
  if (doubts.length > 0) {
    openDialog({ kind: 'replace', doubts, replace: () => open(files, diagnostics) });
    return 'asked';
  }
  open(files, diagnostics);
  return 'opened';
}

/** A paste into the page itself may have been meant for a field, or hold something else than the user thinks. */
export function openPastedList(text: string, into: 'dialog' | 'page'): Promise<Opening> {
  const caution = into === 'page' ? 'would take the place of your load order' : undefined;
  return openFiles([new File([text], 'The pasted text')], 'plugins', caution);
}
