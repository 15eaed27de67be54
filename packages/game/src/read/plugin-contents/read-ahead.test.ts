import fs from 'node:fs';
import os from 'node:os';
import { group, join, pluginBytes, record, u32 } from '@loadstone/testing/binary-builders';
import { createInstall } from '@loadstone/testing/sandbox';
import { afterEach, expect, test, vi } from 'vitest';
import { readPluginContents } from '../../index.js';
import { startReadAhead } from './read-ahead.js';

afterEach(() => vi.restoreAllMocks());

const MANY = Array.from({ length: 300_000 }, (_, i) => i + 1);

/** Large enough for a thread: a plugin that is cut short, one of many records, and one with a huge, unwritten record. */
function createLargeInstall() {
  const { game, at, write, open } = createInstall('skyrimse', { 'Cut.esp': {}, 'Many.esp': {}, 'Huge.esp': {} });
  const template = record(game, 0);
  const records = Buffer.alloc(MANY.length * template.length, template);
  for (const id of MANY) records.writeUInt32LE(id, (id - 1) * template.length + 12);
  const many = pluginBytes(game, { masters: ['Skyrim.esm'], body: group(game, group(game, records)) });
  const hole = 2 ** 28;
  const huge = join('GRUP', u32(48 + hole, 0, 0, 0, 0), 'MISC', u32(hole, 0, 7, 0, 0));
  write({
    'game/Data/Cut.esp': many.subarray(0, -1),
    'game/Data/Many.esp': many,
    'game/Data/Huge.esp': pluginBytes(game, { masters: ['Skyrim.esm'], body: huge }),
    'local/Plugins.txt': 'Cut.esp\nMany.esp\nHuge.esp\n',
  });
  fs.truncateSync(at('game/Data/Huge.esp'), fs.statSync(at('game/Data/Huge.esp')).size + hole);
  return open().install;
}

test('a second thread reads whole plugins, and leaves a damaged one for the first to report', async () => {
  vi.spyOn(os, 'availableParallelism').mockReturnValue(2);
  const { valid } = createLargeInstall().internal.files;
  const [cut, many, huge] = ['cut.esp', 'many.esp', 'huge.esp'].map((key) => valid.get(key));
  const ahead = startReadAhead([cut, many, huge], 24);
  expect([...(await vi.waitUntil(() => ahead.take(huge), 20_000))]).toEqual([7]);
  expect(Buffer.from(ahead.take(many).buffer).equals(Buffer.from(Int32Array.from(MANY).buffer))).toBe(true);
  expect(ahead.take(cut)).toBeUndefined();
  ahead.stop();
}, 30_000);

test.each([1, 2])('with %i cores the results are the same', (cores) => {
  vi.spyOn(os, 'availableParallelism').mockReturnValue(cores);
  // Gives a thread the time to get ahead.
  const onProgress = ({ done }) =>
    done === 0 && cores > 1 && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
  const { plugins, diagnostics } = readPluginContents(createLargeInstall(), { onProgress });
  expect(plugins.map(({ overrides }) => overrides)).toEqual([MANY.length, MANY.length, 1]);
  expect(diagnostics).toMatchObject([{ code: 'damaged-plugin', plugin: 'Cut.esp' }]);
});
