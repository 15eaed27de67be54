import { expect, test } from 'vitest';
import { folders, read, sourcesOf } from './workspace.js';

const source = folders
  .flatMap(sourcesOf)
  .map(({ text }) => text)
  .join('\n');
const checks = /### What is checked(.*?)\n#/s.exec(read('docs/checking.md'))[1];
const tables = read('docs/diagnostics.md') + checks;
const documented = Array.from(tables.matchAll(/(?<=^\| (?:`[a-z-]+`, )?`)[a-z-]+/gm), String);

test('every diagnostic code in the source is documented', () => {
  const pattern = /(?<=(?:\bcode: |\b(?:error|warning|fail|found|Failure)\(\s*)')[a-z-]+(?=')/g;
  const codes = new Set(source.match(pattern));
  expect(codes).toContain('undefined-group');
  expect([...codes].filter((code) => !documented.includes(code))).toEqual([]);
});

test('every documented code is in the source', () => {
  expect(documented.filter((code) => !source.includes(`'${code}'`))).toEqual([]);
});
