import { type Curation, type Diagnostic, decodeText } from '@loadstone/model';
import { type CurationReading, editCuration, readCuration, type SourceFile } from '@loadstone/yaml';

/** A profile's `loadstone.yaml`, with what it says. It is plain data. */
export interface CurationFile extends CurationReading {
  readonly name: string;
  /** Empty if the file does not exist yet. */
  readonly text: string;
}

const HEADING = "# Loadstone's choices for this profile. LOOT does not read this file.\n";

/** Reads a `loadstone.yaml`. For one that does not exist yet, give its name and empty content. */
export function loadCuration(file: SourceFile): CurationFile {
  const text = typeof file.content === 'string' ? file.content : decodeText(file.content).text;
  return { ...readCuration({ name: file.name, content: text }), name: file.name, text };
}

/** The file's text with some of its lists replaced. It is the same text if they say what they did. */
export function reviseCuration(
  { name, text, curation }: CurationFile,
  changes: Partial<Curation>,
): { readonly ok: true; readonly text: string } | { readonly ok: false; readonly diagnostics: readonly Diagnostic[] } {
  const edited = editCuration({ name, content: text }, { ...curation, ...changes });
  return edited.ok && text === '' && edited.text !== '' ? { ok: true, text: HEADING + edited.text } : edited;
}
