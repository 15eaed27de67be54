import { chainOf, codesOf, file, layer, metadataOf, snapshotOf } from '@loadstone/testing/inputs';
import { expect, test } from 'vitest';
import { check, diffMasterlists, planMigration } from '../index.js';

const members = (groups) =>
  `plugins:\n${Object.entries(groups)
    .map(([name, group]) => `  - {name: ${name}.esp, group: ${group}}\n`)
    .join('')}`;
const OLD =
  chainOf('Store', 'Early', 'default', 'Lights', 'Cells', 'Empty', 'Late') +
  members({ L1: 'Lights', L2: 'Lights', L3: 'Lights', C: 'Cells' });
const NEW =
  chainOf('Early', 'Store', 'default', 'Priority', 'Weather', 'Late') +
  members({ L1: 'Weather', L2: 'Weather', L3: 'Late', C: 'Priority' });
const migrate = (content, [from, to] = [OLD, NEW]) =>
  planMigration(layer(from, 'old.yaml'), { masterlist: layer(to), userlist: file('userlist.yaml', content) });

test('a removed group is succeeded by where most of its members went', () => {
  const userlist = 'groups:\n  - name: Mine\n    after: [Lights] # keep\nplugins:\n  - name: P.esp\n    group: Cells\n';
  const { text, successions, diagnostics } = migrate(userlist);
  expect(successions).toEqual([
    { removed: 'Lights', successor: 'Weather', basis: 'members', moved: 2, of: 3 },
    { removed: 'Cells', successor: 'Priority', basis: 'members', moved: 1, of: 1 },
  ]);
  expect(text).toBe(userlist.replace('Lights', 'Weather').replace('Cells', 'Priority'));
  expect([...diagnostics, ...check(metadataOf(NEW, text))]).toEqual([]);
});

test('a group without members is succeeded by a newcomer in its place, or else by the group before it', () => {
  const successorIn = (...names) =>
    migrate('plugins: [{name: P.esp, group: Gone}]', [chainOf('default', 'Gone', 'Late'), chainOf(...names)])
      .successions;
  expect(successorIn('First', 'default', 'Renamed', 'Late')).toEqual([
    { removed: 'Gone', successor: 'Renamed', basis: 'neighbours' },
  ]);
  expect(successorIn('First', 'default', 'Late')).toMatchObject([{ successor: 'default' }]);
});

test('a removed group that survives as a stub is migrated too', () => {
  const userlist = 'groups:\n  - name: Mine\n    after: [default]\n  - name: Lights\n    after: [Mine]\n';
  expect(migrate(userlist).text).toBe(userlist.replace('Lights', 'Weather'));
  expect(codesOf(diffMasterlists(layer(OLD), layer(NEW), { userlists: [layer(userlist)] }).diagnostics)).toEqual([
    'warning stranded-group',
  ]);
});

test('a link that would form a cycle is explained and left, and the rest is migrated', () => {
  const userlist =
    'groups:\n  - name: Mine\n    after: [Lights]\n  - name: Cells\n    after: [Mine]\nplugins:\n  - {name: P.esp, group: Cells}\n';
  const { text, diagnostics } = migrate(userlist);
  expect(text).toBe(userlist.replace('Lights', 'Weather').replace('group: Cells', 'group: Priority'));
  expect(diagnostics).toMatchObject([
    { code: 'cycle', line: 5, message: expect.stringContaining('"Cells" after "Mine" was left') },
  ]);
});

test('two links that close a loop only together cost one of them, and a stub keeps just its stuck link', () => {
  const groups = [
    '{name: Mine, after: [Lights]}',
    '{name: Other, after: [default]}',
    '{name: Cells, after: [Mine, Other]}',
  ];
  const { text, diagnostics } = migrate(`groups:\n${groups.map((group) => `  - ${group}\n`).join('')}`);
  expect(layer(text).document.groups.map(({ name, after }) => [name, ...after])).toEqual([
    ['Mine', 'Weather'],
    ['Other', 'default'],
    ['Cells', 'Mine'],
    ['Priority', 'Other'],
  ]);
  expect(codesOf(diagnostics)).toEqual(['error cycle']);
});

test('a stub that has nothing left to say is removed, and its comment is not', () => {
  expect(migrate('groups:\n  - name: Cells # copied\n    after: [Lights]\n').text).toBe('groups: []\n  # copied\n');
});

test('a long run of renamed groups without members is matched up by their descriptions', () => {
  const list = (prefix) =>
    `groups:\n${Array.from({ length: 500 }, (_, i) => `  - {name: ${prefix}${i}, description: d${i}, after: [${i ? prefix + (i - 1) : 'default'}]}\n`).join('')}`;
  const userlist = members(Object.fromEntries(Array.from({ length: 500 }, (_, i) => [`P${i}`, `Old${i}`])));
  expect(migrate(userlist, [list('Old'), list('New')]).text).toBe(userlist.replaceAll('Old', 'New'));
});

test('a cycle that comes from reordered groups is blamed on the update', () => {
  const userlist = 'groups:\n  - {name: Mine, after: [Store]}\n  - {name: Early, after: [Mine]}\n';
  const blame = { message: 'the update moved "Store" after "Early"; it used to load before it' };
  expect(migrate(userlist)).toMatchObject({
    text: userlist,
    diagnostics: [{ code: 'cycle', related: expect.arrayContaining([blame]) }],
  });
  expect(
    diffMasterlists(layer(OLD), layer(NEW), { userlists: [layer(userlist)] }).diagnostics[0].related,
  ).toContainEqual(blame);
});

test('a diff lists changed groups and plugins, and only the moves that the update causes', () => {
  const loadOrder = snapshotOf([{ name: 'C.esp' }, { name: 'L1.esp' }, { name: 'L2.esp' }, { name: 'P.esp' }]);
  const diff = diffMasterlists(layer(OLD), layer(NEW), { loadOrder });
  expect(diff.added.map(({ name }) => name)).toEqual(['Priority', 'Weather']);
  expect(diff.removed.map(({ removed }) => removed)).toEqual(['Lights', 'Cells', 'Empty']);
  expect(diff.relinked).toContainEqual({ name: 'default', gained: ['Store'], lost: ['Early'] });
  expect(diff.regrouped).toContainEqual({ name: 'L3.esp', from: 'Lights', to: 'Late' });
  expect(diff.moves).toMatchObject([{ name: 'C.esp', from: 3, to: 1 }]);
});

test('a description that is lost when two groups merge is reported', () => {
  const { text, diagnostics } = migrate(
    'groups: [{name: Weather, description: One}, {name: Lights, description: Two}]',
  );
  expect(codesOf(diagnostics)).toEqual(['warning edit-note']);
  expect(text + diagnostics[0].message).toMatch(/One.*Two|Two.*One/);
});

test('an edited regex is shown as one pattern removed and one added', () => {
  const version = (name) => layer(`${chainOf('default', 'Late')}plugins: [{name: '${name}', group: Late}]`);
  expect(diffMasterlists(version('A|B'), version('A|B|C')).regrouped).toMatchObject([
    { name: 'A|B', pattern: 'removed' },
    { name: 'A|B|C', pattern: 'added' },
  ]);
});
