import { nameAsArgument } from '@loadstone/model';
import { codesOf, file, layer, metadataOf, snapshotOf } from '@loadstone/testing/inputs';
import { describe, expect, test } from 'vitest';
import { listRules, planRuleEdit } from '../index.js';

const plan = (userlist, edit, { masterlist = '{}', loadOrder = undefined } = {}) =>
  planRuleEdit({ masterlist: layer(masterlist), userlist: file('userlist.yaml', userlist) }, edit, { loadOrder });
const edit = (kind) => (plugin, relation, other, condition?) => ({ kind, plugin, relation, other, condition });
const [add, remove] = [edit('add'), edit('remove')];
const installed = (...plugins) => snapshotOf(plugins.map((name) => (typeof name === 'string' ? { name } : name)));
const notesOf = ({ diagnostics }) => diagnostics[0].related.map(({ message, line }) => `${line} ${message}`);

const MINE = "# mine\nplugins:\n  - name: 'B.esp'\n    after:\n      - 'A.esp' # why\n";

describe('adding', () => {
  test('writes plain names, and "before" as the other plugin\'s "after"', () => {
    expect(plan(MINE, add('C.esp', 'before', 'b.ESP')).text).toBe(`${MINE}      - 'C.esp'\n`);
    expect(plan('', add('A.esp', 'requires', '../loader.exe', 'active("B.esp")')).text).toBe(
      "plugins:\n  - name: 'A.esp'\n    req:\n      - name: '../loader.exe'\n        condition: 'active(\"B.esp\")'\n",
    );
  });

  test('is undone by removing, byte for byte', () => {
    for (const rule of [
      ['C.esp', 'after', 'A.esp'],
      ['B.esp', 'incompatible', 'C.esp'],
      ['C*.esp', 'after', 'B.esp'],
    ]) {
      expect(plan(plan(MINE, add(...rule)).text, remove(...rule)).text).toBe(MINE);
    }
  });

  test('turns the backslashes of a path into slashes', () => {
    expect(plan('', add('A.esp', 'requires', '..\\SKSE\\x.dll')).added[0].other).toBe('../SKSE/x.dll');
  });

  test('a rule that is there changes nothing', () => {
    expect(plan(MINE, add('b.esp', 'after', 'a.esp'))).toMatchObject({ text: MINE, added: [] });
  });

  test.each([
    [add('A', 'after', 'B.esp'), 'edit-refused'],
    [add('A.esp', 'after', 'B*.esp'), 'edit-refused'],
    [add('A.esp', 'incompatible', 'a.esp'), 'edit-refused'],
    [add('Lux*.esp', 'after', 'Lux.esp'), 'cycle'],
    [add('A.esp', 'after', 'B.esp', 'active(B.esp)'), 'invalid-condition'],
  ])('refuses %j', (wanted, code) => {
    expect(codesOf(plan(MINE, wanted).diagnostics)).toEqual([`error ${code}`]);
  });

  test('says what it moves, and spells names as they are installed', () => {
    const result = plan(MINE, add('lamps.esp', 'after', 'b.esp'), {
      loadOrder: installed('Lamps.esp', 'A.esp', 'B.esp'),
    });
    expect(result.added).toEqual([{ plugin: 'Lamps.esp', relation: 'after', other: 'B.esp' }]);
    expect(result.moves).toEqual([{ name: 'Lamps.esp', from: 0, to: 2, follows: 'B.esp' }]);
  });

  test('warns of a name that is not installed', () => {
    const { diagnostics } = plan(MINE, add('Lanterms.esp', 'after', 'A.esp'), {
      loadOrder: installed('Lanterns.esp', 'A.esp'),
    });
    expect(diagnostics).toMatchObject([{ severity: 'warning', help: 'did you mean Lanterns.esp?' }]);
  });
});

