import { DEFAULT_GROUP_NAME, foldName, isNamePattern } from '@loadstone/model';
import { describeKey } from '@loadstone/model/schemas';
import { formatScalar, KEYS, MERGE_KEY, type Scalar } from '@loadstone/yaml/internal';
import { Anchors, allNames, type Found, indexNamed } from '../names.js';
import type { Project } from '../project.js';
import { type Cursor, keyAt, valueAt } from '../syntax/cursor.js';
import type { FileIndex } from '../syntax/file-index.js';
import { kindIn, type Mark } from '../syntax/marks.js';
import { isStructure, type Slot, scalarSlot } from '../syntax/slots.js';
import type { Place, TextEdit } from '../text.js';
import { CONDITION_FUNCTIONS } from './condition-functions.js';

/** One thing that may be typed at a place. Choosing it makes the edit. */
export interface Completion extends TextEdit {
  readonly label: string;
  readonly kind: 'key' | 'group' | 'plugin' | 'tag' | 'anchor' | 'function' | 'value';
  /** A line about it, as plain text. */
  readonly detail?: string;
  /** Where in `text` the cursor goes, if not at the end. */
  readonly cursor?: number;
}

type Choice = Pick<Completion, 'label' | 'kind' | 'detail'>;

/** A place to complete at, with its line on either side. */
interface Request extends Place {
  readonly project: Project;
  readonly index: FileIndex;
  readonly before: string;
  readonly after: string;
}

