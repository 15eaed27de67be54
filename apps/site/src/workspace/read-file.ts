import { decodeText, findForeignContent, LIMITS } from '@loadstone/model';
import type { TextFile } from './workspace.js';

/** Reads a dropped or picked file in whatever encoding it has, or says why it is of no use. */
export async function readFile(file: File): Promise<TextFile | { readonly refusal: string }> {
  const limit = /\.json$/i.test(file.name) ? LIMITS.pluginListBytes : LIMITS.metadataBytes;
  if (file.size > limit) return { refusal: `${file.name} is larger than the limit of ${limit / 2 ** 20} MB` };
  const bytes = await file.arrayBuffer().catch(() => undefined);
  if (!bytes) return { refusal: `${file.name} could not be read; if it is a folder, open the files in it` };
  const decoded = decodeText(new Uint8Array(bytes));
  if (decoded.text.trim() === '') return { refusal: `${file.name} is empty` };
  const foreign = findForeignContent(decoded.text, file.name);
  // Damaged text is let in, because it can be mended in the editor.
  if (foreign?.code === 'wrong-file') return { refusal: `${file.name}: ${foreign.message}; ${foreign.help}` };
  return { name: file.name, ...decoded };
}
