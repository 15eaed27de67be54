import type { Diagnostic } from '@loadstone/model';
import { readFile } from '../workspace/read-file.js';
import { recogniseRole } from '../workspace/recognise-role.js';
import { type Role, type TextFile, withOpenedFiles } from '../workspace/workspace.js';
import { changeWorkspace } from './changes.js';
import { currentWorkspace, notify, useSite } from './store.js';

/** Opens files as one undoable step. Without `chosenRole`, each file's role is guessed. */
export async function openFiles(picked: readonly File[], chosenRole?: Role): Promise<void> {
  const files: { [R in Role]?: TextFile } = {};
  const diagnostics: Diagnostic[] = [];
  const skip = (message: string): number => diagnostics.push({ severity: 'error', code: 'wrong-file', message });

  for (const file of await Promise.all(picked.map(readFile))) {
    if ('refusal' in file) {
      skip(file.refusal);
      continue;
    }
    const role = chosenRole ?? recogniseRole(file.name, file.text);
    const rival = files[role];
    if (rival) skip(`${file.name} and ${rival.name} both look like the ${role}; under Files, pick it for its own row`);
    else files[role] = file;
  }

  const opened = Object.entries(files).map(([role, { name }]) => `${name} as the ${role}`);
  if (opened.length > 0) {
    changeWorkspace(withOpenedFiles(currentWorkspace(), files));
    useSite.setState({ selection: undefined, linkingFrom: undefined });
  }
  notify({
    tone: diagnostics.length > 0 ? 'refused' : 'done',
    title: opened.length > 0 ? `Opened ${opened.join(', ')}.` : 'Nothing was opened.',
    diagnostics,
    undoable: opened.length > 0,
  });
}
