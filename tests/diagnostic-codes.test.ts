import { expect, test } from 'vitest';
import { folders, read, sourcesOf } from './workspace.js';

const sourceOf = (some) => some.flatMap(sourcesOf).filter(({ file }) => !/diagnostics.codes\.ts$/.test(file));
const source = sourceOf(folders)
  .map(({ text }) => text)
  .join('\n');
const listed = read('packages/model/src/diagnostics/codes.ts').match(/(?<=\| ')[a-z-]+/g);
const tables = read('docs/reference/diagnostics.md');
const documented = Array.from(tables.matchAll(/(?<=^\| (?:`[a-z-]+`, )?`)[a-z-]+/gm), String);

test('every diagnostic code in the source is in the union', () => {
  const pattern = /(?<=(?:\bcode: |\b(?:error|warning|fail|found|Failure)\(\s*)')[a-z-]+(?=')/g;
  const codes = new Set(source.match(pattern));
  expect(codes).toContain('undefined-group');
  expect([...codes].filter((code) => !listed.includes(code))).toEqual([]);
});

test('the manual has the codes of the union, and no others', () => {
  expect([...new Set(documented)].sort()).toEqual(listed.toSorted());
});

test('every code of the union is given somewhere', () => {
  expect(listed.filter((code) => !source.includes(`'${code}'`))).toEqual([]);
});
