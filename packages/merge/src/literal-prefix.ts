/** Groups that open one inside another are followed this far. */
const MOST_DEPTH = 3;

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

function prefixesOfChoice(choice: string, depth: number): string[] {
  const opener = /^\((?:\?:|(?!\?))/.exec(choice)?.[0];
  // A character or a group before `?`, `*` or `{` may be absent from a match.
  if (!opener || depth === MOST_DEPTH) return [/^(?:[\w '&,!-](?![?*{]))*/.exec(choice)?.[0].toLowerCase() ?? ''];
  const { choices, end } = splitChoices(choice.slice(opener.length));
  const isOptional = /[?*{]/.test(choice.charAt(opener.length + end + 1));
  return isOptional ? [''] : choices.flatMap((inner) => prefixesOfChoice(inner, depth + 1));
}

/** Lower-case texts with one of which every match of a regex name must start. One may be empty. */
export function literalPrefixes(pattern: string): string[] {
  // LOOT anchors only the first of several top-level choices at the start.
  return pattern.includes('|') && splitChoices(pattern).choices.length > 1 ? [''] : prefixesOfChoice(pattern, 0);
}
