// The cache rests on what Windows reports of a file, so the built script meets changing plugins under Wine too.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createChangingInstall } from '@loadstone/testing/changing-install';
import { expect, onTestFinished, test } from 'vitest';
import { windowsNode } from '../../apps/cli/packaging/node-binaries.mjs';
import { inApp } from '../../apps/cli/packaging/paths.mjs';
import { startWine } from '../../apps/cli/packaging/wine.mjs';
import { findGame } from '../../packages/model/src/index.js';

const INPUTS = [
  '--game',
  'oblivion',
  '--game-path',
  'C:\\game',
  '--local-path',
  'C:\\local',
  '--masterlist',
  'C:\\m.yaml',
];

test('whatever changes on disk, the cache gives the answers of --no-cache', async () => {
  const wine = await startWine();
  onTestFinished(wine.close);
  const at = (...names) => join(wine.prefix, 'drive_c', ...names);
  const { masterlist, change } = createChangingInstall(findGame('oblivion'), at('game', 'Data'), 4);
  mkdirSync(at('local'));
  writeFileSync(at('local', 'Plugins.txt'), '');
  writeFileSync(at('m.yaml'), masterlist);
  const node = windowsNode();
  const run = async (...args) => (await wine.run(node, [inApp('dist/loadstone.js'), ...args, ...INPUTS])).stdout;
  const folder = at('users/player/AppData/Local/loadstone/plugins');
  const stored = () => readdirSync(folder).map((name) => readFileSync(join(folder, name), 'hex'));

  await run('snapshot');
  expect(JSON.parse(await run('sort', '--apply', '--json')).backup).toBeDefined();
  // Had a file been read again, what was found would have been stored.
  const afterApplying = stored();
  await run('snapshot');
  expect(stored()).toEqual(afterApplying);

  const done = [];
  const snapshots = new Set();
  for (let step = 0; step < 12; step++) {
    done.push(change(), change());
    const expected = await run('snapshot', '--no-cache');
    expect(await run('snapshot'), done.join(', ')).toBe(expected);
    snapshots.add(expected);
  }
  expect(snapshots.size).toBeGreaterThan(8);
});
