import { existsSync, rmSync, symlinkSync } from 'node:fs';
import { pluginBytes } from '@loadstone/testing/binary-builders';
import { describe, expect, test } from 'vitest';
import { createUser } from '../testing/user.js';

const INSTALL = ['--game', 'skyrimse', '--game-path', '~/game', '--local-path', '~/local'];
const INPUTS = [...INSTALL, '--masterlist', '~/masterlist.yaml', '--userlist', '~/userlist.yaml'];
const MASTERLIST = `groups: [{ name: Late, after: [default] }]
plugins:
  - { name: Lights.esp, group: Late }
  - { name: 'In+\\.esp', after: [Road.esp] }
  - name: Barn.esp
    req: [SKSE/barn.dll, SKSE/hay.dll]
    msg:
      - type: error
        content: [{ lang: en, text: This is *obsolete*. }, { lang: de, text: Veraltet. }]
`;
const listOf = (order) => order.replace(/(\S+) ?/g, (_, name) => `*${name}.esp\r\n`);
const short = (names) => names.join(' ').replace('Skyrim.esm ', '').replaceAll('.esp', '');

/** Big overlaps Small and has more overrides, and Patch has the master Mill. */
function createPlayer(order, files = {}) {
  const overriding = (...formIds) => ({ masters: ['Skyrim.esm'], formIds });
  const specs = { Small: overriding(1), Big: overriding(1, 2), Patch: { masters: ['Mill.esp'] } };
  const plugins = Object.fromEntries(order.split(' ').map((name) => [`${name}.esp`, specs[name] ?? {}]));
  const user = createUser(
    { 'local/Plugins.txt': listOf(order), 'masterlist.yaml': MASTERLIST, 'userlist.yaml': '{}', ...files },
    { 'Skyrim.esm': { master: true }, ...plugins },
  );
  return {
    ...user,
    ask: (...args) => user.json([...args, ...INPUTS]),
    say: (...args) => user.cli([...args, ...INPUTS]),
    arrange: (names) => user.write({ 'local/Plugins.txt': listOf(names) }),
    add: (name) => user.write({ [`game/Data/${name}.esp`]: pluginBytes(user.game, specs[name] ?? {}) }),
    listed: () => short(user.read('local/Plugins.txt').match(/\w+\.esp/g)),
    frozen: () => short(user.read('loadstone.yaml').match(/\w+\.es[mp]/g)),
  };
}

