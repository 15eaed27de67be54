import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { loadOnFirstUse } from './load-on-first-use.mjs';
import { inApp } from './paths.mjs';

/** What most runs never use, and takes a noticeable time to load. */
const RARELY_USED = [
  ...['child_process', 'crypto', 'http', 'https', 'net', 'os', 'readline', 'stream', 'tls', 'tty', 'zlib'],
  ...['diff', 'smol-toml', 'yaml'],
];

/** `picocolors` opens `process.stdout` as it loads, which is slow, for a guess that the command line never uses. */
const withoutColourGuess = {
  name: 'without-colour-guess',
  setup: (bundler) =>
    bundler.onLoad({ filter: /picocolors\.js$/ }, ({ path }) => ({
      contents: `const process = {};${readFileSync(path, 'utf8')}`,
    })),
};

/** Stands where the hash goes until it is known, and is as long. */
const UNHASHED = 'LOADSTONE_BUILD_'.repeat(2);

async function bundle(folder, name, entry, options = {}) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: inApp(),
    entryPoints: [entry],
    write: false,
    metafile: true,
    bundle: true,
    platform: 'node',
    target: 'node20',
    // Node starts CommonJS sooner than a module, and only a script can run from bytecode.
    format: 'cjs',
    conditions: ['loadstone-source'],
    mainFields: ['module', 'main'],
    legalComments: 'none',
    define: {
      LOADSTONE_BUILD: JSON.stringify(UNHASHED),
      'import.meta.filename': '__filename',
      // `yaml` would otherwise read these debugging switches from the environment once per token.
      'process.env.LOG_TOKENS': 'undefined',
      'process.env.LOG_STREAM': 'undefined',
    },
    ...options,
  });
  const libraries = Object.keys(metafile.inputs).flatMap(
    (path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.map((library) => inApp(library)) ?? [],
  );
  return { file: join(folder, name), text: outputFiles[0].text, libraries };
}

/** Writes the bundles, each with a hash of them all as `LOADSTONE_BUILD`. Gives the folders of the libraries in them. */
export async function bundleAll(folder) {
  const bundles = await Promise.all([
    bundle(folder, 'loadstone.js', 'src/loadstone.ts'),
    bundle(folder, 'vortex-worker.js', 'src/loadstone-vortex-worker.ts', { minify: true }),
    bundle(folder, 'run.js', 'src/loadstone-main.ts', {
      minify: true,
      plugins: [loadOnFirstUse(RARELY_USED), withoutColourGuess],
      banner: { js: '(function(require,__filename){"use strict";const module={};' },
      footer: { js: 'return module.exports})' },
    }),
  ]);
  const hash = createHash('sha256');
  for (const { text } of bundles) hash.update(text);
  const digest = hash.digest('hex').slice(0, UNHASHED.length);
  for (const { file, text } of bundles) {
    writeFileSync(file, text.replaceAll(UNHASHED, digest), { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
  return bundles.flatMap(({ libraries }) => libraries);
}
