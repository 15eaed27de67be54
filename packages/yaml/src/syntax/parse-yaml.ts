import type { CST, YAMLError } from 'yaml';
import { blankOut, findBrokenEntry } from './broken-entry.js';
import { parseQuickly, type QuickParse } from './event-tree.js';
import { explainSyntaxError } from './explain-syntax-error.js';
import { checkMemberCount, LimitExceeded, tooDeep, type ValueBudget } from './limits.js';
import { findNoBreakSpaces } from './no-break-spaces.js';
import { NodeMaker } from './node-maker.js';
import type { Alias, Anchor, Node, Span } from './nodes.js';
import { error, type Problem } from './problem.js';
import { TokenTree } from './token-tree.js';
import { findSyntaxError, tokenise } from './tokenise.js';

export interface Tree {
  /** Unset when the text holds no document, or none could be read. */
  readonly root: Node | undefined;
  /** All are errors. */
  readonly problems: readonly Problem[];
  /** The text of the entries that were skipped for their syntax errors. */
  readonly skipped: string;
  readonly anchors: readonly Anchor[];
  readonly anchorNames: readonly string[];
  readonly unresolvedAliases: readonly Alias[];
  readonly mergeValues: readonly Node[];
  readonly budget: ValueBudget;
  /** Whether an alias can lead to the node, so that it may be read more than once. */
  readonly isShared: (node: Node) => boolean;
}

// Each syntax error costs another pass over the text, so fewer are sought in a large file.
const MOST_SYNTAX_ERRORS = 25;
const MOST_CHARACTERS_PARSED_AGAIN = 3_000_000;
/** `yaml` takes a tenth of a second over this much, which an editor would feel at every keystroke. */
const LONGEST_PARSED_WHOLE = 50_000;
// `yaml` holds about 80 times the size of the text.
const LONGEST_UNUSUAL_TEXT = 16 * 2 ** 20;

function treeOf(
  root: Node | undefined,
  { anchors, mergeValues, budget }: NodeMaker,
  problems: readonly Problem[],
  skipped: string,
): Tree {
  return {
    root,
    problems,
    skipped,
    anchors: anchors.defined,
    anchorNames: anchors.names(),
    unresolvedAliases: anchors.unresolved,
    mergeValues,
    budget,
    isShared: ({ start }) => anchors.covers(start),
  };
}

/** `yaml` reads all of YAML and places its errors well, but slowly and with much memory. */
export function parseThoroughly(text: string, problems: Problem[], skipped: string): Tree | YAMLError {
  let tokens = tokenise(text);
  const [document, second] = tokens.filter((token): token is CST.Document => token.type === 'document');
  if (second) tokens = tokens.slice(0, tokens.indexOf(second));
  const maker = new NodeMaker(text.length);
  const root = document && new TokenTree(maker).document(document);
  const found = findSyntaxError(tokens, text);
  if (found) return found;
  if (second) {
    const help = 'delete this line: a metadata file is one document, with each section in it once';
    const at = { start: second.offset, end: second.offset + 3 };
    problems.push(error('yaml-syntax', at, 'a second YAML document starts here', help));
  }
  return treeOf(root, maker, problems, skipped);
}

function unreadable(problems: readonly Problem[], skipped: string): Tree {
  return treeOf(undefined, new NodeMaker(0), problems, skipped);
}

interface BrokenEntry {
  readonly problem: Problem;
  readonly entry: Span;
}

function explainEntry(text: string, entry: Span): BrokenEntry | undefined {
  const alone = text.slice(entry.start, entry.end);
  const found = findSyntaxError(tokenise(alone), alone);
  if (!found) return undefined;
  const problem =
    findNoBreakSpaces(alone)?.problem ??
    explainSyntaxError(alone, found, () => ({ start: 0, end: alone.length })).problem;
  const at = { start: entry.start + problem.at.start, end: entry.start + problem.at.end };
  return { problem: { ...problem, at }, entry };
}

/** Spares `yaml` the rest of a large file, if the entry is broken when it stands alone too. */
function explainFromEntry(text: string, quick: QuickParse): BrokenEntry | undefined {
  if (quick.root || !quick.seemsInvalid || text.length <= LONGEST_PARSED_WHOLE) return undefined;
  const entry = findBrokenEntry(text, Math.min(quick.gaveUpAt, text.trimEnd().length - 1));
  // What is never closed is noticed only where the next entry starts.
  const previous = entry.start > 0 ? explainEntry(text, findBrokenEntry(text, entry.start - 1)) : undefined;
  return previous ?? explainEntry(text, entry);
}

function parseAroundErrors(original: string, firstTry: QuickParse): Tree {
  const mended = findNoBreakSpaces(original);
  const problems = mended ? [mended.problem] : [];
  const mostErrors = Math.min(MOST_SYNTAX_ERRORS, Math.ceil(MOST_CHARACTERS_PARSED_AGAIN / (original.length + 1)));
  let text = mended?.text ?? original;
  let skipped = '';
  for (let errors = 1; ; errors++) {
    const quick = text === original ? firstTry : parseQuickly(text);
    const result = quick.root
      ? treeOf(quick.root, quick.maker, problems, skipped)
      : (explainFromEntry(text, quick) ?? parseThoroughly(text, problems, skipped));
    if ('root' in result) return result;
    if (errors > mostErrors) return unreadable(problems, original);
    const { problem, entry } =
      'entry' in result ? result : explainSyntaxError(text, result, (offset) => findBrokenEntry(text, offset));
    // One message covers all tabs, and what look-alike spaces leave behind is no news.
    const isRepeat = problems.some(({ code }) => code !== 'yaml-syntax');
    if (!isRepeat) problems.push(problem);
    const isLast = errors === mostErrors;
    skipped += text.slice(entry.start, isLast ? text.length : entry.end);
    const rest = isLast ? text.slice(0, entry.start) : blankOut(text, entry);
    if (rest === text) return unreadable(problems, original);
    text = rest;
  }
}

/**
 * Parses text whose line ends are LF or CRLF. An entry with a syntax error is reported once and skipped, so the
 * others are still read and the error has no echoes.
 */
export function parseYaml(text: string): Tree {
  try {
    checkMemberCount(text);
    const quick = parseQuickly(text);
    if (quick.root) return treeOf(quick.root, quick.maker, [], '');
    const isLarge = text.length > MOST_CHARACTERS_PARSED_AGAIN;
    const problem = isLarge ? explainFromEntry(text, quick)?.problem : undefined;
    if (problem) return unreadable([problem], text);
    if (text.length <= LONGEST_UNUSUAL_TEXT) return parseAroundErrors(text, quick);
    const message = `the YAML here is wrong, or of a rare form that is read only in files of up to ${LONGEST_UNUSUAL_TEXT / 2 ** 20} MB`;
    const help = 'check its indentation, write it without tags or tabs, or split the file into several';
    throw new LimitExceeded({ start: quick.gaveUpAt, end: quick.gaveUpAt }, message, help);
  } catch (thrown) {
    if (thrown instanceof LimitExceeded) return unreadable([thrown.problem], text);
    // The library recurses on a few shapes that the depth check cannot see.
    if (thrown instanceof RangeError) return unreadable([tooDeep(0).problem], text);
    throw thrown;
  }
}
