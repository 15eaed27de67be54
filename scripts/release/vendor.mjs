// Packs libraries, with those that they need, for a project that cannot get them from a registry.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { libraries, manifestOf, root, run, scratch } from './workspace.mjs';

const [destination, ...named] = process.argv.slice(2);
if (destination === undefined || named.some((name) => !libraries.includes(name))) {
  console.error(`Usage: pnpm vendor FOLDER [LIBRARY...]\nThe libraries are ${libraries.join(', ')}.`);
  process.exit(2);
}

const isOurs = ([name]) => name.startsWith('@loadstone/');
const wanted = new Set(named.length > 0 ? named : libraries);
const folder = resolve(process.env.INIT_CWD ?? '', destination);
mkdirSync(folder, { recursive: true });

for (const name of wanted) {
  const unpacked = join(scratch, name);
  run(join(root, 'packages', name), 'pnpm', 'pack', '--pack-destination', unpacked);
  run(unpacked, 'tar', '-xzf', ...readdirSync(unpacked));
  const manifest = manifestOf(join(unpacked, 'package'));
  const dependencies = Object.entries(manifest.dependencies ?? {});
  for (const [ours] of dependencies.filter(isOurs)) wanted.add(ours.split('/')[1]);
  // pnpm looks for a dependency in the registry even when its file is installed beside it, but not for a peer.
  manifest.peerDependencies = { ...manifest.peerDependencies, ...Object.fromEntries(dependencies.filter(isOurs)) };
  manifest.dependencies = Object.fromEntries(dependencies.filter((each) => !isOurs(each)));
  writeFileSync(join(unpacked, 'package/package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  const file = run(join(unpacked, 'package'), 'npm', 'pack', '--silent', '--pack-destination', folder).trim();
  console.log(`Wrote ${join(folder, file)}`);
}
