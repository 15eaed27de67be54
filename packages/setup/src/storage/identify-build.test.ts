import fs from 'node:fs';
import { createSandbox } from '@loadstone/testing/sandbox';
import { expect, test } from 'vitest';
import { identifyBuild, listInstalledVersions } from './identify-build.js';

const manifest = (name, version, ...needs) =>
  JSON.stringify({ name, version, dependencies: Object.fromEntries(needs.map((need) => [need, '*'])) });

function install() {
  const { at, write } = createSandbox();
  write({
    'node_modules/@loadstone/setup/package.json': manifest('@loadstone/setup', '1.0.0', 'core'),
    'node_modules/core/package.json': manifest('core', '1.0.0', 'parser'),
    'node_modules/parser/package.json': manifest('parser', '1.0.0', 'core'),
  });
  return { at, write, list: () => listInstalledVersions(at('node_modules/@loadstone/setup')) };
}

test.each(['node_modules/parser', 'node_modules/core/node_modules/parser'])(
  'another version of an indirect dependency in %s is another build',
  (folder) => {
    const { write, list } = install();
    expect(list()).toContain('parser@1.0.0');
    write({ [`${folder}/package.json`]: manifest('parser', '1.0.1') });
    expect(list()).toContain('parser@1.0.1');
    expect(list()).not.toContain('parser@1.0.0');
  },
);

test('no build is named where a dependency cannot be found, or the manifest is another package’s', () => {
  const { at, list } = install();
  expect(listInstalledVersions(at('node_modules/core'))).toBeUndefined();
  fs.rmSync(at('node_modules/parser'), { recursive: true });
  expect(list()).toBeUndefined();
});

test('the build names the packages that read plugins and metadata', () => {
  for (const name of ['@loadstone/game', '@loadstone/yaml', '@loadstone/merge', 'js-yaml'])
    expect(identifyBuild()).toContain(`${name}@`);
});
