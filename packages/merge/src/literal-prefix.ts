function hasTopLevelAlternation(pattern: string): boolean {
  let depth = 0;
  for (const character of pattern.replace(/\\.|\[(?:\\.|[^\\\]])*\]/gs, '')) {
    if (character === '(') depth++;
    else if (character === ')') depth--;
    else if (character === '|' && depth === 0) return true;
  }
  return false;
}

/** Lower-case text with which every match of a regex name must start. It may be empty. */
export function literalPrefix(pattern: string): string {
  if (hasTopLevelAlternation(pattern)) return '';
  // A character before `?`, `*` or `{` may be absent from a match.
  return /^(?:[\w '&,!-](?![?*{]))*/.exec(pattern)?.[0].toLowerCase() ?? '';
}
