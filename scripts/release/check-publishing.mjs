// Publishes as a release does, but to a Verdaccio on loopback, and installs from there. Run it after a build.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { checkExample, checkSortsExample } from './try-installed.mjs';
import { emptyProject, libraries, root, run, runWith, scratch } from './workspace.mjs';

/** The last that runs on Node 20. It brings some 250 packages, so it is fetched here and not by every install. */
const VERDACCIO = 'verdaccio@6.8.0';
const QUIET = ['--no-audit', '--no-fund', '--loglevel=error'];

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** It has no uplink, so it asks no other server for anything. */
async function startRegistry() {
  const folder = emptyProject('registry');
  run(folder, 'npm', 'install', ...QUIET, '--ignore-scripts', VERDACCIO);
  const host = `127.0.0.1:${await freePort()}`;
  const config = {
    storage: './storage',
    listen: host,
    max_body_size: '50mb',
    web: { enable: false },
    packages: { '@loadstone/*': { access: '$all', publish: '$all' } },
    log: { type: 'stderr', level: 'error' },
  };
  writeFileSync(join(folder, 'config.yaml'), JSON.stringify(config));
  const args = ['node_modules/verdaccio/bin/verdaccio', '--config', 'config.yaml'];
  const server = spawn(process.execPath, args, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  server.unref();
  process.prependListener('exit', () => server.kill());
  for (let tries = 0; !(await fetch(`http://${host}/-/ping`).catch(() => undefined))?.ok; tries++) {
    assert.ok(tries < 240 && server.exitCode === null, 'Verdaccio did not start');
    await setTimeout(250);
  }
  return host;
}

const host = await startRegistry();
const registry = `http://${host}/`;
const settings = join(scratch, 'npmrc');
writeFileSync(
  settings,
  `registry=${registry}\n@loadstone:registry=${registry}\n//${host}/:_authToken=none\nupdate-notifier=false\n`,
);
// Every way of naming a registry leads to loopback, so that nothing can be published for real.
const onlyLoopback = { npm_config_userconfig: settings, npm_config_registry: registry, NPM_CONFIG_REGISTRY: registry };
const publish = () => runWith(onlyLoopback, root, 'pnpm', 'exec', 'changeset', 'publish', '--no-git-tag');

assert.match(publish(), /published successfully/);
const published = readdirSync(join(scratch, 'registry/storage/@loadstone'));
assert.deepEqual(published.sort(), [...libraries, 'cli'].sort());
assert.doesNotMatch(publish(), /published successfully/);
console.log(`ok: ${published.length} packages were published, and a second release published none`);

function projectWith(name) {
  const folder = emptyProject(name);
  run(folder, 'npm', 'install', ...QUIET, `--@loadstone:registry=${registry}`, `@loadstone/${name}`);
  return folder;
}

const onlySorter = projectWith('sorter');
assert.deepEqual(readdirSync(join(onlySorter, 'node_modules/@loadstone')), ['model', 'sorter']);
checkExample(onlySorter, 'packages/sorter/README.md');
checkSortsExample(projectWith('cli'), 'the published command line');
