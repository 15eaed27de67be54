import { findGame } from '@loadstone/model';
import { codesOf, file, listOf, metadataOf, snapshotOf } from '@loadstone/testing/inputs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createSnapshot, groupDiagnostics, readLoadOrder, sortLoadOrder } from '../index.js';

const after = (name, rule) => `plugins:\n  - name: ${name}\n    after: [${rule}]\n`;
const two = [{ name: 'A.esp' }, { name: 'B.esp' }];

test.each([
  [`condition: 'active("B.esp")'`, 'B.esp', 0],
  [`condition: 'active("C.esp")'`, 'A.esp', 0],
  [`constraint: 'active("C.esp")'`, 'A.esp', 0],
  [`condition: 'file("a.dll")'`, 'A.esp', 1],
])('a rule with %s puts %s first and leaves %i unanswered', (condition, first, unansweredRules) => {
  const result = sortLoadOrder(metadataOf(after('A.esp', `{name: B.esp, ${condition}}`)), snapshotOf(two));
  expect([result.order[0], result.unansweredRules]).toEqual([first, unansweredRules]);
});

test('a condition that fails to evaluate stops the sort at its rule', () => {
  const loadOrder = { ...snapshotOf(two), answer: () => ({ ok: false, message: 'not an executable' }) };
  const result = sortLoadOrder(
    metadataOf(after('A.esp', `{name: B.esp, condition: 'version("a.dll", >, "1")'}`)),
    loadOrder,
  );
  expect(result).toMatchObject({ ok: false, diagnostics: [{ code: 'condition-failed', line: 3 }] });
});

test('conditions that fail on one file are one problem', () => {
  const loadOrder = { ...snapshotOf(two), answer: () => ({ ok: false, message: 'a.dll is damaged' }) };
  const rules = [1, 2].map((version) => `{name: B.esp, condition: 'version("a.dll", >, "${version}")'}`);
  const { diagnostics } = sortLoadOrder(metadataOf(after('A.esp', rules.join())), loadOrder);
  expect(diagnostics).toHaveLength(2);
  expect(groupDiagnostics(diagnostics)).toMatchObject([{ text: expect.stringContaining('is damaged') }]);
});

test('metadata with errors is not sorted by', () => {
  expect(sortLoadOrder(metadataOf('plugins: ['), snapshotOf(two)).ok).toBe(false);
});

test("in a list of names the main master is everyone's master, and a game adds its early loaders", () => {
  const names = ['M.esm', 'Update.esm', 'Skyrim.esm', 'A.esp'];
  expect(sortLoadOrder(metadataOf(), listOf(names)).order).toEqual(['Skyrim.esm', 'M.esm', 'Update.esm', 'A.esp']);
  expect(sortLoadOrder(metadataOf(), listOf(names, findGame('skyrimse'))).order).toEqual([
    'Skyrim.esm',
    'Update.esm',
    'M.esm',
    'A.esp',
  ]);
});

test('a conflict with a guessed flag is a warning, while a loop of rules stays an error', () => {
  const names = listOf(['Skyrim.esm', 'M.esm', 'A.esp']);
  for (const rule of [after('M.esm', 'A.esp'), after('Skyrim.esm', 'M.esm')]) {
    expect(codesOf(sortLoadOrder(metadataOf(rule), names).diagnostics)).toEqual([
      'warning guessed-conflict',
      'info names-only',
    ]);
  }
  expect(sortLoadOrder(metadataOf(after('A.esp', 'A.esp')), names).ok).toBe(false);
});

test('a masterlist may load after a group that only a userlist defines, with a warning', () => {
  const metadata = metadataOf(
    'groups: [{name: default, after: [Mine]}]',
    'groups: [{name: Mine}]\nplugins: [{name: B.esp, group: Mine}]',
  );
  expect(codesOf(metadata.diagnostics)).toEqual(['warning loot-incompatible']);
  expect(sortLoadOrder(metadata, snapshotOf(two)).order).toEqual(['B.esp', 'A.esp']);
});

const GROUPS = ['a', 'B', 'default', 'c', 'D'];
const PLUGINS = ['p.esp', 'Q.esp', 'r.esp', 'S.esp', 't.esp', 'U.esp'];
const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });
const groups = fc.tuple(
  ...GROUPS.map((name, i) => fc.record({ name: fc.constant(name), after: fc.shuffledSubarray(GROUPS.slice(0, i)) })),
);
const entries = fc.tuple(
  ...PLUGINS.map((name, i) =>
    fc.record({
      name: fc.constant(name),
      group: fc.constantFrom(...GROUPS),
      after: fc.shuffledSubarray(PLUGINS.slice(0, i), { maxLength: Math.min(i, 1) }),
    }),
  ),
);

test('the order of groups and of exact entries in a file is irrelevant', () => {
  const twoOrders = fc
    .tuple(groups, entries)
    .chain(([some, plugins]) =>
      fc.tuple(...[0, 1].map(() => fc.record({ groups: shuffled(some), plugins: shuffled(plugins) }))),
    );
  const check = (masterlists, userlists, names) => {
    const [first, second] = [0, 1].map((i) =>
      sortLoadOrder(metadataOf(JSON.stringify(masterlists[i]), JSON.stringify(userlists[i])), listOf(names)),
    );
    expect(first.ok).toBe(true);
    expect(second.order).toEqual(first.order);
  };
  fc.assert(fc.property(twoOrders, twoOrders, shuffled(PLUGINS), check), { numRuns: 100 });
});

test('a snapshot sorts like what it was taken from, conditions and overlaps included', () => {
  const items = fc.array(fc.integer({ min: 0, max: 12 }), { maxLength: 5 });
  const plugins = fc.tuple(
    ...PLUGINS.map((name) =>
      fc.record({ name: fc.constant(name), active: fc.boolean(), records: items, assets: items }),
    ),
  );
  const metadata = metadataOf(after('p.esp', `{name: U.esp, condition: 'file("a.dll")'}`));
  const check = (given, value) => {
    const install = { plugins: given, earlyLoaders: [], answer: () => ({ ok: true, value }) };
    const { loadOrder } = readLoadOrder(
      file('snapshot.json', JSON.stringify(createSnapshot(metadata, install).snapshot)),
    );
    expect(sortLoadOrder(metadata, loadOrder)).toMatchObject({
      order: sortLoadOrder(metadata, install).order,
      unansweredRules: 0,
    });
  };
  fc.assert(fc.property(plugins, fc.boolean(), check), { numRuns: 200 });
});
