import { expect, test } from 'vitest';
import { findWinnerChanges } from '../index.js';

const plugins = [
  { name: 'Inn.esp', records: [1, 2, 2, 3, 9], assets: [1] },
  { name: 'Road.esp', records: [1, 2, 3], assets: [1, 2] },
  { name: 'Mill.esp', records: [3, 4], assets: [2] },
];

test('each pair of an old and a new winner is counted, largest first', () => {
  expect(findWinnerChanges(plugins, ['Inn.esp', 'Road.esp', 'Mill.esp'], ['mill.esp', 'Road.esp', 'Inn.esp'])).toEqual([
    { from: 'Road.esp', to: 'Inn.esp', records: 2, assets: 1 },
    { from: 'Mill.esp', to: 'Inn.esp', records: 1, assets: 0 },
    { from: 'Mill.esp', to: 'Road.esp', records: 0, assets: 1 },
  ]);
});

test('what only one of the orders loads changes no hands', () => {
  expect(findWinnerChanges(plugins, ['Inn.esp', 'Absent.esp'], ['Inn.esp', 'Mill.esp'])).toEqual([
    { from: 'Inn.esp', to: 'Mill.esp', records: 1, assets: 0 },
  ]);
});