describe('freezing', () => {
  test('a sort that moves many offers it, and afterwards places only what is new', async () => {
    const { ask, say, add } = createPlayer('Lights Inn Road');
    expect((await say('sort')).stderr).toContain('run loadstone freeze');
    expect((await ask('freeze')).diagnostics).toMatchObject([{ severity: 'info', remedies: [{ kind: 'keep' }] }]);
    expect(await ask('freeze')).toMatchObject({ status: 0, changed: false, codes: [] });
    add('Small');
    const sorted = await ask('sort');
    expect([short(sorted.order), sorted.codes]).toEqual(['Small Lights Inn Road', ['frozen-against-rule']]);
    expect(sorted.files.config).toMatch(/loadstone\.yaml$/);
    expect((await ask('check')).codes).toEqual(['frozen-against-rule']);
    expect((await say('why', 'lights', 'road')).stdout).toContain('both are frozen');
  });

  test('a loop of rules among frozen plugins fails no check', async () => {
    const { ask } = createPlayer('Road Inn', { 'userlist.yaml': 'plugins: [{ name: Road.esp, after: [Inn.esp] }]' });
    await ask('freeze');
    expect(await ask('check')).toMatchObject({ status: 0, codes: ['frozen-against-rule'] });
  });

  test('a dry run shows the diff and writes nothing', async () => {
    const { say, at } = createPlayer('Inn Road');
    expect((await say('freeze', '--dry-run')).stdout).toContain('+  - Inn.esp\n');
    expect(existsSync(at('loadstone.yaml'))).toBe(false);
  });

  test('a plugin with no stored place is left out, and one that is gone keeps its place in the file', async () => {
    const { ask, add, at, arrange, frozen } = createPlayer('Mill Pier Well');
    await ask('freeze');
    rmSync(at('game/Data/Pier.esp'));
    add('Inn');
    arrange('Well Mill');
    expect((await ask('freeze')).diagnostics.at(-1).message).toContain('Inn.esp');
    expect(frozen()).toBe('Well Mill Pier');
    await ask('freeze', 'inn');
    await ask('thaw', 'pier');
    expect(frozen()).toBe('Well Mill Inn');
    expect(await ask('thaw', 'Nothing.esp')).toMatchObject({ status: 1, codes: ['unknown-plugin'] });
  });

  test('a mod that comes back at the end is noticed, and the file is the way back', async () => {
    const { ask, arrange, listed } = createPlayer('Mill Pier Well');
    await ask('freeze');
    arrange('Pier Well Mill');
    const [note] = (await ask('sort')).diagnostics;
    expect(note).toMatchObject({ code: 'frozen-moved', message: expect.stringMatching(/: Mill.esp$/) });
    expect(note.help).toContain('sort --apply --like');
    expect((await ask('compare', '~/loadstone.yaml')).moves).toMatchObject([{ name: 'Mill.esp' }]);
    const back = await ask('sort', '--apply', '--like', '~/loadstone.yaml');
    expect([back.moves.map(({ reason }) => reason), listed()]).toEqual([
      ['before Pier.esp (both are frozen)'],
      'Mill Pier Well',
    ]);
  });

  test('keep disregards it, since its rules are for LOOT too', async () => {
    const { ask } = createPlayer('Small Big', { 'loadstone.yaml': 'frozen: [Small.esp, Big.esp]' });
    expect((await ask('keep')).added).toEqual([{ plugin: 'Big.esp', after: 'Small.esp' }]);
  });

  test('a snapshot does not carry it', async () => {
    const { say } = createPlayer('Small Big', { 'loadstone.yaml': 'frozen: [Small.esp, Big.esp]' });
    expect((await say('snapshot')).stdout).not.toMatch(/frozen|curation/);
  });

  test("a named file or a list's userlist that is missing stops the sort", async () => {
    const { ask, write } = createPlayer('Inn Road');
    expect(await ask('sort', '--config', '~/slip.yaml')).toMatchObject({ status: 2, codes: ['io'] });
    write({ 'loadstone.yaml': 'userlists:\n  - List\\Rules.yaml\n' });
    expect(await ask('sort')).toMatchObject({ status: 1, diagnostics: [{ code: 'unreadable-file', line: 2 }] });
    write({ 'list/rules.yaml': 'plugins: []' });
    expect((await ask('sort')).files.userlists).toHaveLength(2);
  });

  test('writing where Vortex will not look is warned of', async () => {
    const { ask, write } = createPlayer('Inn');
    write({ 'local/Plugins.txt': '# Automatically generated by Vortex\r\n*Inn.esp\r\n' });
    expect((await ask('freeze')).codes).toContain('vortex-rules-unused');
  });
});

