import fs from 'node:fs';
import { expect, test } from 'vitest';
import { createUser, MASTERLIST, PLUGINS } from '../testing/user.js';

const USERLIST =
  "# Mine\r\nplugins:\r\n  - name: 'Fishing Villages.esp' # keep\r\n    after: [ 'Roadside Inns.esp' ]\r\n";

function createEditor(content = USERLIST) {
  const user = createUser({ 'lists/u.yaml': content });
  const inputs = [...MASTERLIST, ...PLUGINS, '--userlist', '~/lists/u.yaml'];
  return {
    cli: user.cli,
    run: (...words) => user.cli([...words, ...inputs]),
    json: (...words) => user.json([...words, ...inputs]),
    saved: () => user.read('lists/u.yaml', 'utf8'),
  };
}

test('a rule is added after a backup, says what it moves, and is removed without a trace', async () => {
  const { json, run, saved } = createEditor();
  const rule = ['sharper swords.esp', '--after', 'Warm Interiors.esp'];
  const { added, moves, backup } = await json('rules', 'add', ...rule);
  expect(added).toEqual([{ plugin: 'Sharper Swords.esp', relation: 'after', other: 'Warm Interiors.esp' }]);
  expect(moves).toMatchObject([{ name: 'Warm Interiors.esp', follows: 'Weapon Overhaul.esp' }]);
  expect(fs.readFileSync(backup, 'utf8')).toBe(USERLIST);
  expect(saved()).toBe(`${USERLIST}  - name: 'Sharper Swords.esp'\r\n    after: [ 'Warm Interiors.esp' ]\r\n`);
  expect((await run('rules', 'remove', ...rule)).stdout).toMatch(
    /^Removed: Sharper Swords.esp loads after Warm.*moves 1 plugin/s,
  );
  expect(saved()).toBe(USERLIST);
});

test('a dry run, a cycle and a missing flag write nothing', async () => {
  const { json, run, saved } = createEditor();
  expect((await run('rules', 'clear', 'Fishing Villages.esp', '--dry-run')).stdout).toContain(
    "-    after: [ 'Roadside",
  );
  expect(await json('rules', 'add', 'Fishing Villages.esp', '--before', 'Roadside Inns.esp')).toMatchObject({
    status: 1,
    codes: ['cycle'],
  });
  expect(await json('rules', 'add', 'A.esp')).toMatchObject({ status: 2, codes: ['usage'] });
  expect(saved()).toBe(USERLIST);
});

test("the command in a cycle's help breaks it", async () => {
  const { cli, run, json } = createEditor(`${USERLIST}  - { name: 'Better.*', after: [Fishing Villages.esp] }`);
  const [, command] = /^ *loadstone (.*Better.*)$/m.exec((await run('sort')).stderr);
  const words = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
  expect((await cli(words)).stdout).toContain('the plugins sort again');
  expect((await json('sort')).status).toBe(0);
});

test('an edit to a file that LOOT would misread warns', async () => {
  const { json } = createEditor(`\uFEFF${USERLIST}`);
  expect(await json('rules', 'clear', 'Fishing Villages.esp')).toMatchObject({
    written: true,
    codes: ['loot-incompatible'],
  });
});

test('the list marks a rule that does nothing', async () => {
  const { run } = createEditor(`${USERLIST}  - { name: Gone.esp, req: [A.esp] }`);
  const { stdout, stderr } = await run('rules');
  expect(stdout).toMatch(
    / 4 {2}Fishing Villages.esp loads after Roadside Inns.esp\n.* 5 {2}Gone.esp requires A.esp \(does nothing/,
  );
  expect(stderr).toContain('2 rules, of which 1 does nothing.');
});

test("a condition in Vortex's userlist comes with a warning, and a plain rule does not", async () => {
  const { json } = createUser(
    { '.config/Vortex/skyrimse/masterlist/masterlist.yaml': 'plugins: []', 'local/Plugins.txt': '*A.esp\n*B.esp\n' },
    { 'Skyrim.esm': { master: true }, 'A.esp': {}, 'B.esp': {} },
  );
  const add = [
    'rules',
    'add',
    'A.esp',
    '--vortex',
    '--game',
    'sse',
    '--game-path',
    '~/game',
    '--local-path',
    '~/local',
  ];
  expect((await json([...add, '--requires', 'Skyrim.esm'])).codes).toEqual([]);
  expect((await json([...add, '--after', 'B.esp', '--condition', 'file("B.esp")'])).diagnostics).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('Vortex') },
  ]);
});
