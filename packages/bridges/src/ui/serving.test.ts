import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { findGame } from '@loadstone/model';
import { pluginBytes } from '@loadstone/testing/binary-builders';
import { createPageClient } from '@loadstone/testing/page-client';
import { createPlayer, LOOT } from '@loadstone/testing/player';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startUi } from './start-ui.js';

const IN_LOOT = `${LOOT}/games/Skyrim Special Edition`;
const USERLIST = `${IN_LOOT}/userlist.yaml`;
const UI_JSON = '.local/share/loadstone/ui.json';
const NAMES = ['A.esp', 'B.esp', 'C.esp', 'D.esp'];
const entry = (name, after) => `  - name: ${name}\n    after: [${after}]\n`;
const list = (...entries) => `plugins:\n${entries.join('')}`;

async function serve(player, options = {}, more = {}) {
  const readSiteFile = (path) => (path === 'index.html' ? Buffer.from('<html>') : undefined);
  const server = await startUi({ readSiteFile, setup: { machine: player.machine, cache: false, ...options }, ...more });
  onTestFinished(server.stop);
  const client = createPageClient(server.address);
  const { id } = await client.post('session');
  const call = (name, ...args) => client.post(name, id, ...args);
  return { ...client, server, id, call, shown: async () => (await call('session')).setup };
}

/** A.esp and B.esp overlap, so that only a rule holds B.esp above A.esp. */
async function play(files = {}) {
  const player = createPlayer({ [`${IN_LOOT}/masterlist.yaml`]: 'plugins: []\n', ...files });
  const options = { mo2Instance: player.addInstance('mo2', ['Main', 'Other']) };
  const records = { 'A.esp': [0x800, 0x801], 'B.esp': [0x800] };
  const writeOrder = (names) =>
    player.write({ 'mo2/profiles/Main/loadorder.txt': ['Skyrim.esm', ...names, ''].join('\r\n') });
  for (const name of NAMES) {
    const spec = { masters: ['Skyrim.esm'], formIds: records[name] ?? [] };
    player.write({ [`mo2/Stock Game/Data/${name}`]: pluginBytes(findGame('skyrimse'), spec) });
  }
  player.write({ 'mo2/profiles/Main/plugins.txt': NAMES.map((name) => `*${name}\r\n`).join('') });
  writeOrder(NAMES);
  const served = await serve(player, options);
  const orderOf = async (draft) => (await served.call('analyse', draft)).rows.map(({ name }) => name);
  const letters = async (draft) => (await orderOf(draft)).slice(1).join('').replaceAll('.esp', '');
  return { ...player, ...served, options, writeOrder, orderOf, letters };
}

describe('requests', () => {
  const draft = { userlist: '' };
  test.each([
    ['plan', [draft, { kind: 'move' }], 'in plan, edit.plugins should be of type array'],
    ['stage', [draft, { kind: 'fly' }], 'in stage, edit.kind is not of a form that this call takes'],
    ['stage', [draft, { kind: 'link', links: [null] }], 'in stage, edit.links.0 should be of type object'],
    ['stage', [draft, { kind: 'move', plugins: [] }], 'in stage, edit.plugins is empty or too small'],
    [
      'plan',
      [draft, { kind: 'rules', edits: [{ kind: 'add', plugin: 'A.esp', relation: 'near', other: 'B.esp' }] }],
      'in plan, edit.edits.0.relation should be one of after, before, requires, incompatible',
    ],
    ['analyse', [{ ...draft, file: 'x' }], 'in analyse, draft cannot have file'],
    ['undo', [], 'in undo, backup should be of type number'],
    ['undo', [1, 2], 'undo takes a JSON array of the form [setup, backup]'],
  ])('malformed arguments to %s get a 400 that names the fault', async (name, args, error) => {
    const { send, id } = await play();
    expect(await send(name, JSON.stringify([id, ...args]))).toEqual({ status: 400, error });
  });

  test('each that its own page would not make is refused', async () => {
    const { origin, headers, send } = await play();
    const status = async (path, init) => (await fetch(origin + path, init)).status;
    expect([
      await status('/api/session', { headers }),
      await status('/api/session', { method: 'POST', body: '[]', headers: { origin } }),
      await status('/api/session', { method: 'POST', body: '[]', headers: { ...headers, origin: 'null' } }),
      await status('/', { method: 'POST' }),
      await status('/.hidden'),
      (await send('toString', '[]')).status,
      (await send('session', '{')).status,
      (await send('reread', '["another"]')).status,
    ]).toEqual([405, 403, 403, 405, 404, 404, 400, 409]);
    expect(await (await fetch(origin)).text()).toBe('<html data-served>');
  });

  test('the server stops once its page has said goodbye', async () => {
    const { post, server, origin } = await serve(createPlayer(), {}, { graceMs: 1 });
    await post('hello', 'page');
    await post('goodbye', 'page').catch(() => undefined);
    await server.stopped;
    await expect(fetch(origin)).rejects.toThrow();
  });
});

