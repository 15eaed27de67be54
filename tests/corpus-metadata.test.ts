// Runs against recorded answers and other people's files, which lie beside the project and are no part of it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { testMetadataCases, testSortingCases } from '@loadstone/testing/recorded-answers';
import { describe, expect, test } from 'vitest';
import {
  check,
  loadLayer,
  loadMetadata,
  planMigration,
  readLoadOrder,
  sortLoadOrder,
} from '../packages/core/src/index.js';
import { root } from './workspace.js';

const shared = join(root, '../shared');
const isPresent = existsSync(join(shared, 'corpus'));
const data = (folder, name) => ({ name, content: readFileSync(join(shared, 'data', folder, name)) });
const filesIn = (folder) => (isPresent ? readdirSync(join(shared, 'data', folder)) : []);
const errorsIn = (diagnostics) => diagnostics.filter(({ severity }) => severity === 'error');

describe.runIf(isPresent)('recorded answers and real files', () => {
  if (isPresent) {
    testSortingCases(join(shared, 'corpus/sorting.jsonl'));
    testMetadataCases(join(shared, 'corpus/metadata.jsonl'));
  }

  test.each(filesIn('masterlists').filter((name) => name !== 'prelude.yaml'))('%s has no error', (name) => {
    const metadata = loadMetadata({ masterlist: data('masterlists', name) });
    expect(errorsIn([...metadata.diagnostics, ...check(metadata)])).toEqual([]);
  });

  test.each(filesIn('load-orders'))("%s sorts by its game's masterlist and the prelude, losing no plugin", (name) => {
    const metadata = loadMetadata({
      masterlist: data('masterlists', `${name.split('-')[0]}.yaml`),
      prelude: data('masterlists', 'prelude.yaml'),
    });
    const { order } = sortLoadOrder(metadata, readLoadOrder(data('load-orders', name)).loadOrder);
    expect(new Set(order).size).toBe(Number(name.split('-')[1]));
  });

  test.each(filesIn('userlists'))('%s loads, unless it is malformed', (name) => {
    const errors = errorsIn(loadLayer(data('userlists', name)).diagnostics);
    expect(errors[0]?.line).toBe(name.includes('malformed') ? 2 : undefined);
  });

  test("a userlist migrates over two years of Skyrim SE's masterlist and then passes the check", () => {
    const content = `groups:
  - name: Lanterns
    after: [Interior Lighting]
plugins:
  - {name: A.esp, group: Cell Settings}
  - {name: B.esp, group: Lighting Enhancers}
`;
    const masterlist = data('masterlists', 'skyrimse.yaml');
    const target = { masterlist: loadLayer(masterlist), userlist: { name: 'userlist.yaml', content } };
    const { text, successions } = planMigration(loadLayer(data('masterlists', 'skyrimse-2023-12.yaml')), target);
    expect(Object.fromEntries(successions.map(({ removed, successor }) => [removed, successor]))).toEqual({
      'Interior Lighting': 'Cell Weather & Lighting',
      'Lighting Enhancers': 'Cell Weather & Lighting',
      'Cell Settings': 'High Priority Overrides',
    });
    expect(
      errorsIn(check(loadMetadata({ masterlist, userlists: [{ name: 'userlist.yaml', content: text }] }))),
    ).toEqual([]);
  });
});
