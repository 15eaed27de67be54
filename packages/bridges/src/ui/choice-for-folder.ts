import { readdirSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { SetupRequest } from '@loadstone/core/workbench';
import type { Machine } from '@loadstone/game';
import { tryStat } from '@loadstone/game/internal';
import { Failure, type SetupChoice } from '@loadstone/setup';

/** Windows' "Copy as path" adds quotes, and people copy a program's path as readily as its folder's. */
function folderAt(typed: string, { home }: Machine): string {
  const path = resolve(
    typed
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .replace(/^~(?=$|[/\\])/, () => home),
  );
  const stats = tryStat(path);
  if (!stats) throw new Failure('missing-folder', `there is no folder ${path}`);
  return stats.isDirectory() ? path : dirname(path);
}

/** Tells from what a folder holds which of a set-up's folders it is. */
export function choiceForFolder(request: Extract<SetupRequest, { folder: string }>, machine: Machine): SetupChoice {
  const folder = folderAt(request.folder, machine);
  const names = readdirSync(folder).map((name) => name.toLowerCase());
  const given = {
    game: request.game,
    localPath: request.localPath && folderAt(request.localPath, machine),
    vortex: request.vortex || undefined,
  };
  if (names.includes('modorganizer.ini')) return { ...given, mo2Instance: folder };
  if (names.includes('modlist.txt')) return { ...given, mo2Profile: folder };
  const isProgram = names.some((name) => /^openmw(\.exe)?$/.test(name));
  const isLocal = names.includes('plugins.txt') || (names.includes('openmw.cfg') && !isProgram);
  if (
    isLocal &&
    !given.localPath &&
    !names.some((name) => /^data( files)?$/.test(name) && !names.includes('openmw.cfg'))
  )
    return { ...given, localPath: folder };
  return { ...given, gamePath: /^data( files)?$/i.test(basename(folder)) ? dirname(folder) : folder };
}
