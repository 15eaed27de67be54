import { compileNamePattern, foldName, isNamePattern, unghost } from '@loadstone/model';

/** Rewrites a regex name without the escapes that LOOT refuses. Any other name is returned as it is. */
export function withoutNeedlessEscapes(name: string): string {
  const compiled = isNamePattern(name) ? compileNamePattern(name) : undefined;
  if (!compiled?.ok || compiled.needlessEscapes.length === 0) return name;
  const needless = new Set(compiled.needlessEscapes);
  let inClass = false;
  const mended = name.replace(/\\.|[[\]]/gsu, (token) => {
    if (token.length === 1) inClass = token === '[';
    return needless.has(token) && !(inClass && token === '\\-') ? token.slice(1) : token;
  });
  // The backslash may have been all that made it a regex.
  return isNamePattern(mended) ? mended : `(?:${mended})`;
}

/** The name that a plugin entry has once it is read. */
export function readEntryName(written: string): string {
  return withoutNeedlessEscapes(unghost(written));
}

/** Equal for names of one entry: exact names that differ only in case, or regexes with the same text. */
export function entryKey(name: string): string {
  return isNamePattern(name) ? name : foldName(name);
}
