import { captureTree } from '@loadstone/testing/sandbox';
import { expect, test } from 'vitest';
import { createUser, EXAMPLE, MASTERLIST, PLUGINS } from '../testing/user.js';

const INSTALL = ['--game', 'skyrimse', '--game-path', '~/game', '--local-path', '~/local'];
const LOOT = '.local/share/LOOT';
const RULES = `plugins:
  - name: A.esp
    after: [{ name: B.esp, condition: 'file("SKSE/patch.dll")' }]
`;

function createPlayer() {
  const overriding = (...formIds) => ({ masters: ['Skyrim.esm'], formIds });
  const user = createUser(
    {
      'local/Plugins.txt': '*A.esp\r\n*B.esp\r\nSmall.esp\r\n*Big.esp\r\n',
      'game/Data/skse/Patch.dll': '',
      [`${LOOT}/games/Skyrim Special Edition/masterlist.yaml`]: RULES,
    },
    {
      'Skyrim.esm': { master: true },
      'A.esp': {},
      'B.esp': {},
      'Small.esp': overriding(1),
      'Big.esp': overriding(1, 2),
    },
  );
  const folders = `path = '${user.at('game')}'\nlocal_path = '${user.at('local')}'`;
  user.write({ [`${LOOT}/settings.toml`]: `[[games]]\ngameId = 'Skyrim Special Edition'\n${folders}\n` });
  return user;
}
const SORTED = ['Skyrim.esm', 'B.esp', 'A.esp', 'Big.esp', 'Small.esp'];

test('a pipe gets only the names, and a terminal gets groups and moves too', async () => {
  const { cli, json } = createUser();
  const { order, ms } = await json(['sort', ...EXAMPLE]);
  expect(Object.keys(ms)).toEqual(['metadata', 'plugins', 'sort']);
  expect(await cli(['sort', ...EXAMPLE])).toMatchObject({
    stdout: `${order.join('\n')}\n`,
    stderr: expect.stringContaining('Community Fixes.esp moves up from 12 to 4: its group "Fixes" loads before'),
  });
  const { stdout } = await cli(['sort', ...EXAMPLE], { isTTY: true, env: { NO_COLOR: '1' } });
  expect(stdout).toMatch(/ 4 {2}Community Fixes.esp +Fixes +moved from 12\n/);
});

test('--check fails only if something would move', async () => {
  const { json } = createUser({ 'a.txt': 'Warm Interiors.esp\nX.esp\n', 'b.txt': 'X.esp\nWarm Interiors.esp\n' });
  const check = (list) => json(['sort', '--check', ...MASTERLIST, '--plugins', list]);
  expect(await check('~/a.txt')).toMatchObject({ status: 1, preview: true, codes: ['names-only'] });
  expect(await check('~/b.txt')).toMatchObject({ status: 0 });
});

test('with LOOT installed, --game is enough, and the files are named', async () => {
  const { cli, at } = createPlayer();
  const { stdout, stderr } = await cli(['sort', '--game', 'skyrimse']);
  expect(stdout.trim().split('\n')).toEqual(SORTED);
  expect(stderr).toContain(`Masterlist: ${at(LOOT)}`);
});

test("a named masterlist turns off the search for LOOT's userlist", async () => {
  const { json, write } = createPlayer();
  write({ [`${LOOT}/games/Skyrim Special Edition/userlist.yaml`]: 'groups: [' });
  expect((await json(['sort', '--game', 'skyrimse'])).codes).toEqual(['yaml-syntax']);
  expect(await json(['sort', '--game', 'skyrimse', ...MASTERLIST])).toMatchObject({
    status: 0,
    files: { userlists: [] },
  });
});

test('the lack of a masterlist is said first', async () => {
  const { stderr } = await createUser({}, { 'A.esp': {} }).cli(['sort', ...INSTALL]);
  expect(stderr).toMatch(/^warning\[no-masterlist]/);
});