describe('choosing', () => {
  test('the ui.json of earlier releases opens, and its instance offers every profile', async () => {
    const player = createPlayer();
    const choice = { mo2Instance: player.addInstance('mo2', ['Main', 'Other']) };
    player.write({ [UI_JSON]: `\uFEFF${JSON.stringify({ choice }, undefined, 2)}\n` });
    const { post, shown, id } = await serve(player);
    expect((await shown()).profile).toEqual({ name: 'Main' });
    expect((await post('offers')).map((offer) => offer.id === id)).toEqual([true, false]);
  });

  test('a folder is remembered beside the earlier ones, each once', async () => {
    const player = createPlayer({ 'local/Plugins.txt': '', [UI_JSON]: '{ "choice": 3' });
    player.addGame('skyrimse', 'game');
    player.addInstance('mo2');
    const { post } = await serve(player);
    expect((await post('choose', { folder: '~/nowhere' })).diagnostics[0].message).toContain(player.at('nowhere'));
    for (const request of [{ folder: '~/mo2/profiles/Main' }, { folder: '"~/game/Data"', localPath: '~/local' }])
      expect(await post('choose', request)).toMatchObject({ ok: true });
    const again = await serve(player);
    const offers = await again.post('offers');
    expect(offers.map(({ folder }) => folder)).toEqual([player.at('game'), player.at('mo2')]);
    expect(again.id).toBe(offers[0].id);
  });

  test('a profile that Mod Organizer 2 selects is offered, and choosing it leaves other pages as they are', async () => {
    const { read, write, shown, post, call } = await play();
    write({ 'mo2/ModOrganizer.ini': read('mo2/ModOrganizer.ini').replace('=Main', '=Other') });
    await call('reread');
    const { selected } = (await shown()).profile;
    expect(await post('choose', { id: selected.id })).toMatchObject({ setup: selected.id });
    expect([(await post('session')).setup.profile, (await shown()).profile]).toEqual([
      { name: 'Other' },
      { name: 'Main', selected },
    ]);
  });
});

