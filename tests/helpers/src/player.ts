import { findGame } from '@loadstone/model';
import { openSetup } from '@loadstone/setup';
import { pluginBytes } from './binary-builders.js';
import { createSandbox } from './sandbox.js';

const STEAM = '.local/share/Steam/steamapps';
export const LOOT = '.local/share/LOOT';
export const B_AFTER_A = 'plugins: [{ name: B.esp, after: [A.esp] }]\n';

export const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

/** A computer whose home is a fresh folder, and ways to put games on it. Each has B.esp, then A.esp. */
export function createPlayer(files = {}) {
  const sandbox = createSandbox(files);
  const machine = { env: {}, home: sandbox.root, platform: 'linux', drives: [] };

  const addGame = (id: string, folder: string, names = ['B.esp', 'A.esp']) => {
    const game = findGame(id);
    sandbox.write({ [`${folder}/${game.executable}`]: '' });
    for (const name of [game.mainMaster, ...names])
      sandbox.write({ [`${folder}/${game.dataFolder}/${name}`]: pluginBytes(game, { master: name.endsWith('.esm') }) });
    return sandbox.at(folder);
  };

  /** Gives the path of its list. */
  const addSteamGame = (id: string, list = '*B.esp\r\n*A.esp\r\n') => {
    const { steamIds, localFolder } = findGame(id);
    addGame(id, `${STEAM}/common/${id}`);
    const path = `${STEAM}/compatdata/${steamIds[0]}/pfx/drive_c/users/steamuser/AppData/Local/${localFolder}/Plugins.txt`;
    sandbox.write({ [`${STEAM}/appmanifest_${steamIds[0]}.acf`]: `"AppState" { "installdir" "${id}" }`, [path]: list });
    return path;
  };

  const addInstance = (folder: string, profiles = ['Main']) => {
    const gamePath = addGame('skyrimse', `${folder}/Stock Game`).replaceAll('\\', '/');
    const keys = ['gameName=Skyrim Special Edition', `gamePath=${gamePath}`, `selected_profile=${profiles[0]}`];
    sandbox.write({ [`${folder}/ModOrganizer.ini`]: `[General]\n${keys.join('\n')}\n` });
    for (const name of profiles) {
      const profile = `${folder}/profiles/${name}`;
      sandbox.write({ [`${profile}/modlist.txt`]: '', [`${profile}/plugins.txt`]: '*B.esp\r\n*A.esp\r\n' });
    }
    return sandbox.at(folder);
  };

  const tryOpen = (options = {}) => openSetup({ machine, ...options });
  const open = async (options = {}) => {
    const opened = await tryOpen(options);
    if (!opened.ok) throw new Error(opened.diagnostics[0].message);
    return opened.setup;
  };
  return { ...sandbox, machine, addGame, addSteamGame, addInstance, tryOpen, open };
}
