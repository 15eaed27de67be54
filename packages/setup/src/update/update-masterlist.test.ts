import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { B_AFTER_A, codesOf, createPlayer, LOOT } from '@loadstone/testing/player';
import { expect, onTestFinished, test, vi } from 'vitest';

const SORTED = ['Skyrim.esm', 'A.esp', 'B.esp'];
const OFFICIAL = { '/skyrimse/v0.29/masterlist.yaml': B_AFTER_A, '/prelude/v0.29/prelude.yaml': 'common: []\n' };

/** Each of `served` is a body, or a function that answers instead. It answers as a proxy too. */
async function serve(served) {
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    const answer = served[url.replace(/^http:\/\/[^/]+/, '')];
    if (typeof answer === 'function') answer(response);
    else response.writeHead(answer === undefined ? 404 : 200).end(answer);
  }).listen(0, '127.0.0.1');
  server.on('connect', ({ url }, socket) => {
    requests.push(`CONNECT ${url}`);
    socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
  });
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { address: `http://127.0.0.1:${server.address().port}`, requests };
}

async function setUp(served = OFFICIAL) {
  const player = createPlayer();
  const server = await serve(served);
  player.addSteamGame('skyrimse');
  player.machine.env.LOADSTONE_SOURCE = server.address;
  onTestFinished(() => vi.unstubAllEnvs());
  const chooseInLoot = (source) =>
    player.write({
      [`${LOOT}/settings.toml`]: `[[games]]\ngameId = 'Skyrim Special Edition'\nmasterlistSource = '${source}'\n`,
    });
  return { ...player, ...server, chooseInLoot };
}

test('an update leaves nothing for the next sort or check to parse', async () => {
  const { open, at } = await setUp();
  const entries = () => fs.readdirSync(at('.cache/loadstone/metadata'));
  await (await open()).update();
  const warm = entries();
  const setup = await open();
  expect(setup.sort().order).toEqual(SORTED);
  setup.readMetadata('everything');
  expect([warm.length, entries()]).toEqual([2, warm]);
});

test('an update that finds nothing new still makes the masterlist fresh', async () => {
  const setup = await (await setUp()).open();
  fs.utimesSync((await setup.update()).masterlist, 1, 1);
  expect(codesOf(setup.sort())).toEqual(['old-masterlist']);
  expect(await setup.update()).toMatchObject({ changed: 'nothing' });
  expect(codesOf(setup.sort())).toEqual([]);
});

test('redirects are followed, though not for ever, and gzip is unpacked', async () => {
  const to = (location) => (response) => response.writeHead(302, { location }).end();
  const packed = (response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(B_AFTER_A));
  const { open, address } = await setUp({
    ...OFFICIAL,
    '/moved': to('/packed'),
    '/packed': packed,
    '/loop': to('/loop'),
  });
  const setup = await open();
  await setup.update({ masterlistUrl: `${address}/moved` });
  expect(setup.sort().order).toEqual(SORTED);
  expect((await setup.update({ masterlistUrl: `${address}/loop` })).diagnostics[0].message).toMatch(/too many/);
});

test('HTTP_PROXY carries the downloads, unless NO_PROXY names the server', async () => {
  const { open, requests, address } = await setUp();
  const proxy = await serve(OFFICIAL);
  vi.stubEnv('HTTP_PROXY', proxy.address);
  expect(await (await open()).update()).toMatchObject({ ok: true });
  expect([requests, proxy.requests]).toEqual([[], Object.keys(OFFICIAL).map((path) => address + path)]);
  vi.stubEnv('NO_PROXY', '127.0.0.1');
  await (await open()).update();
  expect([requests.length, proxy.requests.length]).toEqual([2, 2]);
});

test('HTTPS_PROXY is asked for a tunnel, and its refusal is told', async () => {
  const { open, address } = await setUp();
  const proxy = await serve({});
  vi.stubEnv('HTTPS_PROXY', proxy.address);
  const { diagnostics } = await (await open()).update({ source: address.replace('http', 'https') });
  expect(proxy.requests).toEqual([address.replace('http://', 'CONNECT ')]);
  expect(diagnostics[0].message).toMatch(/through the proxy: the server answered 407/);
});

test("the source chosen in LOOT is used, and does not replace other games' masterlist", async () => {
  const { open, address, chooseInLoot } = await setUp({ ...OFFICIAL, '/mine.yaml': 'groups: [{ name: Mine }]\n' });
  chooseInLoot(`${address}/mine.yaml`);
  const groupsAfterUpdate = async (game) => {
    const setup = await open({ game });
    await setup.update();
    return setup.readMetadata().merged.groups.map(({ name }) => name);
  };
  expect(await groupsAfterUpdate('skyrimse')).toContain('Mine');
  expect((await open({ game: 'skyrimvr' })).paths.masterlist).toBeUndefined();
  expect(await groupsAfterUpdate('skyrimvr')).not.toContain('Mine');
});

test('that source may be a file, and then does not wait for a prelude that cannot be had', async () => {
  const { open, chooseInLoot, write, at } = await setUp({});
  write({ 'mine.yaml': B_AFTER_A });
  chooseInLoot(at('mine.yaml'));
  const setup = await open();
  expect(await setup.update()).toMatchObject({ ok: true, diagnostics: [{ severity: 'warning' }] });
  expect(setup.sort().order).toEqual(SORTED);
});

test('a download that hangs can be cancelled, and replaces nothing', async () => {
  const cancel = new AbortController();
  const { open, address } = await setUp({ ...OFFICIAL, '/hang': () => cancel.abort() });
  const setup = await open();
  const { diagnostics } = await setup.update({ preludeUrl: `${address}/hang`, signal: cancel.signal });
  expect([diagnostics[0].message, setup.paths.masterlist]).toEqual([expect.stringMatching(/cancelled/), undefined]);
});
