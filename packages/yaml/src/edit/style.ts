import type { Section } from '../read/bare-entries.js';
import { lineStart } from '../syntax/lines.js';
import type { List, ScalarStyle } from '../syntax/nodes.js';
import { formatScalar } from '../write/format-scalar.js';
import {
  blockLines,
  bracketed,
  type Fragment,
  type Indentation,
  isList,
  pairsOf,
  STANDARD_INDENTATION,
} from '../write/layout.js';
import { type Data, formatScalarData, isScalarData } from './data.js';
import { fieldOf, type Outline, type Place } from './outline.js';
import { RULE_LISTS } from './passes.js';

/** How a file is written, so that additions look like the rest. */
export interface Style {
  readonly eol: string;
  readonly keys: ScalarStyle;
  readonly names: ScalarStyle;
  /** Of the names in a group's `after`, or in a plugin's rules. */
  readonly links: ScalarStyle;
  readonly linksInline: boolean;
  readonly indentation: Indentation;
}

export function lineBreakOf(text: string): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
}

export function columnOf(text: string, offset: number): number {
  return offset - lineStart(text, offset);
}

/** The dash of the last item, with the spaces after it. */
export function dashOf(text: string, { dashes }: List): string {
  const dash = dashes.at(-1) as number;
  return /^- +(?=[^\s#])/.exec(text.slice(dash, dash + 20))?.[0] ?? STANDARD_INDENTATION.dash;
}

function indentationOf(text: string, lists: readonly (Place | undefined)[]): Indentation {
  for (const place of lists) {
    if (place?.pair && place.node.kind === 'list' && !place.node.flow) {
      return {
        list: columnOf(text, place.node.start) - columnOf(text, place.pair.start),
        dash: dashOf(text, place.node),
      };
    }
  }
  return STANDARD_INDENTATION;
}

function lastListIn(entries: readonly Place[]): Place | undefined {
  const listIn = (entry: Place): Place | undefined =>
    RULE_LISTS.map((key) => fieldOf(entry, key)).find((field) => field?.value.kind === 'list');
  const entry = entries.findLast(listIn);
  return entry && listIn(entry);
}

/** Takes after the `subject` entries: LOOT itself quotes the names in a plugin's lists, and not those in a group's. */
export function styleOf(outline: Outline, subject: Section): Style {
  const { text, root, groups, plugins } = outline;
  const entry = outline[subject].at(-1) ?? groups.at(-1) ?? plugins.at(-1);
  const name = entry && fieldOf(entry, 'name');
  const keyed = entry?.value ?? root?.value;
  const firstKey = keyed?.kind === 'map' ? keyed.pairs[0]?.key : undefined;
  const keys = firstKey?.kind === 'scalar' && firstKey.style === 'double' ? 'double' : 'plain';
  const names = name?.value.kind === 'scalar' ? name.value.style : keys === 'double' ? 'double' : 'single';
  const after = lastListIn(outline[subject]);
  const list = after?.value as List | undefined;
  const link = list?.items[0];
  return {
    eol: lineBreakOf(text),
    keys,
    names,
    links: link?.kind === 'scalar' ? link.style : names,
    linksInline: list?.flow ?? false,
    indentation: indentationOf(text, [after, root && fieldOf(root, 'groups'), root && fieldOf(root, 'plugins')]),
  };
}

/** On one line, for use between brackets. */
export function flowText(data: Data, style: Style, scalars = style.names): string {
  if (isScalarData(data)) return formatScalarData(data, scalars, true);
  if (isList(data))
    return bracketed(
      '[',
      data.map((item) => flowText(item, style, style.links)),
    );
  return bracketed(
    '{',
    pairsOf(data).map(([key, value]) => flowPair(key, value, style)),
  );
}

export function flowPair(key: string, value: Data, style: Style): string {
  return `${formatScalar(key, style.keys)}: ${flowText(value, style)}`;
}

function isListOfNames(data: Data): boolean {
  return isList(data) && data.every(isScalarData);
}

function fragmentOf(data: Data, style: Style, scalars: ScalarStyle): Fragment {
  if (isScalarData(data)) return formatScalarData(data, scalars);
  if (isList(data)) return data.map((item) => fragmentOf(item, style, style.links));
  return Object.fromEntries(
    pairsOf(data).map(([key, value]) => [
      formatScalar(key, style.keys),
      style.linksInline && isListOfNames(value) ? flowText(value, style) : fragmentOf(value, style, style.names),
    ]),
  );
}

/** In block style from a column, with a line break before each line, to go at the end of an existing line. */
export function blockText(data: Data, style: Style, column: number): string {
  const opening = style.eol + ' '.repeat(column);
  return opening + blockLines(fragmentOf(data, style, style.names), style.indentation).join(opening);
}