describe('move', () => {
  test('is refused in an order that a sort would change, with the two ways out', async () => {
    const { status, diagnostics } = await createPlayer('Inn Road Mill').ask('move', 'mill', '--before', 'inn');
    expect([status, diagnostics[0].help]).toEqual([
      1,
      expect.stringMatching(/loadstone freeze.*\nloadstone sort --apply/),
    ]);
  });

  test('among frozen plugins writes no rule, keeps the file in step, and is undone as one', async () => {
    const { ask, json, listed, frozen, read } = createPlayer('Road Inn Mill');
    await ask('freeze');
    expect(await ask('move', 'road', '--after', 'inn', '--apply')).toMatchObject({
      applied: true,
      added: [],
      codes: ['frozen-against-rule'],
    });
    expect([listed(), frozen(), read('userlist.yaml')]).toEqual(['Inn Road Mill', 'Inn Road Mill', '{}']);
    expect((await ask('sort', '--check')).status).toBe(0);
    await json(['undo', ...INSTALL]);
    expect([listed(), frozen()]).toEqual(['Road Inn Mill', 'Road Inn Mill']);
  });

  test('holds a new plugin among frozen ones with a rule, but never puts one before its master', async () => {
    const { ask, listed } = createPlayer('Mill Patch Big Small', {
      'loadstone.yaml': 'frozen: [Mill.esp, Patch.esp, Big.esp]',
    });
    expect((await ask('move', 'small', '--before', 'mill', '--apply')).added).toHaveLength(1);
    expect([listed(), (await ask('sort', '--check')).status]).toEqual(['Small Mill Patch Big', 0]);
    const refused = await ask('move', 'patch', '--before', 'mill', '--apply');
    expect([refused.status, refused.diagnostics[0].related[0].message]).toEqual([
      1,
      expect.stringContaining('is a master'),
    ]);
  });
});

describe('ignoring', () => {
  test("a regex entry's rule lets the opposite rule be added, and is idle once the masterlist drops it", async () => {
    const { ask, say, write } = createPlayer('Road Inn');
    expect((await ask('rules', 'add', 'Road.esp', '--after', 'Inn.esp')).diagnostics[0].help).toContain(
      'rules ignore Inn.esp --after Road.esp',
    );
    expect((await ask('rules', 'ignore', 'inn', '--after', 'road')).ignore).toEqual([
      { plugin: 'Inn.esp', after: 'Road.esp' },
    ]);
    expect((await ask('rules', 'add', 'Road.esp', '--after', 'Inn.esp')).status).toBe(0);
    expect((await ask('check')).codes).toEqual([]);
    expect((await say('why', 'inn')).stdout).toMatch(
      /ignored:\n {2}Inn.esp loads after Road.esp at .*loadstone.yaml:3/,
    );
    expect((await ask('rules', 'list')).ignored[0].idle).toBeUndefined();
    write({ 'masterlist.yaml': 'plugins: []' });
    expect((await say('rules', 'list')).stdout).toContain('does nothing: the masterlist no longer has this rule');
  });

  test.each([
    ['patch', 'mill', 'a master cannot be ignored'],
    ['road', 'inn', 'it has the opposite rule'],
    ['mill', 'inn', 'has no rule'],
  ])('%s after %s is refused', async (plugin, after, reason) => {
    const { status, stderr } = await createPlayer('Road Inn Mill Patch').say(
      'rules',
      'ignore',
      plugin,
      '--after',
      after,
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining(reason)]);
  });
});

describe('hiding', () => {
  test('a message is hidden in every language, and one of our own findings by its code and file', async () => {
    const { ask, say } = createPlayer('Barn');
    expect((await ask('hide', 'is obsolete')).hide).toEqual([{ plugin: 'Barn.esp', text: 'This is *obsolete*.' }]);
    expect((await ask('hide', 'missing')).diagnostics[0].message).toBe('that fits 2 findings');
    expect((await ask('hide', 'hay.dll')).hide[1]).toEqual({
      plugin: 'Barn.esp',
      code: 'missing-requirement',
      other: 'SKSE/hay.dll',
    });
    const checked = await say('check', '--lang', 'de');
    expect(checked.stdout).not.toMatch(/Veraltet|hay/);
    expect([checked.status, checked.stderr]).toEqual([1, expect.stringMatching(/1 error, 0 warnings, 2 hidden\.\n$/)]);
    await ask('hide', 'missing', '--plugin', 'barn');
    const all = await say('check', '--all', '--strict');
    expect([all.status, all.stdout]).toEqual([0, expect.stringMatching(/^Hidden:.*obsolete/s)]);
    expect((await say('show', 'barn')).stdout).not.toContain('obsolete');
    expect((await ask('unhide', 'obsolete')).hide).toHaveLength(2);
  });

  test('what stops a sort cannot be hidden, even by hand', async () => {
    const { ask, write } = createPlayer('Road Inn', {
      'userlist.yaml': 'plugins: [{ name: Road.esp, after: [Inn.esp] }]',
    });
    expect((await ask('hide', 'circle')).diagnostics[0].message).toContain('cannot be hidden');
    write({ 'loadstone.yaml': 'hide: [{ code: cycle }]' });
    expect([(await ask('check')).status, (await ask('sort')).status]).toEqual([1, 1]);
  });
});

