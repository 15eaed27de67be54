import { lineEnd, nextLineStart, skipToToken } from '../syntax/lines.js';
import type { List, Mapping, Node, Pair } from '../syntax/nodes.js';
import { endsLine, erase, insert, type Splice, skipSpaces, skipSpacesBack, startsLine } from './splice.js';

type Member = Node | Pair;

function membersOf(collection: List | Mapping): readonly Member[] {
  return collection.kind === 'list' ? collection.items : collection.pairs;
}

function startOf(member: Member): number {
  return 'outerStart' in member ? member.outerStart : member.start;
}

function commaAfter(text: string, member: Member): number | undefined {
  const at = skipToToken(text, member.end);
  return text[at] === ',' ? at : undefined;
}

/** Adds members after `after`, or at the end: each on a line of its own if that member has one. */
export function insertFlowMembers(
  text: string,
  collection: List | Mapping,
  added: readonly string[],
  eol: string,
  after = membersOf(collection).at(-1),
): Splice[] {
  const { start, end } = collection;
  if (!after) {
    const padding = /\s/.test(text.charAt(start + 1)) ? '' : ' ';
    return [insert(start + 1, ` ${added.join(', ')}${padding}`)];
  }
  const inline = added.map((member) => `, ${member}`).join('');
  // A map of one pair in a flow list may lack its braces.
  if (after.end === end) return [insert(start, '{ '), insert(end, `${inline} }`)];
  const comma = commaAfter(text, after);
  const rest = comma === undefined ? after.end : comma + 1;
  if (!startsLine(text, startOf(after)) || !endsLine(text, rest)) return [insert(after.end, inline)];
  const opening = eol + text.slice(skipSpacesBack(text, startOf(after)), startOf(after));
  const lines = added.map((member) => opening + member).join(',');
  if (comma !== undefined) return [insert(lineEnd(text, rest), `${lines},`)];
  return [insert(after.end, ','), insert(lineEnd(text, rest), lines)];
}

export function removeFlowMembers(text: string, collection: List | Mapping, doomed: ReadonlySet<Member>): Splice[] {
  const members = membersOf(collection);
  const lastKept = members.findLastIndex((member) => !doomed.has(member));
  const splices = members.flatMap((member, index) => {
    if (!doomed.has(member)) return [];
    const start = startOf(member);
    const comma = commaAfter(text, member);
    const isAdjacent = comma === skipSpaces(text, member.end);
    const end = isAdjacent ? comma + 1 : member.end;
    const strayComma = comma === undefined || isAdjacent ? [] : [erase(comma, comma + 1)];
    if (startsLine(text, start)) {
      const wholeLines = erase(skipSpacesBack(text, start), nextLineStart(text, end));
      return [endsLine(text, end) ? wholeLines : erase(start, skipSpaces(text, end)), ...strayComma];
    }
    const isTail = index > lastKept || endsLine(text, end);
    return [isTail ? erase(skipSpacesBack(text, start), end) : erase(start, skipSpaces(text, end)), ...strayComma];
  });
  // A comma at the end is no error in YAML, but is in JSON.
  const kept = members[lastKept];
  const hadTrailingComma = commaAfter(text, members.at(-1) as Member) !== undefined;
  const comma = kept && lastKept < members.length - 1 && !hadTrailingComma ? commaAfter(text, kept) : undefined;
  return comma === undefined ? splices : [...splices, erase(comma, comma + 1)];
}
