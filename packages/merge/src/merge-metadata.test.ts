import { compileNamePattern, createDocument, createPluginMetadata, isNamePattern } from '@loadstone/model';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeMetadata } from './index.js';

const layer = (...plugins) => createDocument({ plugins: plugins.map(createPluginMetadata) });
const files = (...names) => names.map((name) => ({ name, detail: [] }));

test('the latest layer that sets a group wins, and within a layer the exact entry', () => {
  const merged = mergeMetadata(
    layer({ name: 'A.esp', group: 'masterlist' }),
    layer({ name: '.*\\.esp', group: 'regex' }, { name: 'a.ESP', group: 'exact' }),
    layer({ name: 'A.esp', after: files('B.esp') }),
  );
  expect(merged.orderingOf('A.esp.ghost')).toMatchObject({ group: 'exact', groupOrigin: { layer: 1 } });
  expect(merged.metadataOf('B.esp').group).toBe('regex');
});

test('a rule that two layers give is merged once, but ordering remembers both', () => {
  const merged = mergeMetadata(
    layer({ name: 'A.esp', after: files('B.esp') }),
    layer({ name: 'A.esp', after: files('b.esp') }),
  );
  expect(merged.metadataOf('A.esp').after).toEqual(files('b.esp'));
  expect(merged.orderingOf('A.esp').after.map((rule) => rule.layer)).toEqual([1, 0]);
});

test('an entry with only a name is no metadata', () => {
  expect(mergeMetadata(layer({ name: 'A.esp' })).metadataOf('A.esp')).toBeUndefined();
});

test('the index finds exactly the regexes that match, in file order', () => {
  const text = (...pieces) =>
    fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 }).map((parts) => parts.join(''));
  const pattern = text(
    'a',
    'B',
    's',
    'a?',
    'b*',
    'a{0,1}',
    '|',
    '(a|b)',
    '(a|)',
    '(?:ab|B)?',
    '((a|s)b|s)',
    '(?!a)',
    '[(|]',
    '\\(',
    '.',
    '.*',
  ).filter(isNamePattern);
  const check = (patterns, name) => {
    const merged = mergeMetadata(layer(...patterns.map((source) => ({ name: source, after: files(source) }))));
    const matching = patterns.filter((source) => compileNamePattern(source).regex.test(name));
    expect(merged.orderingOf(name).after.map((rule) => rule.name)).toEqual(matching);
  };
  fc.assert(fc.property(fc.array(pattern), text('A', 'b', 'ſ', 'ß', '('), check), { numRuns: 500 });
});
