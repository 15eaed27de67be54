import { compileNamePattern, foldName, isNamePattern, type PluginMetadata, unghost } from '@loadstone/model';
import { literalPrefixes } from './literal-prefix.js';

interface PatternEntry {
  readonly entry: PluginMetadata;
  readonly position: number;
  /** Compiled on first use, since most patterns never meet a name with their prefix. */
  compiled?: ReturnType<typeof compileNamePattern>;
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

function matches(pattern: PatternEntry, name: string): boolean {
  pattern.compiled ??= compileNamePattern(pattern.entry.name);
  return pattern.compiled.ok && pattern.compiled.matches(name);
}

const indexes = new WeakMap<readonly PluginMetadata[], EntryIndex>();

/** An editor merges one masterlist again after every change to the userlist, so its lookups are kept. */
export function indexOf(entries: readonly PluginMetadata[]): EntryIndex {
  const index = indexes.get(entries) ?? new EntryIndex(entries);
  indexes.set(entries, index);
  return index;
}

/** Finds the entries of one file that apply to a plugin, without trying every regex on every name. */
class EntryIndex {
  readonly #found = new Map<string, readonly PluginMetadata[]>();
  readonly #exact = new Map<string, PluginMetadata[]>();
  /** By the first two letters of the prefix, or as many as it has. */
  readonly #patterns = new Map<string, { prefix: string; pattern: PatternEntry }[]>();

  constructor(entries: readonly PluginMetadata[]) {
    entries.forEach((entry, position) => {
      if (isNamePattern(entry.name)) {
        const pattern = { entry, position };
        for (const prefix of literalPrefixes(entry.name))
          append(this.#patterns, prefix.slice(0, 2), { prefix, pattern });
      } else {
        append(this.#exact, foldName(unghost(entry.name)), entry);
      }
    });
  }

  /** The exact entry, then the matching regex entries in file order. */
  find(name: string, folded: string): readonly PluginMetadata[] {
    let entries = this.#found.get(name);
    if (!entries) {
      entries = this.#search(name, folded);
      this.#found.set(name, entries);
    }
    return entries;
  }

  #search(name: string, folded: string): readonly PluginMetadata[] {
    const found: PatternEntry[] = [];
    for (let length = Math.min(folded.length, 2); length >= 0; length--) {
      const candidates = this.#patterns.get(folded.slice(0, length));
      if (!candidates) continue;
      for (const { prefix, pattern } of candidates) {
        if (folded.startsWith(prefix) && !found.includes(pattern) && matches(pattern, name)) found.push(pattern);
      }
    }
    const exact = this.#exact.get(folded) ?? [];
    if (found.length === 0) return exact;
    return [...exact, ...found.sort((a, b) => a.position - b.position).map(({ entry }) => entry)];
  }
}
