import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { crc32 } from 'node:zlib';
import { createInstance, LOOT, PROFILE, readOutput } from '@loadstone/testing/mo2-client';
import { captureTree } from '@loadstone/testing/sandbox';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { LootcliOutput } from './output.js';
import { runLootcli } from './run-lootcli.js';

const PLUGINS = { 'Inn.esp': {}, 'Road.esp': {}, 'Café.esp': {} };
const INN_AFTER_ROAD = 'plugins: [{name: Inn.esp, after: [Road.esp]}]';
const SORTED = ['Skyrim.esm', 'Road.esp', 'Inn.esp', 'Café.esp'];

const withRule = (files = {}) => createInstance(PLUGINS, { [`${LOOT}/userlist.yaml`]: INN_AFTER_ROAD, ...files });

async function sort(instance, changes = {}, { source = '', extra = [], managerFolders = [] } = {}) {
  let stdout = '';
  const machine = { env: { ...instance.folders, LOADSTONE_SOURCE: source }, platform: 'linux', home: instance.root };
  const options = { write: (line) => (stdout += line), version: '1.2.3', machine, managerFolders };
  const status = await runLootcli([...instance.flags(changes), ...extra], options);
  return { status, ...readOutput(stdout) };
}

async function serve(answer) {
  const server = createServer((request, response) => answer(request.url, response)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

describe('the order', () => {
  test('does not replace a list that another program saved during the sort', async () => {
    const instance = withRule();
    const list = `${PROFILE}/loadorder.txt`;
    const machine = { env: instance.folders, platform: 'linux', home: instance.root };
    const write = (line) => line === '[progress] 6\n' && instance.write({ [list]: 'Theirs.esp\r\n' });
    expect(await runLootcli(instance.flags({ pluginListOutputPath: undefined }), { write, machine })).toBe(1);
    expect(instance.read(list)).toBe('Theirs.esp\r\n');
  });

  test('leaves out a file that is no plugin, with a warning', async () => {
    const instance = withRule({ 'mo2/mods/0/Readme.esp': 'text' });
    const { status, warnings } = await sort(instance);
    expect([status, warnings, instance.order()]).toEqual([
      0,
      [expect.stringMatching(/"Readme\.esp" is not a/)],
      SORTED,
    ]);
  });

  test('goes to its own file when one is named, and the profile is left alone', async () => {
    const instance = withRule();
    const before = captureTree(instance.at('mo2'));
    expect(await sort(instance)).toMatchObject({ status: 0, steps: [1, 3, 4, 5, 6, 7, 8], warnings: [], errors: [] });
    expect(instance.order()).toEqual(SORTED);
    expect(captureTree(instance.at('mo2'))).toEqual(before);
  });

  test("replaces the profile's loadorder.txt, and nothing else, for version 2.5.2", async () => {
    const instance = withRule();
    const active = instance.read(`${PROFILE}/plugins.txt`);
    expect((await sort(instance, { pluginListOutputPath: undefined })).status).toBe(0);
    expect(instance.order(`${PROFILE}/loadorder.txt`)).toEqual(SORTED);
    expect(instance.read(`${PROFILE}/plugins.txt`)).toBe(active);
  });

  test("starts from the profile's list in a game that goes by file times", async () => {
    const instance = createInstance({ 'B.esp': {}, 'C.esp': {}, 'A.esp': {} }, {}, 'oblivion');
    instance.write({ [`${PROFILE}/loadorder.txt`]: 'Oblivion.esm\r\nC.esp\r\nA.esp\r\nB.esp\r\n' });
    await sort(instance, { game: 'Oblivion' });
    expect(instance.order()).toEqual(['Oblivion.esm', 'C.esp', 'A.esp', 'B.esp']);
  });

  test('starts from plugins.txt in a profile that has no other list', async () => {
    const instance = withRule({
      [`${PROFILE}/plugins.txt`]: Buffer.from('Café.esp\r\n*Inn.esp\r\n*Road.esp\r\n', 'latin1'),
    });
    rmSync(instance.at(`${PROFILE}/loadorder.txt`));
    expect((await sort(instance)).status).toBe(0);
    expect(instance.order()).toEqual(['Skyrim.esm', 'Café.esp', 'Road.esp', 'Inn.esp']);
  });

  test("is the same when the virtual file system shows the mods in the game's folder too", async () => {
    const instance = withRule();
    for (const [i, name] of Object.keys(PLUGINS).entries())
      cpSync(instance.at(`mo2/mods/${i}/${name}`), instance.at(`game/Data/${name}`));
    expect(await sort(instance)).toMatchObject({ status: 0, warnings: [] });
    expect(instance.order()).toEqual(SORTED);
  });

  test('comes from the data folder when the list has no mods beside it', async () => {
    const instance = withRule();
    for (const [i, name] of Object.keys(PLUGINS).entries())
      renameSync(instance.at(`mo2/mods/${i}/${name}`), instance.at(`game/Data/${name}`));
    rmSync(instance.at(`${PROFILE}/modlist.txt`));
    expect((await sort(instance)).status).toBe(0);
    expect(instance.order()).toEqual(SORTED);
  });

  test('takes in the mods of a portable instance whose folders were moved', async () => {
    const instance = withRule();
    renameSync(instance.at('mo2/mods'), instance.at('elsewhere'));
    rmSync(instance.at('mo2/ModOrganizer.ini'));
    const path = (name) => instance.at(name).replaceAll('\\', '/');
    const settings = `[Settings]\nbase_directory=${path('mo2')}\nmod_directory=${path('elsewhere')}\n`;
    instance.write({ 'program/ModOrganizer.ini': settings, 'other/ModOrganizer.ini': '[General]\n' });
    expect((await sort(instance)).status).toBe(1);
    expect((await sort(instance, {}, { managerFolders: ['other', 'program'].map(instance.at) })).status).toBe(0);
    expect(instance.order()).toEqual(SORTED);
  });

  test('leaves out, with a warning, a listed plugin that is nowhere', async () => {
    const instance = withRule({ [`${PROFILE}/loadorder.txt`]: [...SORTED, 'Gone.esp'].join('\n') });
    expect((await sort(instance)).warnings).toEqual([expect.stringContaining('"Gone.esp"')]);
    expect(instance.order()).toEqual(SORTED);
  });
});

describe('flags', () => {
  test('that are unknown are ignored, and the first of two counts', async () => {
    const instance = withRule();
    const { status } = await sort(
      instance,
      { game: 'SKYRIMse' },
      { extra: ['--new', 'x', '--game', 'Oblivion', '-h'] },
    );
    expect(status).toBe(0);
    expect(instance.order()).toEqual(SORTED);
  });

  test.each([
    ['Morrowind', 'Morrowind'],
    ['Nehrim', 'Nehrim'],
    ['Enderal', 'Enderal'],
    ['EnderalSE', 'Enderal'],
    ['SkyrimVR', 'Skyrim VR'],
    ['Fallout3', 'Fallout 3'],
    ['FalloutNV', 'New Vegas'],
    ['Fallout4London', 'Fallout 4'],
    ['Fallout4VR', 'Fallout 4 VR'],
    ['Starfield', 'Starfield'],
    ['OblivionRemastered', 'Oblivion Remastered'],
  ])('name the game %s', async (game, name) => {
    const { errors } = await sort(withRule(), { game });
    expect(errors).toEqual([expect.stringMatching(`no masterlist for .*${name}`)]);
  });

  test.each([
    ['warning', ['progress']],
    ['info', ['progress', 'info']],
    ['loud', ['progress', 'info']],
  ])('set the log level to %s', async (logLevel, tags) => {
    const { lines } = await sort(withRule(), { logLevel });
    expect([...new Set(lines.map((line) => /\w+/.exec(line)[0]))]).toEqual(tags);
  });
});

describe('a failure says why, writes nothing and gives 1', () => {
  const userlist = (text) => ({ [`${LOOT}/userlist.yaml`]: text });
  test.each([
    ['a missing flag', {}, { out: undefined }, /argument missing --out/],
    ['an output flag with no path', {}, { pluginListOutputPath: true }, /missing --pluginListOutputPath/],
    ['an unknown game', {}, { game: 'Fallout\n76' }, /invalid game name "Fallout 76"/],
    ['OpenMW', {}, { game: 'OpenMW' }, /invalid game name/],
    ['a missing game folder', {}, { gamePath: 'no-such-game' }, /no-such-game/],
    [
      'a cycle',
      userlist('plugins: [{name: Inn.esp, after: [Road.esp]}, {name: Road.esp, after: [Inn.esp]}]'),
      {},
      /circle.*Inn\.esp loads before Road\.esp/,
    ],
    ['an undefined group', userlist('plugins: [{name: Inn.esp, group: "<b>\\n"}]'), {}, /\\<b\\> ", which no file/],
    ['bad YAML', userlist('plugins:\n  - name: [\n'), {}, /userlist\.yaml:\d/],
    ['a mod that is not found', { [`${PROFILE}/modlist.txt`]: '+0\n+1\n+2\n+Lost\n' }, {}, /"Lost"/],
  ])('for %s', async (_, files, changes, cause) => {
    const instance = withRule(files);
    const before = captureTree(instance.at('mo2'));
    const { status, errors } = await sort(instance, changes);
    expect([status, errors.join('\n')]).toEqual([1, expect.stringMatching(cause)]);
    expect(instance.wroteNothing()).toBe(true);
    expect(captureTree(instance.at('mo2'))).toEqual(before);
  });

  test('for an order file that cannot be written', async () => {
    const instance = withRule();
    const { status, errors } = await sort(instance, { pluginListOutputPath: instance.at('game') });
    expect([status, errors.length, instance.wroteNothing()]).toEqual([1, 1, true]);
  });

  test('for a profile that is not there', async () => {
    const instance = withRule();
    const { status } = await sort(instance, { pluginListPath: instance.at('mo2/profiles/Other/loadorder.txt') });
    expect([status, instance.wroteNothing()]).toEqual([1, true]);
  });
});

describe('the masterlist', () => {
  const update = { skipUpdateMasterlist: undefined };

  test("is downloaded and used, and LOOT's copy stays as it was", async () => {
    const source = await serve((url, response) =>
      response.end(url.includes('prelude') ? 'common: []' : INN_AFTER_ROAD),
    );
    const instance = createInstance(PLUGINS);
    const before = captureTree(instance.at('data/LOOT'));
    expect(await sort(instance, update, { source })).toMatchObject({ status: 0, steps: [1, 2, 3, 4, 5, 6, 7, 8] });
    expect(instance.order()).toEqual(SORTED);
    expect(captureTree(instance.at('data/LOOT'))).toEqual(before);
  });

  test.each([
    ['is refused', (response) => response.writeHead(404).end('404: Not Found')],
    ['is a web page', (response) => response.end('<html>\n<p>Sign in: now\n')],
  ])('at hand is used when the download %s', async (_, answer) => {
    const source = await serve((_url, response) => answer(response));
    const instance = createInstance(PLUGINS, { [`${LOOT}/masterlist.yaml`]: INN_AFTER_ROAD });
    const { status, warnings, errors } = await sort(instance, update, { source });
    expect([status, errors, warnings[0]]).toEqual([0, [], expect.stringContaining('could not be updated')]);
    expect(instance.order()).toEqual(SORTED);
  });

  test.each([update, {}])('cannot be done without (%o)', async (changes) => {
    const source = await serve((_url, response) => response.writeHead(500).end());
    const instance = withRule();
    rmSync(instance.at(`${LOOT}/masterlist.yaml`));
    const { status, errors } = await sort(instance, changes, { source });
    expect([status, errors.at(-1), instance.wroteNothing()]).toEqual([
      1,
      expect.stringContaining('no masterlist'),
      true,
    ]);
  });
});

describe('the report', () => {
  test('holds the messages, clashes, missing masters and cleaning data that apply', async () => {
    const instance = createInstance({
      'Inn.esp': {},
      'Road.esp': { masters: ['Bridge.esm'], light: true },
      'Plain.esp': {},
    });
    const crc = crc32(Buffer.from(instance.read('mo2/mods/0/Inn.esp'), 'latin1'));
    instance.write({
      [`${LOOT}/masterlist.yaml`]: `
globals:
  - {type: say, content: [{lang: en, text: A note.}, {lang: de, text: Ein Hinweis.}]}
  - {type: error, content: Never., condition: 'file("Absent.esp")'}
plugins:
  - name: Inn.esp
    msg: [{type: warn, content: 'Needs a [patch](https://example.org).', condition: 'active("Road.esp")'}]
    inc: [{name: Road.esp, display: The Road}, Absent.esp]
    dirty: [{crc: ${crc}, util: SSEEdit, itm: 4, udr: 1}, {crc: 1, util: Other}]
    clean: [{crc: ${crc}, util: SSEEdit 4}]`,
    });
    await sort(instance, { language: 'de-DE' });
    expect(instance.report()).toEqual({
      messages: [{ type: 'info', text: 'Ein Hinweis.' }],
      plugins: [
        { name: 'Skyrim.esm', isMaster: true },
        {
          name: 'Inn.esp',
          messages: [{ type: 'warn', text: 'Needs a [patch](https://example.org).' }],
          incompatibilities: [{ name: 'Road.esp', displayName: 'The Road' }],
          dirty: [{ crc, itm: 4, deletedReferences: 1, deletedNavmesh: 0, cleaningUtility: 'SSEEdit' }],
          clean: [{ crc, cleaningUtility: 'SSEEdit 4' }],
        },
        { name: 'Road.esp', missingMasters: ['Bridge.esm'], isLightMaster: true },
      ],
      stats: { time: expect.any(Number), lootcliVersion: 'Loadstone 1.2.3', lootVersion: 'Loadstone 1.2.3' },
    });
  });

  test('gives a moved plugin its reason, in which names stay text in Markdown and in HTML', async () => {
    const odd = '[x](y) _a_ &lt;.esp';
    const instance = createInstance({ 'Inn.esp': { masters: [odd, '<img src=x>.esm'] }, 'Road.esp': {}, [odd]: {} });
    await sort(instance);
    const [moved, ...others] = instance.report().plugins.filter(({ messages }) => messages);
    expect([moved.messages.length, others]).toEqual([1, []]);
    const [{ type, text }] = moved.messages;
    const shown = (html) => html.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
    expect([type, shown(text)]).toEqual(['info', expect.stringContaining(`${odd} is a master of Inn.esp`)]);
    const { missingMasters } = instance.report().plugins.find(({ name }) => name === 'Inn.esp');
    expect(missingMasters.map(shown)).toEqual(['<img src=x>.esm']);
    expect(text + missingMasters).not.toMatch(/[[\]_<>\\]|&(?!#)/);
  });

  test('that cannot be written is a warning, as the order stands', async () => {
    const instance = withRule();
    mkdirSync(instance.at('temp/lootreport.json'), { recursive: true });
    const { status, warnings } = await sort(instance);
    expect([status, warnings[0]]).toEqual([0, expect.stringContaining('no report')]);
    expect(instance.order()).toEqual(SORTED);
  });
});

test('no text makes a line that Mod Organizer 2 cannot read', () => {
  const unit = fc.constantFrom('\n', '\r', '\0', ' ', '\t', '\u2028', '\x85', '[', 'é', 'a');
  fc.assert(
    fc.property(fc.string({ unit }), fc.constantFrom('info', 'warning', 'error'), (text, level) => {
      let stdout = '';
      new LootcliOutput((line) => (stdout += line)).log(level, text);
      expect(readOutput(stdout).lines).toHaveLength(1);
    }),
  );
});

describe("the profile's loadstone.yaml", () => {
  const FROZEN = 'frozen: [Inn.esp, Road.esp, Café.esp]\n';

  test('keeps its order, and the rules that it breaks are told in the report as one', async () => {
    const instance = withRule({
      [`${LOOT}/masterlist.yaml`]: 'plugins: [{ name: Road.esp, after: [Café.esp] }]',
      [`${PROFILE}/loadstone.yaml`]: FROZEN,
    });
    expect(await sort(instance)).toMatchObject({ status: 0, warnings: [] });
    expect(instance.order()).toEqual(['Skyrim.esm', ...Object.keys(PLUGINS)]);
    const { messages, plugins } = instance.report();
    expect(messages.map(({ type }) => type)).toEqual(['info', 'warn']);
    expect(plugins.map(({ name, messages }) => [name, messages?.[0].type])).toContainEqual(['Road.esp', 'warn']);
  });

  test('hides messages from the report', async () => {
    const instance = withRule({
      [`${LOOT}/masterlist.yaml`]: 'plugins: [{ name: Inn.esp, msg: [{ type: warn, content: Old. }] }]',
      [`${PROFILE}/loadstone.yaml`]: 'hide: [{ plugin: inn.esp, text: Old. }]',
    });
    await sort(instance);
    expect(JSON.stringify(instance.report())).not.toContain('Old.');
  });

  test('hides dirt, incompatibilities and missing masters from the report', async () => {
    const instance = createInstance({ ...PLUGINS, 'Inn.esp': { masters: ['Gone.esm', 'Lost.esm'] } });
    const crc = crc32(readFileSync(instance.at('mo2/mods/0/Inn.esp')));
    const entry = `{ name: Inn.esp, inc: [Road.esp, Café.esp], dirty: [{ crc: ${crc}, util: Edit }] }`;
    instance.write({ [`${LOOT}/masterlist.yaml`]: `plugins: [${entry}]` });
    const reported = async () => {
      await sort(instance);
      const { dirty, incompatibilities, missingMasters } = instance
        .report()
        .plugins.find(({ name }) => name === 'Inn.esp');
      return [dirty?.length, incompatibilities.map(({ name }) => name), missingMasters];
    };
    expect(await reported()).toEqual([1, ['Road.esp', 'Café.esp'], ['Gone.esm', 'Lost.esm']]);
    const hide = [
      { plugin: 'Inn.esp', code: 'dirty-plugin' },
      { plugin: 'Inn.esp', code: 'incompatible', other: 'road.esp' },
      { plugin: 'Inn.esp', code: 'missing-master', other: 'Gone.esm' },
    ];
    instance.write({ [`${PROFILE}/loadstone.yaml`]: JSON.stringify({ hide }) });
    expect(await reported()).toEqual([undefined, ['Café.esp'], ['Lost.esm']]);
  });

  test('stops the sort if it cannot be read', async () => {
    const instance = withRule({ [`${PROFILE}/loadstone.yaml`]: FROZEN.replace(']', '') });
    expect([(await sort(instance)).status, instance.wroteNothing()]).toEqual([1, true]);
  });
});
