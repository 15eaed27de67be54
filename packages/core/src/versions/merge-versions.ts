import { hasErrors } from '@loadstone/model';
import { diff3Merge } from 'node-diff3';
import { loadLayer } from '../load/index.js';
import { labelLines, unlabel } from './diff-lines.js';

const depthsOf = (lines: readonly string[]): number[] =>
  lines.filter((line) => /^\s*[^\s#]/.test(line)).map((line) => line.search(/\S/));

/** Both added lines at one place, as at the end of a file. Each must stay under the line that it was written under. */
function joinAdditions(replaced: number, mine: readonly string[], theirs: readonly string[]): string[] | undefined {
  let shared = 0;
  while (shared < mine.length && mine[shared] === theirs[shared]) shared++;
  if (replaced > shared) return undefined;
  const canLead = (first: readonly string[], second: readonly string[]): boolean =>
    depthsOf(first.slice(shared)).every((depth) => depth >= (depthsOf(second.slice(shared))[0] ?? 0));
  if (canLead(theirs, mine)) return [...theirs, ...mine.slice(shared)];
  return canLead(mine, theirs) ? [...mine, ...theirs.slice(shared)] : undefined;
}

/** Lines that do not collide can still define one thing twice, which LOOT would refuse. */
function addsFaults(merged: string, versions: readonly [base: string, mine: string, theirs: string]): boolean {
  const [after = [], base = [], mine = [], theirs = []] = [merged, ...versions].map((content) =>
    content === '' ? [] : loadLayer({ name: 'userlist', content }).diagnostics,
  );
  return hasErrors(after) || after.length > Math.max(0, mine.length + theirs.length - base.length);
}

/** Joins two versions of a userlist that were both made from `base`. It gives nothing if they collide. */
export function mergeVersions(base: string, mine: string, theirs: string): string | undefined {
  if (mine === base || mine === theirs) return theirs;
  if (theirs === base) return mine;
  const linesOf = (text: string): string[] => (text === '' ? [] : labelLines(text.replace(/(?:\r\n?|\n)$/, '')));
  const parts = diff3Merge(linesOf(mine), linesOf(base), linesOf(theirs)).map(({ ok = [], conflict }) =>
    conflict ? joinAdditions(conflict.o.length, conflict.a.map(unlabel), conflict.b.map(unlabel)) : ok.map(unlabel),
  );
  if (parts.includes(undefined)) return undefined;
  const lines = parts.flat();
  if (lines.join('\n') === linesOf(theirs).map(unlabel).join('\n')) return theirs;
  const lineEnd = /\r\n?|\n/.exec(theirs + mine)?.[0] ?? '\n';
  const merged = lines.map((line) => line + lineEnd).join('');
  return addsFaults(merged, [base, mine, theirs]) ? undefined : merged;
}
