/**
 * A stand-in for a module, which loads it when one of its exports is first used. The bundler derives each importer's
 * view from the stand-in's prototype, and what is looked up there is kept on the view, so later uses cost nothing.
 */
const standInFor = (name) => `
const load = () => require(${JSON.stringify(name)});
const lookUp = (_, key, view) => {
  const value = load()[key];
  Object.defineProperty(view, key, { value });
  return value;
};
module.exports = Object.create(new Proxy({}, { get: lookUp }));`;

/**
 * An esbuild plugin that puts off the loading of the modules in `names`, so that the source can import them plainly
 * and stay synchronous. A module whose default export is a function or class cannot be listed.
 *
 * A stand-in has no keys to list, and compiled CommonJS often copies what it requires. So `require` gets the real
 * module, except in the files that `safeRequirers` matches.
 */
export function loadOnFirstUse(names, safeRequirers) {
  const namespace = 'first-use';
  return {
    name: namespace,
    setup(build) {
      const filter = new RegExp(`^(node:)?(${names.join('|')})$`);
      const importerFolders = new Map();
      build.onResolve({ filter }, ({ path, kind, importer, resolveDir }) => {
        if (kind !== 'import-statement' && !safeRequirers.test(importer)) return undefined;
        if (!importerFolders.has(path)) importerFolders.set(path, resolveDir);
        return { path, namespace, sideEffects: false };
      });
      build.onLoad({ filter: /./, namespace }, ({ path }) => ({
        contents: standInFor(path),
        resolveDir: importerFolders.get(path),
      }));
    },
  };
}
