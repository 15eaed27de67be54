import { readFileSync } from 'node:fs';
import { loadMetadata, sortLoadOrder } from '@loadstone/core';
import { chooseText, hasErrors } from '@loadstone/model';
import { findMoves } from '@loadstone/sorter';
import { expect, test } from 'vitest';
import { codesOf, file, snapshotOf } from './inputs.js';

const readCases = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

function load({ masterlist, prelude, userlist }) {
  const given = (name, content) => (content === undefined ? undefined : file(name, content));
  return loadMetadata({
    masterlist: given('masterlist.yaml', masterlist),
    prelude: given('prelude.yaml', prelude),
    userlists: userlist === undefined ? [] : [file('userlist.yaml', userlist)],
  });
}

export function testSortingCases(path) {
  test.each(readCases(path))('sorting case $id agrees with libloot', (item) => {
    const sort = (order, options) => {
      const plugins = order.map((name) => item.plugins.find((plugin) => plugin.name === name));
      return sortLoadOrder(load(item), snapshotOf(plugins, { earlyLoaders: item.earlyLoaders }), options);
    };
    const current = item.plugins.map(({ name }) => name);
    if (item.error) return expect(codesOf(sort(current).diagnostics)).toContain(`error ${item.error}`);
    expect(sort(current).order).toEqual(item.expected);
    expect(sort(item.loot).order).toEqual(item.loot);
    expect(findMoves(current, sort(current, { fewestMoves: true }).order)).toHaveLength(item.fewestMoves);
  });
}

/** Files that libloot refuses and Loadstone reads, by libloot's reason. */
const FORGIVEN =
  /^(no document|null instead|string instead|number instead|boolean instead|two exact entries|group defined twice)/;

function asRecorded(plugin) {
  if (!plugin) return null;
  const files = (list) =>
    list.map(({ name, display, condition, constraint }) => ({ name, display, condition, constraint }));
  const fields = {
    group: plugin.group,
    after: files(plugin.after),
    req: files(plugin.req),
    inc: files(plugin.inc),
    tags: plugin.tag.map(({ name, add, condition }) => ({ name, add, condition })),
    messages: plugin.msg.map(({ type, content, condition }) => ({ type, text: chooseText(content), condition })),
    dirty: plugin.dirty.length,
    clean: plugin.clean.length,
    url: plugin.url.length,
  };
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value !== 0)),
  );
}

export function testMetadataCases(path) {
  test.each(readCases(path))('metadata case $id agrees with libloot, or differs as documented', (item) => {
    const { merged, diagnostics } = load(item);
    const { error, groups, plugins } = item.loot;
    expect(hasErrors(diagnostics)).toBe(error !== undefined && !FORGIVEN.test(error));
    if (hasErrors(diagnostics)) return;
    expect(codesOf(diagnostics).includes('warning loot-incompatible')).toBe(error !== undefined);
    if (error) return;

    // An empty description never erases an earlier one, and `after` is a set.
    const earlier = (name) =>
      load({ ...item, userlist: undefined }).merged.groups.find((group) => group.name === name)?.description;
    const expected = groups.map(({ name, description, after }) => ({
      name,
      description: description === '' ? earlier(name) : (description ?? ''),
      after: [...new Set(after)],
    }));
    expect(merged.groups).toMatchObject(expected);
    for (const [name, recorded] of Object.entries(plugins))
      expect(asRecorded(merged.metadataOf(name))).toEqual(recorded);
  });
}
