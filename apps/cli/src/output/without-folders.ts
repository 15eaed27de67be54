import { basename, dirname, resolve, sep } from 'node:path';
import type { Diagnostic, RelatedNote } from '@loadstone/model';
import type { Invocation } from '../invocation.js';

/** Cuts the folders that a run used out of its diagnostics, as they tend to hold the user's name. */
export function withoutFolders(diagnostics: readonly Diagnostic[], files: Invocation['files']): Diagnostic[] {
  const paths = Object.values(files).flatMap((path) => path ?? []);
  const folders = paths
    .flatMap((path) => [path, resolve(path)])
    .flatMap((path) => [path, dirname(path)])
    .filter(({ length }) => length > 1);
  const longestFirst = folders.sort((a, b) => b.length - a.length);
  const cut = (text: string): string =>
    longestFirst.reduce((rest, folder) => rest.replaceAll(folder.endsWith(sep) ? folder : folder + sep, ''), text);
  const clean = <T extends RelatedNote>(note: T): T => ({
    ...note,
    message: cut(note.message),
    file: note.file && basename(note.file),
  });
  return diagnostics.map((diagnostic) => ({
    ...clean(diagnostic),
    related: diagnostic.related?.map(clean),
    help: diagnostic.help && cut(diagnostic.help),
  }));
}
