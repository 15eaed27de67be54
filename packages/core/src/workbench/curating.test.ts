import { codesOf, layer, snapshotOf } from '@loadstone/testing/inputs';
import { expect, test } from 'vitest';
import { loadCuration } from '../curating/index.js';
import { withCuration } from '../use-cases/index.js';
import { createWorkbench } from './index.js';

const MASTERLIST = `
groups: [{ name: Late, after: [default] }]
plugins:
  - { name: A.esp, group: Late }
  - { name: B.esp, group: Late }
  - { name: '[CD].*', msg: [{ type: warn, content: Outdated }] }
  - { name: New.esp, group: Late, after: [D.esp] }`;
const PLUGINS = [
  { name: 'A.esp', records: [1, 2] },
  { name: 'B.esp' },
  { name: 'C.esp', records: [1, 2] },
  { name: 'D.esp' },
  { name: 'E.esp' },
];
const BLANK = { userlist: '' };
const FROZEN = { userlist: '', curation: 'frozen: [A.esp, B.esp, C.esp, D.esp, E.esp]\n' };

const open = (plugins = PLUGINS, masterlist = MASTERLIST) =>
  createWorkbench(
    withCuration(
      { masterlist: layer(masterlist), loadOrder: snapshotOf(plugins) },
      loadCuration({ name: 'loadstone.yaml', content: '' }),
    ),
  );
const lettersOf = (rows) => rows.map(({ name }) => name[0]).join('');
const orderOf = (workbench, draft) => lettersOf(workbench.analyse(draft).rows);
const listOf = (letters) => ({ name: 'list.txt', plugins: [...letters].map((letter) => ({ name: `${letter}.esp` })) });
const after = (workbench, draft, edit) => ({ ...draft, curation: workbench.curate(draft, edit).text });

test("a sort that moves many says so, and freezing keeps the game's order", () => {
  const workbench = open();
  expect([orderOf(workbench, BLANK), workbench.analyse(BLANK).movesMany]).toEqual(['CDEAB', true]);
  const frozen = after(workbench, BLANK, { kind: 'freeze' });
  expect([orderOf(workbench, frozen), workbench.analyse(frozen).movesMany]).toEqual(['ABCDE', false]);
  expect(orderOf(workbench, after(workbench, frozen, { kind: 'thaw', plugins: ['A.esp'] }))).toBe('BCDEA');
});

test('rows tell frozen plugins from new ones, and none is new while nothing is frozen', () => {
  const workbench = open([{ name: 'New.esp' }, ...PLUGINS]);
  const { rows } = workbench.analyse(FROZEN);
  expect(['frozen', 'isNew', 'moved'].map((flag) => lettersOf(rows.filter((row) => row[flag])))).toEqual([
    'ABCDE',
    'N',
    'N',
  ]);
  expect(workbench.analyse(BLANK).rows.some(({ isNew }) => isNew)).toBe(false);
});

test('a loadstone.yaml that cannot be read stops the sort', () => {
  const { rows, problems } = open().analyse({ userlist: '', curation: 'frozen: [A.esp' });
  expect([rows, problems[0].severity]).toEqual([undefined, 'error']);
});

test('the moves that change a winner are marked, with who gains from whom', () => {
  const workbench = open();
  expect(lettersOf(workbench.analyse(BLANK).rows.filter(({ decisive }) => decisive))).toBe('A');
  expect(workbench.winners(BLANK).winners).toEqual([{ from: 'C.esp', to: 'A.esp', records: 2, assets: 0 }]);
});

test("a move among frozen plugins writes no rule, and keeps the file's order in step", () => {
  const workbench = open();
  const { text, arranged, curationText } = workbench.plan(FROZEN, {
    kind: 'move',
    plugins: ['E.esp'],
    before: 'B.esp',
  });
  expect([text, curationText]).toEqual(['', 'frozen: [A.esp, E.esp, B.esp, C.esp, D.esp]\n']);
  expect(workbench.refreeze({ ...FROZEN, arranged }, ['E.esp'])).toBe(curationText);
  expect(codesOf(workbench.review({ ...FROZEN, curation: curationText, arranged }))).toEqual(['warning message']);
});

test('another order is compared with the current one, and adopted with the other plugins placed', () => {
  const workbench = open();
  expect(workbench.compareOrder(BLANK, listOf('CADX'))).toMatchObject({
    added: ['B.esp', 'E.esp'],
    removed: ['X.esp'],
    moves: { length: 1 },
    winners: [{ from: 'A.esp', to: 'C.esp' }],
  });
  const adopted = { ...BLANK, like: listOf('DCAX') };
  expect(orderOf(workbench, adopted).replace(/[BE]/g, '')).toBe('DCA');
  expect(codesOf(workbench.analyse(adopted).problems)).toEqual(['warning list-differs']);
  expect(workbench.plan(adopted, { kind: 'keep' }).ok).toBe(false);

  const { text: curation, arranged } = workbench.curate(adopted, { kind: 'freeze' });
  expect(orderOf(workbench, { ...BLANK, curation, arranged })).toBe(orderOf(workbench, adopted));
});

test('the order that was frozen can be gone back to', () => {
  const workbench = open(PLUGINS.toReversed());
  expect(codesOf(workbench.review(FROZEN))).toContain('info frozen-moved');
  expect(orderOf(workbench, { ...FROZEN, like: 'frozen' })).toBe('ABCDE');
});

test('a problem is hidden for all its plugins or for one, and brought back', () => {
  const workbench = open();
  const told = (draft) => workbench.review(draft).map(({ plugins, hidden = false }) => [plugins.join(), hidden]);
  const [{ findings }] = workbench.review(BLANK);
  const hidden = after(workbench, BLANK, { kind: 'hide', findings });
  expect(told(hidden)).toEqual([['C.esp,D.esp', true]]);
  const [onCard] = workbench.describe(hidden, 'D.esp').problems;
  expect(told(after(workbench, hidden, { kind: 'unhide', findings: onCard.findings }))).toEqual([
    ['D.esp', false],
    ['C.esp', true],
  ]);
});

test("a cycle cannot be hidden, and offers to ignore the masterlist's rule, which the card then lists", () => {
  const workbench = open(PLUGINS, 'plugins: [{ name: A.esp, after: [B.esp] }]');
  const draft = { userlist: 'plugins: [{ name: B.esp, after: [A.esp] }]' };
  const [{ findings, remedies }] = workbench.analyse(draft).problems;
  const rule = { plugin: 'A.esp', after: 'B.esp' };
  expect(findings).toBeUndefined();
  expect(remedies).toContainEqual({ kind: 'ignore-rule', ...rule });
  const ignoring = after(workbench, draft, { kind: 'ignore', ...rule });
  expect(orderOf(workbench, ignoring)).toBe('ABCDE');
  expect(workbench.describe(ignoring, 'B.esp').ignored).toMatchObject([rule]);
});
