import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { folders, read, root } from './workspace.js';

const manual = readdirSync(join(root, 'docs'), { recursive: true })
  .map((name) => name.replaceAll('\\', '/'))
  .filter((name) => name.endsWith('.md'));
const pages = ['README.md', ...manual.map((name) => `docs/${name}`), ...folders.map((folder) => `${folder}/README.md`)];

const proseOf = (page) => read(page).replace(/```.*?```/gs, '');
const linksOf = (page) => Array.from(proseOf(page).matchAll(/\]\((?!https?:)([^)\s]+)\)/g), (match) => match[1]);
const anchorsOf = (page) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('every link in %s leads somewhere', (page) => {
  const isBroken = (link) => {
    const [file, anchor] = link.split('#');
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(root, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  };
  expect(linksOf(page).filter(isBroken)).toEqual([]);
});

test('the README leads to every page of the manual', () => {
  const linked = linksOf('README.md').map((link) => link.split('#')[0]);
  expect(manual.filter((name) => !linked.includes(`docs/${name}`))).toEqual([]);
});
