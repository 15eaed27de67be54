import { type Diagnostic, LIMITS, type SourceLocation } from '@loadstone/model';
import { findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';

function offsetPastNestingLimit(text: string): number | undefined {
  for (let i = 0, depth = 0, inString = false; i < text.length; i++) {
    const character = text[i];
    if (character === '"') inString = !inString;
    else if (inString) i += character === '\\' ? 1 : 0;
    else if (character === ']' || character === '}') depth = Math.max(depth - 1, 0);
    else if ((character === '[' || character === '{') && ++depth > LIMITS.nesting) return i;
  }
  return undefined;
}

/** JSON text that parses at native speed, and is parsed again with positions only to place a diagnostic. */
export class JsonSource {
  readonly #text: string;
  readonly #file: string;
  #tree?: Node;
  #lineStarts?: number[];

  constructor(text: string, file: string) {
    this.#text = text;
    this.#file = file;
  }

  parse(): { value: unknown } | { error: Diagnostic } {
    const tooDeep = offsetPastNestingLimit(this.#text);
    if (tooDeep !== undefined) {
      const message = `the JSON is nested more than ${LIMITS.nesting} deep`;
      return { error: { severity: 'error', code: 'limit-exceeded', message, ...this.#at(tooDeep, 1) } };
    }
    try {
      return { value: JSON.parse(this.#text) };
    } catch {
      return { error: this.#syntaxError() };
    }
  }

  /** The place of the value at `path`, or of the nearest thing around it that exists. */
  locate(path: readonly (string | number)[]): SourceLocation {
    this.#tree ??= parseTree(this.#text);
    const node = this.#tree && findNodeAtLocation(this.#tree, [...path]);
    if (!node && path.length > 0) return this.locate(path.slice(0, -1));
    return this.#at(node?.offset ?? 0, node && !node.children ? node.length : 1);
  }

  #syntaxError(): Diagnostic {
    const errors: ParseError[] = [];
    parseTree(this.#text, errors, { disallowComments: true });
    const { error, offset = 0, length = 1 } = errors[0] ?? {};
    const before = this.#text.slice(0, offset).trimEnd();
    const rest = this.#text.slice(offset);
    let cause =
      error === undefined
        ? 'it does not parse'
        : printParseErrorCode(error)
            .replace(/\B(?=[A-Z])/g, ' ')
            .toLowerCase();
    if (rest.trim() === '') cause = 'the file ends too early';
    else if (/^[\]}]/.test(rest) && before.endsWith(',')) cause = 'a comma stands after the last item';
    else if (/^[\u00A0\u202F]/.test(rest)) cause = 'a no-break space stands where an ordinary space belongs';
    else if (/^['‘“”]/.test(rest)) cause = 'text needs straight double quotes';
    else if (/^\/[/*]/.test(rest)) cause = 'JSON has no comments';
    return {
      severity: 'error',
      code: 'invalid-snapshot',
      message: `the file is not valid JSON: ${cause}`,
      ...this.#at(offset, length),
    };
  }

  #at(offset: number, length: number): SourceLocation {
    this.#lineStarts ??= [0, ...Array.from(this.#text.matchAll(/\r\n|\r|\n/g), (end) => end.index + end[0].length)];
    const index = this.#lineStarts.findLastIndex((start) => start <= offset);
    return { file: this.#file, line: index + 1, column: offset - (this.#lineStarts[index] ?? 0) + 1, length };
  }
}
