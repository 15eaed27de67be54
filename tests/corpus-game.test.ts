import fs from 'node:fs';
import path from 'node:path';
import {
  expectRecordedConditions,
  expectRecordedLoadOrder,
  readLoadOrderCases,
} from '@loadstone/testing/recorded-installs';
import { createInstall } from '@loadstone/testing/sandbox';
import { describe, expect, test } from 'vitest';
import { readPluginContents } from '../packages/game/src/index.js';

const shared = path.resolve(import.meta.dirname, '../../shared');
const hasCorpus = fs.existsSync(shared);
const corpus = (name) => path.join(shared, 'corpus', name);

function findOverlaps(plugins, field) {
  return plugins.flatMap((plugin, index) => {
    const held = new Set(plugin[field]);
    const overlapping = plugins.slice(index + 1).filter((other) => other[field].some((item) => held.has(item)));
    return overlapping.map((other) => [plugin.name, other.name]);
  });
}

describe.skipIf(!hasCorpus)('the answers recorded from libloot', () => {
  test('every condition agrees', () => expectRecordedConditions(corpus('conditions.json')));

  test.each(hasCorpus ? readLoadOrderCases(corpus('load-orders.jsonl')) : [])(
    'the load order $id agrees',
    expectRecordedLoadOrder,
  );

  const pluginCases = hasCorpus ? JSON.parse(fs.readFileSync(corpus('test-plugins.json'), 'utf8')) : [];
  test.each(pluginCases)(
    'the sample plugins of $game agree',
    ({ game, folder, plugins, recordOverlaps, assetOverlaps }) => {
      const gamePath = path.join(shared, 'data/test-plugins', folder, '..');
      const { install } = createInstall(game, {}).open({ gamePath });
      const contents = readPluginContents(install, { includeMainMaster: true }).plugins;
      expect(contents).toHaveLength(plugins.length);

      const read = plugins.map(({ name }) => contents.find((plugin) => plugin.name === name));
      const facts = read.map((plugin) => ({
        ...plugin,
        version: plugin.version ?? null,
        crc: install.environment.crc(plugin.name),
        assets: plugin.assetCount,
      }));
      expect(facts).toMatchObject(plugins);
      expect(findOverlaps(read, 'records')).toEqual(recordOverlaps);
      expect(findOverlaps(read, 'assets')).toEqual(assetOverlaps);
    },
  );
});
