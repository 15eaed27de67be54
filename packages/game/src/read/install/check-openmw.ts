import { type Diagnostic, foldName, type Game } from '@loadstone/model';
import type { TextFiles } from '../../disk/text-files.js';
import { unquotePath } from '../../formats/openmw-config.js';
import type { DataFolders } from '../../locate/game-folders/data-folders.js';
import type { PluginFiles } from '../../locate/game-folders/scan-plugins.js';
import type { Setting } from '../../locate/openmw/config-chain.js';
import type { OpenMwSettings } from '../../locate/openmw/settings.js';

const placeOf = ({ config, line }: Setting): { file: string; line: number } => ({ file: config.path, line });

function fault(code: string, cause: string, rest: Partial<Diagnostic>): Diagnostic {
  return { severity: 'error', code, message: `${cause}, so OpenMW will not start`, ...rest };
}

function findRepeats({ content }: OpenMwSettings, game: Game): Diagnostic[] {
  const builtIn = new Set(game.earlyLoaders.map(foldName));
  const firsts = new Map<string, Setting>();
  return content.flatMap((setting) => {
    const { meaning: plugin } = setting;
    const first = firsts.get(foldName(plugin));
    const found = { ...placeOf(setting), plugin, meaning: 'repeated-content', help: 'delete this line' } as const;
    if (builtIn.has(foldName(plugin))) {
      const message = `"${plugin}" is listed, but from 0.49 OpenMW adds it itself, and will not start with it twice`;
      return { ...found, severity: 'error', code: 'duplicate-plugin', message };
    }
    if (!first) firsts.set(foldName(plugin), setting);
    const related = first && [{ message: 'first listed here', ...placeOf(first) }];
    return related ? fault('duplicate-plugin', `"${plugin}" is listed more than once`, { ...found, related }) : [];
  });
}

/** Reports what the configs name and Loadstone cannot see. Gives the faults for which the engine refuses to start. */
export function checkOpenMw(
  settings: OpenMwSettings,
  { game, data, files }: { readonly game: Game; readonly data: DataFolders; readonly files: PluginFiles },
  texts: TextFiles,
): Diagnostic[] {
  const { chain, content, user, missingData } = settings;
  const known = new Set([...files.valid.keys(), ...game.earlyLoaders.map(foldName)]);
  const unknown = content.filter(({ meaning }) => !known.has(foldName(meaning)));
  const absent = unknown.filter(({ meaning }) => meaning === '' || data.find(meaning) === undefined);

  for (const setting of missingData) {
    const message = `the data folder ${unquotePath(setting.meaning)} was not found`;
    const warning: Diagnostic = {
      severity: 'warning',
      code: 'missing-folder',
      meaning: 'absent-side-folder',
      message,
      ...placeOf(setting),
    };
    // The engine skips such a folder too, so nothing is amiss unless a plugin may be in it.
    if (absent.length > 0) texts.reportGap(warning);
    else texts.diagnostics.push(warning);
  }
  for (const setting of unknown.filter((each) => !absent.includes(each))) {
    const message = `"${setting.meaning}" is active, but is not read as a plugin, so its place is not known`;
    texts.reportGap({
      severity: 'warning',
      code: 'invalid-plugin',
      meaning: 'unplaced-content',
      message,
      ...placeOf(setting),
    });
  }

  const badLine = { help: 'write it as key=value, or start it with #' };
  const absentHelp = 'add a data line for its folder, or delete this line';
  return [
    ...chain.flatMap(({ path: file, badLines }) =>
      badLines.map((line) => fault('openmw-config', 'this line is not a setting', { ...badLine, file, line })),
    ),
    ...(content.length > 0 ? [] : [fault('openmw-config', 'no plugin is active', { file: user.path })]),
    ...absent.map((setting) =>
      fault('missing-content', `"${setting.meaning}" is active, but is in no data folder`, {
        ...placeOf(setting),
        help: absentHelp,
      }),
    ),
    ...findRepeats(settings, game),
  ];
}
