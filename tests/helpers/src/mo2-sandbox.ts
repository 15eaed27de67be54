import path from 'node:path';
import { pluginBytes } from './binary-builders.js';
import { createInstall } from './sandbox.js';

export const crlf = (...lines: string[]) => lines.map((line) => `${line}\r\n`).join('');

/** A path as Mod Organizer 2 stores it, which outside Windows is under Wine. */
export const storedPath = (file: string) => `${path.sep === '/' ? 'Z:' : ''}${file.replaceAll(path.sep, '/')}`;

/** A game in `game`, and a portable instance in `mo2` whose profile is `mo2/profiles/Main`. */
export function createMo2Install(
  id: string,
  plugins,
  { gameName = undefined as string, settings = [] as string[] } = {},
) {
  const sandbox = createInstall(id, plugins);
  const { at, write, game } = sandbox;
  const general = [`gameName=${gameName ?? game.name}`, `gamePath=@ByteArray(${storedPath(at('game'))})`];
  write({
    'mo2/ModOrganizer.ini': crlf(
      '[General]',
      ...general,
      'selected_profile=@ByteArray(Main)',
      '[Settings]',
      ...settings,
    ),
    'mo2/profiles/Main/modlist.txt': '',
  });
  return {
    ...sandbox,
    plugin: (spec = {}) => pluginBytes(game, spec),
    writeProfile: (files) =>
      write(Object.fromEntries(Object.entries(files).map(([name, content]) => [`mo2/profiles/Main/${name}`, content]))),
    open: (options = {}) => sandbox.open({ gamePath: undefined, mo2Instance: at('mo2'), ...options }),
  };
}
