import { isBuiltin } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { folders, sourcesOf } from './workspace.js';

const PURE_LAYERS = ['model', 'yaml', 'merge', 'sorter', 'conditions'];
const MAY_IMPORT = {
  'packages/model': ['zod'],
  'packages/yaml': ['model', 'libraries'],
  'packages/merge': ['model', 'libraries'],
  'packages/sorter': ['model'],
  'packages/conditions': ['model', 'libraries'],
  'packages/game': ['model', 'conditions', 'node', 'libraries'],
  'packages/core': [...PURE_LAYERS, 'libraries'],
  'apps/cli': [...PURE_LAYERS, 'game', 'core', 'node', 'libraries'],
  'apps/site': [...PURE_LAYERS, 'core', 'libraries', 'examples'],
};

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
  const specifiers = Array.from(
    text.matchAll(/(?:\bfrom |^import |\b(?:import|require)\(\s*)'([^'\s]+)'/gm),
    (match) => match[1],
  );
  return specifiers.filter((specifier) => !isAllowed(specifier)).map((specifier) => `${file}: ${specifier}`);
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
