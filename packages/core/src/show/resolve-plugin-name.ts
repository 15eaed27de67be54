import { type Diagnostic, foldName, isPluginName, suggestName, unghost } from '@loadstone/model';

/** The one plugin that a typed name means, or why there is none. */
export type NameResolution =
  | { readonly ok: true; readonly name: string }
  /** `candidates` has the names that fit, shortest first, if there are several. */
  | { readonly ok: false; readonly candidates: readonly string[]; readonly diagnostic: Diagnostic };

const MOST_CANDIDATES = 8;

const shortestFirst = (a: string, b: string): number => a.length - b.length;
const stemOf = (name: string): string => name.replace(/\.[^.]+$/, '');

/** The names that fit in the closest way in which any does. */
function findMatches(given: string, names: readonly string[]): string[] {
  const wanted = foldName(unghost(given.trim()));
  if (wanted === '') return [];
  // A whole file name is meant as it stands: `Lux.esp` is not `Better Lux.esp`.
  const exact = names.filter((name) => foldName(name) === wanted);
  if (exact.length > 0 || isPluginName(wanted)) return exact;
  const words = wanted.split(/\s+/);
  const tests: ((name: string) => boolean)[] = [
    (name) => stemOf(name) === wanted,
    (name) => name.includes(wanted),
    (name) => words.every((word) => name.includes(word)),
  ];
  for (const fits of tests) {
    const matches = names.filter((name) => fits(foldName(name)));
    if (matches.length > 0) return matches;
  }
  return [];
}

function reportAmbiguity(given: string, candidates: readonly string[]): Diagnostic {
  const more = candidates.length - MOST_CANDIDATES;
  return {
    severity: 'error',
    code: 'unknown-plugin',
    message: `"${given}" is part of ${candidates.length} plugins' names`,
    help: `give more of the name: ${candidates.slice(0, MOST_CANDIDATES).join(', ')}${more > 0 ? ` and ${more} more` : ''}`,
  };
}

/** The plugin that a name which fits none was probably meant for. */
export function suggestPlugin(given: string, plugins: readonly { readonly name: string }[]): string | undefined {
  const names = plugins.map(({ name }) => name);
  const stem = suggestName(stemOf(given), names.map(stemOf));
  return (
    suggestName(given, names) ??
    findMatches(stemOf(given), names).sort(shortestFirst)[0] ??
    names.find((name) => stemOf(name) === stem)
  );
}

function reportUnknown(given: string, suggestion: string | undefined): Diagnostic {
  const help = suggestion === undefined ? {} : { help: `did you mean ${suggestion}?` };
  return { severity: 'error', code: 'unknown-plugin', message: `${given} is not in the load order`, ...help };
}

/** Finds the one plugin meant by a name, the name without its extension, a part of it, or some of its words. */
export function resolvePluginName(given: string, plugins: readonly { readonly name: string }[]): NameResolution {
  const names = plugins.map(({ name }) => name);
  const candidates = findMatches(given, names).sort(shortestFirst);
  const [name] = candidates;
  if (name === undefined)
    return { ok: false, candidates, diagnostic: reportUnknown(given, suggestPlugin(given, plugins)) };
  return candidates.length === 1
    ? { ok: true, name }
    : { ok: false, candidates, diagnostic: reportAmbiguity(given, candidates) };
}
