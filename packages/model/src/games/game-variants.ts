import type { GameVariant, InstallPath } from './game.js';

const GOG = 'Galaxy64.dll';
const EPIC = 'EOSSDK-Win64-Shipping.dll';
const MICROSOFT = 'appxmanifest.xml';
const ENDERAL = 'Enderal Launcher.exe';

/** The Microsoft Store installs each add-on beside the game. */
function addOnFolders(...names: string[]): InstallPath[] {
  return names.map((name): InstallPath => `{game}/../../${name}/Content/Data`);
}

const ENDERAL_SE: GameVariant['changes'] = {
  name: 'Enderal Special Edition',
  masterlistRepository: 'enderal',
  lootFolder: 'Enderal Special Edition',
  localFolder: 'Enderal Special Edition',
  iniFiles: ['{myGames}/Enderal.ini'],
  steamIds: [976620],
};

export const OBLIVION_VARIANTS: readonly GameVariant[] = [
  {
    markers: ['Data/Nehrim.esm'],
    changes: { name: 'Nehrim', mainMaster: 'Nehrim.esm', lootFolder: 'Nehrim', steamIds: [1014940] },
  },
];

export const SKYRIM_VARIANTS: readonly GameVariant[] = [
  {
    markers: [ENDERAL],
    changes: {
      name: 'Enderal',
      masterlistRepository: 'enderal',
      lootFolder: 'Enderal',
      localFolder: 'enderal',
      myGamesFolder: 'Enderal',
      iniFiles: ['{myGames}/Enderal.ini'],
      steamIds: [933480],
    },
  },
];

export const SKYRIM_SE_VARIANTS: readonly GameVariant[] = [
  { markers: [ENDERAL, GOG], changes: { ...ENDERAL_SE, localFolder: 'Enderal Special Edition GOG' } },
  { markers: [ENDERAL], changes: ENDERAL_SE },
  { markers: [GOG], changes: { localFolder: 'Skyrim Special Edition GOG' } },
  { markers: [EPIC], changes: { localFolder: 'Skyrim Special Edition EPIC' } },
  { markers: [MICROSOFT], changes: { localFolder: 'Skyrim Special Edition MS' } },
];

export const NEW_VEGAS_VARIANTS: readonly GameVariant[] = [
  { markers: ['EOSSDK-Win32-Shipping.dll'], changes: { localFolder: 'FalloutNV_Epic' } },
];

export const FALLOUT_4_VARIANTS: readonly GameVariant[] = [
  {
    markers: [MICROSOFT],
    changes: {
      localFolder: 'Fallout4 MS',
      extraDataFolders: addOnFolders(
        'Fallout 4- Automatron (PC)',
        'Fallout 4- Nuka-World (PC)',
        'Fallout 4- Wasteland Workshop (PC)',
        'Fallout 4- High Resolution Texture Pack',
        'Fallout 4- Vault-Tec Workshop (PC)',
        'Fallout 4- Far Harbor (PC)',
        'Fallout 4- Contraptions Workshop (PC)',
      ),
    },
  },
  { markers: [EPIC], changes: { localFolder: 'Fallout4 EPIC' } },
];

export const STARFIELD_VARIANTS: readonly GameVariant[] = [
  {
    markers: [MICROSOFT],
    changes: { extraDataFolders: ['{myGames}/Data', ...addOnFolders('Old Mars', 'Shattered Space')] },
  },
];
