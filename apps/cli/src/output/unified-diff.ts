import { diffArrays } from 'diff';

const CONTEXT = 3;

interface Row {
  readonly sign: ' ' | '-' | '+';
  /** With its line break, if it has one. */
  readonly line: string;
  /** How many lines of each text come before it. */
  readonly from: number;
  readonly to: number;
}

/**
 * The lines that stay. A diff takes time with the square of what differs, so it is not shown the lines that only one
 * text has, which after a migration are nearly all of that.
 */
function commonLines(old: readonly string[], now: readonly string[]): string[] {
  const shared = (lines: readonly string[], other: ReadonlySet<string>): string[] =>
    lines.filter((line) => other.has(line));
  const parts = diffArrays(shared(old, new Set(now)), shared(now, new Set(old)));
  return parts.flatMap(({ added, removed, value }) => (added || removed ? [] : value));
}

function rowsOf(before: string, after: string): Row[] {
  const [old = [], now = []] = [before, after].map((text): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? []);
  const rows: Row[] = [];
  let [from, to] = [0, 0];
  for (const line of [...commonLines(old, now), undefined]) {
    while (old[from] !== line) rows.push({ sign: '-', line: old[from] as string, from: from++, to });
    while (now[to] !== line) rows.push({ sign: '+', line: now[to] as string, from, to: to++ });
    if (line !== undefined) rows.push({ sign: ' ', line, from: from++, to: to++ });
  }
  return rows;
}

function hunksOf(rows: readonly Row[]): Row[][] {
  const spans: { start: number; end: number }[] = [];
  rows.forEach(({ sign }, index) => {
    if (sign === ' ') return;
    const last = spans.at(-1);
    if (last && index - CONTEXT <= last.end) last.end = index + CONTEXT + 1;
    else spans.push({ start: Math.max(0, index - CONTEXT), end: index + CONTEXT + 1 });
  });
  return spans.map(({ start, end }) => rows.slice(start, end));
}

function formatHunk(rows: readonly Row[]): string[] {
  const range = (passed: number, without: Row['sign']): string => {
    const { length } = rows.filter(({ sign }) => sign !== without);
    return `${length === 0 ? passed : passed + 1},${length}`;
  };
  const { from, to } = rows[0] as Row;
  return [
    `@@ -${range(from, '+')} +${range(to, '-')} @@`,
    ...rows.flatMap(({ sign, line }) =>
      line.endsWith('\n') ? sign + line.slice(0, -1) : [sign + line, '\\ No newline at end of file'],
    ),
  ];
}

/** The lines of a patch from one text of a file to another. None if they are the same. */
export function unifiedDiff(path: string, before: string, after: string): string[] {
  const body = hunksOf(rowsOf(before, after)).flatMap(formatHunk);
  return body.length > 0 ? [`--- ${path}`, `+++ ${path}`, ...body] : [];
}
