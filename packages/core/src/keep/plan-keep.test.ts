import { chainOf, codesOf, file, layer, listOf, metadataOf, snapshotOf } from '@loadstone/testing/inputs';
import { expect, test } from 'vitest';
import { planKeep, sortLoadOrder } from '../index.js';

const MASTERLIST = `${chainOf('default', 'Late')}plugins:
  - { name: Map.esp, group: Late }
  - { name: Patch.esp, after: [Town.esp] }
`;
const orderOf = (...plugins) => snapshotOf(plugins.map((each) => (typeof each === 'string' ? { name: each } : each)));
const keep = (userlist, loadOrder, options, more) =>
  planKeep({ masterlist: layer(MASTERLIST), userlist: file('userlist.yaml', userlist), ...more }, loadOrder, options);
const sorted = (plan, loadOrder) => sortLoadOrder(metadataOf(MASTERLIST, plan.text), loadOrder).order;

test('a plugin ahead of its group gets a plain rule, and the rest of the file stays', () => {
  const loadOrder = orderOf('Map.esp', 'Inn.esp');
  const plan = keep('# Mine\nplugins:\n  - name: Other.esp # old\n    group: Late\n', loadOrder);
  expect(plan).toMatchObject({ added: [{ plugin: 'Inn.esp', after: 'Map.esp' }], removed: [], unkept: [] });
  expect(plan.text).toMatch(/^# Mine\nplugins:\n {2}- name: Other.esp # old\n {4}group: Late\n/);
  expect(plan.text).toMatch(/after:\s+- '?Map.esp'?\n$/);
  expect(sorted(plan, loadOrder)).toEqual(['Map.esp', 'Inn.esp']);
  expect(keep(plan.text, loadOrder)).toMatchObject({ text: plan.text, added: [], removed: [] });
});

test('arranging again removes the rule that the new order contradicts', () => {
  const { text } = keep('', orderOf('Map.esp', 'Inn.esp'));
  const plan = keep(text, orderOf('Inn.esp', 'Map.esp'));
  expect(plan).toMatchObject({ added: [], removed: [{ plugin: 'Inn.esp', after: 'Map.esp' }] });
  expect(plan.text).not.toContain('Inn.esp');
});

test('a cycle of your own rules is resolved the way the order has it', () => {
  const userlist = 'plugins:\n  - { name: A.esp, after: [b.ESP] }\n  - { name: B.esp, after: [A.esp] }\n';
  expect(keep(userlist, orderOf('A.esp', 'B.esp')).removed).toEqual([{ plugin: 'A.esp', after: 'b.ESP' }]);
});

test('a rule whose condition is false, or whose plugin is gone, is left alone', () => {
  const userlist = `plugins:\n  - name: A.esp\n    after: [Gone.esp, { name: B.esp, condition: 'active("Gone.esp")' }]\n`;
  const loadOrder = snapshotOf([{ name: 'A.esp' }, { name: 'B.esp' }], { conditions: { 'active("Gone.esp")': false } });
  expect(keep(userlist, loadOrder)).toMatchObject({ text: userlist, removed: [] });
});

test('of two entries that share a list, only the contradicted one loses its rule', () => {
  const userlist = 'plugins:\n  - name: A.esp\n    after: &base [B.esp]\n  - name: C.esp\n    after: *base\n';
  const plan = keep(userlist, orderOf('C.esp', 'B.esp', 'A.esp'));
  expect(plan.removed).toEqual([{ plugin: 'C.esp', after: 'B.esp' }]);
  expect(sorted(plan, orderOf('C.esp', 'A.esp', 'B.esp'))).toEqual(['C.esp', 'B.esp', 'A.esp']);
});

test('a contradicted regex rule goes, and the plugins that relied on it get rules of their own', () => {
  const loadOrder = orderOf('Inn 1.esp', 'Map.esp', 'Inn 2.esp');
  const plan = keep("plugins:\n  - name: 'Inn \\d\\.esp'\n    after: [Map.esp]\n", loadOrder);
  expect(plan.removed).toEqual([{ plugin: 'Inn \\d\\.esp', after: 'Map.esp' }]);
  expect(plan.added).toEqual([{ plugin: 'Inn 2.esp', after: 'Map.esp' }]);
  expect(codesOf(plan.diagnostics)).toEqual(['warning edit-note']);
});

test.each([
  ['the masterlist', 'load-after', orderOf('Patch.esp', 'Town.esp')],
  ['a master', 'master', orderOf({ name: 'A.esp', masters: ['B.esp'] }, 'B.esp')],
  ['the tiers', 'tier', orderOf('A.esp', { name: 'B.esm', master: true })],
  ['an early loader', 'early-loader', snapshotOf([{ name: 'A.esp' }, { name: 'B.esp' }], { earlyLoaders: ['B.esp'] })],
  ['a requirement', 'requirement', orderOf('A.esp', 'B.esp'), 'plugins: [{ name: A.esp, req: [B.esp] }]'],
])('what %s forbids is listed with its reason', (_, kind, loadOrder, userlist = '') => {
  const plan = keep(userlist, loadOrder);
  expect(plan).toMatchObject({ text: userlist, unkept: [{ chain: [{ kind }] }] });
  expect(plan.order).toEqual(loadOrder.plugins.map(({ name }) => name).reverse());
});

test('a rule in a userlist under the edited one is not removed', () => {
  const userlists = [layer('plugins: [{ name: A.esp, after: [B.esp] }]', 'list.yaml')];
  expect(keep('', orderOf('A.esp', 'B.esp'), {}, { userlists })).toMatchObject({
    removed: [],
    order: ['B.esp', 'A.esp'],
  });
});

test('a rule of yours that the order obeys outlives the moves that cannot be helped', () => {
  const loadOrder = orderOf({ name: 'A.esp', masters: ['M.esp', 'N.esp'] }, 'B.esp', 'M.esp', 'N.esp');
  const plan = keep('plugins: [{ name: B.esp, after: [A.esp] }]', loadOrder);
  expect(plan).toMatchObject({ removed: [], order: ['M.esp', 'N.esp', 'A.esp', 'B.esp'] });
});

test('the next sort makes just the moves that are listed', () => {
  const loadOrder = orderOf({ name: 'A.esp', masters: ['M.esp', 'N.esp'] }, 'B.esp', 'M.esp', 'N.esp');
  const plan = keep('', loadOrder);
  expect(plan.unkept).toMatchObject([{ name: 'A.esp', from: 0, to: 3 }]);
  expect(sorted(plan, loadOrder)).toEqual(['B.esp', 'M.esp', 'N.esp', 'A.esp']);
});

test('a dragged plugin is the one that gives way', () => {
  const loadOrder = orderOf('Inn.esp', 'Town.esp', 'Farm.esp', 'Patch.esp');
  const plan = keep('', loadOrder, { order: ['Patch.esp', 'Inn.esp', 'Town.esp', 'Farm.esp'], dragged: 'Patch.esp' });
  expect(plan.order).toEqual(['Inn.esp', 'Town.esp', 'Patch.esp', 'Farm.esp']);
  expect(plan.unkept).toMatchObject([{ name: 'Patch.esp', chain: [{ earlier: 'Town.esp', layer: 0 }] }]);
});

test('progress rises to 1', () => {
  const shares = [];
  keep('', orderOf('Map.esp', 'A.esp', 'B.esp'), { onProgress: (share) => shares.push(share) });
  expect(shares.length).toBeGreaterThan(2);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});

test.each([
  ['a list of names', 'names-only', '', listOf(['A.esp', 'B.esp'])],
  ['an undefined group', 'undefined-group', 'plugins: [{ name: A.esp, group: Gone }]', orderOf('A.esp')],
  [
    'a cycle that no rule of yours causes',
    'cycle',
    '',
    orderOf('Patch.esp', { name: 'Town.esp', masters: ['Patch.esp'] }),
  ],
  ['a name that a userlist cannot hold', 'not-kept', '', orderOf('Map.esp', 'Why?.esp')],
])('%s is refused', (_, code, userlist, loadOrder) => {
  const plan = keep(userlist, loadOrder);
  expect([plan.ok, ...codesOf(plan.diagnostics)]).toEqual([false, `error ${code}`]);
});

test("OpenMW's inactive plugins keep their places, and get no rules", () => {
  const plugins = ['Idle.esp', 'Map.esp', 'Patch.esp', 'Town.esp'].map((name) => ({
    name,
    active: name !== 'Idle.esp',
  }));
  const plan = keep('', snapshotOf(plugins, { game: 'openmw' }));
  expect(plan.order).toEqual(['Idle.esp', 'Map.esp', 'Town.esp', 'Patch.esp']);
  expect(plan.added).toEqual([{ plugin: 'Town.esp', after: 'Map.esp' }]);
  expect(plan.unkept).toMatchObject([{ name: 'Town.esp', from: 3, to: 2 }]);
});

test('plugins that must go to the same place keep their order', () => {
  const masters = ['L.esp', 'M.esp', 'N.esp'];
  const plan = keep('', orderOf({ name: 'A.esp', masters }, { name: 'B.esp', masters }, ...masters));
  expect(plan.order).toEqual([...masters, 'A.esp', 'B.esp']);
});

test('of several rules between two plugins, the one whose condition is false stays', () => {
  const [idle, live] = ['Gone.esp', 'Inn.esp'].map((name) => `{ name: Road.esp, condition: 'file("${name}")' }`);
  const plan = keep(
    `plugins: [{ name: Inn.esp, after: [${idle}, ${live}, Road.esp] }]`,
    orderOf('Inn.esp', 'Road.esp'),
  );
  expect(plan.text).toBe(`plugins: [{ name: Inn.esp, after: [${idle}] }]`);
});

test('a userlist that is not needed is not called empty', () => {
  expect(keep('', orderOf('Inn.esp'))).toMatchObject({ text: '', diagnostics: [] });
});
