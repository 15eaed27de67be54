import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const read = (...path) => readFileSync(join(root, ...path), 'utf8');
export const folders = ['packages', 'apps'].flatMap((parent) =>
  readdirSync(join(root, parent)).map((name) => `${parent}/${name}`),
);

/** The product's own source files in a package, without tests and their helpers. */
export function sourcesOf(folder) {
  return readdirSync(join(root, folder, 'src'), { recursive: true })
    .filter((file) => /\.tsx?$/.test(file) && !/\.test\.tsx?$|^testing[/\\]/.test(file))
    .map((file) => ({ file: join(folder, 'src', file), text: read(folder, 'src', file) }));
}