describe('what an order changes', () => {
  test('a sort tells which moves change a winner, and a backup can be compared with the result', async () => {
    const { ask, say } = createPlayer('Small Big Inn Road');
    const winners = [{ from: 'Big.esp', to: 'Small.esp', records: 1, assets: 0 }];
    expect((await say('sort', '--winners')).stderr).toMatch(
      /1 of the 2 moved plugins changes a winner.*\n {2}Small.esp wins 1 record from Big.esp/,
    );
    expect((await ask('sort', '--winners', '--apply')).winners).toEqual(winners);
    expect(await ask('compare', '1')).toMatchObject({ status: 0, added: [], removed: [], winners });
  });

  test('a single move is not counted as one of one', async () => {
    const { say } = createPlayer('Small Big');
    expect((await say('sort', '--winners')).stderr).toContain('The moved plugin changes a winner.');
  });

  test("a game's own list lacks nothing for leaving out the main master, and a list without stars tells no states", async () => {
    const { ask, write } = createPlayer('Mill Pier');
    write({ 'stars.txt': '*Mill.esp\nPier.esp\n', 'names.txt': 'Skyrim.esm\nMill.esp\nPier.esp\n' });
    expect(await ask('compare', '~/stars.txt')).toMatchObject({ added: [], activated: ['Pier.esp'], moves: [] });
    expect(await ask('compare', '~/stars.txt', '~/names.txt')).toMatchObject({ added: [], activated: [] });
  });

  test('a list of which nothing is installed is not sorted like', async () => {
    const { ask, listed } = createPlayer('Inn Road', { 'other.txt': 'Elsewhere.esp\n' });
    expect(await ask('sort', '--apply', '--like', '~/other.txt')).toMatchObject({ status: 1, codes: ['list-differs'] });
    expect(listed()).toBe('Inn Road');
  });
});

test('a card leaves out an ignored rule, unless a userlist has it too', async () => {
  const { ask, write } = createPlayer('Road Inn', {
    'loadstone.yaml': 'ignore: [{ plugin: Inn.esp, after: Road.esp }]',
  });
  expect((await ask('show', 'Inn')).plugin.after).toEqual([]);
  write({ 'userlist.yaml': 'plugins: [{ name: Inn.esp, after: [Road.esp] }]' });
  expect((await ask('show', 'Inn')).plugin.after).toMatchObject([{ name: 'Road.esp' }]);
});

test('a name that is frozen twice has not moved', async () => {
  const { ask } = createPlayer('Road Inn', { 'loadstone.yaml': 'frozen: [Road.esp, Inn.esp, road.esp]' });
  expect((await ask('sort')).codes).toEqual([]);
});

test('a move cannot be applied to a snapshot, and that is the reason given', async () => {
  const { json, read } = createPlayer('Road', { 's.json': '{"plugins": [{"name": "A.esp"}, {"name": "B.esp"}]}' });
  const files = ['--plugins', '~/s.json', '--userlist', '~/userlist.yaml'];
  const { status, diagnostics } = await json(['move', 'A.esp', '--after', 'B.esp', '--apply', ...files]);
  expect([status, diagnostics.at(-1).message]).toEqual([2, expect.stringContaining('a snapshot has no game')]);
  expect(read('userlist.yaml')).toBe('{}');
});

