import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

interface SingleExecutable {
  isSea(): boolean;
  getRawAsset(name: string): ArrayBuffer;
}

/** Node names the executable itself as the file of a script that is built into it. */
export function isExecutable(): boolean {
  return import.meta.filename === process.execPath;
}

/** The folder of the executable, or of the built script. */
export function programFolder(): string {
  return dirname(import.meta.filename);
}

/** One of the files that the build writes, from beside the script or from inside the executable. */
export function readProgramFile(name: string): Buffer | undefined {
  try {
    if (!isExecutable()) return readFileSync(join(programFolder(), name));
    return Buffer.from((process.getBuiltinModule('node:sea') as SingleExecutable).getRawAsset(name));
  } catch {
    return undefined;
  }
}
