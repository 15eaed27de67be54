import { expect, test } from 'vitest';
import { editMetadata, readMetadata } from '../index.js';

const collection = (pluginRules, indent = '  ') => ({
  name: 'collection.json',
  content: JSON.stringify({ modRules: [], plugins: [{ name: 'Z.esp', enabled: true }], pluginRules }, null, indent),
});
const RULES = { plugins: [{ name: 'b.esp', group: 'Late', after: ['a.esp'] }], groups: [{ name: 'Late' }] };

test.each(['  ', '\t', ''])("a Vortex collection's rules are read, and its list is not (indent %j)", (indent) => {
  expect(readMetadata(collection(RULES, indent))).toMatchObject({
    diagnostics: [],
    document: { groups: [{ name: 'Late' }], plugins: [{ name: 'b.esp', group: 'Late', after: [{ name: 'a.esp' }] }] },
  });
});

test.each([undefined, null, {}])('a collection whose rules are %j says nothing', (rules) => {
  expect(readMetadata(collection(rules))).toMatchObject({ diagnostics: [], document: { plugins: [] } });
});

test("a fault in a collection's rules is placed in the file", () => {
  expect(readMetadata(collection({ plugins: 3 })).diagnostics).toMatchObject([{ severity: 'error', line: 10 }]);
});

test('a collection is never edited', () => {
  expect(editMetadata(collection(RULES), [{ kind: 'add-group', name: 'Mine' }])).toMatchObject({
    ok: false,
    diagnostics: [{ code: 'wrong-file', message: expect.stringContaining('Vortex') }],
  });
});