describe('noticing', () => {
  test('a game that was away is back without being asked for', async () => {
    const { at, call, post, id } = await play();
    fs.renameSync(at('mo2'), at('away'));
    expect(await call('session')).toMatchObject({ id, diagnostics: [{ code: 'missing-folder' }] });
    expect(await call('apply', { userlist: '' }, [])).toMatchObject({ ok: false });
    const revision = await post('poll', false, id);
    fs.renameSync(at('away'), at('mo2'));
    expect(await post('poll', true, id)).toBeGreaterThan(revision);
    expect((await call('session')).setup.id).toBe(id);
  });

  test("neither reading nor the page's own save counts as a change", async () => {
    const player = await play({ [USERLIST]: list(entry('C.esp', 'B.esp')) });
    const { call, post, id, shown } = await serve(player, { ...player.options, cache: true });
    const { text } = (await shown()).userlist;
    await call('review', { userlist: text });
    const { revision } = await call('save', text, { userlist: `${text}# more\n` });
    await call('review', { userlist: `${text}# more\n` });
    expect(await post('poll', true, id)).toBe(revision);
  });

  test('a download that hangs is joined and cancelled, and a failure is kept', async () => {
    const asked = [];
    const mirror = createServer((_, response) => asked.push(response) > 1 && response.writeHead(503).end());
    await once(mirror.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void mirror.close());
    const { machine, call, shown } = await play();
    machine.env.LOADSTONE_SOURCE = `http://127.0.0.1:${mirror.address().port}`;
    const [first] = [call('update'), await once(mirror, 'request')];
    expect((await shown()).download).toBe('running');
    expect(await call('save', '', { userlist: 'plugins: []' })).toMatchObject({ ok: true });
    await call('cancelUpdate');
    expect([(await first).summary, (await shown()).download]).toEqual(['Cancelled the download.', undefined]);
    await call('update');
    expect((await shown()).download.diagnostics[0].message).toContain('503');
  });
});

describe('a move', () => {
  const B_UP = { kind: 'move', plugins: ['B.esp'], before: 'A.esp' };
  const rule = (kind, plugin, other) => ({ kind: 'rules', edits: [{ kind, plugin, relation: 'after', other }] });

  test('is applied with its rule as one change, once, and undone with it', async () => {
    const { call, orderOf, read, at, shown, letters } = await play();
    const { text, pending, summary } = await call('stage', { userlist: '' }, B_UP);
    expect([text, summary]).toEqual(['', expect.stringContaining('Not applied yet')]);
    const draft = { userlist: '', pending };
    await call('hold', pending);
    expect(await call('pendingRules', draft)).toMatchObject({ added: [{ plugin: 'A.esp', other: 'B.esp' }] });
    const order = await orderOf(draft);
    const [first, second] = [await call('apply', draft, order), await call('apply', draft, order)];
    expect([first.ok, second.backup, (await shown()).pending]).toEqual([true, undefined, undefined]);
    expect(await letters({ userlist: read(USERLIST) })).toBe('BACD');
    expect(await call('earlierOrders')).toMatchObject([{ label: 'Move B.esp', differences: { activated: [] } }]);
    for (const _ of [1, 2]) expect(await call('undo', first.backup)).toMatchObject({ ok: true });
    expect([fs.existsSync(at(USERLIST)), await letters({ userlist: '' })]).toEqual([false, 'ABCD']);
  });

  test('keeps its rule when it is undone after the userlist has changed', async () => {
    const { call, orderOf, read, write } = await play();
    const draft = { userlist: '', pending: (await call('stage', { userlist: '' }, B_UP)).pending };
    const { backup } = await call('apply', draft, await orderOf(draft));
    const changed = `${read(USERLIST)}# since\n`;
    write({ [USERLIST]: changed });
    expect(await call('undo', backup)).toMatchObject({ ok: true, diagnostics: [{ code: 'changed-since-apply' }] });
    expect(read(USERLIST)).toBe(changed);
  });

  test('leaves other edits to be saved at once, and ends when it is moved back', async () => {
    const { call, letters } = await play();
    const { pending } = await call('stage', { userlist: '' }, B_UP);
    const ruled = await call('stage', { userlist: '', pending }, rule('add', 'C.esp', 'D.esp'));
    const draft = { userlist: ruled.text, pending: ruled.pending };
    expect([await letters({ userlist: ruled.text }), await letters(draft)]).toEqual(['ABDC', 'BADC']);
    const back = await call('stage', draft, { kind: 'move', plugins: ['A.esp'], before: 'B.esp' });
    expect([back.text, back.pending]).toEqual([ruled.text, undefined]);
  });

  test.each([
    ['a rule elsewhere', list(entry('C.esp', 'D.esp')), NAMES, 'BADC'],
    ['an entry for the same plugin', list(entry('A.esp', 'Gone.esp')), NAMES, 'BACD'],
    ['a rule against it', list(entry('B.esp', 'A.esp')), NAMES, 'BACD'],
    ['another order', '', ['A.esp', 'B.esp', 'D.esp', 'C.esp'], 'BADC'],
  ])('is laid over %s, after a restart too', async (_, userlist, order, expected) => {
    const player = await play();
    await player.call('hold', (await player.call('stage', { userlist: '' }, B_UP)).pending);
    player.writeOrder(order);
    const { pending } = await (await serve(player, player.options)).shown();
    await player.shown();
    expect(await player.letters({ userlist, pending })).toBe(expected);
  });

  test('does not shift the lines that problems are told at', async () => {
    const userlist = `plugins:\n  - name: A.esp\n    tag: [Relev]\n  - name: D.esp\n    afer: [C.esp]\n`;
    const { call } = await play({ [USERLIST]: userlist });
    const { pending } = await call('stage', { userlist }, B_UP);
    expect(pending.text.split('\n').findIndex((line) => line.includes('afer'))).toBeGreaterThan(4);
    expect((await call('review', { userlist, pending })).flatMap(({ diagnostics }) => diagnostics)).toMatchObject([
      { line: 5 },
    ]);
  });
});

