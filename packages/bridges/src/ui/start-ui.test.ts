import { rmSync } from 'node:fs';
import { pluginBytes } from '@loadstone/testing/binary-builders';
import { createPageClient } from '@loadstone/testing/page-client';
import { createInstall, describeOrder } from '@loadstone/testing/sandbox';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { startUi } from './start-ui.js';

const NAMES = ['A.esp', 'B.esp', 'C.esp', 'D.esp', 'E.esp'];
const MASTERLIST = `
groups: [{ name: Late, after: [default] }]
plugins: [{ name: A.esp, group: Late }, { name: C.esp, after: [D.esp] }]`;

async function serve(game = 'skyrimse', master = 'Skyrim.esm') {
  const overlapping = (count) => ({ masters: [master], formIds: [0x800, 0x801, 0x802].slice(0, count) });
  const install = createInstall(
    game,
    { [master]: { master: true }, ...Object.fromEntries(NAMES.map((name, i) => [name, overlapping(i % 4)])) },
    {
      'masterlist.yaml': MASTERLIST,
      'local/Plugins.txt': NAMES.map((name) => `${game === 'skyrimse' ? '*' : ''}${name}\r\n`).join(''),
    },
  );
  const { at, machine } = install;
  const paths = { gamePath: at('game'), localPath: at('local'), masterlist: at('masterlist.yaml') };
  const options = {
    readSiteFile: () => undefined,
    graceMs: 3_600_000,
    setup: { game, machine, ...paths, userlists: [at('userlist.yaml')], cache: false },
  };
  const server = await startUi(options);
  onTestFinished(server.stop);
  const { post } = createPageClient(server.address);
  const { port } = new URL(server.address);
  await server.warmUp();
  const { id } = (await post('session')).setup;
  const call = (name, ...args) => post(name, id, ...args);
  return {
    ...install,
    call,
    startAnother: () => startUi({ ...options, port: Number(port) }),
    shown: async (draft) => (await call('analyse', draft)).rows.map(({ name }) => name),
    onDisk: () => describeOrder(install.open().install).map((name) => name.replace('*', '')),
  };
}

test.each([
  ['skyrimse', 'Skyrim.esm'],
  ['oblivion', 'Oblivion.esm'],
])('after any moves in %s, the order shown is the one applied, and it sorts to itself', async (game, master) => {
  const { call, shown, onDisk } = await serve(game, master);
  const move = fc.record({
    kind: fc.constant('move'),
    plugins: fc.subarray(NAMES, { minLength: 1, maxLength: 2 }),
    before: fc.constantFrom(...NAMES, undefined),
    orNearest: fc.boolean(),
  });
  let userlist = '';
  const property = fc.asyncProperty(fc.array(move, { maxLength: 3 }), async (moves) => {
    let draft = { userlist, arranged: undefined };
    for (const edit of moves) {
      const plan = await call('plan', draft, edit);
      if (!plan.ok) continue;
      draft = { userlist: plan.text, arranged: plan.arranged };
      expect(await shown(draft)).toEqual(plan.arranged);
    }
    expect(await call('save', userlist, draft)).toMatchObject({ ok: true });
    userlist = draft.userlist;
    const order = await shown(draft);
    expect(order.indexOf('D.esp')).toBeLessThan(order.indexOf('C.esp'));
    expect(await call('apply', draft, order)).toMatchObject({ ok: true });
    expect([onDisk(), await shown({ userlist })]).toEqual([order, order]);
  });
  await fc.assert(property, { numRuns: 20 });
});

test.each([
  ['a plugin is added', ({ write, game }) => write({ 'game/Data/F.esp': pluginBytes(game) })],
  ['a plugin is removed', ({ at }) => rmSync(at('game/Data/B.esp'))],
  ['a plugin becomes a master', ({ write, game }) => write({ 'game/Data/E.esp': pluginBytes(game, { master: true }) })],
  ['the masterlist changes', ({ write }) => write({ 'masterlist.yaml': 'plugins: []' })],
  ['the userlist changes', ({ write }) => write({ 'userlist.yaml': 'plugins: []' })],
])('the order shown is not applied once %s', async (_, change) => {
  const player = await serve();
  const [before, order] = [player.read('local/Plugins.txt'), await player.shown({ userlist: '' })];
  change(player);
  expect(await player.call('apply', { userlist: '' }, order)).toMatchObject({ ok: false });
  expect(player.read('local/Plugins.txt')).toBe(before);
});

test('an order that the files do not sort to is not applied', async () => {
  const { call, shown, onDisk } = await serve();
  const before = onDisk();
  const copy = { userlist: '', masterlist: 'plugins: [{ name: B.esp, after: [E.esp] }]' };
  expect(await call('apply', copy, await shown(copy))).toMatchObject({ ok: false });
  expect(await call('apply', { userlist: '' }, await shown(copy))).toMatchObject({ ok: false });
  expect(onDisk()).toEqual(before);
});

test('a port that is in use is named', async () => {
  await expect((await serve()).startAnother()).rejects.toThrow(/port \d+: another program is using it/);
});
