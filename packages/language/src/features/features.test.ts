import { planEdit, targetMasterlist } from '@loadstone/core';
import { expect, test } from 'vitest';
import {
  diagnose,
  findDefinitions,
  findReferences,
  hover,
  outline,
  Project,
  quickFixes,
  renameGroup,
} from '../index.js';
import { applyEdits, MASTERLIST, open } from '../testing/files.js';

const at = (text) => ({ masterlist: MASTERLIST.replace(text.replace('▸', ''), text) });
const ask = (feature, texts) => {
  const { project, place } = open(texts);
  return feature(project, place);
};
const places = (feature, texts) => {
  const { project, place } = open(texts);
  return feature(project, place).map(({ file, start, end }) => {
    return `${file}: ${project.texts.find(({ name }) => name === file).content.slice(start, end)}`;
  });
};
const fixed = (userlist) => {
  const { project } = open({ userlist });
  return diagnose(project).flatMap((each) => quickFixes(project, each).map(({ edits }) => applyEdits(userlist, edits)));
};

test("a group's hover has its description, its neighbours and its members, also in a broken file", () => {
  expect(ask(hover, { userlist: 'plugins:\n  - name: [\n  - name: A.esp\n    group: Ea▸rly Loaders' }).markdown).toBe(
    'Group **Early Loaders**\n\nLoads *first*.\n\n- Loads before default\n- 2 entries put their plugins in it',
  );
});

test("a plugin's hover has its merged metadata, each part with its line and condition", () => {
  expect(ask(hover, at('active("Ro▸ad.esp")')).markdown).toBe(
    '**Road.esp**\n\n- **group** Early Loaders *(masterlist:27)*\n- **tag** Delev *(masterlist:25)*',
  );
  expect(ask(hover, at("'Mi▸ner")).markdown).toContain(
    '- **msg** warn: Use Road. *(masterlist:21)*\n  - if ` active("Road.esp") `',
  );
  expect(ask(hover, at("'Ro▸.*")).markdown).toContain('matches Road.esp.');
});

test("an alias's hover is its value, from the prelude rather than the stand-in", () => {
  expect(ask(hover, at('<<: *obs▸olete')).markdown).toBe("```yaml\ntype: warn\ncontent: 'Use {0}.'\n```");
  expect(ask(hover, at('group: *la▸te')).markdown).toMatch(/^```yaml\nLate Loaders\n```\n\nGroup \*\*Late Loaders/);
});

test('a key and a function say what they are for', () => {
  expect(ask(hover, at('re▸q:')).markdown).toContain('Files that it needs');
  expect(ask(hover, at('act▸ive(')).markdown).toContain('the plugin is active');
});

test('definitions are found across files', () => {
  const userlist = (line) => ({ userlist: `plugins:\n  - name: A.esp\n    ${line}` });
  expect(places(findDefinitions, userlist('group: Late▸ Loaders'))).toEqual(['masterlist: Late Loaders']);
  expect(places(findDefinitions, userlist('after: [ ro▸ad.esp'))).toEqual([
    "masterlist: 'Ro.*\\.esp'",
    'masterlist: Road.esp',
  ]);
  expect(places(findDefinitions, at('<<: *obs▸olete'))).toEqual(['prelude: &obsolete']);
});

test("a group's references include its aliases, and an anchor's are its aliases", () => {
  expect(places(findReferences, { userlist: 'groups: [{ name: A, after: [ ▸Early Loaders ] }]' })).toEqual([
    'masterlist: Early Loaders',
    'masterlist: *early',
    'masterlist: *early',
    'userlist: Early Loaders',
  ]);
  expect(places(findReferences, { prelude: '- &obs▸olete a' })).toEqual([
    'prelude: &obsolete',
    'masterlist: *obsolete',
  ]);
});

test('the outline has each section with what it defines', () => {
  const items = outline(open({}).project, 'masterlist');
  expect(items.map(({ name, children }) => [name, ...children.map((child) => child.name)])).toEqual([
    ['prelude', '&obsolete'],
    ['common', '&skse'],
    ['bash_tags'],
    ['groups', 'Early Loaders', 'default', 'Late Loaders'],
    ['plugins', "Miner's Inn.esp", 'Ro.*\\.esp', 'Road.esp'],
  ]);
});

test('a rename is the edit that the other front ends make, and is refused where they refuse', () => {
  const { project, place } = open(at('group: *la▸te'));
  const edit = { kind: 'rename', from: 'Late Loaders', to: 'Last: 😀' } as const;
  const planned = planEdit(targetMasterlist({ name: 'masterlist', content: MASTERLIST }), edit);
  expect(applyEdits(MASTERLIST, renameGroup(project, place, edit.to).edits)).toBe(planned.text);
  const mine = open({ userlist: 'plugins: [{ name: A.esp, group: ▸Late Loaders }]' });
  expect(renameGroup(mine.project, mine.place, 'X').message).toContain('the masterlist defines');
});

test.each([
  ['afer: [ B.esp ]', 'after: [ B.esp ]'],
  ["group: 'Late Loader'", "group: 'Late Loaders'"],
  ['group: Late Mods', 'group: Late Loaders'],
  ['after: [ "B.esp." ]', 'after: [ "B.esp" ]'],
  ['msg: [{ type: Warning, content: Hi }]', 'msg: [{ type: warn, content: Hi }]'],
  ['after: [ &other B.esp, *othr ]', 'after: [ &other B.esp, *other ]'],
])('the first fix of %j is %j', (slip, mended) => {
  const entry = (line) => `plugins:\r\n  - name: A.esp\r\n    ${line}\r\n`;
  expect(fixed(entry(slip))[0]).toBe(entry(mended));
});

test('each fix of a loop mends it', () => {
  const texts = fixed(
    'groups: [{ name: Early Loaders, after: [ Late Loaders ] }]\nplugins:\n  - { name: A.esp, after: [ B.esp ] }\n  - { name: B.esp, after: [ A.esp ] }\n',
  );
  const loops = (userlist) => diagnose(open({ userlist }).project).filter(({ code }) => code === 'cycle').length;
  expect(texts.map(loops)).toEqual([1, 1, 1]);
});

test('a prelude is checked alone', () => {
  const project = new Project({ prelude: { name: 'p', content: '- &a { type: say, condition: \'actve("A")\' }' } });
  expect(diagnose(project)).toMatchObject([{ code: 'invalid-condition', file: 'p', line: 1 }]);
});
