// The command line, the library and the page's server must give the same answers on the same set-up.
import fs from 'node:fs';
import { startUi } from '@loadstone/bridges';
import { KEY_HEADER } from '@loadstone/core/workbench';
import { findGame } from '@loadstone/model';
import { pluginBytes } from '@loadstone/testing/binary-builders';
import { createPlayer, LOOT } from '@loadstone/testing/player';
import { describe, expect, onTestFinished, test } from 'vitest';
import { argumentsFor } from './input-options.js';
import { run } from './run.js';

const IN_LOOT = `${LOOT}/games/Skyrim Special Edition`;
const A_FIRST = 'plugins: [{ name: B.esp, after: [A.esp] }]\n';
const skyrim = findGame('skyrimse');

/** Each cause once, since the page groups them. */
const kinds = (diagnostics) => [...new Set(diagnostics.map(({ severity, code }) => `${severity} ${code}`))].sort();

function commandLine({ machine }, { userlists, ...options }) {
  return async (...args) => {
    let printed = '';
    const stdout = { isTTY: false, write: (text) => (printed += text) };
    const flags = argumentsFor({ ...options, userlist: userlists });
    const status = await run([...args, ...flags, '--json'], { ...machine, stdout, stderr: stdout });
    return { status, ...JSON.parse(printed) };
  };
}

async function page({ machine }, options) {
  const server = await startUi({ readSiteFile: () => undefined, setup: { ...options, machine } });
  onTestFinished(server.stop);
  const { origin, hash } = new URL(server.address);
  const post = async (name, ...args) => {
    const headers = { origin, [KEY_HEADER]: hash.replace('#key=', '') };
    const response = await fetch(`${origin}/api/${name}`, { method: 'POST', headers, body: JSON.stringify(args) });
    return (await response.json()).value;
  };
  const { id, userlist } = (await post('session')).setup;
  return (name, ...args) => post(name, id, { userlist: userlist.text }, ...args);
}

function withInstance(player, profiles?) {
  player.write({ [`${IN_LOOT}/masterlist.yaml`]: A_FIRST });
  return { mo2Instance: player.addInstance('mo2', profiles) };
}

const withMissingMod = (player) => {
  const options = withInstance(player);
  player.write({ 'mo2/profiles/Main/modlist.txt': '+Gone\r\n', [`${IN_LOOT}/userlist.yaml`]: A_FIRST });
  return options;
};

/** Each makes a set-up, and names what every front end must find in it. */
const SETUPS = {
  'a sound game': [withInstance, []],
  'a mod whose folder is missing': [withMissingMod, ['warning missing-mod']],
  'a snapshot of that': [
    async (player) => {
      await commandLine(player, withMissingMod(player))('snapshot', '--output', player.at('snapshot.json'));
      expect(player.read('snapshot.json')).not.toContain(player.root);
      return { game: 'skyrimse', plugins: player.at('snapshot.json') };
    },
    ['warning missing-mod'],
  ],
  'an OpenMW that will not start': [
    (player) => {
      const plugin = pluginBytes(findGame('openmw'), {});
      player.write({
        'game/openmw.cfg': 'config="?userconfig?"\n',
        'game/resources/vfs/builtin.omwscripts': '',
        'game/resources/vfs/A.esp': plugin,
        'game/resources/vfs/B.esp': plugin,
        '.config/openmw/openmw.cfg': 'content=B.esp\ncontent=A.esp\ncontent=Gone.esp\n',
        'm.yaml': A_FIRST,
      });
      const metadata = { masterlist: player.at('m.yaml'), userlists: [player.at('u.yaml')] };
      player.write({ 'u.yaml': 'plugins: []\n' });
      return { game: 'openmw', gamePath: player.at('game'), ...metadata };
    },
    ['error missing-content'],
  ],
  'a light plugin with too many records': [
    (player) => {
      const options = withInstance(player);
      player.write({ 'mo2/Stock Game/Data/A.esp': pluginBytes(skyrim, { light: true, formIds: [0x5000] }) });
      return options;
    },
    ['error invalid-light-plugin'],
  ],
  'a locked plugin and an old masterlist': [
    (player) => {
      const options = withInstance(player);
      player.write({ 'mo2/profiles/Main/lockedorder.txt': 'B.esp|1\r\n' });
      fs.utimesSync(player.at(`${IN_LOOT}/masterlist.yaml`), 1e9, 1e9);
      return options;
    },
    ['info old-masterlist', 'warning locked-plugin'],
  ],
  'the plain copy of a managed game, with both folders named': [
    (player) => {
      player.machine.workingFolder = withInstance(player).mo2Instance;
      player.write({ 'local/Plugins.txt': '*B.esp\r\n*A.esp\r\n' });
      return { game: 'skyrimse', gamePath: player.at('mo2/Stock Game'), localPath: player.at('local') };
    },
    ['warning missing-mod'],
  ],
  'a file that is no plugin': [
    (player) => {
      const options = withInstance(player);
      player.write({ 'mo2/Stock Game/Data/Readme.esp': 'not a plugin at all, but long enough to be read' });
      return options;
    },
    ['warning invalid-plugin'],
  ],
  'no masterlist': [(player) => ({ mo2Instance: player.addInstance('mo2') }), ['warning no-masterlist']],
  'a cycle': [
    (player) => {
      const options = withInstance(player);
      player.write({ [`${IN_LOOT}/userlist.yaml`]: 'plugins: [{ name: A.esp, after: [B.esp] }]\n' });
      return options;
    },
    ['error cycle'],
  ],
  'an undefined group': [
    (player) => {
      const options = withInstance(player);
      player.write({ [`${IN_LOOT}/userlist.yaml`]: 'plugins: [{ name: A.esp, group: Gone }]\n' });
      return options;
    },
    ['error undefined-group'],
  ],
};

