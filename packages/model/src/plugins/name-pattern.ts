export type CompiledNamePattern =
  | {
      readonly ok: true;
      /** Whether a plugin's name matches. Unlike `regex.test`, it cannot stall. */
      readonly matches: (name: string) => boolean;
      readonly regex: RegExp;
      /** Escapes such as `\&` that were read without the backslash. LOOT refuses them. */
      readonly needlessEscapes: readonly string[];
    }
  | { readonly ok: false; readonly reason: string };

/** A plugin entry's name is a regex when it holds a character that no Windows file name can. */
export function isNamePattern(name: string): boolean {
  return /[:\\*?|]/.test(name);
}

const MEANINGFUL_AFTER_BACKSLASH = /[A-Za-z0-9^$\\.*+?()[\]{}|/]/;

/** Compiles a plugin entry's regex name as LOOT does: ignoring case, and anchored with no enclosing group. */
export function compileNamePattern(name: string): CompiledNamePattern {
  const needlessEscapes: string[] = [];
  let inClass = false;
  const source = name.replace(/\\(.)|[[\]]|\((?!\?)/gsu, (token, escaped: string | undefined) => {
    if (escaped === undefined) {
      // Plain groups do not capture in LOOT, which makes a numbered back-reference to one an error.
      if (token === '(') return inClass ? token : '(?:';
      inClass = token === '[';
      return token;
    }
    if (MEANINGFUL_AFTER_BACKSLASH.test(escaped) || (inClass && escaped === '-')) return token;
    needlessEscapes.push(token);
    return escaped;
  });
  try {
    const regex = new RegExp(`^${source}$`, 'iu');
    return { ok: true, matches: (plugin) => regex.test(plugin), regex, needlessEscapes };
  } catch (error) {
    const { message } = error as SyntaxError;
    return {
      ok: false,
      reason: message
        .slice(message.lastIndexOf(': ') + 1)
        .trim()
        .toLowerCase(),
    };
  }
}
