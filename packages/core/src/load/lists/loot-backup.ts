import type { Rows } from './list-form.js';
import { pluginNamed } from './plugin-names.js';

const LOAD_ORDER = /"loadOrder"\s*:\s*\[/;

function namesIn(text: string): string[] | undefined {
  try {
    const { loadOrder, plugins }: Record<string, unknown> = JSON.parse(text);
    const isNames = Array.isArray(loadOrder) && loadOrder.every((name) => typeof name === 'string');
    return isNames && plugins === undefined ? loadOrder : undefined;
  } catch {
    return undefined;
  }
}

/** Reads the JSON file that LOOT saves before it changes an order. It does not tell which plugins are active. */
export function readLootBackup(text: string): Rows | undefined {
  const start = text.search(LOAD_ORDER);
  const names = start < 0 ? undefined : namesIn(text);
  if (!names) return undefined;
  const first = text.slice(0, start).split('\n').length;
  // LOOT gives each name a line of its own.
  const step = /^[^\n]*\[\s*\n/.test(text.slice(start)) ? 1 : 0;
  const lines = names.map((name, i) => ({ text: name, line: first + step * (i + 1) }));
  const rows = lines.map(({ text: written, line }) => {
    const name = pluginNamed(written);
    return name ? { name, line } : undefined;
  });
  return { form: 'loot-backup', lines, rows, isMarked: () => true };
}
