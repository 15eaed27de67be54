// Puts what a release attaches into release/: both programs, the extension, and the demo site with the API reference.
import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

const sumOf = (name) =>
  `${createHash('sha256')
    .update(readFileSync(join(release, name)))
    .digest('hex')}  ${name}\n`;
writeFileSync(join(release, 'SHA256SUMS'), readdirSync(release).map(sumOf).join(''));
console.log(`Wrote ${readdirSync(release).join(', ')} to ${release}`);
