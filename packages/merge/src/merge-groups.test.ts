import { createGroup } from '@loadstone/model';
import { expect, test } from 'vitest';
import { mergeGroups } from './index.js';

const layer = (...groups) => groups.map(createGroup);

test('default exists with no layers at all', () => {
  expect(mergeGroups()).toEqual([{ name: 'default', description: '', after: [], definitions: [], links: [] }]);
});

test('a description is replaced only by a non-empty one', () => {
  const described = (description) => layer({ name: 'a', description });
  expect(mergeGroups(described('first'), described('second'), described(''))[1].description).toBe('second');
});

test('after sets are united, and each statement keeps its layer and place', () => {
  const location = { file: 'userlist.yaml', line: 4, column: 9 };
  const user = [{ ...createGroup({ name: 'default', after: ['a'] }), afterLocations: [location] }];
  const [merged] = mergeGroups(layer({ name: 'default', after: ['a', 'b'] }), user);
  expect(merged.after).toEqual(['a', 'b']);
  expect(merged.links).toEqual([
    { name: 'a', layer: 0 },
    { name: 'b', layer: 0 },
    { name: 'a', layer: 1, location },
  ]);
});

test('names are case-sensitive and keep the order of first definition', () => {
  const merged = mergeGroups(layer({ name: 'z' }, { name: 'Default' }), layer({ name: '__proto__' }, { name: 'z' }));
  expect(merged.map(({ name }) => name)).toEqual(['default', 'z', 'Default', '__proto__']);
});
