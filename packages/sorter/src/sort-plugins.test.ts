import { expect, test } from 'vitest';
import { findMoves, orderGroups, sortPlugins } from './index.js';

const at = (layer, line) => ({
  layer,
  location: { file: layer ? 'userlist.yaml' : 'masterlist.yaml', line, column: 5 },
});
const range = (length) => Array.from({ length }, (_, i) => i);

test('masters load first and blueprint masters last', () => {
  const plugins = [
    { name: 'Ship.esm', master: true, blueprint: true },
    { name: 'A.esp' },
    { name: 'M.esm', master: true },
  ];
  expect(sortPlugins({ plugins }).order).toEqual(['M.esm', 'A.esp', 'Ship.esm']);
});

test('a blueprint master among masters is ignored with a warning', () => {
  const result = sortPlugins({
    plugins: [
      { name: 'Ship.esm', master: true, blueprint: true },
      { name: 'A.esp', masters: ['Ship.esm'] },
    ],
  });
  expect(result).toMatchObject({
    ok: true,
    order: ['A.esp', 'Ship.esm'],
    diagnostics: [{ severity: 'warning', code: 'blueprint-master' }],
  });
});

test('groups order plugins through empty groups, and a hard rule beats them', () => {
  const groups = [
    { name: 'empty', after: ['default'] },
    { name: 'late', after: ['empty'] },
  ];
  const plugins = [{ name: 'Late.esp', group: 'late' }, { name: 'Patch.esp', after: ['Late.esp'] }, { name: 'A.esp' }];
  const result = sortPlugins({ groups, plugins });
  expect(result).toMatchObject({ order: ['A.esp', 'Late.esp', 'Patch.esp'], droppedGroupRules: 1 });
  expect(result.explain.pair('patch.esp', 'late.esp')).toMatchObject({
    chain: [{ kind: 'load-after', earlier: 'Late.esp', later: 'Patch.esp' }],
    droppedGroupRule: { earlier: 'Patch.esp', path: [{ later: 'empty' }, { later: 'late' }] },
  });
  expect(result.explain.plugin('Late.esp').againstGroups).toEqual(['Patch.esp']);
});

test('every undefined group is reported, with the nearest defined name', () => {
  const { diagnostics } = sortPlugins({
    groups: [{ name: 'late', after: ['Default', 'Gone'] }],
    plugins: [{ name: 'A.esp', group: 'ltae', groupOrigin: at(1, 7) }],
  });
  expect(diagnostics).toMatchObject([
    {
      code: 'undefined-group',
      message: '"late" loads after "Default", which no file defines',
      help: 'did you mean "default"?',
    },
    { code: 'undefined-group', message: expect.stringContaining('"Gone"') },
    { code: 'undefined-group', help: 'did you mean "late"?', file: 'userlist.yaml', line: 7 },
  ]);
});

test('a cycle is the shortest loop, and points at the rule the user can remove', () => {
  const { problems, diagnostics } = sortPlugins({
    plugins: [
      { name: 'A.esp', after: [{ name: 'C.esp', ...at(1, 3) }] },
      { name: 'B.esp', masters: ['A.esp'] },
      { name: 'C.esp', masters: ['B.esp'], req: [{ name: 'A.esp', ...at(0, 9) }] },
    ],
  });
  expect(problems).toMatchObject([{ links: [{ kind: 'requirement' }, { kind: 'load-after' }] }]);
  expect(diagnostics[0]).toMatchObject({
    line: 3,
    help: 'remove your rule: A.esp after C.esp (userlist.yaml:3)',
  });
});

test('a user rule that the masterlist repeats is not offered as the cure', () => {
  const after = [
    { name: 'B.esp', ...at(1, 3) },
    { name: 'B.esp', ...at(0, 9) },
  ];
  const { problems, diagnostics } = sortPlugins({
    plugins: [
      { name: 'A.esp', after },
      { name: 'B.esp', masters: ['A.esp'] },
    ],
  });
  expect(problems[0].removals).toEqual([]);
  expect(diagnostics[0].help).toContain('comes from the masterlist');
});

test('separate cycles are all reported, and plugins are blamed for their own', () => {
  const { diagnostics } = sortPlugins({
    plugins: [
      { name: 'A.esp', masters: ['a.esp'] },
      { name: 'B.esp', masters: ['C.esp'] },
      { name: 'C.esp', masters: ['B.esp'] },
    ],
  });
  expect(diagnostics.map(({ message }) => message)).toEqual([
    'A.esp would have to load after itself',
    'plugins would have to load in a circle: B.esp -> C.esp -> B.esp',
  ]);
  expect(diagnostics[1].help).toContain('the plugins themselves');
});

