import { compileNamePattern, foldName, isNamePattern, type PluginMetadata, unghost } from '@loadstone/model';
import { literalPrefixes } from './literal-prefix.js';

interface PatternEntry {
  readonly entry: PluginMetadata;
  readonly position: number;
  /** Compiled on first use, since most patterns never meet a name with their prefix. */
  compiled?: ReturnType<typeof compileNamePattern>;
}

interface Candidate {
  readonly prefix: string;
  readonly pattern: PatternEntry;
}

const NONE: readonly PluginMetadata[] = [];

/** In file order. A pattern with several prefixes may have been found through more than one. */
function entriesOf(found: readonly Candidate[]): PluginMetadata[] {
  const patterns = Array.from(new Set(found.map(({ pattern }) => pattern)));
  return patterns.sort((a, b) => a.position - b.position).map(({ entry }) => entry);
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
  readonly #patterns = new Map<string, Candidate[]>();
  /** By the first two letters of a name. */
  readonly #candidates = new Map<string, readonly Candidate[]>();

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
    const found = this.#candidatesFor(folded.slice(0, 2)).filter(
      ({ prefix, pattern }) => folded.startsWith(prefix) && matches(pattern, name),
    );
    const exact = this.#exact.get(folded) ?? NONE;
    return found.length === 0 ? exact : exact.concat(entriesOf(found));
  }

  #candidatesFor(start: string): readonly Candidate[] {
    let candidates = this.#candidates.get(start);
    if (!candidates) {
      const keys = new Set([start, start.slice(0, 1), '']);
      candidates = Array.from(keys).flatMap((key) => this.#patterns.get(key) ?? []);
      this.#candidates.set(start, candidates);
    }
    return candidates;
  }
}
