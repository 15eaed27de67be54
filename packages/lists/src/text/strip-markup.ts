import { splitLines } from '@loadstone/model';
import type { Line } from '../list-form.js';
import { mentionsPlugin, pluginNamed } from '../plugin-names.js';

/** No row of a list is longer. Cutting the rest keeps every search in a line quick. */
const LONGEST_LINE = 1000;
const FENCE = /^\s*(?:```|~~~)[\w ]*$/;
const BLOCK_TAGS = /^(?:code|spoiler|xml|noparse|pre|details)$/;
const BBCODE = /\[(\/?)([a-z]{1,9}|\*)(?:[= ][^\][\n]{0,300})?\]/gi;
const HTML =
  /<(\/?)(a|b|i|em|strong|span|div|p|br|ul|ol|li|pre|code|details|summary|table|tbody|thead|tr|td|th)\b[^<>\n]{0,300}>/gi;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };
/** These stand in for tags until the text is cut into lines. A text file that holds them has been refused. */
const [OPEN, CLOSE, BREAK] = ['\0(', '\0)', '\0;'];

function replaceTag(tag: string, isClosing: boolean): string {
  if (BLOCK_TAGS.test(tag)) return isClosing ? CLOSE : OPEN;
  if (tag === 'td' || tag === 'th') return isClosing ? '|' : '';
  return /^(?:\*|li|tr|br|p|div|list|quote|summary)$/.test(tag) ? BREAK : '';
}

/** Names hold brackets too, as in `[B] Boots.esp`, but never a slash, so a tag is one that is closed. Gives their offsets. */
function findBbCode(text: string): Set<number> {
  const offsets = new Set<number>();
  const hasList = /\[list\b/i.test(text);
  const open = new Map<string, number[]>();
  for (const { 1: slash, 2: tag = '', index } of text.matchAll(BBCODE)) {
    const unclosed = open.get(tag) ?? [];
    open.set(tag, unclosed);
    if (/^(?:spoiler|code|list)$/.test(tag) || (tag === '*' && hasList)) offsets.add(index);
    else if (!slash) unclosed.push(index);
    else if (unclosed.length > 0) offsets.add(index).add(unclosed.pop() ?? index);
  }
  return offsets;
}

function replaceTags(text: string): string {
  const tags = findBbCode(text);
  return text
    .replace(BBCODE, (whole, slash: string, tag: string, offset: number) =>
      tags.has(offset) ? replaceTag(tag.toLowerCase(), slash !== '') : whole,
    )
    .replace(HTML, (_, slash: string, tag: string) => replaceTag(tag.toLowerCase(), slash !== ''))
    .replace(
      /&(?:(amp|lt|gt|quot|apos|nbsp)|#(x[\da-f]{2,4}|[1-9]\d{1,4}));/gi,
      (whole, name?: string, code?: string) => {
        const character = name
          ? ENTITIES[name.toLowerCase()]
          : String.fromCodePoint(Number(code?.replace(/^x/i, '0x')));
        return character && character >= ' ' ? character : whole;
      },
    );
}

/** Web pages put no-break spaces and invisible marks within names, where they would hide a plugin from its metadata. */
export const withPlainSpaces = (text: string): string =>
  text.replace(/[\u200B\u200E\u200F\uFEFF]/g, '').replace(/[\u00A0\u202F]/g, ' ');

/** Cuts text into lines, without a forum's tags, code fences, quotation marks and invisible characters. */
export function toLines(text: string): Line[] {
  const lines: (Line & { isOutside: boolean })[] = [];
  const cleaned = withPlainSpaces(replaceTags(text));
  let [depth, isFenced] = [0, false];
  splitLines(cleaned).forEach((whole, i) => {
    if (FENCE.test(whole)) isFenced = !isFenced;
    else
      for (const part of whole.split(/(\0.)/)) {
        if (part === OPEN) depth++;
        else if (part === CLOSE) depth = Math.max(depth - 1, 0);
        else if (part !== BREAK) {
          const content = part.replace(/^ {0,3}(?:> ?){1,9}/, '').trimEnd();
          if (content) lines.push({ text: content, line: i + 1, isOutside: depth === 0 && !isFenced });
        }
      }
  });
  const isWrapped = lines.some((line) => !line.isOutside && mentionsPlugin(line.text));
  return isWrapped ? lines : lines.map((line) => ({ text: line.text, line: line.line }));
}

export function shorten(line: Line): Line {
  return line.text.length > LONGEST_LINE ? { ...line, text: `${line.text.slice(0, LONGEST_LINE)}…` } : line;
}

const WRAPPED = /^(\*\*\*|\*\*|__|[`"'*_])(.+)\1$|^[“‘](.+)[”’]$|^\[(.+)\]\((?:[^\s()]|\([^\s()]*\))*\)$/;

/** Takes Markdown's emphasis, code marks, link and escapes, or quotes, from around a name. */
export function unwrap(text: string): string {
  const trimmed = text.trim().replace(/\\$/, '');
  if (pluginNamed(trimmed)) return trimmed;
  const [, , marked, quoted, linked] = WRAPPED.exec(trimmed) ?? [];
  const inner = marked ?? quoted ?? linked;
  return inner === undefined ? trimmed.replace(/\\([_*[\]()#+.!'&~-])/g, '$1') : unwrap(inner);
}

/** The plugin that a cell or the rest of a row names. Wrye Bash and Wrye Mash add its version and CRC. */
export function nameIn(text: string): string | undefined {
  return (
    pluginNamed(text) ??
    pluginNamed(unwrap(unwrap(text).replace(/(?:\s+(?:\[(?:Version|CRC)\b[^\]]*\]|\(Version\b[^)]*\))){1,2}$/i, '')))
  );
}
