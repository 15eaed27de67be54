import { execFileSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll } from 'vitest';

/** Builds the program, without the site, for one file's tests. Gives the path of a file of that build. */
export function useBuiltProgram() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'loadstone-built-')));
  const build = fileURLToPath(new URL('../../build.mjs', import.meta.url));
  beforeAll(
    () => execFileSync(process.execPath, [build, '--no-site', '--out', join(root, 'dist')]) && undefined,
    180_000,
  );
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return (name: string) => join(root, 'dist', name);
}