test('the newest earlier order says how it differs, and is restored once and undoably', async () => {
  const { call, orderOf, letters, write, read } = await play();
  const userlist = list(entry('C.esp', 'D.esp'));
  await call('save', '', { userlist });
  const { backup } = await call('apply', { userlist }, await orderOf({ userlist }));
  const path = 'mo2/profiles/Main/plugins.txt';
  write({ [path]: read(path).replace('*A.esp', 'A.esp') });
  const present = read(path);
  await call('reread');
  const [{ differences }] = await call('earlierOrders');
  expect([differences.moved.length, differences.activated, differences.deactivated]).toEqual([1, ['A.esp'], []]);
  const [first, second] = [await call('restore', backup), await call('restore', backup)];
  expect([await letters({ userlist: '' }), second.ok, second.backup]).toEqual(['ABCD', true, undefined]);
  expect(await call('undo', backup)).toMatchObject({ ok: false });
  await call('undo', first.backup);
  expect([read(path), read(USERLIST)]).toEqual([present, userlist]);
});

describe('the userlist', () => {
  const [OLD, MINE, THEIRS] = [entry('B.esp', 'A.esp'), entry('C.esp', 'B.esp'), entry('D.esp', 'C.esp')];

  test.each([
    ['an older copy', list(OLD), { dropsMine: true, merged: list(OLD, MINE) }],
    ['an older copy with an edit', list(OLD, THEIRS), { dropsMine: true, merged: list(OLD, THEIRS, MINE) }],
    ['an edit of the newest', list(OLD, MINE, THEIRS), { dropsMine: false, merged: list(OLD, MINE, THEIRS) }],
    ['a rival entry', list(entry('C.esp', 'A.esp'), OLD), { dropsMine: true }],
  ])("is compared with %s that replaced the page's, which is kept", async (_, theirs, comparison) => {
    const { call, write, read, at, shown } = await play({ [USERLIST]: list(OLD) });
    await call('save', list(OLD), { userlist: list(OLD, MINE) });
    write({ [USERLIST]: theirs });
    expect(await call('save', list(OLD, MINE), { userlist: list(MINE) })).toMatchObject({ isConflict: true });
    expect((await shown()).userlist.text).toBe(theirs);
    expect(await call('compareUserlist', list(OLD, MINE))).toEqual(comparison);
    const [newest] = await call('earlierUserlists');
    expect([newest.savedBy, await call('earlierUserlist', newest.id)]).toEqual(['page', list(OLD, MINE)]);
    expect(fs.readdirSync(at(IN_LOOT)).map((name) => read(`${IN_LOOT}/${name}`))).toContain(list(OLD, MINE));
    expect(await call('earlierUserlist', '../../ui.json')).toBeUndefined();
  });

  test.each([
    ['', '{}\n'],
    ['# Mine', '# Mine\n{}\n'],
  ])('is never left blank, nor half typed', async (typed, written) => {
    const { call, read, shown } = await play({ [USERLIST]: list(OLD) });
    expect(await call('save', list(OLD), { userlist: 'plugins: [' })).toMatchObject({ ok: false });
    expect(await call('save', list(OLD), { userlist: typed })).toMatchObject({ ok: true });
    expect([read(USERLIST), (await shown()).userlist.text]).toEqual([written, typed]);
  });
});

