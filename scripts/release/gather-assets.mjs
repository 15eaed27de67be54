// Puts what a release attaches into release/: both programs, the extension, and the demo site with the API reference.
import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sha256Of } from '../../apps/cli/packaging/node-binaries.mjs';
import { root, run, scratch } from './workspace.mjs';

const release = join(root, 'release');
rmSync(release, { recursive: true, force: true });
mkdirSync(release);

for (const name of ['loadstone', 'loadstone.exe']) cpSync(join(root, 'apps/cli/release', name), join(release, name));
cpSync(join(root, 'apps/vscode/dist/loadstone.vsix'), join(release, 'loadstone.vsix'));

const site = join(scratch, 'loadstone-site');
cpSync(join(root, 'apps/site/dist'), site, { recursive: true });
run(root, 'node', 'scripts/api/write-reference.mjs', join(site, 'api'));
run(scratch, 'tar', '-czf', join(release, 'loadstone-site.tar.gz'), 'loadstone-site');

const sumOf = (name) => `${sha256Of(join(release, name))}  ${name}\n`;
writeFileSync(join(release, 'SHA256SUMS'), readdirSync(release).map(sumOf).join(''));
console.log(`Wrote ${readdirSync(release).join(', ')} to ${release}`);