test("a move takes the plugin's own line, so that its neighbour stays under its heading", async () => {
  const list = '# Towns\r\n*Mill.esp\r\n# Water\r\n*Pier.esp\r\n';
  for (const [args, expected] of [
    [['Mill', '--after', 'Pier'], '# Towns\r\n# Water\r\n*Pier.esp\r\n*Mill.esp\r\n'],
    [['Pier', '--before', 'Mill'], '# Towns\r\n*Pier.esp\r\n*Mill.esp\r\n# Water\r\n'],
  ]) {
    const { ask, read } = createPlayer('Mill Pier', { 'local/Plugins.txt': list });
    await ask('move', ...args, '--apply');
    expect(read('local/Plugins.txt')).toBe(expected);
  }
});

test('a move warns that Mod Organizer 2 will put a locked plugin back', async () => {
  const plugins = ['A.esp', 'B.esp', 'C.esp'].map((name) => ({ name }));
  const { json } = createPlayer('Road', { 's.json': JSON.stringify({ plugins, lockedPlugins: ['A.esp'] }) });
  const move = (...args) => json(['move', ...args, '--plugins', '~/s.json', '--userlist', '~/userlist.yaml']);
  expect((await move('A.esp', '--after', 'B.esp')).codes).toEqual(['locked-plugin']);
  expect((await move('B.esp', '--after', 'C.esp')).codes).toEqual([]);
});

test('a move that changes a loadstone.yaml which Vortex does not read says so', async () => {
  const { ask } = createPlayer('Mill Pier', {
    'local/Plugins.txt': '# Automatically generated by Vortex\r\n*Mill.esp\r\n*Pier.esp\r\n',
    'loadstone.yaml': 'frozen: [Mill.esp, Pier.esp]',
  });
  expect((await ask('move', 'Mill', '--after', 'Pier')).codes).toEqual(['vortex-rules-unused']);
});

test('in OpenMW only an inactive plugin is refused a move past an inactive one', async () => {
  const plugins = [{ name: 'A.esp' }, { name: 'Off.esp', active: false }, { name: 'B.esp' }];
  const { json } = createPlayer('Road', { 's.json': JSON.stringify({ game: 'openmw', plugins }) });
  const move = (...args) => json(['move', ...args, '--plugins', '~/s.json', '--userlist', '~/userlist.yaml']);
  expect(await move('B.esp', '--after', 'A.esp')).toMatchObject({ status: 0, added: [] });
  expect((await move('Off.esp', '--after', 'B.esp')).codes).toEqual(['edit-refused']);
});

test('a comparison does not say that a plugin went from a position to the same one', async () => {
  const { say } = createPlayer('Well Yard Pier Barn Mill', { 'old.txt': listOf('Barn Mill Pier Well Yard') });
  expect((await say('compare', '~/old.txt')).stdout).toContain('Pier.esp, still at 4, but past others');
});

test("positions in a game's own list count the plugins that it leaves out", async () => {
  const { ask } = createPlayer('Mill Pier', { 'old.txt': '*Pier.esp\n*Mill.esp\n' });
  const [{ from, to }] = (await ask('compare', '~/old.txt')).moves;
  expect([from, to].sort()).toEqual([1, 2]);
});

test.each(['loadstone.yaml', 'userlist.yaml'])('a %s that is a broken link stops the sort', async (name) => {
  const folder = '.local/share/LOOT/games/Skyrim Special Edition';
  const { json, at, listed } = createPlayer('Inn Road', { [`${folder}/masterlist.yaml`]: MASTERLIST });
  symlinkSync(at('unplugged/file.yaml'), at(`${folder}/${name}`));
  const { status, diagnostics } = await json(['sort', '--apply', ...INSTALL]);
  expect([status > 0, JSON.stringify(diagnostics), listed()]).toEqual([
    true,
    expect.stringContaining(name),
    'Inn Road',
  ]);
});
