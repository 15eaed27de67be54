import { LIMITS } from '../diagnostics/limits.js';
import { createLinearMatcher } from './linear-matcher.js';
import { countSteps, countWays, LONGEST_NAME, parseRegexTree } from './regex-tree.js';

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

/** How much its counted repeats may add to a regex when they are written out. */
const MOST_ADDED_STEPS = 10_000;
const USUAL_NAME = 40;

type Matcher = (name: string) => boolean;

/**
 * `RegExp` backtracks, and takes years over `(\w+ ?)+\.esp`. It is used where the regex has few ways to match,
 * as nearly all do, and a matcher that cannot stall elsewhere. Gives the reason if neither can be.
 */
function chooseMatcher(regex: RegExp): Matcher | string {
  const parsed = parseRegexTree(regex.source, LIMITS.nesting);
  if (!parsed) return `it is nested more than ${LIMITS.nesting} deep`;
  const { tree, isRegular } = parsed;
  if (countSteps(tree) > 2 * regex.source.length + MOST_ADDED_STEPS) return 'its counts repeat too much';
  if (countWays(tree, USUAL_NAME) <= 10_000 && countWays(tree, LONGEST_NAME) <= 1_000_000)
    return (name) => regex.test(name);
  return isRegular
    ? createLinearMatcher(tree)
    : 'with so many repeats, a back-reference or a flag could take for ever to match';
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
    const regex = new RegExp(`^${source}$`, 'iu');
    // Most of a masterlist's regexes are never run, so only one that may be refused is looked into now.
    let matcher = name.length > 2 * LIMITS.nesting || /\{|\(\?/.test(name) ? chooseMatcher(regex) : undefined;
    if (typeof matcher === 'string') return { ok: false, reason: matcher };
    const matches = (plugin: string): boolean => {
      matcher ??= chooseMatcher(regex);
      return typeof matcher !== 'string' && matcher(plugin);
    };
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
