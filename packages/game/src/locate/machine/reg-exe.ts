import fs from 'node:fs';
import path from 'node:path';
import { isSystemError } from '../../disk/system-errors.js';

/** Text values by their names, by the full names of their keys. All names are in lower case. */
export type RegistryKeys = Map<string, Map<string, string>>;

const PATIENCE_MS = 10_000;

export function foldKey(key: string): string {
  return key
    .toLowerCase()
    .replace(/^hkey_local_machine/, 'hklm')
    .replace(/^hkey_current_user/, 'hkcu');
}

function unquote(quoted: string): string {
  return quoted.slice(1, -1).replace(/\\(.)/g, '$1');
}

/** Text that may hold variables is exported as the bytes of its UTF-16. */
function decodeBytes(list: string): string {
  const bytes = Buffer.from(list.replace(/[^\da-f]/gi, ''), 'hex');
  return bytes.toString('utf16le').split('\0', 1)[0] ?? '';
}

/** Reads the text values of a `.reg` file. A key's default value has the empty name. */
export function parseRegistryExport(text: string): RegistryKeys {
  const keys: RegistryKeys = new Map();
  let values = new Map<string, string>();
  for (const line of text.replace(/\\\r?\n +/g, '').split(/\r?\n/)) {
    if (line.startsWith('[') && line.endsWith(']')) {
      values = new Map();
      keys.set(foldKey(line.slice(1, -1)), values);
      continue;
    }
    const [, name, quoted, bytes = ''] = /^(@|"(?:[^"\\]|\\.)*")=(?:(".*")|hex\([12]\):(.*))$/.exec(line) ?? [];
    if (name) values.set(unquote(name).toLowerCase(), quoted ? unquote(quoted) : decodeBytes(bytes));
  }
  return keys;
}

/** Gives what it printed, or nothing if it failed, as it does for an absent key and where a policy forbids it. */
function run(systemRoot: string, ...args: string[]): string | undefined {
  // Loaded here because most runs start no program, and the module adds to start-up.
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  // By its full path, as Windows would look in the working folder first.
  const { status, stdout } = spawnSync(path.join(systemRoot, 'System32/reg.exe'), [...args, '/reg:64'], {
    encoding: 'latin1',
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: PATIENCE_MS,
    windowsHide: true,
  });
  return status === 0 ? stdout : undefined;
}

/** The full names of a key's subkeys, or nothing if none are told. Only those in ASCII come out right. */
export function querySubkeys(systemRoot: string, key: string): string[] | undefined {
  const lines = run(systemRoot, 'query', key)?.split(/\r?\n/) ?? [];
  const subkeys = lines.map(foldKey).filter((line) => line.startsWith(`${foldKey(key)}\\`));
  return subkeys.length > 0 ? subkeys : undefined;
}

/**
 * A key and all below it. `reg query` would print in the console's code page, with `?` for every other letter,
 * whereas `reg export` writes UTF-16.
 */
export function exportKey(systemRoot: string, key: string): RegistryKeys {
  let folder: string | undefined;
  try {
    folder = fs.mkdtempSync(path.join(process.getBuiltinModule('node:os').tmpdir(), 'loadstone-'));
    const file = path.join(folder, 'key.reg');
    const isWritten = run(systemRoot, 'export', key, file, '/y') !== undefined;
    return parseRegistryExport(isWritten ? fs.readFileSync(file, 'utf16le') : '');
  } catch (error) {
    if (isSystemError(error)) return new Map();
    throw error;
  } finally {
    if (folder) removeQuietly(folder);
  }
}

function removeQuietly(folder: string): void {
  try {
    fs.rmSync(folder, { recursive: true, force: true });
  } catch {
    // A virus scanner may still hold the file, and a leftover in the temporary folder does no harm.
  }
}