test('a plugin given twice and too many plugins are refused', () => {
  expect(sortPlugins({ plugins: [{ name: 'A.esp' }, { name: 'a.ESP' }] })).toMatchObject({
    ok: false,
    diagnostics: [{ code: 'duplicate-plugin' }],
  });
  expect(sortPlugins({ plugins: range(30_001).map((i) => ({ name: `${i}.esp` })) }).diagnostics).toMatchObject([
    { code: 'limit-exceeded' },
  ]);
});

test('long chains and loops do not overflow the stack', () => {
  const chain = range(25_000).map((i) => ({ name: `g${i}`, after: [i ? `g${i - 1}` : 'default'] }));
  const plugins = [{ name: 'B.esp', group: 'g24999' }, { name: 'A.esp' }];
  expect(sortPlugins({ groups: chain, plugins }).order).toEqual(['A.esp', 'B.esp']);
  expect(orderGroups([...chain, { name: 'default', after: ['g24999'] }]).problems[0].links).toHaveLength(25_001);
});

test('the path between groups prefers user links, and runs only forwards', () => {
  const { order, pathBetween } = orderGroups([
    {
      name: 'end',
      after: ['default', 'mine'],
      links: [
        { name: 'default', ...at(0, 1) },
        { name: 'mine', ...at(1, 2) },
      ],
    },
    { name: 'mine', after: ['default'] },
  ]);
  expect(order).toEqual(['default', 'mine', 'end']);
  expect(pathBetween('default', 'end').map(({ later }) => later)).toEqual(['mine', 'end']);
  expect([pathBetween('end', 'default'), pathBetween('end', 'end'), pathBetween('end', 'nowhere')]).toEqual([
    undefined,
    [],
    undefined,
  ]);
});

test('only the plugin that was picked up counts as moved', () => {
  expect(findMoves(['A', 'B', 'C', 'D'], ['B', 'C', 'D', 'A'])).toEqual([{ name: 'A', from: 0, to: 3 }]);
});

test('a cycle of your rules comes with the remedies that break it', () => {
  const mine = (name) => [{ name, layer: 1 }];
  const plugins = [
    { name: 'My Inn.esp', after: mine('B.esp'), req: mine('B.esp') },
    { name: 'B.esp', after: mine('my inn.esp') },
  ];
  const groups = [{ name: 'Late Ones', after: ['Late Ones'], links: mine('Late Ones') }];
  expect(sortPlugins({ plugins, groups }).diagnostics.flatMap(({ remedies }) => remedies)).toEqual([
    { kind: 'unlink-groups', earlier: 'Late Ones', later: 'Late Ones' },
    { kind: 'remove-rule', plugin: 'B.esp', relations: ['after'], other: 'My Inn.esp' },
    { kind: 'remove-rule', plugin: 'My Inn.esp', relations: ['requires', 'after'], other: 'B.esp' },
  ]);
});

test('a primary plugin loads in front whatever its flags, and that is the reason given', () => {
  const plugins = [{ name: 'Inn.esp' }, { name: 'Lib.esm', master: true }, { name: 'Menu.esp' }];
  const { order, explain } = sortPlugins({ plugins, primaryPlugins: ['menu.esp'], earlyLoaders: ['Lib.esm'] });
  expect(order).toEqual(['Menu.esp', 'Lib.esm', 'Inn.esp']);
  expect(explain.plugin('Menu.esp').tier).toBe('non-master');
  for (const later of ['Lib.esm', 'Inn.esp']) {
    expect(explain.pair('Menu.esp', later).chain).toEqual([
      { kind: 'early-loader', primary: true, earlier: 'Menu.esp', later },
    ]);
  }
});

test('primary plugins cause no cycle where the early loaders are not masters', () => {
  const plugins = [{ name: 'Inn.esp' }, { name: 'Scripts.esp' }, { name: 'Main.esm', master: true }];
  const { order } = sortPlugins({ plugins, primaryPlugins: ['Main.esm'], earlyLoaders: ['Scripts.esp'] });
  expect(order).toEqual(['Main.esm', 'Scripts.esp', 'Inn.esp']);
});
