import { expect, test } from 'vitest';
import { createUser, EXAMPLE } from '../testing/user.js';

test('the example passes a strict check', async () => {
  expect(await createUser().json(['check', '--strict', ...EXAMPLE])).toMatchObject({ status: 0, codes: ['message'] });
});

test('a warning fails only a strict check, and can be an annotation', async () => {
  const { cli, at } = createUser({ 'u.yaml': 'plugins:\n  - name: A.esp\n    afer: [B.esp]\n' });
  expect((await cli(['check', '--userlist', '~/u.yaml'])).status).toBe(0);
  expect(await cli(['check', '--userlist', '~/u.yaml', '--strict', '--format', 'github'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(`::warning file=${at('u.yaml')},line=3,col=5,title=unknown-key::"afer"`),
  });
});

test('messages are shown in the language asked for', async () => {
  const content = '[{ lang: en, text: Hello }, { lang: pt_BR, text: Olá }]';
  const { cli } = createUser({ 'u.yaml': `globals: [{ type: say, content: ${content} }]`, 'p.txt': 'A.esp' });
  const { stdout } = await cli([
    'check',
    '--userlist',
    '~/u.yaml',
    '--plugins',
    '~/p.txt',
    '--lang',
    'pt-br',
    '--notes',
  ]);
  expect(stdout).toContain('info[message]: Olá');
});

const INSTALL = ['--game', 'skyrimse', '--game-path', '~/game', '--local-path', '~/local', '--masterlist', '~/m.yaml'];
const SPELLS = Array.from({ length: 12 }, (_, i) => `Spell${i}.esp`);

function createPlayer(masterlist, files = {}, spec = {}) {
  const plugins = Object.fromEntries(SPELLS.map((name) => [name, spec]));
  const list = SPELLS.map((name) => `*${name}\r\n`).join('');
  return createUser(
    { 'm.yaml': masterlist, 'local/Plugins.txt': list, ...files },
    { 'Skyrim.esm': { master: true }, ...plugins },
  );
}

const NEEDY = `plugins:
  - name: 'Spell.*'
    msg: [{ type: say, content: 'A **note**.' }]
    req: [{ name: ../loader.exe, display: '[The **Extender**](https://example.org)' }]
`;

test('a player is told each cause once, and JSON has it for each plugin', async () => {
  const { cli, json } = createPlayer(NEEDY);
  expect(await cli(['check', ...INSTALL])).toMatchObject({
    status: 1,
    stdout: `error[missing-requirement]: The Extender is missing (https://example.org)
  needed by Spell0.esp, Spell1.esp, Spell2.esp and 9 more
  help: install it, or deactivate what needs it

`,
    stderr: expect.stringContaining('1 error, 0 warnings, 1 note. Add --notes'),
  });
  const errors = (await json(['check', ...INSTALL])).diagnostics.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ plugin }) => plugin)).toEqual(SPELLS);
  expect(errors[0]).not.toHaveProperty('cause');
});

test('notes and whole lists are shown on request', async () => {
  const { cli } = createPlayer(NEEDY);
  expect((await cli(['check', ...INSTALL, '--notes'])).stdout).toMatch(/needs it\n\ninfo\[message]: A note\.\n/);
  expect((await cli(['check', ...INSTALL, '--all'])).stdout).toMatch(/Spell10.esp and Spell11.esp\n.*A note/s);
});

test("a frame is drawn for the user's own rule", async () => {
  const { cli } = createPlayer('{}', { 'u.yaml': NEEDY });
  const { stdout } = await cli(['check', ...INSTALL, '--userlist', '~/u.yaml']);
  expect(stdout.match(/u\.yaml:4:\d+\n.*\n.*loader\.exe.*\n.*\^\^/g)).toHaveLength(1);
});

test("the masterlist's slips fail a strict check of it, but not of an install", async () => {
  const { cli } = createPlayer('plugins: [{ name: A.esp, afer: [B.esp] }]');
  expect(await cli(['check', '--strict', ...INSTALL])).toMatchObject({ status: 0, stdout: '' });
  expect(await cli(['check', '--strict', '--masterlist', '~/m.yaml'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('^^^^'),
  });
});

test("an install's headers and BashTags files are checked", async () => {
  const files = { 'game/Data/bashtags/spell3.txt': '-Names' };
  const { cli } = createPlayer("plugins: [{ name: 'Spell.*', tag: [Names] }]", files, { version: 0.94 });
  const { stdout } = await cli(['check', ...INSTALL, '--notes']);
  expect(stdout.match(/^\w+\[.*?]/gm)).toEqual(['warning[old-header]', 'info[bash-tags-overridden]']);
  expect(stdout).toMatch(/Spell3\.esp: .*\n {2}Names\n/);
});

test('a vanished group is one error, however many plugins are in it', async () => {
  const entries = SPELLS.map((name) => `  - { name: ${name}, group: Gone }\n`).join('');
  const { cli } = createPlayer('{}', { 'u.yaml': `plugins:\n${entries}` });
  const inputs = [...INSTALL, '--userlist', '~/u.yaml'];
  for (const text of [(await cli(['check', ...inputs])).stdout, (await cli(['sort', ...inputs])).stderr]) {
    expect(text.match(/undefined-group|and 9 more|\^{4}/g)).toEqual(['undefined-group', 'and 9 more', '^^^^']);
  }
});

test.each([
  ['openmw', ['openmw-config']],
  ['morrowind', ['before-master']],
])('a master that loads after its plugin, in %s, gives %j', async (game, codes) => {
  const plugins = [{ name: 'Ferry.esp', masters: ['Harbour.esp'] }, { name: 'Harbour.esp' }];
  const { json } = createUser({ 's.json': JSON.stringify({ game, plugins }), 'm.yaml': 'plugins: []' });
  expect((await json(['check', '--plugins', '~/s.json', '--masterlist', '~/m.yaml'])).codes).toEqual(codes);
});
