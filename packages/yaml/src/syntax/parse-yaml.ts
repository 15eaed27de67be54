import type { CST, YAMLError } from 'yaml';
import { blankOut, findBrokenEntry } from './broken-entry.js';
import { explainSyntaxError } from './explain-syntax-error.js';
import { LimitExceeded, tooDeep, ValueBudget } from './limits.js';
import { findNoBreakSpaces } from './no-break-spaces.js';
import type { Alias, Node } from './nodes.js';
import { error, type Problem } from './problem.js';
import { findSyntaxError, tokenise } from './tokenise.js';
import { TreeBuilder } from './tree-builder.js';

export interface Tree {
  /** Unset when the text holds no document, or none could be read. */
  readonly root: Node | undefined;
  /** All are errors. */
  readonly problems: readonly Problem[];
  /** The text of the entries that were skipped for their syntax errors. */
  readonly skipped: string;
  readonly anchorNames: readonly string[];
  readonly unresolvedAliases: readonly Alias[];
  readonly mergeValues: readonly Node[];
  readonly budget: ValueBudget;
}

// Each syntax error costs another pass over the text, so fewer are sought in a large file.
const MOST_SYNTAX_ERRORS = 25;
const MOST_CHARACTERS_PARSED_AGAIN = 3_000_000;

const BETWEEN_DOCUMENTS = new Set(['space', 'comment', 'newline']);

function parseOnce(text: string, problems: Problem[], skipped: string): Tree | YAMLError {
  let tokens = tokenise(text);
  const [document, second] = tokens.filter((token): token is CST.Document => token.type === 'document');
  if (second) tokens = tokens.slice(0, tokens.indexOf(second));
  const builder = new TreeBuilder(text);
  const root = document && builder.document(document);
  if (builder.tokens.doubtful || tokens.some((token) => token !== document && !BETWEEN_DOCUMENTS.has(token.type))) {
    const found = findSyntaxError(tokens, text.length);
    if (found) return found;
  }
  if (second) {
    const help = 'delete this line: a metadata file is one document, with each section in it once';
    const at = { start: second.offset, end: second.offset + 3 };
    problems.push(error('yaml-syntax', at, 'a second YAML document starts here', help));
  }
  const { anchors, mergeValues, budget } = builder;
  return {
    root,
    problems,
    skipped,
    anchorNames: anchors.names(),
    unresolvedAliases: anchors.unresolved,
    mergeValues,
    budget,
  };
}

function unreadable(problems: readonly Problem[], skipped: string): Tree {
  const budget = new ValueBudget();
  return { root: undefined, problems, skipped, anchorNames: [], unresolvedAliases: [], mergeValues: [], budget };
}

function parseAroundErrors(original: string): Tree {
  const mended = findNoBreakSpaces(original);
  const problems = mended ? [mended.problem] : [];
  const mostErrors = Math.min(MOST_SYNTAX_ERRORS, Math.ceil(MOST_CHARACTERS_PARSED_AGAIN / (original.length + 1)));
  let text = mended?.text ?? original;
  let skipped = '';
  for (let errors = 1; ; errors++) {
    const result = parseOnce(text, problems, skipped);
    if ('root' in result) return result;
    if (errors > mostErrors) return unreadable(problems, original);
    const { problem, entry } = explainSyntaxError(text, result, (offset) => findBrokenEntry(text, offset));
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
    return parseAroundErrors(text);
  } catch (thrown) {
    if (thrown instanceof LimitExceeded) return unreadable([thrown.problem], text);
    // The library recurses on a few shapes that the depth check cannot see.
    if (thrown instanceof RangeError) return unreadable([tooDeep(0).problem], text);
    throw thrown;
  }
}
