import { execFile } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { inRepository } from './paths.mjs';

const site = inRepository('apps/site');

export async function buildSite(folder) {
  const vite = join(site, 'node_modules/vite/bin/vite.js');
  await promisify(execFile)(process.execPath, [vite, 'build', '--outDir', folder, '--emptyOutDir'], { cwd: site });
  // Its scripts are modules, and the folder above says that all in it is CommonJS.
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }\n');
}

/** The folders of all that the site depends on. Unlike a bundler's list of modules, this has its fonts too. */
export function siteLibraries() {
  const found = new Set([site]);
  for (const folder of found) {
    const manifest = join(folder, 'package.json');
    for (const name of Object.keys(JSON.parse(readFileSync(manifest, 'utf8')).dependencies ?? {})) {
      if (name.startsWith('@types/')) continue;
      const places = createRequire(manifest).resolve.paths(`${name}/`);
      const library = places.map((place) => join(place, name)).find(existsSync);
      if (library) found.add(realpathSync(library));
    }
  }
  return [...found].filter((folder) => folder.includes('node_modules'));
}
