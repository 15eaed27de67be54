import { metadataOf, snapshotOf } from '@loadstone/testing/inputs';
import { expect, test } from 'vitest';
import { sortLoadOrder } from '../index.js';

const PLUGINS = [
  { name: 'Off.esp', active: false },
  { name: 'A.esp' },
  { name: 'Spare.esp', active: false },
  { name: 'B.esp' },
];
const sort = (rules, game = 'openmw') =>
  sortLoadOrder(metadataOf(`plugins: [${rules}]`), snapshotOf(PLUGINS, { game }));

test("OpenMW's inactive plugins neither move nor move another, as they do in Morrowind", () => {
  const chain = '{name: A.esp, after: [Off.esp]}, {name: Off.esp, after: [B.esp]}';
  expect(sort(chain).order).toEqual(['Off.esp', 'A.esp', 'Spare.esp', 'B.esp']);
  expect(sort(chain).explain.moves()).toEqual([]);
  expect(sort(chain, 'morrowind').order).toEqual(['B.esp', 'Off.esp', 'A.esp', 'Spare.esp']);
});

test('they keep their places while the active ones move, and can be asked about', () => {
  const { order, explain, groupOf } = sort('{name: A.esp, after: [B.esp]}');
  expect(order).toEqual(['Off.esp', 'B.esp', 'Spare.esp', 'A.esp']);
  expect(
    explain.moves().map(({ name, from, to }) => [PLUGINS[from].name, order[to]].every((at) => at === name)),
  ).toEqual([true]);
  expect(explain.plugin('a.esp')).toMatchObject({ from: 1, to: 3 });
  expect(explain.plugin('spare.esp')).toMatchObject({ name: 'Spare.esp', from: 2, to: 2, follows: [] });
  expect(explain.pair('A.esp', 'Spare.esp')).toEqual({
    earlier: 'Spare.esp',
    later: 'A.esp',
    chain: [],
    swapped: true,
  });
  expect([explain.plugin('Gone.esp'), explain.pair('Gone.esp', 'A.esp'), groupOf.get('Off.esp')]).toEqual([
    undefined,
    undefined,
    'default',
  ]);
});
