import { expect, test } from 'vitest';
import { editMetadata } from '../index.js';
import { findings, lines, read } from '../testing/read.js';

const BARE = lines("  - name: 'Ferry.esp'", '    after:', "      - 'Harbour.esp'");
const edited = (content, ...edits) => editMetadata({ name: 'list.yaml', content }, edits).text;

test.each([
  [BARE, 'Ferry.esp'],
  ['- name: Ferry.esp\n  after:\n  - A.esp\n  - B.esp\n  - C.esp\n  - D.esp\n', 'Ferry.esp'],
  ["- name: 'Ferry.*\\.es(p|m)'", 'Ferry.*\\.es(p|m)'],
  ['- { name: Ferry, after: [{ name: Harbour.ESM }] }', 'Ferry'],
  ['[{ name: Ferry.omwaddon, group: default }]', 'Ferry.omwaddon'],
  ['name: Ferry.esl\nafter: [Harbour.esp]', 'Ferry.esl'],
])('%j is read as plugin entries, with a warning', (content, name) => {
  expect(read(content)).toMatchObject({
    document: { groups: [], plugins: [{ name }] },
    diagnostics: [{ code: 'loot-incompatible', help: expect.stringContaining('"plugins:"') }],
  });
});

test('bare groups stay groups, and a mixture is refused at the odd one', () => {
  expect(read('- name: "Fixes: Misc."\n- { name: Skyrim.esm, description: First }').document.groups).toHaveLength(2);
  expect(findings(`${BARE}  - name: Late\n    after: [default]`)).toEqual(['error wrong-type 4:5']);
});

test('a bare list is edited in place, and gains its heading only when it must', () => {
  const rule = { plugin: 'Inn.esp', list: 'after', name: 'Ferry.esp' };
  const added = edited(BARE, { kind: 'add-rule', ...rule });
  expect(added).toBe(BARE + lines("  - name: 'Inn.esp'", '    after:', "      - 'Ferry.esp'"));
  expect(edited(added, { kind: 'remove-rule', ...rule })).toBe(BARE);
  expect(edited(BARE, { kind: 'add-group', name: 'Late' })).toBe(`plugins:\n${BARE}groups:\n  - name: 'Late'\n`);
  expect(edited(BARE, { kind: 'remove-rule', plugin: 'Ferry.esp', list: 'after', name: 'Harbour.esp' })).toBe(
    'plugins: []\n',
  );
  expect(read(edited('name: A.esp\n', { kind: 'add-rule', ...rule })).document.plugins).toHaveLength(2);
  expect(edited('- name: A\n', { kind: 'add-group', name: 'B.esp' })).toBe('groups:\n- name: A\n- name: B.esp\n');
});

test.each([
  ['plugins: [{ name: A.esp, before: [B.esp, { name: C.esp }] }]', /name: 'B.esp', after: \[ 'A.esp' \].*\n.*'C.esp'/],
  ['plugins: [{ name: A.esp, load_before: B.esp }]', /name: 'B.esp', after: \[ 'A.esp' \]/],
  ['groups: [{ name: Mine, Before: [default] }]', /"groups".*\n.*name: 'default', after: \[ 'Mine' \]/],
  ['plugins: [{ name: A.esp, loadAfter: [B.esp] }]', /did you mean "after"/],
  ['plugins: [{ name: A.esp, requires: [B.esp] }]', /did you mean "req"/],
])('%s is told what to write', (content, help) => {
  expect(read(content).diagnostics).toMatchObject([{ code: 'unknown-key', help: expect.stringMatching(help) }]);
});

const OLD_ENTRIES = [
  ['error', "msg: [{ type: say, content: 'See %1%.', subs: [notes] }]"],
  ['error', 'msg: [{ type: say, content: [{ lang: en, str: A }, { lang: de, str: B }] }]'],
  ['error', `after: [{ name: B.esp, condition: 'not regex("B.*")' }]`],
  ['warning', 'priority: 5, enabled: true'],
  ['warning', 'dirty: [{ crc: 0x1, util: xEdit, info: Clean it. }]'],
];

test.each([...OLD_ENTRIES, ['error', `priority: 1, ${OLD_ENTRIES[0][1]}`]])(
  'old syntax is one %s: %s',
  (severity, keys) => {
    const { diagnostics, conditions } = read(
      lines('plugins:', ...[1, 2, 3].map((n) => `- { name: ${n}.esp, ${keys} }`)),
    );
    expect(diagnostics).toMatchObject([
      { severity, line: 2, message: expect.stringMatching(/old versions.*more places/) },
    ]);
    expect(conditions).toEqual([]);
  },
);

test('%1% without subs, and "regex(" in a file name, are only text', () => {
  expect(findings(`globals: [{ type: say, content: '%1%', condition: 'file("regex(1).esp")' }]`)).toEqual([]);
});

test("a plugin's name used as a key is not passed over in silence", () => {
  expect(read('Ferry.esp:\n  after: [Harbour.esp]').diagnostics).toMatchObject([
    { code: 'unknown-key', line: 1, help: expect.stringContaining("- name: 'Ferry.esp'") },
  ]);
});
