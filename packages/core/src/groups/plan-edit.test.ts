import { orderGroups } from '@loadstone/sorter';
import { chainOf, codesOf, file, layer, metadataOf } from '@loadstone/testing/inputs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findGroupProblems, planEdit } from '../index.js';

const MASTERLIST = chainOf('Early', 'default', 'Late');
const USERLIST = `# mine
groups:
  - name: A
    after:
      - default # why not
  - name: B
    after: [A]
plugins:
  - name: 'P.esp'
    group: A
`;
const edit = (content, change) =>
  planEdit({ masterlist: layer(MASTERLIST), userlist: file('userlist.yaml', content) }, change);
const merged = ({ text }) => metadataOf(MASTERLIST, text).merged;
const afterOf = (plan, name) => merged(plan).groups.find((group) => group.name === name)?.after;
const link = (later, earlier, kind = 'link') => ({ kind, links: [{ earlier, later }] });

test('"before" is written as the other group\'s "after"', () => {
  const plan = edit('', { kind: 'add', name: 'New', after: ['default'], before: ['Late'] });
  expect([afterOf(plan, 'New'), afterOf(plan, 'Late')]).toEqual([['default'], ['default', 'New']]);
});

test('renaming rewrites every reference and nothing else', () => {
  expect(edit(USERLIST, { kind: 'rename', from: 'A', to: 'Z' }).text).toBe(USERLIST.replace(/\bA\b/g, 'Z'));
});

test('removing a group keeps the order that ran through it', () => {
  const plan = edit(USERLIST, { kind: 'remove', name: 'A', moveTo: 'B' });
  expect([afterOf(plan, 'A'), afterOf(plan, 'B'), merged(plan).orderingOf('P.esp').group]).toEqual([
    undefined,
    ['default'],
    'B',
  ]);
});

test('wildcards become a regex, and an exact entry that outranks it is pointed out', () => {
  const plan = edit(USERLIST, { kind: 'assign', group: 'B', plugins: ['P*.esp'] });
  expect(['Patch (1).esp', 'P.esp', 'Pxesp'].map((name) => merged(plan).orderingOf(name).group)).toEqual([
    'B',
    'A',
    undefined,
  ]);
  expect(codesOf(plan.diagnostics)).toEqual(['warning edit-note']);
});

test.each([
  [link('default', 'B'), 'cycle'],
  [link('A', 'A'), 'cycle'],
  [{ kind: 'add', name: 'New', after: ['Late'], before: ['Early'] }, 'cycle'],
  [link('A', 'Default'), 'undefined-group'],
  [link('Nowhere', 'A'), 'undefined-group'],
  [{ kind: 'assign', group: 'Nowhere', plugins: ['P.esp'] }, 'undefined-group'],
  [{ kind: 'assign', group: 'A', plugins: ['(P\\.esp'] }, 'edit-refused'],
  [{ kind: 'add', name: 'Late' }, 'edit-refused'],
  [{ kind: 'rename', from: 'A', to: 'B' }, 'edit-refused'],
  [{ kind: 'rename', from: 'Late', to: 'Later' }, 'edit-refused'],
  [{ kind: 'remove', name: 'default' }, 'edit-refused'],
  [link('Late', 'default', 'unlink'), 'edit-refused'],
])('%j is refused as %s', (change, code) => {
  expect(edit(USERLIST, change)).toMatchObject({ ok: false, diagnostics: [{ code }] });
});

test('a broken file can be repaired one fault at a time', () => {
  let text = 'groups:\n  - {name: A, after: [Gone, Default, B]}\n  - {name: B, after: [A]}\n';
  const repairs = [
    { kind: 'remove', name: 'Gone' },
    { kind: 'rename', from: 'Default', to: 'default' },
    link('A', 'B', 'unlink'),
  ];
  repairs.forEach((repair, done) => {
    expect(findGroupProblems(metadataOf(MASTERLIST, text))).toHaveLength(repairs.length - done);
    text = edit(text, repair).text;
  });
  expect(findGroupProblems(metadataOf(MASTERLIST, text))).toEqual([]);
});

test('no series of accepted edits breaks a file, and removing a group never loosens the others', () => {
  const name = fc.constantFrom('Early', 'default', 'Late', 'A', 'B', 'C', '123');
  const names = fc.uniqueArray(name, { maxLength: 2 });
  const change = fc.oneof(
    fc.record({ kind: fc.constant('add'), name, after: names, before: names }),
    fc.record({ kind: fc.constant('remove'), name }),
    fc.record({ kind: fc.constant('rename'), from: name, to: name }),
    fc.tuple(name, name, fc.constantFrom('link', 'unlink')).map((args) => link(...args)),
    fc.record({ kind: fc.constant('assign'), group: name, plugins: fc.constant(['P.esp', 'Q.esp']) }),
  );
  const orderedPairs = (text, without) => {
    const { order, pathBetween } = orderGroups(merged({ text }).groups);
    const kept = order.filter((group) => group !== without).sort();
    return kept.flatMap((a) => kept.filter((b) => pathBetween(a, b)).map((b) => `${a} ${b}`));
  };
  const check = (changes) => {
    let text = USERLIST;
    for (const each of changes) {
      const plan = edit(text, each);
      if (!plan.ok) continue;
      const metadata = metadataOf(MASTERLIST, plan.text);
      expect([...metadata.diagnostics, ...findGroupProblems(metadata)]).toEqual([]);
      if (each.kind === 'remove') expect(orderedPairs(plan.text)).toEqual(orderedPairs(text, each.name));
      text = plan.text;
    }
  };
  fc.assert(fc.property(fc.array(change, { minLength: 6, maxLength: 12 }), check), { numRuns: 100 });
});

test("removing a group hands on a link to the masterlist's, even without the masterlist", () => {
  const content = 'groups: [{ name: A, after: [Late] }, { name: B, after: [A] }]';
  const plan = planEdit({ userlist: file('userlist.yaml', content) }, { kind: 'remove', name: 'A' });
  expect(afterOf(plan, 'B')).toEqual(['Late']);
});

test.each([
  ['Water (Blue)*.esp', 'Water (Blue) 2.esp'],
  ['Armor [x]*.esp', 'Armor [x].esp'],
  ['Inn( - Patch)?.esp', 'Inn - Patch.esp'],
  ['Inn[0-9]*.esp', 'Inn12.esp'],
])('the pattern %s assigns %s', (pattern, name) => {
  expect(merged(edit(USERLIST, { kind: 'assign', group: 'B', plugins: [pattern] })).orderingOf(name).group).toBe('B');
});

test('a refusal does not ask for the removal of a link that no file holds', () => {
  const { diagnostics } = edit('', { kind: 'add', name: 'New', after: ['Late'], before: ['Early'] });
  expect(diagnostics[0].help).toBe('choose other neighbours');
});
