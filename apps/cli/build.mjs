import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import { build } from 'esbuild';

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
rmSync(at('dist'), { recursive: true, force: true });

// CommonJS, since Node starts it sooner than a module, and only a script can run from bytecode.
const shared = { absWorkingDir: at('.'), outdir: 'dist', bundle: true, platform: 'node', target: 'node20' };
await build({ ...shared, entryPoints: ['src/loadstone.ts'], format: 'cjs' });
const { metafile } = await build({
  ...shared,
  metafile: true,
  entryPoints: ['src/run.ts'],
  format: 'cjs',
  minify: true,
  conditions: ['loadstone-source'],
  mainFields: ['module', 'main'],
  define: {
    'import.meta.filename': '__filename',
    // `yaml` would otherwise read these debugging switches from the environment once per token.
    'process.env.LOG_TOKENS': 'undefined',
    'process.env.LOG_STREAM': 'undefined',
  },
  banner: { js: '(function(require,__filename){"use strict";const module={};' },
  footer: { js: 'return module.exports})' },
});
writeFileSync(at('dist/package.json'), '{ "type": "commonjs" }\n');

// The bundle holds other people's code, so their licences travel with it.
const libraries = Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
const licences = [...new Set(libraries)].map((folder) => {
  const file = readdirSync(at(folder)).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(at(`${folder}/${file}`), 'utf8')}`;
});
writeFileSync(at('dist/licences.txt'), licences.join('\n\n'));

// V8 compiles a function when it is first called, so a sort is run before the bytecode is saved.
const script = new Script(readFileSync(at('dist/run.js'), 'utf8'));
const { run } = script.runInThisContext()(createRequire(import.meta.url), at('dist/run.js'));
const nowhere = { write() {} };
const inputs = ['--masterlist', at('../../examples/masterlist.yaml'), '--plugins', at('../../examples/snapshot.json')];
await run(['sort', '--no-cache', ...inputs], { stdout: nowhere, stderr: nowhere, env: {} });
writeFileSync(at('dist/run.bytecode'), script.createCachedData());
