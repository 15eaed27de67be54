import { type Diagnostic, hasErrors } from '@loadstone/model';
import type { Recognition } from '../engine/recognise-file.js';
import { readFile } from '../workspace/read-file.js';
import { type Role, type TextFile, withOpenedFiles } from '../workspace/workspace.js';
import { worker } from './analysis-runner.js';
import { changeWorkspace, leavePreset } from './changes.js';
import { currentWorkspace, FRESH_START, notify, useSite, whileWorking } from './store.js';

const refusal = (message: string): Diagnostic => ({ severity: 'error', code: 'wrong-file', message });

async function recognise(picked: File, chosenRole?: Role): Promise<Recognition & { file?: TextFile }> {
  const file = await readFile(picked);
  if ('refusal' in file) return { diagnostics: [refusal(file.refusal)] };
  const outcome = await worker.recognise(file, chosenRole);
  return 'stop' in outcome ? { diagnostics: [refusal(`${file.name} could not be read`)] } : { ...outcome.value, file };
}

/** Opens files as one undoable step, and tells whether any was. Without `chosenRole`, each file's role is guessed. */
export async function openFiles(picked: readonly File[], chosenRole?: Role): Promise<boolean> {
  const files: { [R in Role]?: TextFile } = {};
  const diagnostics: Diagnostic[] = [];
  const reading = Promise.all(picked.map((file) => recognise(file, chosenRole)));
  for (const found of await whileWorking('Reading the files…', reading, true)) {
    const { role, file } = found;
    diagnostics.push(...found.diagnostics);
    if (!role || !file) continue;
    const rival = files[role];
    const advice = 'under Files, pick it for its own row';
    if (rival) diagnostics.push(refusal(`${file.name} and ${rival.name} both look like the ${role}; ${advice}`));
    else files[role] = file;
  }

  const opened = Object.entries(files).map(([role, { name }]) => `${name} as the ${role}`);
  if (opened.length === 0) {
    notify({ tone: 'refused', title: 'Nothing was opened, and your files are unchanged.', diagnostics });
    return false;
  }
  leavePreset();
  useSite.setState(FRESH_START);
  changeWorkspace(withOpenedFiles(currentWorkspace(), files), {
    tone: hasErrors(diagnostics) ? 'refused' : 'done',
    title: `Opened ${opened.join(', ')}.`,
    diagnostics,
    undoes: 'edit',
  });
  return true;
}

export function openPastedList(text: string): Promise<boolean> {
  return openFiles([new File([text], 'The pasted text')], 'plugins');
}
