// Drives the page's server as a page would, while other programs get in between, and holds it to the command line.
import fs from 'node:fs';
import { startUi } from '@loadstone/bridges';
import { findGame } from '@loadstone/model';
import { pluginBytes } from '@loadstone/testing/binary-builders';
import { createPageClient } from '@loadstone/testing/page-client';
import { createPlayer, LOOT } from '@loadstone/testing/player';
import { captureTree } from '@loadstone/testing/sandbox';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { run } from './run.js';

const IN_LOOT = `${LOOT}/games/Skyrim Special Edition`;
const USERLIST = `${IN_LOOT}/userlist.yaml`;
const LIST = 'mo2/profiles/Shown/loadorder.txt';
const DATA = 'mo2/Stock Game/Data';
const NAMES = [...'ABCDEFG'].map((letter) => `${letter}.esp`);
const masterlistWith = (late) => `
groups: [{ name: Late, after: [default] }]
plugins: [{ name: ${late}, group: Late }, { name: C.esp, after: [D.esp], req: ['../loader.exe'] }]`;
const plugin = (records) =>
  pluginBytes(findGame('skyrimse'), { masters: ['Skyrim.esm'], formIds: [0x800, 0x801, 0x802].slice(0, records) });
const kinds = (diagnostics) => [...new Set(diagnostics.map(({ severity, code }) => `${severity} ${code}`))].sort();

