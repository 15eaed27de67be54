import { loadLayer, loadMetadata, readLoadOrder } from '@loadstone/core';

export const file = (name, content) => ({ name, content });
export const layer = (content, name = 'masterlist.yaml') => loadLayer(file(name, content));

export function metadataOf(masterlist, ...userlists) {
  return loadMetadata({
    masterlist: masterlist === undefined ? undefined : file('masterlist.yaml', masterlist),
    userlists: userlists.map((content) => file('userlist.yaml', content)),
  });
}

export const snapshotOf = (plugins, more = {}) =>
  readLoadOrder(file('snapshot.json', JSON.stringify({ plugins, ...more }))).loadOrder;
export const listOf = (names, game) => readLoadOrder(file('plugins.txt', names.join('\n')), { game }).loadOrder;
export const codesOf = (diagnostics) => diagnostics.map(({ severity, code }) => `${severity} ${code}`);

/** A `groups` section in which each group loads after the one before. */
export const chainOf = (...names) =>
  `groups:\n${names.map((name, i) => `  - name: ${name}\n${i ? `    after: [${names[i - 1]}]\n` : ''}`).join('')}`;
