import { expect, test } from 'vitest';
import { createUser, EXAMPLE, MASTERLIST } from './testing/user.js';

const COMMANDS = [
  'sort',
  'why',
  'check',
  'groups',
  'groups add',
  'diff',
  'migrate',
  'snapshot',
  'undo',
  'update',
  'games',
  'backups',
];

test.each(COMMANDS)('%s has help with examples', async (command) => {
  const { status, stdout } = await createUser().cli([...command.split(' '), '--help']);
  expect(status).toBe(0);
  expect(stdout).toContain(`Examples:\n  loadstone ${command}`);
});

test('the version is printed', async () => {
  expect((await createUser().cli(['--version'])).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test.each([
  ['usage', 'did you mean sort', ['srot']],
  ['usage', 'unknown option', ['sort', '--wat']],
  ['usage', 'no plugins', ['sort']],
  ['usage', 'did you mean skyrimse', ['sort', '--game', 'skyrimsee']],
  ['usage', 'backslash', ['sort', '--game-path', 'C:\\Skyrim" --apply']],
  ['usage', 'only once', ['sort', ...EXAMPLE, ...MASTERLIST]],
  ['usage', 'preview', ['sort', ...EXAMPLE, '--apply']],
  ['io', 'no such file', ['sort', '--plugins', '~/nothing.txt']],
  ['io', 'is a folder', ['check', '--userlist', '~']],
  ['missing-folder', '--game-path', ['sort', '--game', 'skyrimse']],
])('exit status 2 comes with a %s error that says "%s", as JSON too', async (code, words, args) => {
  const { cli, json } = createUser();
  expect(await cli(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
  expect(await json(args)).toMatchObject({ status: 2, codes: expect.arrayContaining([code]) });
});

test('an error shows its file, its lines and a suggestion', async () => {
  const { cli, at } = createUser({ 'u.yaml': 'groups:\n  - name: Lanterns\n    after:\n      - Default\n' });
  const { status, stderr } = await cli(['groups', '--userlist', '~/u.yaml']);
  expect(status).toBe(1);
  expect(stderr).toContain(
    [
      'error[undefined-group]: "Lanterns" loads after "Default", which no file defines',
      `  ${at('u.yaml')}:4:9`,
      '  3 |     after:',
      '  4 |       - Default',
      '    |         ^^^^^^^',
      '  help: did you mean "default"?',
    ].join('\n'),
  );
});

test('only a terminal gets colour, and NO_COLOR turns it off', async () => {
  const { cli } = createUser();
  const isColoured = async (host) => JSON.stringify(await cli(['sort', ...EXAMPLE], host)).includes('\\u001b');
  expect(await isColoured({ isTTY: true })).toBe(true);
  expect(await isColoured({ isTTY: true, env: { NO_COLOR: '1' } })).toBe(false);
  expect(await isColoured({})).toBe(false);
});

test('a list can come from standard input', async () => {
  const stdin = async function* () {
    yield* ['Warm Interiors.esp\nX.', 'esp\n'].map((text) => Buffer.from(text));
  };
  const { json } = createUser({}, {}, { stdin });
  expect((await json(['sort', ...MASTERLIST, '--plugins', '-'])).order).toEqual(['X.esp', 'Warm Interiors.esp']);
});

test('--output writes a snapshot in ASCII, which no shell can garble', async () => {
  const { cli, read } = createUser({}, { 'Épée.esp': {} });
  await cli(['snapshot', '--game=sse', '--game-path', '~/game', '--local-path', '~/local', '--output', '~/s.json']);
  expect(JSON.parse(read('s.json', 'ascii')).plugins).toMatchObject([{ name: 'Épée.esp' }]);
});
