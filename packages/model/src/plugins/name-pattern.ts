import { LIMITS } from '../diagnostics/limits.js';
import { createLinearMatcher } from './linear-matcher.js';
import { countSteps, countWays, LONGEST_NAME, parseRegexTree } from './regex-tree.js';

/** A regex name that is ready to match, or why it is refused. */
export type CompiledNamePattern =
  | {
      readonly ok: true;
      /** Whether a plugin's name matches. Unlike `regex.test`, it cannot stall. */
      readonly matches: (name: string) => boolean;
      /** Without the flags of a group such as `(?-i:`, which not every engine knows. */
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

/** How much its counted repeats may add to a regex when they are written out. */
const MOST_ADDED_STEPS = 10_000;
/** `RegExp` compiles on first use, and overflows the stack there on a very long regex. */
const LONGEST_NATIVE = 4000;
const USUAL_NAME = 40;
/** Of matching a name of the usual length, for `RegExp` to be left to try them. */
const MOST_WAYS = 10_000;

type Matcher = (name: string) => boolean;

/** Bounds the ways by counting signs, which spares nearly every real regex from being parsed. */
function isPlainlyQuick(source: string): boolean {
  if (/\)[*+]|\{/.test(source)) return false;
  const count = (signs: RegExp): number => source.match(signs)?.length ?? 0;
  const [groups, repeats] = [count(/\(/g) + 1, count(/[*+]/g)];
  const choices = (count(/\|/g) / groups + 1) ** groups * 2 ** count(/[^(]\?|\\\(\?/g);
  return groups <= LIMITS.nesting && repeats < 2 && choices * USUAL_NAME ** repeats <= MOST_WAYS;
}

/**
 * `RegExp` backtracks, and takes years over `(\w+ ?)+\.esp`. It is used where the regex has few ways to match,
 * as nearly all do, and a matcher that cannot stall elsewhere. Gives the reason if neither can be.
 */
function chooseMatcher(regex: RegExp, withFlags: string | undefined): Matcher | string {
  const native: Matcher = regex.test.bind(regex);
  const mayBeNative = withFlags === undefined && regex.source.length <= LONGEST_NATIVE;
  if (mayBeNative && isPlainlyQuick(regex.source)) return native;
  const parsed = parseRegexTree(withFlags ?? regex.source, LIMITS.nesting);
  if (!parsed) return `it is nested more than ${LIMITS.nesting} deep`;
  const { tree, isRegular } = parsed;
  if (countSteps(tree) > 2 * regex.source.length + MOST_ADDED_STEPS) return 'its counts repeat too much';
  if (mayBeNative && countWays(tree, USUAL_NAME) <= MOST_WAYS && countWays(tree, LONGEST_NAME) <= 1_000_000)
    return native;
  return isRegular
    ? createLinearMatcher(tree)
    : 'it is too intricate to hold a back-reference, and could take for ever';
}

/** Makes groups such as `(?s-i:` plain ones, as Node 20 lacks them. `hasFlags` is whether that changes the meaning. */
function withoutFlags(source: string): { plain: string; hasFlags: boolean } {
  let hasFlags = false;
  if (!/\(\?[ims-]/.test(source)) return { plain: source, hasFlags };
  const plain = source.replace(/\\.|\[(?:\\.|[^\\\]])*\]|\(\?([ims]*-?[ims]*):/gs, (token, flags?: string) => {
    if (!flags || flags === '-' || new Set(flags).size < flags.length) return token;
    hasFlags ||= flags !== 'i';
    return '(?:';
  });
  return { plain, hasFlags };
}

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
    const { plain, hasFlags } = withoutFlags(source);
    const regex = new RegExp(`^${plain}$`, 'iu');
    const matches = chooseMatcher(regex, hasFlags ? `^${source}$` : undefined);
    if (typeof matches === 'string') return { ok: false, reason: matches };
    return { ok: true, matches, regex, needlessEscapes };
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
