import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { captureTree } from '@loadstone/testing/sandbox';
import { expect, onTestFinished, test } from 'vitest';
import { createUser } from '../testing/user.js';

const PRELUDE = 'common:\n  - &late A.esp\n';
const masterlistWith = (group) =>
  `prelude:\n  common: []\ngroups: [{ name: ${group}, after: [default] }]\nplugins: [{ name: *late, group: ${group} }]\n`;

/** A source on loopback. Each of `served` is a body, or a function that answers instead. */
async function setUp() {
  const served = { masterlist: masterlistWith('Old'), prelude: PRELUDE };
  const server = createServer(({ url }, response) => {
    const answer = served[/^\/(?:skyrimse|prelude)\/v[\d.]+\/(\w+)\.yaml$/.exec(url)?.[1]];
    if (typeof answer === 'function') answer(response);
    else response.writeHead(answer === undefined ? 404 : 200).end(answer);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const user = createUser({ 'p.txt': 'A.esp\nB.esp\n', 'u.yaml': 'plugins: [{ name: C.esp, group: Old }]\n' });
  const source = `http://127.0.0.1:${server.address().port}`;
  const update = (...flags) => user.json(['update', '--game', 'skyrimse', '--source', source, ...flags]);
  return { ...user, served, update };
}

test('what update downloads is what sort then uses', async () => {
  const { update, json } = await setUp();
  expect(await update()).toMatchObject({ status: 0, changed: true });
  expect((await json(['sort', '--game', 'skyrimse', '--plugins', '~/p.txt'])).order).toEqual(['B.esp', 'A.esp']);
});

test('the previous masterlist outlives further updates, and migrate finds it', async () => {
  const { update, served, json, read } = await setUp();
  await update();
  served.masterlist = masterlistWith('New');
  await update();
  const { changed, files } = await update();
  expect([changed, fs.readFileSync(files.previousMasterlist, 'utf8')]).toEqual([false, masterlistWith('Old')]);

  const migrate = ['migrate', '--game', 'skyrimse', '--userlist', '~/u.yaml'];
  expect(await json(migrate)).toMatchObject({ written: false, successions: [{ removed: 'Old', successor: 'New' }] });
  await json([...migrate, '--write']);
  expect(read('u.yaml')).toBe('plugins: [{ name: C.esp, group: New }]\n');
});

const cutOff = (response) => response.writeHead(200, { 'content-length': 99 }).write('a', () => response.destroy());

test.each([
  ['a missing prelude', 2, /404/, { prelude: undefined }],
  ['a server error', 2, /500/, { masterlist: (response) => response.writeHead(500).end() }],
  ['a server that never answers', 2, /timed out/, { masterlist: () => {} }, '--timeout=0.2'],
  ['a download that stalls', 2, /timed out/, { masterlist: (response) => response.write('a') }, '--timeout=0.2'],
  ['a download that is cut off', 2, /could not download/, { masterlist: cutOff }],
  ['a web page', 1, /HTML/, { masterlist: '<html>Sign in</html>' }],
  ['an empty file', 1, /no plugins/, { masterlist: '' }],
  ['a prelude that does not fit', 1, /late/, { prelude: 'common:\n  - &other x\n' }],
])('%s replaces nothing', async (_, status, reason, change, ...flags) => {
  const { update, served, root } = await setUp();
  await update();
  const stored = captureTree(root);
  Object.assign(served, { masterlist: masterlistWith('New') }, change);
  expect(await update(...flags)).toMatchObject({ status, diagnostics: [{ message: expect.stringMatching(reason) }] });
  expect(captureTree(root)).toEqual(stored);
});
