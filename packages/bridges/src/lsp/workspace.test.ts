import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Analyst } from './analyst.js';
import { Workspace } from './workspace.js';

function folderWith(files) {
  const root = mkdtempSync(join(tmpdir(), 'loadstone-lsp-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const at = (name) => join(root, name);
  for (const [name, text] of Object.entries<string>(files)) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), text);
  }
  return at;
}

const contents = ({ prelude, masterlist, userlists = [] }) =>
  [prelude, masterlist, ...userlists].map((file) => file?.content);

test("in LOOT's folders a userlist rests on the masterlist beside it, as that is on disk now", () => {
  const at = folderWith({ 'prelude/prelude.yaml': 'P', 'games/A/masterlist.yaml': 'M', 'games/A/mine.yaml': 'U' });
  const workspace = new Workspace(() => [], { userlists: [] });
  const under = () => contents(workspace.filesUnder(at('games/A/mine.yaml')));
  expect(under()).toEqual(['P', 'M', 'U']);
  writeFileSync(at('games/A/masterlist.yaml'), 'Updated');
  expect(under()).toEqual(['P', 'Updated', 'U']);
  rmSync(at('games/A/masterlist.yaml'));
  expect(under()).toEqual([undefined, undefined, 'U']);
});

test('files that are given have their roles, whatever their names', () => {
  const at = folderWith({ 'm.yaml': 'M', 'p.yaml': 'P', 'a.yaml': 'A', 'b.yaml': 'B', 'masterlist.yaml': 'Other' });
  const given = { masterlist: at('m.yaml'), prelude: at('p.yaml'), userlists: [at('a.yaml'), at('b.yaml')] };
  const workspace = new Workspace(() => [], given);
  expect(contents(workspace.filesUnder(at('b.yaml')))).toEqual(['P', 'M', 'A', 'B']);
  expect(contents(workspace.filesUnder(at('m.yaml')))).toEqual(['P', 'M']);
  expect(contents(workspace.filesAround(at('m.yaml')))).toEqual(['P', 'M', 'A', 'B']);
  expect(contents(workspace.filesAround(at('p.yaml')))).toEqual(['P', 'M', 'A', 'B']);
});

test('given plugins join the checks, and a list that is missing is a fault and no crash', async () => {
  const at = folderWith({ 'plugins.txt': '*A.esp\n' });
  const analyst = new Analyst({ plugins: at('plugins.txt'), cache: false });
  expect(await analyst.readPlugins()).toEqual({ names: ['A.esp'], faults: [] });
  const userlists = [{ name: 'u', content: 'plugins: [{ name: A.esp, req: [B.esp] }]' }];
  expect(analyst.diagnose({ userlists }).map(({ code }) => code)).toEqual(['missing-requirement']);
  expect((await new Analyst({ plugins: at('gone.txt') }).readPlugins()).faults).toHaveLength(1);
});
