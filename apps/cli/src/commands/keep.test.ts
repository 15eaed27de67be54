import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createUser } from '../testing/user.js';

const INSTALL = ['--game', 'skyrimse', '--game-path', '~/game', '--local-path', '~/local'];
const INPUTS = [...INSTALL, '--masterlist', '~/masterlist.yaml', '--userlist', '~/userlist.yaml'];
const listOf = (...names) => names.map((name) => `*${name}\r\n`).join('');

/** Big.esp overlaps Small.esp and has more overrides, and the masterlist has Patch.esp after Town.esp. */
function createPlayer(...order) {
  const overriding = (...formIds) => ({ masters: ['Skyrim.esm'], formIds });
  return createUser(
    { 'local/Plugins.txt': listOf(...order), 'masterlist.yaml': 'plugins: [{ name: Patch.esp, after: [Town.esp] }]' },
    {
      'Skyrim.esm': { master: true },
      'Small.esp': overriding(1),
      'Big.esp': overriding(1, 2),
      'Town.esp': {},
      'Patch.esp': {},
    },
  );
}

test('an order stays once it is kept, and arranging it again replaces the rule', async () => {
  const { cli, json, write } = createPlayer('Small.esp', 'Big.esp', 'Town.esp', 'Patch.esp');
  const rule = { plugin: 'Big.esp', after: 'Small.esp' };
  expect((await cli(['sort', '--check', ...INPUTS.slice(0, -2)])).status).toBe(1);
  expect(await json(['keep', ...INPUTS])).toMatchObject({ status: 0, added: [rule], removed: [], unkept: [] });
  expect((await cli(['sort', '--check', ...INPUTS])).status).toBe(0);
  expect(await json(['keep', ...INPUTS])).toMatchObject({ added: [], changed: false, written: false });

  write({ 'local/Plugins.txt': listOf('Big.esp', 'Small.esp', 'Town.esp', 'Patch.esp') });
  const again = await cli(['keep', ...INPUTS]);
  expect(again.stdout).toContain('Removed 1 rule that this order contradicts:\n  Big.esp after Small.esp\n');
  expect(again.stderr).toContain('Its old text is in');
});

test('a dry run prints the diff, and neither it nor a real run touches the load order', async () => {
  const order = ['Small.esp', 'Big.esp', 'Patch.esp', 'Town.esp'];
  const { cli, at } = createPlayer(...order);
  const { status, stdout, stderr } = await cli(['keep', '--dry-run', ...INPUTS]);
  expect([status, existsSync(at('userlist.yaml'))]).toEqual([0, false]);
  expect(stdout).toMatch(/^\+ +- '?Small.esp/m);
  expect(stderr).toContain('Would add 1 rule');
  await cli(['keep', ...INPUTS]);
  expect(readFileSync(at('local/Plugins.txt'), 'utf8')).toBe(listOf(...order));
});

test('what cannot be kept is named with its reason, and is what the next sort moves', async () => {
  const { cli, json } = createPlayer('Patch.esp', 'Small.esp', 'Big.esp', 'Town.esp');
  expect((await cli(['keep', ...INPUTS])).stdout).toMatch(
    /Town.esp loads before Patch.esp \(masterlist .* at .*masterlist.yaml:1/,
  );
  const { status, unkept, order } = await json(['keep', ...INPUTS]);
  expect([status, unkept]).toEqual([0, ['Town.esp']]);
  expect(await json(['sort', ...INPUTS])).toMatchObject({ order, moves: [{ name: 'Town.esp' }] });
});

test('a list of names is refused', async () => {
  const { json, at } = createPlayer('Small.esp', 'Big.esp');
  const result = await json(['keep', '--plugins', '~/local/Plugins.txt', '--userlist', '~/userlist.yaml']);
  expect([result.status, result.codes.at(-1), existsSync(at('userlist.yaml'))]).toEqual([1, 'names-only', false]);
});

test('other profiles that share the userlist are named, until this one has its own', async () => {
  const { json, write, at } = createPlayer();
  const profile = (name) => ({
    [`mo2/profiles/${name}/modlist.txt`]: '',
    [`mo2/profiles/${name}/plugins.txt`]: listOf('Small.esp', 'Big.esp', 'Town.esp', 'Patch.esp'),
  });
  const keys = `gameName=Skyrim Special Edition\ngamePath=${at('game').replaceAll('\\', '/')}\nselected_profile=Main`;
  write({ 'mo2/ModOrganizer.ini': `[General]\n${keys}\n`, ...profile('Main'), ...profile('Survival') });
  const { diagnostics } = await json(['keep', '--mo2-instance', '~/mo2', '--dry-run']);
  const { message, help } = diagnostics.find(({ code }) => code === 'shared-userlist');
  expect(message).toMatch(/: Survival$/);

  const [, own] = /--userlist "(.*)"/.exec(help);
  const { codes, written } = await json(['keep', '--mo2-instance', '~/mo2', '--userlist', own]);
  expect(codes).not.toContain('shared-userlist');
  expect([written, existsSync(at('mo2/profiles/Main/userlist.yaml'))]).toEqual([true, true]);
});

test('no rule is removed for an order that was not really read, unless forced', async () => {
  const { json, write, at } = createPlayer('Small.esp', 'Big.esp');
  const rules = 'plugins: [{ name: Big.esp, after: [Small.esp] }, { name: Small.esp, after: [Big.esp] }]';
  write({ 'userlist.yaml': rules });
  const mistyped = INPUTS.map((input) => input.replace('~/local', '~/typo'));
  const refused = await json(['keep', ...mistyped]);
  expect([refused.status, refused.diagnostics.at(-1).code]).toEqual([1, 'incomplete-setup']);
  expect(readFileSync(at('userlist.yaml'), 'utf8')).toBe(rules);
  expect(await json(['keep', '--dry-run', ...mistyped])).toMatchObject({ status: 0, written: false });
  expect(await json(['keep', '--force', ...mistyped])).toMatchObject({ status: 0, written: true });
});
