import { expect, test } from 'vitest';
import { loadLayer } from './load-layer.js';

test('a condition that is nested too deep is past a limit, and any other that does not parse is invalid', () => {
  const codesFor = (condition) =>
    loadLayer({
      name: 'list.yaml',
      content: `globals: [{ type: say, content: Hi, condition: '${condition}' }]`,
    }).diagnostics.map(({ code }) => code);
  expect([`${'('.repeat(101)}file("a")${')'.repeat(101)}`, '(file("a")'].map(codesFor)).toEqual([
    ['limit-exceeded'],
    ['invalid-condition'],
  ]);
});
