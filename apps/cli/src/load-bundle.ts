import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type { run } from './run.js';

/** Loads the bundled `run.ts` from the bytecode beside it. Another version of Node refuses that, and compiles. */
export function loadBundle(folder: string): { readonly run: typeof run } {
  const [filename, bytecode] = [join(folder, 'run.js'), join(folder, 'run.bytecode')];
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  return new Script(readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext()(require, filename);
}
