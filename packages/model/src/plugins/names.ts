const PRINTABLE_ASCII = /^[ -~]*$/;

/** The key under which plugin and file names match: Unicode case folding, so `É` is `é` and `ß` is `ss`. */
export function foldName(name: string): string {
  if (PRINTABLE_ASCII.test(name)) return name.toLowerCase();
  // A round trip through upper case folds everything but dotless i, which must not become i.
  return name.replace(/[^ı]+/g, (part) => part.toLowerCase().toUpperCase().toLowerCase()).replaceAll('ς', 'σ');
}

/** Orders by code point, case-sensitively. `<` on strings would put astral characters before U+E000. */
export function compareNames(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return (a.codePointAt(i) ?? 0) - (b.codePointAt(i) ?? 0);
  }
  return a.length - b.length;
}

/** Removes the `.ghost` suffix with which mod managers hide a plugin from the game. */
export function unghost(name: string): string {
  return name.replace(/\.ghost$/i, '');
}

/** The source of a regular expression for any game's plugin extension, with its dot. Match it ignoring case. */
export const PLUGIN_EXTENSION = '\\.(?:es[mpl]|omw(?:addon|game|scripts))';

const PLUGIN_NAME = /* @__PURE__ */ new RegExp(`^[^"*/:<>?\\\\|\\0-\\x1f]+${PLUGIN_EXTENSION}$`, 'i');

/** Whether the text could be a plugin's file name in some game: no path, no regex and no `.ghost`. */
export function isPluginName(text: string): boolean {
  return PLUGIN_NAME.test(text);
}
