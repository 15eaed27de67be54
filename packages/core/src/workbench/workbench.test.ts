import { codesOf, layer, listOf, snapshotOf } from '@loadstone/testing/inputs';
import { expect, test } from 'vitest';
import { createWorkbench } from './index.js';

const MASTERLIST = `
groups:
  - { name: Early, description: First things }
  - { name: default, after: [Early] }
  - { name: Late, after: [default] }
plugins:
  - { name: A.esp, group: Late }
  - { name: C.esp, msg: [{ type: warn, content: Outdated }] }`;
const PLUGINS = [
  { name: 'M.esm', master: true },
  { name: 'A.esp' },
  { name: 'B.esp' },
  { name: 'C.esp', masters: ['B.esp'] },
];
const BLANK = { userlist: '' };

const open = (more = {}) => createWorkbench({ masterlist: layer(MASTERLIST), loadOrder: snapshotOf(PLUGINS), ...more });
const orderOf = (workbench, draft) => workbench.analyse(draft).rows?.map(({ name }) => name);
const draftOf = ({ text, arranged }) => ({ userlist: text, arranged });

test('the analysis has the sorted rows and the graph, and the review adds the checks', () => {
  const workbench = open();
  const { rows, graph, problems } = workbench.analyse(BLANK);
  expect(rows.map(({ name }) => name)).toEqual(['M.esm', 'B.esp', 'C.esp', 'A.esp']);
  expect(rows.filter(({ moved }) => moved)).toMatchObject([{ name: 'A.esp', from: 1, position: 3, group: 'Late' }]);
  expect(graph.groups.map(({ name }) => name)).toEqual(['Early', 'default', 'Late']);
  expect([problems, codesOf(workbench.review(BLANK))]).toEqual([[], ['warning message']]);
});

test('a card says why its plugin moved, and a pair why it is in its order', () => {
  const workbench = open();
  expect(workbench.describe(BLANK, 'A.esp')).toMatchObject({
    card: { position: 3 },
    move: expect.stringContaining('Late'),
  });
  expect(workbench.describe(BLANK, 'B.esp').move).toBeUndefined();
  expect(workbench.describe(BLANK, 'Gone.esp')).toBeUndefined();
  expect(workbench.compare(BLANK, 'C.esp', 'B.esp')).toMatchObject({ earlier: 'B.esp', chain: [{ kind: 'master' }] });
});

test('a move gives rules and an order that sort to the place chosen', () => {
  const workbench = open();
  const plan = workbench.plan(BLANK, { kind: 'move', plugins: ['A.esp'], before: 'C.esp' });
  expect(plan.summary).toBe('Put A.esp at position 3. Added a rule: C.esp loads after A.esp.');
  expect(orderOf(workbench, draftOf(plan))).toEqual(['M.esm', 'B.esp', 'A.esp', 'C.esp']);
});

test('keeping after a move keeps what is shown, and otherwise the order of the game', () => {
  const workbench = open();
  const moved = draftOf(workbench.plan(BLANK, { kind: 'move', plugins: ['A.esp'], before: 'C.esp' }));
  expect(orderOf(workbench, draftOf(workbench.plan(moved, { kind: 'keep' })))).toEqual([
    'M.esm',
    'B.esp',
    'A.esp',
    'C.esp',
  ]);
  expect(orderOf(workbench, draftOf(workbench.plan(BLANK, { kind: 'keep' })))).toEqual(PLUGINS.map(({ name }) => name));
});

test('a forbidden place is refused with its reason, and the nearest is offered', () => {
  const workbench = open();
  const refused = workbench.plan(BLANK, { kind: 'move', plugins: ['A.esp'], before: 'M.esm' });
  expect(refused).toMatchObject({ ok: false, diagnostics: [{ message: 'A.esp cannot load there', related: [{}] }] });
  expect(workbench.plan(BLANK, refused.fixes[0].edit).arranged).toEqual(['M.esm', 'A.esp', 'B.esp', 'C.esp']);
  expect(workbench.plan(BLANK, { kind: 'move', plugins: ['Gone.esp'] }).ok).toBe(false);
});

test('keeping names the rules that it removes and the plugins that cannot stay', () => {
  const workbench = open({ loadOrder: snapshotOf([...PLUGINS.slice(1), PLUGINS[0]]) });
  const plan = workbench.plan({ userlist: 'plugins: [{ name: A.esp, after: [B.esp, C.esp] }]' }, { kind: 'keep' });
  expect(plan.diagnostics).toMatchObject([
    { severity: 'warning' },
    { related: [{ message: 'A.esp loads after B.esp' }, { message: 'A.esp loads after C.esp' }] },
    { message: 'M.esm cannot stay where it is' },
  ]);
});