/** A masterlist names thousands of plugins. Editors ask again as more is typed. */
const MOST_CHOICES = 200;
const REST_IN_QUOTES = {
  single: /^(?:[^']|'')*(?='\s*(?:[,\]}#]|$))/,
  double: /^(?:[^"\\]|\\.)*(?="\s*(?:[,\]}#]|$))/,
};

/** Those that start with what is typed, and then those that hold it. */
function narrow<T extends { readonly label: string }>(choices: readonly T[], typed: string): T[] {
  const wanted = foldName(typed);
  const ranks: T[][] = [[], []];
  for (const choice of choices) {
    const at = foldName(choice.label).indexOf(wanted);
    if (at >= 0) ranks[Math.sign(at)]?.push(choice);
  }
  return ranks.flat().slice(0, MOST_CHOICES);
}

function namesFor(kind: Mark['kind'], { project, file, offset }: Request): string[] {
  if (kind === 'group') {
    const isTyped = ({ index, start, end }: Found): boolean => index.name === file && start <= offset && offset <= end;
    const defined = allNames(project, kind).filter((group) => group.defines && !isTyped(group));
    return [...defined.map(({ name }) => name), DEFAULT_GROUP_NAME];
  }
  const names = project.texts.flatMap((each) => project.indexOf(each).names(kind, each.name === file ? offset : -1));
  if (kind === 'tag') return names.map((name) => name.replace(/^-/, ''));
  return [...(project.files.installed ?? []), ...names.filter((name) => !isNamePattern(name))];
}

function choicesFor(slot: Slot, request: Request, typed: string): Choice[] {
  const kind = kindIn(slot);
  const names = kind ? namesFor(kind, request) : slot === 'message-type' ? ['say', 'warn', 'error'] : [];
  const choices = Array.from(new Set(names), (label): Choice => ({ label, kind: kind ?? 'value' }));
  // The shortest is most often the mod itself, and the others its patches.
  if (kind === 'plugin') choices.sort((a, b) => a.label.length - b.label.length);
  // Of a plugin's spellings, the first is kept.
  const spellings = new Set<string>();
  return narrow(choices, typed).filter(({ label }) => {
    const key = kind === 'plugin' ? foldName(label) : label;
    return !spellings.has(key) && spellings.add(key);
  });
}

/** Text as it is written inside a scalar of this style. */
function escaped(text: string, style: Scalar['style']): string {
  return style === 'single' || style === 'double' ? formatScalar(text, style).slice(1, -1) : text;
}

function completeName({ slot, base, inFlow }: Cursor, { start: from, style }: Scalar, request: Request): Completion[] {
  const { project, index, offset, after } = request;
  if (style === 'block') return [];
  const start = base + from + Number(style !== 'plain');
  const written = index.text.slice(start, offset);
  const sign = scalarSlot(slot) === 'tag-name' && written.startsWith('-') ? '-' : '';
  const choices = choicesFor(slot, request, written.slice(sign.length).replaceAll("''", "'"));
  if (style !== 'plain') {
    const rest = REST_IN_QUOTES[style].exec(after)?.[0];
    const [end, closing] = rest === undefined ? [offset, index.text.charAt(start - 1)] : [offset + rest.length, ''];
    return choices.map((choice) => ({ ...choice, start, end, text: escaped(sign + choice.label, style) + closing }));
  }
  const end = offset + (after.split(inFlow ? /\s*(?:[,\]}]|\s#|$)/ : /\s*(?:\s#|$)/, 1)[0] ?? '').length;
  const anchors = slot === 'group-name' ? new Anchors(project, index).allAt(request) : [];
  return choices.map((choice) => {
    // A file that has an anchor for a group names the group through it.
    const anchor = anchors.find(({ value }) => value === choice.label);
    const name = formatScalar(sign + choice.label, choice.kind === 'plugin' ? 'single' : 'plain', inFlow);
    return { ...choice, start, end, text: anchor ? `*${anchor.name}` : name };
  });
}

function completeCondition({ base }: Cursor, { start: from, style }: Scalar, request: Request): Completion[] {
  const { index, offset, after } = request;
  const written = index.text.slice(base + from + Number(style !== 'plain'), offset);
  const parts = written.split('"');
  if (parts.length % 2 === 0) {
    const typed = parts.at(-1) as string;
    if (!parts.at(-2)?.match(/\(\\?$/)) return [];
    const span = { start: offset - typed.length, end: offset + (/^[^"]*?(?=\\?"[,)])/.exec(after)?.[0].length ?? 0) };
    const plugins = choicesFor('plugin-name', request, typed.replaceAll("''", "'"));
    return plugins.map((choice) => ({ ...choice, ...span, text: escaped(choice.label, style) }));
  }
  const word = /\w*$/.exec(written)?.[0] ?? '';
  const span = { start: offset - word.length, end: offset + (/^\w*/.exec(after)?.[0].length ?? 0) };
  const lead = written.slice(0, written.length - word.length).trimEnd();
  const keywords = (...labels: string[]): Completion[] =>
    labels.map((label) => ({ label, kind: 'value', ...span, text: `${label} ` }));
  if (lead.endsWith(')')) return narrow(keywords('and', 'or'), word);
  if (!/(?:^|[>|]-?|\band|\bor|\bnot|\()$/.test(lead)) return [];
  const quote = style === 'plain' && lead === '' ? "'" : '';
  const hasArguments = /^\w*\(/.test(after);
  const calls = Object.entries(CONDITION_FUNCTIONS).map(([label, [rest, holdsIf]]): Completion => {
    const opening = quote + escaped(`${label}("`, style);
    const call = hasArguments
      ? { text: label }
      : { text: opening + escaped(`"${rest})`, style) + quote, cursor: opening.length };
    return { label, kind: 'function', detail: `Holds if ${holdsIf}.`, ...span, ...call };
  });
  return narrow([...calls, ...keywords('not')], word);
}

function completeAlias({ node, slot, base }: Cursor, request: Request): Completion[] {
  const { project, index, offset, after } = request;
  const span = { start: base + node.start, end: offset + (/^[^\s,[\]{}]*/.exec(after)?.[0].length ?? 0) };
  const fits = (held: Slot = 'unknown'): boolean =>
    held === 'unknown' ||
    slot === 'unknown' ||
    scalarSlot(held) === scalarSlot(slot) ||
    (slot === 'text' && !isStructure(held));
  const choices = new Anchors(project, index)
    .allAt(request)
    .filter((anchor) => fits(anchor.slot))
    .map(
      ({ name, value }): Completion => ({
        label: `*${name}`,
        kind: 'anchor',
        detail: value,
        ...span,
        text: `*${name}`,
      }),
    );
  return narrow(choices, index.text.slice(span.start + 1, offset));
}

function completeKey(request: Request): Completion[] {
  const { index, offset, before, after } = request;
  const word = /[\w<]*$/.exec(before)?.[0] ?? '';
  if (!/(?:^|^[ -]* |[{,] *)$/.test(before.slice(0, before.length - word.length))) return [];
  const owner = word === before ? undefined : keyAt(index, offset)?.owner;
  const structure = word === before ? 'root' : owner?.structure;
  if (!structure) return [];
  const others = index.pieces.filter(({ start, slot }) => slot === 'root' && start !== offset - word.length);
  const present = owner ? owner.map.pairs.map(({ name }) => name) : others.map(({ section }) => section);
  const [rest = '', colon] = /^[\w<]*(?=(:)?)/.exec(after) ?? [];
  const keys = [...KEYS[structure], ...(owner ? [MERGE_KEY] : [])]
    .filter((key) => !present.includes(key))
    .map((label): Completion => {
      const text = colon ? label : `${label}:${owner ? ' ' : ''}`;
      return {
        label,
        kind: 'key',
        detail: describeKey(structure, label),
        start: offset - word.length,
        end: offset + rest.length,
        text,
      };
    });
  return narrow(keys, word);
}

function completeValue(request: Request): Completion[] {
  const cursor = valueAt(request.index, request.offset);
  if (cursor?.node.kind === 'alias') return completeAlias(cursor, request);
  if (cursor?.node.kind !== 'scalar') return [];
  if (cursor.slot === 'condition') return completeCondition(cursor, cursor.node, request);
  // A name never runs over a line's end; the parser has joined this line to the last.
  const isOnOneLine = cursor.base + cursor.node.start >= request.offset - request.before.length;
  return isOnOneLine ? completeName(cursor, cursor.node, request) : [];
}

/** What may be typed at a place, the best first. It is narrowed to what is typed there already. */
export function complete(project: Project, { file, offset }: Place): Completion[] {
  const index = indexNamed(project, file);
  if (!index) return [];
  const before = index.text.slice(offset === 0 ? 0 : index.text.lastIndexOf('\n', offset - 1) + 1, offset);
  const after = /[^\r\n]*/y.exec(index.text.slice(offset))?.[0] ?? '';
  const request = { project, index, file, offset, before, after };
  return [...completeValue(request), ...completeKey(request)];
}
