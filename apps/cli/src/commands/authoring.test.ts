import { expect, test } from 'vitest';
import { createUser } from '../testing/user.js';

const OLD = "plugins:\n  - { name: 'Mill.es[mp]' }\n  - { name: Inn.esp, after: [Road.esp], afer: [] }\n";
const FILES = {
  'old.yaml': OLD,
  'new.yaml': `${OLD}  - { name: Road.esp, after: [Inn.esp], msg: [{ type: say, content: '<b>@all\\n::error::x' }] }\n`,
  'm.yaml': `groups: [{ name: Late }]\nplugins:\n  - { name: 'Inn.*\\.esp', group: Late }\n  - name: Inn.esp\n    tag: [{ name: Delev, condition: 'file("A.esp")' }]\n`,
  'prelude.yaml': 'common:\n  - &note\n    type: say\n    condition: \'actve("Inn.esp")\'\n',
};
const cli = (...args) => createUser(FILES).cli(args);
const diff = (...flags) => cli('diff', '~/old.yaml', '~/new.yaml', ...flags);

test('diff gives the changes and the new problems, and only --strict fails on them', async () => {
  const { status, stdout, stderr } = await diff();
  expect([status, stderr.match(/(?<=warning\[)[a-z-]+/g)]).toEqual([0, ['cycle']]);
  expect(stdout).toContain('Entries changed (1)\n  Road.esp\n    + after: Inn.esp\n');
  expect((await diff('--strict')).status).toBe(1);
  expect(await cli('diff', '--strict', '~/new.yaml', '~/new.yaml')).toMatchObject({
    status: 0,
    stdout: 'The two masterlists say the same.\n',
  });
});

test("in the forms for a pull request, a masterlist's text stays text", async () => {
  const markdown = await diff('--format', 'markdown');
  expect(markdown.stderr).toBe('');
  expect(markdown.stdout).toMatch(/^### Problems \(1\)\n\n- warning cycle at .*### Entries changed/s);
  expect(markdown.stdout).toContain('\\<b\\>@&#8203;all');
  const { stdout } = await diff('--format', 'github');
  expect(stdout).toMatch(/^::warning file=.*new.yaml,line=\d.*\n::stop-commands::(\S+)\n(?:.*\n)+::\1::\n$/);
});

test('a broken file is reported in Markdown too', async () => {
  const { status, stdout } = await createUser({ ...FILES, 'new.yaml': 'plugins: [' }).cli([
    'diff',
    '~/old.yaml',
    '~/new.yaml',
    '--format',
    'markdown',
  ]);
  expect([status, stdout]).toEqual([1, expect.stringContaining('error yaml-syntax')]);
});

test('show needs no plugins, and gives each part with its condition and line', async () => {
  const { stdout } = await cli('show', 'inn', '--masterlist', '~/m.yaml');
  expect(stdout).toMatch(/^Inn.esp\n +group +Late\n.*m.yaml:3\n +tag +Delev\n +if file\("A.esp"\)\n.*m.yaml:5\n$/);
  expect((await cli('show', 'Inn 2.esp', '--masterlist', '~/m.yaml')).stdout).toContain('Late');
  expect(await cli('show', 'nothing', '--masterlist', '~/m.yaml')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no entry'),
  });
});

test('a prelude can be checked alone, but not sorted with', async () => {
  expect(await cli('check', '--prelude', '~/prelude.yaml')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/invalid-condition.*prelude.yaml:4:16/s),
  });
  expect((await cli('check', '--prelude', '~/prelude.yaml', '--userlist', '~/m.yaml')).status).toBe(2);
});
