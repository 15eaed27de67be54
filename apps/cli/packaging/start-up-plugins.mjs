import { readFileSync } from 'node:fs';
import { loadOnFirstUse } from './load-on-first-use.mjs';

/** What most runs never use, and takes a noticeable time to load. */
const RARELY_USED = [
  ...['child_process', 'crypto', 'http', 'https', 'net', 'os', 'readline', 'stream', 'tls', 'tty', 'zlib'],
  ...['diff', 'js-yaml', 'yaml'],
];

/** Requires `child_process` as it loads, and only ever calls it. */
const COMMANDER = /node_modules[/\\]commander[/\\]/;

/** `picocolors` opens `process.stdout` as it loads, which is slow, for a guess that the command line never uses. */
const withoutColourGuess = {
  name: 'without-colour-guess',
  setup: (bundler) =>
    bundler.onLoad({ filter: /picocolors\.js$/ }, ({ path }) => ({
      contents: `const process = {};${readFileSync(path, 'utf8')}`,
    })),
};

/** Requiring `process`, unlike naming it, opens all three standard streams. */
const withGlobalProcess = {
  name: 'global-process',
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:)?process$/ }, () => ({ path: 'process', namespace: 'global' }));
    bundler.onLoad({ filter: /./, namespace: 'global' }, () => ({ contents: 'module.exports = process;' }));
  },
};

/** For esbuild: what keeps the command line from doing, as it starts, work that it will not need. */
export const START_UP_PLUGINS = [loadOnFirstUse(RARELY_USED, COMMANDER), withoutColourGuess, withGlobalProcess];