test('only --apply writes to the install, and undo takes it back', async () => {
  const { json, at, read } = createPlayer();
  const capture = () => ['game', 'local'].map((folder) => captureTree(at(folder)));
  const original = capture();
  await json(['sort', ...INSTALL]);
  expect(capture()).toEqual(original);

  expect(await json(['sort', ...INSTALL, '--apply'])).toMatchObject({ status: 0, applied: true });
  expect(read('local/Plugins.txt')).toBe('*B.esp\r\n*A.esp\r\n*Big.esp\r\nSmall.esp\r\n');
  expect(await json(['undo', ...INSTALL])).toMatchObject({ status: 0, restored: [at('local/Plugins.txt')] });
  expect(capture()).toEqual(original);
  expect(await json(['undo'])).toMatchObject({ status: 1, codes: ['no-backup'] });
});

test.each([[[]], [['--json']]])('a snapshot %j names no folder, and sorts as its install does', async (flags) => {
  const { cli, json, write, root } = createPlayer();
  const { stdout } = await cli(['snapshot', '--game', 'skyrimse', ...flags]);
  expect(stdout).not.toContain(root);
  write({ 'snapshot.json': stdout, 'm.yaml': RULES });
  expect(await json(['sort', '--masterlist', '~/m.yaml', '--plugins', '~/snapshot.json'])).toMatchObject({
    order: SORTED,
    codes: [],
  });
});

const TERMINAL = { isTTY: true, env: { NO_COLOR: '1' } };

test('a terminal gets a screen or two of a long sort, with the rest on request', async () => {
  const plugins = Array.from({ length: 200 }, (_, i) => ({ name: `Mod${i}.esp`, records: [1], overrides: i + 1 }));
  const { cli } = createUser({
    's.json': JSON.stringify({ plugins }),
    'u.yaml': 'plugins: [{ name: Mod199.esp, after: [Mod198.esp] }]',
  });
  const print = async (...flags) => {
    const { stdout, stderr } = await cli(
      ['sort', '--plugins', '~/s.json', '--userlist', '~/u.yaml', ...flags],
      TERMINAL,
    );
    return stdout + stderr;
  };
  const brief = await print();
  expect(brief.split('\n').length).toBeLessThan(40);
  expect(brief).toMatch(/for overlaps.*200 plugins, 198 would move\. Add --all/s);
  expect((await print('--all')).split('\n').length).toBeGreaterThan(200 + 198);
  expect((await cli(['sort', '--plugins', '~/s.json'])).stdout.split('\n')).toHaveLength(201);
});

test('a plugin that passes another and keeps its number is said to pass it', async () => {
  const userlist = 'plugins: [{ name: A.esp, after: [B.esp] }, { name: B.esp, after: [C.esp] }]';
  const plugins = ['A.esp', 'B.esp', 'C.esp'].map((name) => ({ name }));
  const { cli } = createUser({ 's.json': JSON.stringify({ plugins }), 'u.yaml': userlist });
  const { stdout, stderr } = await cli(['sort', '--plugins', '~/s.json', '--userlist', '~/u.yaml'], TERMINAL);
  expect(stdout).toMatch(/2 {2}B\.esp +default +passes others\n/);
  expect(stderr).toMatch(/^B\.esp now loads (before A|after C)\.esp, at 2\n {2}your userlist puts it/m);
});

test('many warnings of one kind are cut short, and recalled at the end', async () => {
  const junk = Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`game/Data/Junk${i}.esp`, 'junk']));
  const { cli } = createUser({ ...junk, 'm.yaml': '{}' }, { 'Skyrim.esm': { master: true } });
  const print = async (...flags) =>
    (await cli(['sort', ...INSTALL, '--masterlist', '~/m.yaml', ...flags], TERMINAL)).stderr;
  expect((await print()).match(/invalid-plugin/g)).toHaveLength(4);
  expect(await print()).toMatch(/and 16 more like these, which --all lists.*See the 20 warnings above/s);
  expect((await print('--all')).match(/invalid-plugin/g)).toHaveLength(20);
});

test("a snapshot sorted alone warns that its game's metadata is not used", async () => {
  const { json } = createUser();
  expect(await json(['sort', ...PLUGINS])).toMatchObject({ status: 0, codes: ['no-masterlist'] });
  expect((await json(['sort', ...PLUGINS, ...MASTERLIST])).codes).toEqual([]);
});
