import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type * as main from './loadstone-main.js';
import { isExecutable, programFolder, readProgramFile } from './program-files.js';

declare const LOADSTONE_BUILD: string;

/**
 * Heads the bytecode, and says whose it is. V8 checks only its own version and the source's length, and crashes on
 * bytecode from another Node that has the same V8. The size tells apart two builds of one version of Node.
 */
function bytecodeLabel(): string {
  const { version, platform, arch, execPath } = process;
  return `${LOADSTONE_BUILD} ${version} ${platform} ${arch} ${statSync(execPath).size}\n`;
}

function readBytecode(): Buffer | undefined {
  const saved = readProgramFile('run.bytecode');
  if (!saved) return undefined;
  const start = saved.indexOf('\n') + 1;
  // An executable cannot be parted from the Node that made its bytecode.
  return isExecutable() || saved.toString('latin1', 0, start) === bytecodeLabel() ? saved.subarray(start) : undefined;
}

/** Loads the bundled program, from its bytecode if this very Node made that. */
export function loadBundle(): typeof main {
  const filename = join(programFolder(), 'run.js');
  const source = readProgramFile('run.js');
  if (!source) throw new Error(`${filename} cannot be read`);
  // Set by the build.
  const saveAs = process.env.LOADSTONE_SAVE_BYTECODE;
  const script = new Script(source.toString('latin1'), { filename, cachedData: saveAs ? undefined : readBytecode() });
  if (saveAs) {
    process.on('exit', () =>
      writeFileSync(saveAs, Buffer.concat([Buffer.from(bytecodeLabel()), script.createCachedData()])),
    );
  }
  return script.runInThisContext()(require, import.meta.filename);
}
