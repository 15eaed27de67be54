import { type Curation, foldName, hasErrors, hiddenFindingKey, ignoredRuleKey } from '@loadstone/model';
import { fillBlockValue } from '../edit/block-splices.js';
import { splicesFor } from '../edit/change-splices.js';
import { appendItems, type Change, removeItems } from '../edit/changes.js';
import type { Data } from '../edit/data.js';
import type { EditResult } from '../edit/edit-metadata.js';
import { keepingComments } from '../edit/keep-comments.js';
import { fieldOf, type Outline, outlineOf } from '../edit/outline.js';
import { applySplices, type Splice } from '../edit/splice.js';
import { lineBreakOf, type Style, styleOf } from '../edit/style.js';
import { BYTE_ORDER_MARK } from '../read/open-file.js';
import { lineEnd, lineStart, nextLineStart } from '../syntax/lines.js';
import type { List, Node, Span } from '../syntax/nodes.js';
import { curationOf, type ParsedCuration, parseCuration } from './read-curation.js';

type Section = keyof Curation;
type Version = ParsedCuration & { readonly outline: Outline; readonly style: Style };

const SECTIONS = ['frozen', 'ignore', 'hide', 'userlists'] as const;

/** What tells each item from the others of its list. */
function keysOf({ frozen, ignore, hide, userlists }: Curation, section: Section): readonly string[] {
  if (section === 'frozen') return frozen.map(foldName);
  if (section === 'userlists') return userlists;
  return section === 'ignore' ? ignore.map(ignoredRuleKey) : hide.map(hiddenFindingKey);
}

function open(name: string, text: string): Version {
  const parsed = parseCuration(name, text);
  const outline = outlineOf(text, hasErrors(parsed.diagnostics) ? undefined : parsed.root);
  const style = styleOf(outline, 'plugins');
  // A file in JSON stays so. In any other, names need no quotes.
  const scalars = style.keys;
  return { ...parsed, outline, style: { ...style, names: scalars, links: scalars } };
}

const heldKeys = ({ sections }: Version, section: Section): readonly string[] => keysOf(curationOf(sections), section);

function splicesOf({ outline, style }: Version, changes: readonly Change[]): Splice[] {
  return changes.flatMap((change) => splicesFor(outline, change, style));
}

function addMissing(version: Version, section: Section, wanted: Curation): Splice[] {
  const { root, shape, text } = version.outline;
  const held = new Set(heldKeys(version, section));
  const items = keysOf(wanted, section).flatMap((key, i) =>
    held.size < held.add(key).size ? [wanted[section][i] as Data] : [],
  );
  if (items.length === 0) return [];
  if (!root || shape === 'empty') return splicesOf(version, [{ kind: 'start', key: section, value: items }]);
  const list = fieldOf(root, section);
  // Hundreds of names are not to go between one pair of brackets.
  const isEmpty = list && /^\[ *\]$/.test(text.slice(list.node.start, list.node.end));
  if (list?.pair && isEmpty && root.value.kind === 'map' && !root.value.flow)
    return fillBlockValue(text, list.pair, items, version.style);
  return splicesOf(version, appendItems(root, section, items));
}

function removeUnwanted(version: Version, section: Section, wanted: Curation): Splice[] {
  const { outline, sections } = version;
  const left = new Set(keysOf(wanted, section));
  const doomed = new Set(
    heldKeys(version, section).flatMap((key, i) => (left.delete(key) ? [] : (sections[section][i]?.node ?? []))),
  );
  return outline.root
    ? splicesOf(
        version,
        removeItems(outline.root, section, ({ node }) => doomed.has(node)),
      )
    : [];
}

/** What moves with each item: in a block list, its lines and the comments above them. */
function spansOf(text: string, { items, flow, dashes }: List): Span[] {
  if (flow) return items.map(({ outerStart, end }) => ({ start: outerStart, end }));
  return items.map(({ end }, i) => ({
    start: i === 0 ? lineStart(text, dashes[0] as number) : nextLineStart(text, (items[i - 1] as Node).end),
    end: lineEnd(text, end),
  }));
}

function reorder(version: Version, section: Section, wanted: Curation): Splice[] {
  const { root, text } = version.outline;
  const list = root && fieldOf(root, section)?.value;
  if (list?.kind !== 'list') return [];
  const spans = spansOf(text, list);
  const spanOf = new Map(heldKeys(version, section).map((key, i) => [key, spans[i]]));
  return [...new Set(keysOf(wanted, section))].flatMap((key, i) => {
    const [slot, source] = [spans[i], spanOf.get(key)];
    return slot && source && slot !== source ? { ...slot, text: text.slice(source.start, source.end) } : [];
  });
}

/** Makes a `loadstone.yaml` say `wanted`, by changing only the lines concerned. Comments move with their items, and outlast them. */
export function editCuration(file: { readonly name: string; readonly content: string }, wanted: Curation): EditResult {
  const mark = file.content.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  const original = file.content.slice(mark.length);
  const lent = /(^|[\r\n])$/.test(original) ? '' : lineBreakOf(original);
  let version = open(file.name, original + lent);
  if (hasErrors(version.diagnostics))
    return { ok: false, diagnostics: version.diagnostics.filter(({ severity }) => severity === 'error') };

  const meaningOf = (curation: Curation, section: Section): string =>
    JSON.stringify([...new Set(keysOf(curation, section))]);
  const says = (section: Section): boolean =>
    meaningOf(curationOf(version.sections), section) === meaningOf(wanted, section);
  for (const section of SECTIONS) {
    for (const step of says(section) ? [] : [addMissing, removeUnwanted, reorder]) {
      const splices = hasErrors(version.diagnostics) ? [] : step(version, section, wanted);
      const { text, root } = version.outline;
      // Reordering carries each comment along.
      const whole = step === reorder ? splices : keepingComments(text, root?.node, splices);
      if (whole.length > 0) version = open(file.name, applySplices(text, whole));
    }
  }
  if (hasErrors(version.diagnostics) || !SECTIONS.every(says)) {
    const message = 'cannot make this change: the way the file is written would make the result mean something else';
    const help = 'write its lists out without anchors and aliases, or make the change by hand';
    return { ok: false, diagnostics: [{ severity: 'error', code: 'edit-refused', message, file: file.name, help }] };
  }
  const { text } = version.outline;
  return { ok: true, text: mark + (lent ? text.replace(/(\r\n|\r|\n)$/, '') : text) };
}
