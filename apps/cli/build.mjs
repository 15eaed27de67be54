// Builds the command line, Vortex's worker and the site: build.mjs [--no-site] [--out FOLDER]
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildSite, siteLibraries } from './packaging/build-site.mjs';
import { bundleAll } from './packaging/bundle.mjs';
import { joinLicences } from './packaging/licences.mjs';
import { inApp } from './packaging/paths.mjs';
import { warmUp } from './packaging/warm-up.mjs';

const { values } = parseArgs({ options: { 'no-site': { type: 'boolean' }, out: { type: 'string' } } });
const folder = resolve(values.out ?? inApp('dist'));
mkdirSync(folder, { recursive: true });
if (!values.out) {
  for (const name of readdirSync(folder)) if (name !== 'site') rmSync(join(folder, name), { recursive: true });
}

writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }\n');

const [libraries] = await Promise.all([
  bundleAll(folder).then(async (bundled) => {
    await warmUp(folder, join(folder, 'run.bytecode'));
    return bundled;
  }),
  values['no-site'] || buildSite(join(folder, 'site')),
]);
writeFileSync(join(folder, 'licences.txt'), joinLicences([...libraries, ...siteLibraries()]));
