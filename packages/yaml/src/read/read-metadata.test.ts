import { expect, test } from 'vitest';
import { readGroup } from '../index.js';
import { findings, lines, read, withoutLocations } from '../testing/read.js';

const CLEAN = lines(
  'groups:',
  '  - name: Café',
  '    after:',
  '      - default',
  'plugins:',
  '  - name: A.esp',
  '    group: Café',
);

test.each([
  [
    lines("name: 'Map Markers'", "description: 'Late.'", 'after:', "  - 'default'"),
    { name: 'Map Markers', description: 'Late.', after: ['default'] },
  ],
  [
    lines('# Extends it.', "name: 'default'", 'after:', "  - 'Unofficial Patches'"),
    { name: 'default', description: '', after: ['Unofficial Patches'] },
  ],
])('one group is read alone without complaint, and as a whole file with a warning', (content, group) => {
  expect(readGroup({ name: 'group.yaml', content })).toMatchObject({ group, diagnostics: [] });
  expect(read(content)).toMatchObject({ document: { groups: [group] }, diagnostics: [{ code: 'loot-incompatible' }] });
});

test('a rule keeps its place, also through an alias and the prelude', () => {
  const prelude = lines('common:', '  - &base', '    name: Base.esp');
  const masterlist = lines('prelude:', '  common: []', 'plugins:', '  - name: A.esp', '    after: [ *base, B.esp ]');
  const { document, diagnostics } = read(masterlist, prelude);
  expect(diagnostics).toEqual([]);
  expect(document.plugins[0].after).toMatchObject([
    { name: 'Base.esp', location: { file: 'prelude.yaml', line: 3, column: 11 } },
    { name: 'B.esp', location: { file: 'list.yaml', line: 5, column: 21 } },
  ]);
});

test('own keys beat merged ones, earlier merged maps beat later ones, and subs are filled in', () => {
  const { document } = read(
    lines(
      'common:',
      "  - &a { type: warn, content: 'Use {1}, not {0}.', subs: [x, y] }",
      '  - &b { type: error, content: Other }',
      'globals:',
      '  - { subs: [old, new], <<: [*a, *b] }',
    ),
  );
  expect(document.globals).toMatchObject([{ type: 'warn', content: [{ lang: 'en', text: 'Use new, not old.' }] }]);
});

test('a list of entries that an alias repeats is read whole both times', () => {
  expect(read('plugins: &both [{ name: A.esp }]\ngroups: *both').document).toMatchObject({
    groups: [{}],
    plugins: [{}],
  });
});

test('an anchor may be used thousands of times', () => {
  const entries = Array.from({ length: 3000 }, (_, i) => `  - { name: ${i}.esp, group: *g }`);
  expect(read(lines('groups: [{ name: &g G }]', 'plugins:', ...entries)).document.plugins).toHaveLength(3000);
});

test.each([
  ['CRLF', CLEAN.replaceAll('\n', '\r\n'), []],
  ['lone CRs', CLEAN.replaceAll('\n', '\r'), []],
  ['blank lines, trailing spaces and no final newline', CLEAN.replaceAll('\n', '  \n\n').trimEnd(), []],
  ['a byte order mark', Buffer.from(`\uFEFF${CLEAN}`), ['loot-incompatible']],
  ['UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le'), ['loot-incompatible']],
  ['big-endian UTF-16 without a mark', Buffer.from(CLEAN, 'utf16le').swap16(), ['loot-incompatible']],
  ['Windows-1252', Buffer.from(CLEAN, 'latin1'), ['loot-incompatible']],
])('a file saved with %s reads like a clean one', (_, content, codes) => {
  const { document, diagnostics } = read(content);
  expect(withoutLocations(document)).toEqual(withoutLocations(read(CLEAN).document));
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
});

test.each([
  ['nothing', '', []],
  ['null for a list', 'groups: [{ name: A, after: }]', [{ name: 'A', after: [] }]],
  ['one string for a list', 'groups: [{ name: A, after: B }]', [{ after: ['B'] }]],
  ['a number as a name', 'groups: [{ name: 1.10 }]', [{ name: '1.10' }]],
  ['a list of groups', '- name: A', [{ name: 'A' }]],
  ['a group twice', 'groups: [{ name: A, after: [B] }, { name: A, after: [C, B] }]', [{ after: ['B', 'C'] }]],
])('a file with %s is read as meant, with a warning that LOOT would not', (_, content, groups) => {
  expect(read(content)).toMatchObject({
    document: { groups },
    diagnostics: [{ severity: 'warning', code: 'loot-incompatible' }],
  });
});

test('one run reports every fault, and keeps what is sound', () => {
  const content = lines(
    'groups:',
    '  - after: [A]',
    '  - { name: B, afer: [A] }',
    '  - { name: C, name: D }',
    'plugins:',
    "  - name: '(*.esp'",
    '  - { name: A.esp, after: [*nowhere] }',
    '  - { name: B.esp, msg: 5 }',
  );
  expect(findings(content).map((finding) => finding.replace(/:\d+$/, ''))).toEqual([
    'error missing-key 2',
    'warning unknown-key 3',
    'warning duplicate-key 4',
    'error invalid-regex 6',
    'error unknown-alias 7',
    'error wrong-type 8',
  ]);
  expect(read(content).document.groups.map(({ name }) => name)).toEqual(['B', 'D']);
});
