/** Cuts a regex at its top-level `|`, up to the `)` that closes it if it is the inside of a group. */
function splitChoices(pattern: string): { choices: string[]; end: number } {
  const choices: string[] = [];
  let [depth, start, end] = [0, 0, pattern.length];
  for (const { 0: token, index } of pattern.matchAll(/\\.|\[(?:\\.|[^\\\]])*\]|[(|)]/gs)) {
    if (token === '(') depth++;
    else if (token === ')' && --depth < 0) {
      end = index;
      break;
    } else if (token === '|' && depth === 0) {
      choices.push(pattern.slice(start, index));
      start = index + 1;
    }
  }
  return { choices: [...choices, pattern.slice(start, end)], end };
}

/** A character before `?`, `*` or `{` may be absent from a match. */
function leadingText(pattern: string): string {
  return /^(?:[\w '&,!-](?![?*{]))*/.exec(pattern)?.[0].toLowerCase() ?? '';
}

/** Lower-case texts with one of which every match of a regex name must start. One may be empty. */
export function literalPrefixes(pattern: string): string[] {
  // LOOT anchors only the first of several top-level choices at the start.
  if (pattern.includes('|') && splitChoices(pattern).choices.length > 1) return [''];
  const opener = /^\((?:\?:|(?!\?))/.exec(pattern)?.[0];
  if (!opener) return [leadingText(pattern)];
  const { choices, end } = splitChoices(pattern.slice(opener.length));
  const isOptional = /[?*{]/.test(pattern.charAt(opener.length + end + 1));
  return isOptional ? [''] : choices.map(leadingText);
}
