// The suffix is taken a character at a time, which leaves one way to match and so no runaway backtracking.
const DOTTED = String.raw`(\d+\.\d(?:[-._:]?[a-z\d])*)(?!,)`;

/** From the most telling to the least. */
const RULES = [
  /(\d\d?\/\d\d?\/\d{1,4} \d\d?:\d\d?:\d\d?)/,
  new RegExp(String.raw`version:?\s${DOTTED}`, 'i'),
  new RegExp(String.raw`(?:^|[v\s])${DOTTED}`, 'i'),
  /(?:^|v|version:\s*)(\d+)/i,
];

/** Finds the version in a plugin's description. */
export function extractVersion(description: string): string | undefined {
  for (const rule of RULES) {
    const found = rule.exec(description);
    if (found) return found[1];
  }
  return undefined;
}
