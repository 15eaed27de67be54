import { type DecodedText, type Diagnostic, decodeText, findForeignContent, LIMITS } from '@loadstone/model';
import { replaceLoneCarriageReturns } from '../syntax/lines.js';
import { findWrongFile, type Role } from './wrong-file.js';

/** A file to read, as text or as bytes in any supported encoding. */
export interface SourceFile {
  /** Used only in locations and diagnostics. */
  readonly name: string;
  readonly content: string | Uint8Array;
}

export interface OpenedFile {
  readonly name: string;
  /** With no byte order mark and no lone CR. Unset when there is no point in parsing it. */
  readonly text: string | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

export const BYTE_ORDER_MARK = '\uFEFF';

function decode(content: string | Uint8Array): DecodedText {
  if (typeof content !== 'string') return decodeText(content);
  const byteOrderMark = content.startsWith(BYTE_ORDER_MARK);
  return { text: byteOrderMark ? content.slice(1) : content, encoding: 'utf-8', byteOrderMark };
}

function checkEncoding({ encoding, byteOrderMark }: DecodedText, text: string, file: string): Diagnostic | undefined {
  if (encoding === 'utf-8' && !byteOrderMark) return undefined;
  const isLegacy = encoding === 'windows-1252';
  const linesBefore = text.slice(0, isLegacy ? Math.max(0, text.search(/[^\0-\x7f]/)) : 0).split('\n');
  const message =
    encoding === 'utf-8'
      ? 'the file starts with a byte order mark, which makes LOOT refuse it or skip its first section'
      : `the file ${isLegacy ? 'is not valid UTF-8 and was read as Windows-1252' : 'is UTF-16'}; LOOT would refuse it`;
  return {
    severity: 'warning',
    code: 'loot-incompatible',
    message,
    file,
    line: linesBefore.length,
    column: (linesBefore.at(-1)?.length ?? 0) + 1,
    help: 'save it as UTF-8 without a byte order mark',
  };
}

/** Decodes a file, and turns away whatever is too large or is not this kind of file at all. */
export function openFile({ name, content }: SourceFile, role: Role): OpenedFile {
  if (content.length > LIMITS.metadataBytes) {
    const message = `the file is larger than ${LIMITS.metadataBytes / 2 ** 20} MB`;
    const help = 'check which file was meant; the largest masterlist is little over 1 MB';
    const diagnostics: Diagnostic[] = [{ severity: 'error', code: 'limit-exceeded', message, file: name, help }];
    return { name, text: undefined, diagnostics };
  }
  const decoded = decode(content);
  const text = replaceLoneCarriageReturns(decoded.text);
  const foreign = findForeignContent(text, name) ?? findWrongFile(text, name, role);
  if (foreign?.severity === 'error') return { name, text: undefined, diagnostics: [foreign] };
  return {
    name,
    text,
    diagnostics: [checkEncoding(decoded, text, name), foreign].filter((found) => found !== undefined),
  };
}
