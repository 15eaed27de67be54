import { expect, test } from 'vitest';
import { compareVersions } from './compare-versions.js';
import { extractVersion } from './index.js';

test.each([
  ['1.9', '1.12'],
  ['1.2', '1.07'],
  ['5.0 beta', '5'],
  ['5-b.3', '5-b.11'],
  ['5-b11', '5-b3'],
  ['5-b', '5-b.0'],
  ['5-70', '5-2x'],
  ['5--', '5'],
  ['1.6.9', '1.6a'],
  ['1.6a', '1.7'],
  ['1.11a', '1.8a'],
  ['8', 'v1'],
  ['1.5', '1.'],
  ['0', '+1'],
  ['1.20000000000', '1.5000000000'],
  ['1.2.3', '1, 2, 3'],
])('%j is lower than %j', (lower, higher) => {
  expect([compareVersions(lower, higher), compareVersions(higher, lower)]).toEqual([-1, 1]);
});

test.each([
  ['', '0.0'],
  ['1,02', '1.2.0'],
  ['1, 2, 3, 0', '1.2.3'],
  ['1+a-b', '1+c'],
  ['1_RC.', '1.0:rc'],
  ['1-', '1'],
])('%j equals %j', (a, b) => {
  expect(compareVersions(a, b)).toBe(0);
});

test.each([
  ['v2.1 of 5/6/2020 1:02:03', '5/6/2020 1:02:03'],
  ['For 1.6.640. VERSION: 3.0b', '3.0b'],
  ['Version:3.5', '3'],
  ['Roads v1.4-rc.1_x- (new)', '1.4-rc.1_x'],
  ['Roads 1.45, wider', '1.4'],
  ['Roads 1.4, wider', undefined],
  ['Roads (1.4)', undefined],
  ['12 roads', '12'],
  ['Version 12', undefined],
])('the version in %j is %j', (description, version) => {
  expect(extractVersion(description)).toBe(version);
});

test('a very long suffix before a comma is cut by one character', () => {
  expect(extractVersion(`1.0${'a'.repeat(60_000)},`)).toHaveLength(60_002);
});