async function frontEnds(make) {
  const player = createPlayer();
  const options = await make(player);
  return {
    player,
    cli: commandLine(player, options),
    setup: await player.open(options),
    ask: await page(player, options),
  };
}

describe.each(Object.entries(SETUPS))('%s', (_, [make, expected]) => {
  test('has one order, one set of problems and one card', async () => {
    const { cli, setup, ask } = await frontEnds(make);
    const [sorted, printed] = [setup.sort(), await cli('sort')];
    expect(printed.order).toEqual(sorted.order);
    expect((await ask('analyse')).rows?.map(({ name }) => name)).toEqual(sorted.order);
    expect(kinds(printed.diagnostics)).toEqual(kinds([...setup.diagnostics, ...sorted.diagnostics]));

    const checks = [setup.check().diagnostics, (await cli('check')).diagnostics, await ask('review')];
    expect(checks.map(kinds)).toEqual([expected, expected, expected]);

    const own = kinds(setup.describe('A.esp').card.diagnostics);
    expect(own).toEqual(expected.filter((kind) => /light|group/.test(kind)));
    expect(kinds((await cli('show', 'A.esp')).plugin.diagnostics)).toEqual(own);
    expect(kinds((await ask('describe', 'A.esp')).problems)).toEqual(own);
  });

  test('keeps the order, or refuses to, alike', async () => {
    const { cli, setup, ask } = await frontEnds(make);
    const [plan, shown] = [setup.plan({ kind: 'keep' }), await ask('plan', { kind: 'keep' })];
    const errors = ({ diagnostics }) => kinds(diagnostics).filter((kind) => kind.startsWith('error'));
    expect([shown.ok, shown.text, errors(shown)]).toEqual([plan.ok, plan.text, errors(plan)]);
    const printed = await cli('keep');
    expect([printed.status, kinds(printed.diagnostics)]).toEqual([plan.ok ? 0 : 1, kinds(plan.diagnostics)]);
  });
});

test.each(['a mod whose folder is missing', 'a snapshot of that'])(
  'in %s, keeping and moving need force, and plain edits do not',
  async (name) => {
    const { player, cli, setup, ask } = await frontEnds(SETUPS[name][0]);
    for (const edit of [{ kind: 'keep' }, { kind: 'move', plugins: ['A.esp'], before: 'B.esp' }]) {
      for (const refused of [setup.plan(edit), await ask('plan', edit)]) {
        expect(refused.diagnostics.at(-1)).toMatchObject({ code: 'incomplete-setup', remedies: [{ kind: 'force' }] });
        expect((await ask('plan', refused.fixes[0].edit)).ok).toBe(true);
      }
    }
    expect(kinds((await cli('keep')).diagnostics)).toContain('error incomplete-setup');
    expect(player.read(`${IN_LOOT}/userlist.yaml`)).toBe(A_FIRST);
    const edit = { kind: 'add', name: 'Mine', after: ['default'] };
    expect([setup.plan(edit).ok, (await ask('plan', edit)).ok, (await cli('groups', 'add', 'Mine')).status]).toEqual([
      true,
      true,
      0,
    ]);
  },
);