describe('loadstone.yaml', () => {
  const CHOICES = 'mo2/profiles/Main/loadstone.yaml';
  const FROZEN = `frozen: [${NAMES.join(', ')}]\n`;
  const LATE_A = { [`${IN_LOOT}/masterlist.yaml`]: list(entry('A.esp', 'D.esp')) };
  const blank = { userlist: '' };

  test("is saved in the profile's folder, twice with no harm, and obeyed from then on", async () => {
    const game = await play(LATE_A);
    expect(await game.letters(blank)).not.toBe('ABCD');
    const { text } = await game.call('curate', blank, { kind: 'freeze' });
    for (const _ of [1, 2]) expect(await game.call('saveChoices', '', text)).toMatchObject({ ok: true });
    expect([game.read(CHOICES), await game.letters(blank)]).toEqual([text, 'ABCD']);
    expect((await (await serve(game, game.options)).shown()).choices.text).toBe(text);
  });

  test("is neither saved over another program's text, nor with errors, and a stale one is not applied", async () => {
    const game = await play(LATE_A);
    const order = await game.orderOf(blank);
    game.write({ [CHOICES]: FROZEN });
    expect(await game.call('saveChoices', '', 'frozen: [A.esp]\n')).toMatchObject({ ok: false, isConflict: true });
    expect(await game.call('saveChoices', FROZEN, 'frozen: [A.esp\n')).toMatchObject({ ok: false });
    expect(await game.call('apply', { ...blank, curation: '' }, order)).toMatchObject({
      ok: false,
      summary: expect.stringContaining('loadstone.yaml'),
    });
    expect([game.read(CHOICES), await game.letters(blank)]).toEqual([FROZEN, 'ABCD']);
  });

  test('is brought in step with a move by Apply, and by no step before, and undone with it', async () => {
    const game = await play();
    game.write({ [CHOICES]: FROZEN });
    const draft = { ...blank, curation: FROZEN };
    const { pending, curationText } = await game.call('stage', draft, {
      kind: 'move',
      plugins: ['B.esp'],
      before: 'A.esp',
    });
    expect(curationText).toBeUndefined();
    const moved = { ...draft, pending };
    const order = await game.orderOf(moved);
    const { backup } = await game.call('apply', moved, order);
    expect(await game.call('apply', moved, order)).toMatchObject({ ok: true });
    expect([game.read(CHOICES), await game.letters(blank)]).toEqual(['frozen: [B.esp, A.esp, C.esp, D.esp]\n', 'BACD']);
    await game.call('undo', backup);
    expect([game.read(CHOICES), await game.letters(blank)]).toEqual([FROZEN, 'ABCD']);
  });

  test("an earlier order is compared and adopted, with the game's records", async () => {
    const game = await play(LATE_A);
    const { backup } = await game.call('apply', blank, await game.orderOf(blank));
    const { order: like } = await game.call('earlierOrder', backup);
    expect((await game.call('compareOrder', blank, like)).moves).not.toEqual([]);
    const adopted = { ...blank, like };
    expect(await game.call('apply', adopted, await game.orderOf(adopted))).toMatchObject({ ok: true });
    expect(await game.call('compareOrder', blank, like)).toMatchObject({ moves: [], winners: [] });
  });
});
