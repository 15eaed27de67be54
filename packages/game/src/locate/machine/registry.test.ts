import childProcess from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { findGame } from '@loadstone/model';
import { createSandbox } from '@loadstone/testing/sandbox';
import { afterEach, expect, test, vi } from 'vitest';
import { findGames, findInstallPaths } from '../../index.js';
import { parseRegistryExport } from './reg-exe.js';

afterEach(() => vi.restoreAllMocks());

test('an export is read with its escapes, its default value and text that is spread over lines', () => {
  const text = String.raw`Windows Registry Editor Version 5.00

[HKEY_CURRENT_USER\Software\A [b]]
@="D:\\Игры\\"
"Say \"x\""="\"y\""
"Count"=dword:00000001
"Bytes"=hex:41,00
"Personal"=hex(2):25,00,41,00,25,00,5c,00,\
  14,04,00,00
`;
  const values = { '': 'D:\\Игры\\', 'say "x"': '"y"', personal: '%A%\\Д' };
  expect(parseRegistryExport(`\ufeff${text.replaceAll('\n', '\r\n')}`)).toEqual(
    new Map([['hkcu\\software\\a [b]', new Map(Object.entries(values))]]),
  );
});

/** A machine whose `reg.exe` knows only where Steam is, or which refuses everything. */
function withRegExe(isAllowed) {
  const { root, at } = createSandbox({
    'Игры/steamapps/appmanifest_22330.acf': '"installdir" "O"',
    'Игры/steamapps/common/O/Data/Oblivion.esm': '',
  });
  const files = [];
  const steamKey = 'HKLM\\Software\\WOW6432Node\\Valve\\Steam';
  const spawn = vi.spyOn(childProcess, 'spawnSync').mockImplementation((_, [verb, key, file]) => {
    if (verb === 'export') files.push(file);
    if (!isAllowed || (verb === 'export' && key !== steamKey)) return { status: 1, stdout: '' };
    if (verb === 'query') return { status: 0, stdout: `\r\n${key}\\Microsoft\r\n` };
    fs.writeFileSync(file, `\ufeff\r\n[${steamKey}]\r\n"InstallPath"=${JSON.stringify(at('Игры'))}\r\n`, 'utf16le');
    return { status: 0, stdout: '' };
  });
  return { at, files, spawn, machine: { home: root, env: { SYSTEMROOT: at('W') }, platform: 'win32', drives: [] } };
}

test('reg.exe is run by its full path, only as far as needed, never twice for a key, and leaves no file', () => {
  const { at, files, spawn, machine } = withRegExe(true);
  const gamePath = at('Игры/steamapps/common/O');
  expect(findInstallPaths({ game: findGame('oblivion') }, machine).gamePath).toBe(gamePath);
  expect(spawn.mock.calls.map(([program]) => program)).toEqual(Array(3).fill(at('W/System32/reg.exe')));

  expect(findGames(machine)).toMatchObject([{ gamePath }]);
  findGames(machine);
  expect(spawn).toHaveBeenCalledTimes(8);
  expect(files.filter((file) => fs.existsSync(path.dirname(file)))).toEqual([]);
});

test('where a policy forbids reg.exe, the usual folders are still searched', () => {
  const { at, machine } = withRegExe(false);
  fs.renameSync(at('Игры'), at('Steam'));
  const found = findGames({ ...machine, env: { ...machine.env, ProgramFiles: at('.') } });
  expect(found).toMatchObject([{ gamePath: at('Steam/steamapps/common/O') }]);
});
