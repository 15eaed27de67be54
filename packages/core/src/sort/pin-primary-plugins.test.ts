import { codesOf, file, metadataOf, snapshotOf } from '@loadstone/testing/inputs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, createSnapshot, readLoadOrder, sortLoadOrder } from '../index.js';

const PLUGINS = [
  { name: 'Main.esm', master: true },
  { name: 'Mod.esm', master: true },
  { name: 'A.esp' },
  { name: 'Menu.esp' },
];
const pinned = snapshotOf(PLUGINS, {
  earlyLoaders: ['Main.esm'],
  primaryPlugins: ['Main.esm', 'Gone.esm', 'MENU.esp'],
});
const ORDER = ['Main.esm', 'Menu.esp', 'Mod.esm', 'A.esp'];
const RULE = 'plugins: [{name: Menu.esp, after: [A.esp]}]';

test('a primary plugin that is no master loads before the masters, and causes no cycle', () => {
  expect(sortLoadOrder(metadataOf(RULE), pinned)).toMatchObject({ order: ORDER, diagnostics: [] });
  expect(codesOf(check(metadataOf(RULE), { loadOrder: pinned }))).toEqual([]);
});

test("a user's rule or a master that a primary plugin overrules is named", () => {
  expect(sortLoadOrder(metadataOf('', RULE), pinned).diagnostics).toMatchObject([
    { code: 'primary-plugin', file: 'userlist.yaml', message: expect.stringContaining('after A.esp does nothing') },
  ]);
  const needy = snapshotOf([{ name: 'A.esp' }, { name: 'B.esp', masters: ['A.esp'] }], { primaryPlugins: ['B.esp'] });
  expect(sortLoadOrder(metadataOf(), needy)).toMatchObject({
    order: ['B.esp', 'A.esp'],
    diagnostics: [{ code: 'primary-plugin', message: expect.stringContaining('before its master A.esp') }],
  });
});

test('the explanation names Mod Organizer 2, and does not call the plugin a master', () => {
  const { explain } = sortLoadOrder(metadataOf(), pinned);
  expect(explain.pair('Menu.esp', 'Mod.esm').chain).toMatchObject([{ kind: 'early-loader', primary: true }]);
  expect(explain.plugin('Menu.esp').tier).toBe('non-master');
});

test('a snapshot carries the primary plugins', () => {
  const { snapshot } = createSnapshot(metadataOf(), pinned);
  const { loadOrder } = readLoadOrder(file('snapshot.json', JSON.stringify(snapshot)));
  expect(sortLoadOrder(metadataOf(), loadOrder).order).toEqual(ORDER);
});

test('whatever they are and need, primary plugins lead in their order and the rest sort as without them', () => {
  const [primaries, others] = [
    ['P.esm', 'Q.esp', 'R.esm'],
    ['A.esm', 'B.esp', 'C.esp', 'D.esm'],
  ];
  const flags = { master: fc.boolean(), blueprint: fc.boolean(), records: fc.subarray([1, 2, 3]) };
  const plugins = fc
    .tuple(
      ...primaries.map((name) =>
        fc.record({ name: fc.constant(name), ...flags, masters: fc.subarray([...primaries, ...others]) }),
      ),
      ...others.map((name) => fc.record({ name: fc.constant(name), ...flags, masters: fc.subarray(primaries) })),
    )
    .chain((all) => fc.shuffledSubarray(all, { minLength: all.length }));
  const metadata = metadataOf(
    'groups: [{name: Late, after: [default]}]\nplugins: [{name: P.esm, group: Late, after: [Q.esp, B.esp]}, {name: B.esp, group: Late}]',
  );
  const holds = (given, primaryPlugins, earlyLoaders) => {
    const rest = sortLoadOrder(metadata, snapshotOf(given.filter(({ name }) => others.includes(name))));
    const all = sortLoadOrder(metadata, snapshotOf(given, { primaryPlugins, earlyLoaders }));
    expect(all.order).toEqual([...primaryPlugins, ...rest.order]);
  };
  const orders = [fc.shuffledSubarray(primaries, { minLength: 3 }), fc.shuffledSubarray(primaries)];
  fc.assert(fc.property(plugins, ...orders, holds), { numRuns: 150 });
});

test("what OpenMW inherits stays in front, and a rule that this breaks is the config's fault", () => {
  const plugins = ['B.esp', 'A.esp', 'D.esp', 'C.esp'].map((name) => ({ name }));
  const loadOrder = {
    ...snapshotOf(plugins, { game: 'openmw', earlyLoaders: ['B.esp', 'A.esp'] }),
    inheritedFrom: new Map([['b.esp', { file: 'first/openmw.cfg', line: 3 }]]),
  };
  const metadata = metadataOf('plugins: [{name: B.esp, after: [A.esp, C.esp]}, {name: D.esp, after: [C.esp]}]');
  const warning = { severity: 'warning', meaning: 'inherited-content', file: 'first/openmw.cfg', line: 3 };
  expect(sortLoadOrder(metadata, loadOrder)).toMatchObject({
    order: ['B.esp', 'A.esp', 'C.esp', 'D.esp'],
    diagnostics: [warning, warning],
  });
});
