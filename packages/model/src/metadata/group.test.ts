import { expect, test } from 'vitest';
import { createGroup, DEFAULT_GROUP, extendGroup, groupsEqual } from '../index.js';

test('a group needs only a name, and its after is a set', () => {
  expect(DEFAULT_GROUP).toEqual({ name: 'default', description: '', after: [] });
  expect(createGroup({ name: 'a', after: ['b', 'B', 'b'] }).after).toEqual(['b', 'B']);
});

test('groups are equal by their case-sensitive name alone', () => {
  expect(groupsEqual(createGroup({ name: 'default', description: 'x', after: ['a'] }), DEFAULT_GROUP)).toBe(true);
  expect(groupsEqual(createGroup({ name: 'Default' }), DEFAULT_GROUP)).toBe(false);
});

test('extending a group keeps its description and the place of each name', () => {
  const line = (number) => ({ file: 'f', line: number, column: 1 });
  const earlier = { name: 'a', description: 'kept', after: ['x'], afterLocations: [line(1)] };
  const later = { name: 'a', description: '', after: ['x', 'y'], afterLocations: [line(2), line(3)] };
  expect(extendGroup(earlier, later)).toEqual({
    name: 'a',
    description: 'kept',
    after: ['x', 'y'],
    afterLocations: [line(1), line(3)],
  });
});
