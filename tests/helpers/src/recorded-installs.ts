import fs from 'node:fs';
import { evaluateCondition, parseCondition } from '@loadstone/conditions';
import { encodeWindows1252 } from '@loadstone/model';
import { expect } from 'vitest';
import { createInstall } from './sandbox.js';

const decodeFiles = (files: Record<string, string>, prefix = '') =>
  Object.fromEntries(Object.entries(files).map(([name, base64]) => [prefix + name, Buffer.from(base64, 'base64')]));

export const readLoadOrderCases = (file: string | URL) =>
  fs
    .readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

export function expectRecordedLoadOrder({ game, plugins, files, loot }) {
  const specs = Object.fromEntries(plugins.map((plugin) => [plugin.name, plugin]));
  const read = createInstall(game, specs, decodeFiles(files)).open().install.plugins;
  expect({
    current: read.map(({ name }) => name),
    active: read.filter(({ active }) => active).map(({ name }) => name),
  }).toEqual(loot);
}

export function expectRecordedConditions(file: string | URL) {
  const { game, files, pluginsTxt, cases } = JSON.parse(fs.readFileSync(file, 'utf8'));
  const contents = { ...decodeFiles(files, 'game/'), 'local/Plugins.txt': encodeWindows1252(pluginsTxt) };
  const { environment } = createInstall(game, {}, contents).open().install;
  const answers = cases.map(({ condition }) => {
    const parsed = parseCondition(condition);
    const evaluated = parsed.ok ? evaluateCondition(parsed.condition, environment) : parsed;
    return { condition, result: evaluated.ok ? evaluated.value : 'error' };
  });
  expect(answers).toEqual(cases);
}