async function play() {
  const player = createPlayer({ [`${IN_LOOT}/masterlist.yaml`]: masterlistWith('A.esp') });
  const { at, read, write, machine } = player;
  const mo2Instance = player.addInstance('mo2', ['Shown', 'Other']);
  for (const [index, name] of NAMES.entries()) write({ [`${DATA}/${name}`]: plugin(index % 4) });
  for (const profile of ['Shown', 'Other'])
    write({
      [`mo2/profiles/${profile}/plugins.txt`]: NAMES.map((name) => `*${name}\r\n`).join(''),
      [`mo2/profiles/${profile}/loadorder.txt`]: ['Skyrim.esm', ...NAMES, ''].join('\r\n'),
    });
  const untouched = captureTree(at('mo2/profiles/Other'));
  const onDisk = () => (fs.existsSync(at(USERLIST)) ? read(USERLIST, 'utf8') : '');
  const files = () => [captureTree(at('mo2/profiles/Shown')), onDisk()];
  const cli = async (...args) => {
    let printed = '';
    const stdout = { isTTY: false, write: (text) => (printed += text) };
    const flags = ['--mo2-instance', mo2Instance, '--mo2-profile', 'Shown', '--json'];
    await run([...args, ...flags], { ...machine, stdout, stderr: stdout });
    return JSON.parse(printed);
  };

  let [server, post] = [undefined, undefined];
  /** What a page holds. It asks again only after its own action, or when the revision has moved. */
  const page = { id: undefined, revision: -1, userlist: '', pending: undefined, order: [], plain: [], problems: [] };
  const saved = new Set<string>();
  const call = (name, ...args) => post(name, page.id, ...args);
  const draft = () => ({ userlist: page.userlist, pending: page.pending });
  const orderOf = async (asked) => (await call('analyse', asked)).rows?.map(({ name }) => name);

  async function refresh() {
    if ((await post('poll', true, page.id)) === page.revision) return;
    const { revision, setup } = await post('session', page.id);
    Object.assign(page, { id: setup.id, revision, userlist: setup.userlist.text, pending: setup.pending });
    page.order = await orderOf(draft());
    page.plain = await orderOf({ userlist: page.userlist });
    page.problems = kinds(await call('review', { userlist: page.userlist }));
  }

  async function start(options = {}) {
    server = await startUi({ readSiteFile: () => undefined, setup: { machine, mo2Instance, ...options } });
    onTestFinished(server.stop);
    post = createPageClient(server.address).post;
    Object.assign(page, { id: undefined, revision: -1 });
    await refresh();
  }

  /** Makes a call twice, in turn or at once. The second must write nothing more. */
  async function twice(atOnce, name, ...args) {
    const count = async () => (await cli('backups')).backups.length;
    const before = await count();
    const [first] = await Promise.all((atOnce ? [1, 2] : [1]).map(() => call(name, ...args)));
    const after = files();
    await call(name, ...args);
    expect(files()).toEqual(after);
    expect(await count()).toBeLessThanOrEqual(before + 1);
    return first;
  }

  async function save(text) {
    const before = onDisk();
    const { ok, isConflict } = await twice(false, 'save', page.userlist, { userlist: text });
    if (ok) saved.add(text);
    else expect([isConflict, onDisk()]).toEqual([true, before]);
  }

  async function edit(change) {
    const before = files();
    const plan = await call('stage', draft(), change);
    if (!plan.ok) return;
    await call('hold', plan.pending);
    if (plan.text !== page.userlist) await save(plan.text);
    if (change.kind === 'move') expect(files()).toEqual(before);
  }

  const writes = [];
  const steps = {
    rule: ({ a, b }) => edit({ kind: 'rules', edits: [{ kind: 'add', plugin: a, relation: 'after', other: b }] }),
    unrule: ({ a }) => edit({ kind: 'rules', edits: [{ kind: 'clear', plugin: a }] }),
    assign: ({ a, flag }) => edit({ kind: 'assign', group: flag ? 'Late' : 'default', plugins: [a] }),
    keep: () => edit({ kind: 'keep' }),
    type: ({ n }) => save(`# note ${n}\n${page.userlist || 'plugins: []\n'}`),
    move: ({ a, b }) => edit({ kind: 'move', plugins: [a], before: b, orNearest: true }),
    discard: () => call('hold', undefined),
    async apply({ flag }) {
      if (!page.order) return;
      const before = files();
      const { ok, backup } = await twice(flag, 'apply', draft(), page.order);
      if (!ok) return expect(files()).toEqual(before);
      const sorted = await cli('sort');
      expect([sorted.order, sorted.moves]).toEqual([page.order, []]);
      if (backup) writes.push({ backup, before, after: files() });
      saved.add(onDisk());
    },
    async undo({ flag }) {
      const last = writes.pop();
      if (!last) return;
      const isAsLeft = JSON.stringify(files()) === JSON.stringify(last.after);
      const { ok } = await twice(flag, 'undo', last.backup);
      const contents = ([tree, text]) => [tree['plugins.txt'][0], tree['loadorder.txt'][0], text];
      if (isAsLeft) expect([ok, contents(files())]).toEqual([true, contents(last.before)]);
    },
    async restore({ n, flag }) {
      const orders = await call('earlierOrders');
      if (orders.length === 0) return;
      const before = files();
      const { ok, backup } = await twice(flag, 'restore', orders[n % orders.length].number);
      expect([ok, onDisk()]).toEqual([true, before[1]]);
      if (backup) writes.push({ backup, before, after: files() });
    },
    async restart(step) {
      const { pending } = (await post('session', page.id)).setup;
      await server.stop();
      if (step.flag) others.olderCopy(step);
      await start({ mo2Profile: 'Shown' });
      expect(page.pending).toEqual(pending);
    },
  };

  const toggle = (path, content) => (fs.existsSync(at(path)) ? fs.rmSync(at(path)) : write({ [path]: content }));
  const others = {
    olderCopy: ({ n }) => write({ [USERLIST]: [...saved][n % saved.size] || 'plugins: []\n' }),
    commandLine: ({ a, b }) => cli('rules', 'add', a, '--after', b),
    reorder({ a }) {
      const rest = read(LIST).replace(`${a}\r\n`, '');
      write({ [LIST]: `${rest}${a}\r\n` });
    },
    overwrite: ({ n }) => toggle('mo2/overwrite/New.esp', plugin(n % 4)),
    replacePlugin: ({ a, n }) => write({ [`${DATA}/${a}`]: plugin(n % 4) }),
    loader: () => toggle('mo2/Stock Game/loader.exe', ''),
    masterlist: ({ flag }) => write({ [`${IN_LOOT}/masterlist.yaml`]: masterlistWith(flag ? 'B.esp' : 'E.esp') }),
    selectProfile: () => write({ 'mo2/ModOrganizer.ini': read('mo2/ModOrganizer.ini').replace('=Shown', '=Other') }),
    async anotherTab() {
      const { id } = (await post('offers')).find(({ label }) => label.includes('"Other"'));
      expect(await post('choose', { id })).toMatchObject({ ok: true });
    },
  };

  async function expectTruth() {
    await refresh();
    const [sorted, checked] = [await cli('sort'), await cli('check')];
    expect(page.userlist || '{}\n').toBe(onDisk() || '{}\n');
    expect(page.pending ? page.plain : page.order).toEqual(sorted.order ?? undefined);
    expect(page.problems).toEqual(kinds([...checked.diagnostics, ...sorted.diagnostics]));
    expect(captureTree(at('mo2/profiles/Other'))).toEqual(untouched);
    const kept = await Promise.all((await call('earlierUserlists')).map(({ id }) => call('earlierUserlist', id)));
    expect([...saved].filter((text) => !['', page.userlist, ...kept].includes(text))).toEqual([]);
  }

  await start();
  return { steps, others, page, expectTruth, stop: () => server.stop() };
}

const OWN = 'rule rule unrule assign keep type move move move move discard apply apply apply undo undo restore restart';
const OTHERS = 'olderCopy commandLine reorder overwrite replacePlugin loader masterlist selectProfile anotherTab';
const step = fc.record({
  own: fc.constantFrom(...OWN.split(' ')),
  other: fc.option(fc.constantFrom(...OTHERS.split(' ')), { freq: 2 }),
  /** Otherwise the page acts on what it showed before the other program's change. */
  isNoticed: fc.boolean(),
  a: fc.constantFrom(...NAMES),
  b: fc.constantFrom(...NAMES),
  n: fc.nat(20),
  flag: fc.boolean(),
});

test('the page agrees with the command line, writes only what it shows, and loses no saved text', async () => {
  const property = fc.asyncProperty(fc.noBias(fc.array(step, { minLength: 25, maxLength: 25 })), async (script) => {
    const { steps, others, page, expectTruth, stop } = await play();
    for (const each of script) {
      const { pending } = page;
      await others[each.other]?.(each);
      if (each.other && each.isNoticed) await expectTruth();
      expect(page.pending).toEqual(pending);
      await steps[each.own](each);
      await expectTruth();
    }
    await stop();
  });
  await fc.assert(property, { numRuns: Number(process.env.PAGE_RUNS ?? 6), endOnFailure: true });
}, 900_000);