test.each([
  ['cycle', 'plugins: [{ name: B.esp, after: [C.esp] }]'],
  ['cycle', 'groups: [{ name: Early, after: [Late] }]'],
  ['undefined-group', 'plugins: [{ name: B.esp, group: Latee }]'],
])('a %s is told once, and its first fix mends %s', (code, userlist) => {
  const workbench = open();
  const errors = workbench.review({ userlist }).filter(({ severity }) => severity === 'error');
  expect([codesOf(errors), orderOf(workbench, { userlist })]).toEqual([[`error ${code}`], undefined]);
  expect(orderOf(workbench, draftOf(workbench.plan({ userlist }, errors[0].fixes[0].edit)))).toHaveLength(4);
});

test('a group that an update removed and the userlist still extends is stranded', () => {
  const old = layer(`${MASTERLIST.replace('plugins:', '  - { name: Old, after: [Late] }\nplugins:')}`);
  const userlist = 'groups: [{ name: Old }, { name: Mine, after: [Old] }]';
  const stranded = open({ oldMasterlist: () => old })
    .review({ userlist })
    .filter(({ code }) => code === 'stranded-group');
  expect(stranded).toMatchObject([{ severity: 'warning', missingGroup: 'Old' }]);
});

test('a userlist that does not load is reported, and no group is called missing for it', () => {
  const { unreadable, problems, rows } = open().analyse({ userlist: 'groups: [' });
  expect([unreadable, codesOf(problems), rows]).toEqual([true, ['error yaml-syntax'], undefined]);
});

test.each([
  [{ kind: 'add', name: 'New' }, 'Added "New".'],
  [{ kind: 'remove', name: 'Mine' }, 'Removed "Mine".'],
  [{ kind: 'rename', from: 'Mine', to: 'Ours' }, '"Mine" is now "Ours".'],
  [{ kind: 'describe', name: 'Mine', description: 'Text' }, 'Described "Mine".'],
  [{ kind: 'assign', group: 'Mine', plugins: ['B.esp', 'C.esp'] }, 'Put 2 plugins in "Mine".'],
  [{ kind: 'link', links: [{ earlier: 'Early', later: 'Mine' }] }, '"Mine" now loads after "Early".'],
  [{ kind: 'unlink', links: [{ earlier: 'Late', later: 'Mine' }] }, 'Unlinked "Mine" after "Late".'],
])('the edit %j is summed up', (edit, summary) => {
  expect(open().plan({ userlist: 'groups: [{ name: Mine, after: [Late] }]\n' }, edit)).toMatchObject({
    file: 'userlist',
    summary,
  });
});

test('an edit aimed at the masterlist changes that text, and a copy of it sorts the rows', () => {
  const workbench = open();
  const { file, text } = workbench.plan(BLANK, { kind: 'assign', group: 'Early', plugins: ['A.esp'] }, MASTERLIST);
  expect(file).toBe('masterlist');
  expect(orderOf(workbench, { ...BLANK, masterlist: text })).toEqual(PLUGINS.map(({ name }) => name));
});

test('names alone give a preview, which cannot be kept', () => {
  const workbench = open({ loadOrder: listOf(['A.esp', 'M.esm']) });
  expect(workbench.analyse(BLANK).namesOnly).toBe(true);
  expect(workbench.plan(BLANK, { kind: 'keep' }).diagnostics).toMatchObject([{ meaning: 'needs-contents' }]);
});

test('assigning a plugin that is not installed is questioned, with the likely spelling', () => {
  const workbench = open({ loadOrder: snapshotOf([{ name: 'Lanterns.esp' }]) });
  const assign = (name, masterlist) =>
    workbench.plan(BLANK, { kind: 'assign', group: 'Late', plugins: [name] }, masterlist);
  for (const slip of ['Lantrens.esp', 'lanterns']) {
    const [corrected, anyway] = assign(slip).fixes;
    expect(workbench.plan(BLANK, corrected.edit).text).toContain('Lanterns.esp');
    expect(anyway.edit).toMatchObject({ plugins: [slip], force: true });
  }
  expect(workbench.plan(BLANK, assign('Torch*.esp').fixes[0].edit).text).toContain('Torch');
  expect([assign('LANTERNS.esp').ok, assign('Lan*.esp').ok, assign('Torch.esp', MASTERLIST).ok]).toEqual([
    true,
    true,
    true,
  ]);
});

test.each([{ kind: 'keep' }, { kind: 'move', plugins: ['B.esp'] }])(
  'while edits go to the masterlist, $kind does not write to the userlist instead',
  (edit) => expect(codesOf(open().plan(BLANK, edit, MASTERLIST).diagnostics)).toEqual(['error edit-refused']),
);
