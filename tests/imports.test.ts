import { isBuiltin } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { folders, sourcesOf } from './workspace.js';

const PURE_LAYERS = ['model', 'yaml', 'merge', 'sorter', 'conditions', 'lists'];
const MAY_IMPORT = {
  'packages/model': ['zod'],
  'packages/yaml': ['model', 'libraries'],
  'packages/merge': ['model', 'libraries'],
  'packages/sorter': ['model'],
  'packages/conditions': ['model', 'libraries'],
  'packages/lists': ['model', 'libraries'],
  'packages/game': ['model', 'conditions', 'node', 'libraries'],
  'packages/core': [...PURE_LAYERS, 'libraries'],
  'packages/language': [...PURE_LAYERS, 'core', 'libraries'],
  'packages/setup': [...PURE_LAYERS, 'game', 'core', 'node', 'libraries'],
  'packages/bridges': [...PURE_LAYERS, 'game', 'core', 'language', 'setup', 'node', 'libraries'],
  'apps/cli': [...PURE_LAYERS, 'game', 'core', 'setup', 'bridges', 'node', 'libraries'],
  'apps/vscode': ['bridges', 'node', 'libraries'],
  'apps/site': [...PURE_LAYERS, 'core', 'language', 'libraries', 'examples'],
};

const specifiersIn = (text) =>
  Array.from(text.matchAll(/(?:\bfrom |^import |\b(?:import|require)\(\s*)'([^'\s]+)'/gm), (match) => match[1]);

function forbiddenImports(folder, { file, text }) {
  const isAllowed = (specifier) => {
    const may = (kind) => MAY_IMPORT[folder].includes(kind);
    if (specifier.startsWith('.')) {
      const target = join(dirname(file), specifier);
      return target.startsWith(join(folder) + sep) || (may('examples') && target.startsWith(`examples${sep}`));
    }
    if (specifier.startsWith('@loadstone/')) return may(specifier.split('/')[1]);
    return isBuiltin(specifier) ? may('node') : may('libraries') || (may('zod') && /^zod\b/.test(specifier));
  };
  return specifiersIn(text)
    .filter((specifier) => !isAllowed(specifier))
    .map((specifier) => `${file}: ${specifier}`);
}

test.each(folders)('%s imports only what its layer may', (folder) => {
  expect(sourcesOf(folder)).not.toHaveLength(0);
  expect(sourcesOf(folder).flatMap((source) => forbiddenImports(folder, source))).toEqual([]);
});

test('each kind of forbidden import is caught', () => {
  const text = [
    "import 'fs';",
    "import { a } from '@loadstone/yaml';",
    "export * from '../../game/src/index.js';",
    "await import('yaml');",
  ].join('\n');
  expect(forbiddenImports('packages/sorter', { file: 'packages/sorter/src/a.ts', text })).toHaveLength(4);
});

const withoutExtension = (file) => file.replace(/\.[jt]sx?$/, '');

/** Pairs of an importing and an imported file, within one package. */
const importsOf = (sources) =>
  sources.flatMap(({ file, text }) =>
    specifiersIn(text)
      .filter((specifier) => specifier.startsWith('.'))
      .map((specifier) => [file, join(dirname(file), specifier)].map(withoutExtension)),
  );

/** The same between sibling folders. A file that lies beside them may both serve and use a folder. */
const betweenFolders = (pairs) =>
  pairs.flatMap(([from, to]) => {
    const steps = relative(dirname(from), dirname(to)).split(sep);
    const ups = steps.filter((step) => step === '..');
    if (ups.length === 0 || ups.length === steps.length) return [];
    return [[join(dirname(from), ...ups.slice(1)), join(dirname(from), ...ups, steps[ups.length])]];
  });

function findCircle(pairs) {
  const finished = new Set();
  const visit = (node, path) => {
    if (path.includes(node)) return [...path.slice(path.indexOf(node)), node];
    if (finished.has(node)) return undefined;
    for (const [from, to] of pairs) {
      const circle = from === node && visit(to, [...path, node]);
      if (circle) return circle;
    }
    finished.add(node);
  };
  return pairs.map(([from]) => visit(from, [])).find(Boolean);
}

test.each(folders)('no files of %s import each other in a circle', (folder) => {
  expect(findCircle(importsOf(sourcesOf(folder)))).toBeUndefined();
});

test.each(folders)('the folders of %s import one way', (folder) => {
  expect(findCircle(betweenFolders(importsOf(sourcesOf(folder))))).toBeUndefined();
});

test('a circle of folders is caught even when no files form one', () => {
  const source = (file, imported) => ({ file: join(file), text: `import type { A } from '${imported}';` });
  const pairs = importsOf([source('src/a/one.ts', '../b/deep/one.js'), source('src/b/two.ts', '../a/two.js')]);
  expect(findCircle(pairs)).toBeUndefined();
  expect(findCircle(betweenFolders(pairs))).toEqual(['src/a', 'src/b', 'src/a'].map((folder) => join(folder)));
  expect(findCircle([...pairs, pairs[0].toReversed()])).toHaveLength(3);
});