test("a condition in Vortex's userlist is warned of everywhere", async () => {
  const { cli, setup, ask } = await frontEnds((player) => {
    player.write({ '.config/Vortex/skyrimse/masterlist/masterlist.yaml': 'plugins: []' });
    player.addSteamGame('skyrimse');
    return { game: 'skyrimse', vortex: true };
  });
  const rule = { kind: 'add', plugin: 'A.esp', relation: 'after', other: 'B.esp', condition: 'file("B.esp")' };
  const edit = { kind: 'rules', edits: [rule] };
  const answers = [setup.plan(edit), await ask('plan', edit)];
  answers.push(await cli('rules', 'add', 'A.esp', '--after', 'B.esp', '--condition', rule.condition));
  for (const { diagnostics } of answers) expect(kinds(diagnostics)).toEqual(['warning edit-note']);
});

test('rules that reach other profiles are warned of, by a drag too', async () => {
  const { cli, setup, ask } = await frontEnds((player) => {
    player.write({
      [`${IN_LOOT}/masterlist.yaml`]:
        'groups: [{ name: Late, after: [default] }]\nplugins: [{ name: B.esp, group: Late }]',
    });
    return { mo2Instance: player.addInstance('mo2', ['Main', 'Other']) };
  });
  const drag = { kind: 'move', plugins: ['B.esp'], before: 'A.esp' };
  const answers = [
    setup.plan({ kind: 'keep' }),
    await ask('plan', { kind: 'keep' }),
    await ask('plan', drag),
    await cli('keep'),
  ];
  for (const { diagnostics } of answers) expect(kinds(diagnostics)).toEqual(['warning shared-userlist']);
});

test('a snapshot sorts, checks and freezes as its install does', async () => {
  const player = createPlayer();
  const plugin = pluginBytes(findGame('skyrim'), {});
  player.write({
    ...Object.fromEntries(['Skyrim.esm', 'A.esp', 'B.esp', 'New.esp'].map((name) => [`game/Data/${name}`, plugin])),
    'game/Data/Readme.esp': 'not a plugin at all, but long enough to be read',
    'local/Plugins.txt': 'B.esp\r\nA.esp\r\n',
    'local/loadorder.txt': 'Skyrim.esm\r\nA.esp\r\nB.esp\r\n',
    'm.yaml': A_FIRST,
    'u.yaml': 'plugins: []',
  });
  const shared = { game: 'skyrim', masterlist: player.at('m.yaml'), userlists: [player.at('u.yaml')] };
  const install = commandLine(player, { ...shared, gamePath: player.at('game'), localPath: player.at('local') });
  await install('snapshot', '--output', player.at('snapshot.json'));
  expect(player.read('snapshot.json')).not.toContain(player.root);
  const snapshot = commandLine(player, { ...shared, plugins: player.at('snapshot.json') });
  for (const cli of [install, snapshot]) {
    for (const { status, diagnostics } of [await cli('sort', '--check'), await cli('check', '--strict')])
      expect([status, kinds(diagnostics)]).toEqual([1, ['warning duplicate-list', 'warning invalid-plugin']]);
    expect((await cli('freeze', '--dry-run')).frozen).toEqual(['Skyrim.esm', 'A.esp', 'B.esp']);
  }
});

test('a game that is named but not found is said to be so, where there is no metadata either', async () => {
  const cli = commandLine(createPlayer(), { game: 'skyrimse' });
  for (const { status, diagnostics } of [await cli('show', 'A.esp'), await cli('check')])
    expect([status, diagnostics.map(({ code }) => code)]).toEqual([2, expect.arrayContaining(['missing-folder'])]);
});
