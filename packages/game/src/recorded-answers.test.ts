import {
  expectRecordedConditions,
  expectRecordedLoadOrder,
  readLoadOrderCases,
} from '@loadstone/testing/recorded-installs';
import { test } from 'vitest';

test.each(readLoadOrderCases(new URL('fixtures/load-orders.jsonl', import.meta.url)))(
  'the load order $id reads as libloot read it',
  expectRecordedLoadOrder,
);

test('conditions have the answers that libloot gave', () =>
  expectRecordedConditions(new URL('fixtures/conditions.json', import.meta.url)));
