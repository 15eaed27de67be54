import { expect, test } from 'vitest';
import { complete } from '../index.js';
import { applyEdits, MASTERLIST, open } from '../testing/files.js';

const ENTRY = 'plugins:\n  - name: A.esp\n';
const labels = (texts) => {
  const { project, place } = open(texts);
  return complete(project, place).map(({ label }) => label);
};
const taking = (texts, label) => {
  const { project, place, text } = open(texts);
  return applyEdits(text, [complete(project, place).find((each) => each.label === label)]);
};

test.each([
  ['▸', ['bash_tags', 'groups', 'globals', 'plugins']],
  [`${ENTRY}g▸`, ['groups', 'globals', 'bash_tags']],
  ['groups:\n  - ▸', ['name', 'description', 'after', '<<']],
  ['groups:\n- name: A\n  ▸\n- name: B', ['description', 'after', '<<']],
  [`${ENTRY}    af▸`, ['after']],
  [`${ENTRY}    after:\n      - B.esp\n    re▸\n  - name: 'unclosed`, ['req']],
  [`${ENTRY}    after:\n      - name: B.esp\n        con▸`, ['condition', 'constraint']],
  [`${ENTRY}    after: [{ name: B.esp, di▸`, ['display', 'condition']],
  [`${ENTRY}    group: ▸`, ['Early Loaders', 'default', 'Late Loaders']],
  [`${ENTRY}    group: load▸\r\n`, ['Early Loaders', 'Late Loaders']],
  ['groups:\n  - name: Mine\n  - name: B\n    after: [ default, Mi▸', ['Mine']],
  [`${ENTRY}    after: [ 'mi▸`, ['Mine.esp', "Miner's Inn.esp"]],
  [`${ENTRY}    tag: [ -▸ ]`, ['Delev', 'Relev']],
  [`${ENTRY}    msg:\n      - type: ▸`, ['say', 'warn', 'error']],
  [`${ENTRY}    msg:\n      - condition: 'not man▸`, ['many', 'many_active']],
  [`${ENTRY}    msg:\n      - condition: 'file("x") ▸'`, ['and', 'or']],
  [`${ENTRY}    msg:\n      - condition: 'file("x") and active("Ro▸`, ['Road.esp']],
  [`${ENTRY}    msg:\n      - condition: 'version("x", ==, "▸`, []],
  [`${ENTRY}    msg:\n      - content: 'Hello, ▸`, []],
  [`${ENTRY}    # gr▸`, []],
  [`${ENTRY}    req: [ *▸`, []],
  ['{ "plugins": [ { "name": "A.esp", "group": "La▸" } ] }', ['Late Loaders']],
  ['\uFEFFplugins:\r  - name: A.esp\r    gr▸', ['group']],
])('in a userlist, %j offers %j', (userlist, expected) => {
  expect(labels({ userlist })).toEqual(expected);
});

test("an alias is offered the anchors above it that fit, the prelude's among them", () => {
  const after = (text) => labels({ masterlist: `${MASTERLIST}    ${text}` });
  expect(after('msg:\n      - <<: *▸')).toEqual(['*obsolete']);
  expect(after('req: [ *▸ ]')).toEqual(['*skse']);
  expect(labels({ masterlist: MASTERLIST.replace('[ *early ]', '[ *▸ ]') })).toEqual(['*early']);
});

test.each([
  ['after: [ Min▸, B.esp ]', "Miner's Inn.esp", "after: [ 'Miner''s Inn.esp', B.esp ]"],
  ["after: [ 'Min▸e.esp', 'B.esp' ]", "Miner's Inn.esp", "after: [ 'Miner''s Inn.esp', 'B.esp' ]"],
  ["after: [ 'Ro▸, 'B.esp' ]", 'Road.esp', "after: [ 'Road.esp', 'B.esp' ]"],
  ['group: La▸st # why', 'Late Loaders', 'group: Late Loaders # why'],
  ['tag: [ -D▸ ]', 'Delev', 'tag: [ -Delev ]'],
  ['af▸r: []', 'after', 'after: []'],
  ['af▸', 'after', 'after: '],
  ['msg: [{ condition: ver▸ }]', 'version', `msg: [{ condition: 'version("", >=, "1.0")' }]`],
  [`msg: [{ condition: 'act▸("A")' }]`, 'active', `msg: [{ condition: 'active("A")' }]`],
  [`msg: [{ condition: 'file("Min▸")' }]`, "Miner's Inn.esp", `msg: [{ condition: 'file("Miner''s Inn.esp")' }]`],
])('at %j, taking %j gives valid text', (typed, label, expected) => {
  expect(taking({ userlist: `${ENTRY}    ${typed}\n` }, label)).toBe(`${ENTRY}    ${expected}\n`);
});

test('a file that has an anchor for a group gets its alias', () => {
  expect(taking({ masterlist: `${MASTERLIST}  - name: B.esp\n    group: La▸` }, 'Late Loaders')).toMatch(
    /B.esp\n +group: \*late$/,
  );
});
