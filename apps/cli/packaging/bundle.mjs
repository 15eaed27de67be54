import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { librariesIn } from './licences.mjs';
import { loadOnFirstUse } from './load-on-first-use.mjs';
import { inApp } from './paths.mjs';

/** What most runs never use, and takes a noticeable time to load. */
const RARELY_USED = [
  ...['child_process', 'crypto', 'http', 'https', 'net', 'os', 'readline', 'stream', 'tls', 'tty', 'zlib'],
  ...['diff', 'js-yaml', 'yaml'],
];

/** Requires `child_process` as it loads, and only ever calls it. */
const COMMANDER = /node_modules[/\\]commander[/\\]/;

/** ASCII needs no decoding. The bundler escapes all else, but for regexes and raw strings, where it cannot be sure. */
function toAscii(code) {
  const unsafe = /(?<!\\)(?:\\\\)*\\\P{ASCII}|\.raw`[^`]*\P{ASCII}/u.exec(code);
  if (unsafe) throw new Error(`write this character as a \\u escape: ${unsafe[0].slice(-40)}`);
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Stands where the hash goes until it is known, and is as long. */
const UNHASHED = 'LOADSTONE_BUILD_'.repeat(2);

const CONSTANTS = {
  LOADSTONE_BUILD: JSON.stringify(UNHASHED),
  'import.meta.filename': '__filename',
  // `yaml` would otherwise read these debugging switches from the environment once per token.
  'process.env.LOG_TOKENS': 'undefined',
  'process.env.LOG_STREAM': 'undefined',
};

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
    define: CONSTANTS,
    ...options,
  });
  const libraries = librariesIn(metafile, inApp());
  return { file: join(folder, name), text: toAscii(outputFiles[0].text), libraries };
}

/** Writes the bundles, each with a hash of them all as `LOADSTONE_BUILD`. Gives the folders of the libraries in them. */
export async function bundleAll(folder) {
  const bundles = await Promise.all([
    bundle(folder, 'loadstone.js', 'src/loadstone.ts'),
    bundle(folder, 'vortex-worker.js', 'src/loadstone-vortex-worker.ts', { minify: true }),
    bundle(folder, 'lsp.js', 'src/loadstone-lsp.ts', { minify: true }),
    bundle(folder, 'run.js', 'src/loadstone-main.ts', {
      minify: true,
      // `performance` would load a dozen of Node's modules for the sake of a clock.
      define: { ...CONSTANTS, 'performance.now': 'uptimeMs' },
      plugins: [loadOnFirstUse(RARELY_USED, COMMANDER)],
      banner: { js: '(function(require,__filename){"use strict";const module={},uptimeMs=()=>process.uptime()*1e3;' },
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