describe('a cycle', () => {
  const masterlist = 'plugins: [{ name: C.esp, req: [B.esp] }]';

  test('is refused with its loop, without plugins', () => {
    const result = plan(MINE, add('A.esp', 'after', 'C.esp'), { masterlist });
    expect(result.ok).toBe(false);
    expect(notesOf(result)).toEqual([
      '5 A.esp loads before B.esp (userlist "after" rule)',
      '1 B.esp loads before C.esp (masterlist requirement)',
    ]);
  });

  test('through a missing plugin or a condition is only a warning', () => {
    const loadOrder = installed('A.esp', 'C.esp');
    expect(codesOf(plan(MINE, add('A.esp', 'after', 'C.esp'), { masterlist, loadOrder }).diagnostics)).toEqual([
      'warning edit-note',
    ]);
    expect(codesOf(plan(MINE, add('A.esp', 'after', 'B.esp', 'file("x")')).diagnostics)).toEqual(['warning edit-note']);
  });

  test('is found among masters and tiers', () => {
    const loadOrder = installed({ name: 'M.esm', master: true }, 'A.esp', { name: 'P.esp', masters: ['A.esp'] });
    expect(notesOf(plan('{}', add('A.esp', 'after', 'P.esp'), { loadOrder }))[0]).toMatch(/is a master of/);
    expect(notesOf(plan('{}', add('M.esm', 'after', 'P.esp'), { loadOrder }))[0]).toMatch(/masters load before/);
  });

  test('among tiers is refused also when no moves are asked for', () => {
    const options = { loadOrder: installed({ name: 'M.esm', master: true }, 'A.esp'), moves: false };
    const target = { userlist: file('userlist.yaml', '{}') };
    expect(planRuleEdit(target, add('M.esm', 'after', 'A.esp'), options).ok).toBe(false);
    expect(planRuleEdit(target, add('A.esp', 'after', 'M.esm'), options)).not.toHaveProperty('moves');
  });

  test('between two new rules is refused, and a rule can be turned round in one edit', () => {
    expect(plan('{}', [add('A.esp', 'after', 'B.esp'), add('A.esp', 'before', 'B.esp')]).ok).toBe(false);
    expect(plan(MINE, [add('A.esp', 'after', 'B.esp'), remove('B.esp', 'after', 'A.esp')]).ok).toBe(true);
  });

  test('that is there already stops no other edit', () => {
    const broken = `${MINE}  - name: A.esp\n    after: [B.esp]\n`;
    const loadOrder = installed('A.esp', 'B.esp', 'C.esp');
    expect(plan(broken, add('C.esp', 'after', 'A.esp'), { loadOrder })).toMatchObject({
      ok: true,
      diagnostics: [{ code: 'moves-unknown' }],
    });
    expect(plan(broken, remove('A.esp', 'after', 'B.esp'), { loadOrder })).toMatchObject({
      text: MINE,
      moves: [],
      mendsSort: true,
    });
  });
});

describe('removing', () => {
  test("refuses the masterlist's rule, and warns when that says the same", () => {
    const masterlist = 'plugins: [{ name: B.esp, after: [A.esp] }]';
    expect(plan('{}', remove('B.esp', 'after', 'A.esp'), { masterlist }).diagnostics).toMatchObject([
      { severity: 'error', file: 'masterlist.yaml' },
    ]);
    expect(codesOf(plan(MINE, remove('B.esp', 'after', 'A.esp'), { masterlist }).diagnostics)).toEqual([
      'warning edit-note',
    ]);
  });

  test('points to the rule that runs the other way', () => {
    expect(plan(MINE, remove('A.esp', 'after', 'B.esp')).diagnostics[0].help).toMatch('B.esp loads after A.esp');
  });

  test('reaches the regex entry that gives a plugin the rule', () => {
    const result = plan("plugins: [{ name: 'B.*', after: [A.esp, C.esp] }]", remove('B.esp', 'after', 'A.esp'));
    expect(result.text).toBe("plugins: [{ name: 'B.*', after: [C.esp] }]");
    expect(codesOf(result.diagnostics)).toEqual(['warning edit-note']);
  });

  test('takes names as a suggested command spells them', () => {
    const [plugin, other] = ['100% $ilver!.esp', '-`x`.esp'];
    const typed = (name) => nameAsArgument(name).slice(1, -1);
    const { text } = plan(MINE, add(plugin, 'after', other));
    expect(plan(text, remove(typed(plugin), 'after', typed(other))).text).toBe(MINE);
    const byRegex = plan(MINE, add('100% .*', 'after', 'A.esp')).text;
    expect(plan(byRegex, remove(typed(plugin), 'after', 'A.esp'), { loadOrder: installed(plugin) }).text).toBe(MINE);
  });

  test('clearing keeps the group, and the rules of other entries', () => {
    const userlist =
      'plugins:\n- name: A.esp\n  group: default\n  after: [X.esp]\n  inc: [Y.esp]\n- name: B.esp\n  after: [A.esp]\n';
    const result = plan(userlist, { kind: 'clear', plugin: 'a.esp' });
    expect(result.text).toBe('plugins:\n- name: A.esp\n  group: default\n- name: B.esp\n  after: [A.esp]\n');
    expect(codesOf(result.diagnostics)).toEqual(['info edit-note']);
  });
});

test('the list marks the rules that do nothing', () => {
  const metadata = metadataOf(
    `plugins: [{ name: 'B.*', req: [A.esp], after: [{ name: C.esp, condition: 'active("X.esp")' }] }]`,
    `plugins:
    - { name: B.esp, after: [A.esp, C.esp, Gone.esp, { name: D.esp, condition: 'active("X.esp")' }], req: [Gone.esp] }
    - { name: Gone.esp, inc: [A.esp] }
    - { name: 'Z.*', after: [A.esp] }`,
  );
  const reasons = (options) =>
    listRules(metadata, options)
      .map(({ idle }) => idle?.reason ?? '-')
      .join(' ');
  expect(reasons({ loadOrder: installed('A.esp', 'B.esp', 'C.esp', 'D.esp') })).toBe(
    'in-masterlist - other-missing condition-false - plugin-missing plugin-missing',
  );
  expect(reasons({})).toBe('in-masterlist - - - - - -');
  expect(listRules(metadata, { plugin: 'gone.esp' }).map(({ relation }) => relation)).toEqual([
    'after',
    'requires',
    'incompatible',
  ]);
});
