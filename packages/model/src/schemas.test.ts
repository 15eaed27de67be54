import { expect, test } from 'vitest';
import { groupSchema, metadataFileSchema } from './schemas.js';

test('a group gets its defaults, and its after is a set', () => {
  expect(groupSchema.parse({ name: 'A' })).toEqual({ name: 'A', description: '', after: [] });
  expect(groupSchema.parse({ name: 'A', after: ['b', 'B', 'b'] }).after).toEqual(['b', 'B']);
});

test('a group needs a name', () => {
  expect(groupSchema.safeParse({ after: [] }).error.issues).toMatchObject([{ path: ['name'] }]);
});

test('a fault deep in a file is found by its path', () => {
  const file = { common: [], plugins: [{ name: 'A.esp', after: ['B.esp'], dirty: [{ crc: -1, util: 'xEdit' }] }] };
  expect(metadataFileSchema.safeParse(file).error.issues).toMatchObject([{ path: ['plugins', 0, 'dirty', 0, 'crc'] }]);
});
