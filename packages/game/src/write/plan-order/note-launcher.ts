import type { Diagnostic } from '@loadstone/model';
import { locatePath } from '../../disk/locate-path.js';
import { findIniValue, readIniSection } from '../../formats/ini.js';
import { readHint } from '../../locate/machine/hints.js';
import { type ConfigFile, valuesOf } from '../../locate/openmw/config-chain.js';

/** The launcher takes up a changed order only from a config that has a `data` line of its own. */
function restoresItsOrder(config: ConfigFile, launcherFile: string): boolean {
  if (valuesOf(config, 'data').length > 0) return false;
  const profiles = readIniSection(readHint(launcherFile), 'Profiles');
  const key = `${findIniValue(profiles, 'currentprofile')}/content`;
  return findIniValue(profiles, key) !== undefined;
}

/** How OpenMW's launcher may undo an order that is written to the user's config. */
export function noteLauncher(config: ConfigFile): Diagnostic {
  const launcherFile = locatePath(config.folder, 'launcher.cfg');
  const found = { code: 'openmw-config', file: config.path } as const;
  if (restoresItsOrder(config, launcherFile)) {
    return {
      ...found,
      severity: 'warning',
      meaning: 'launcher-restores',
      message: `this file has no data line, so OpenMW's launcher will put back the order that it keeps in ${launcherFile}`,
      help: 'start the game without the launcher, or add a data line for one of your folders to this file',
    };
  }
  return {
    ...found,
    severity: 'info',
    meaning: 'launcher-open',
    message: "if OpenMW's launcher is open, it will save its own order over this file",
    help: 'close the launcher before applying an order',
  };
}
