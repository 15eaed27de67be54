import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A hash of the program, which a bundler may define. */
declare const LOADSTONE_BUILD: string | undefined;

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly dependencies?: Readonly<Record<string, string>>;
}

/** Looks where Node would. Its own resolver will not give a manifest that the package does not export. */
function findDependency(from: string, name: string): string {
  for (let folder = from; ; folder = dirname(folder)) {
    const candidate = join(folder, 'node_modules', name);
    if (existsSync(join(candidate, 'package.json'))) return realpathSync(candidate);
    if (folder === dirname(folder)) throw new Error(`${name} is not installed`);
  }
}

/** The version of this package, if it is in `folder`, and of all that it needs, directly or not, as they are installed. */
export function listInstalledVersions(folder: string): string | undefined {
  const folders = new Set([folder]);
  const lines: string[] = [];
  try {
    for (const each of folders) {
      const {
        name,
        version,
        dependencies = {},
      }: Manifest = JSON.parse(readFileSync(join(each, 'package.json'), 'utf8'));
      // In a bundle the manifest is someone else's.
      if (each === folder && name !== '@loadstone/setup') return undefined;
      const needed = Object.keys(dependencies).map((dependency) => findDependency(each, dependency));
      for (const dependency of needed) folders.add(dependency);
      // With two copies of a package installed, it matters which one each gets.
      lines.push(`${name}@${version} ${needed.map((dependency) => [...folders].indexOf(dependency))}`);
    }
  } catch {
    return undefined;
  }
  return lines.join('\n');
}

let installed: { readonly versions: string | undefined } | undefined;

/** Tells this code from any that could read a file differently. If nothing can, nothing may be cached. */
export function identifyBuild(): string | undefined {
  if (typeof LOADSTONE_BUILD === 'string') return LOADSTONE_BUILD;
  // Once, since the code that is running stays as it is when its packages are upgraded on disk.
  installed ??= { versions: import.meta.filename && listInstalledVersions(join(import.meta.filename, '../../..')) };
  return installed.versions;
}
