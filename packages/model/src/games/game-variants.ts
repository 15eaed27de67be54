import type { GameVariant, InstallPath } from './game.js';

const GOG = 'Galaxy64.dll';
const EPIC = 'EOSSDK-Win64-Shipping.dll';
const MICROSOFT = 'appxmanifest.xml';
const ENDERAL_LAUNCHER = 'Enderal Launcher.exe';

/** The Microsoft Store installs each add-on beside the game. */
function addOnFolders(...names: string[]): InstallPath[] {
  return names.map((name): InstallPath => `{game}/../../${name}/Content/Data`);
}

// A total conversion is a game of its own, and also what its base game becomes in a folder that holds it.
export const NEHRIM = {
  name: 'Nehrim',
  conversion: { of: 'oblivion', launcher: 'NehrimLauncher.exe' },
  mainMaster: 'Nehrim.esm',
  lootFolder: 'Nehrim',
  steamIds: [1014940],
} satisfies GameVariant['changes'];

export const ENDERAL = {
  name: 'Enderal',
  conversion: { of: 'skyrim', launcher: ENDERAL_LAUNCHER },
  masterlistRepository: 'enderal',
  lootFolder: 'Enderal',
  localFolder: 'enderal',
  myGamesFolder: 'Enderal',
  iniFiles: ['{myGames}/Enderal.ini'],
  steamIds: [933480],
} satisfies GameVariant['changes'];

export const ENDERAL_SE = {
  name: 'Enderal Special Edition',
  conversion: { of: 'skyrimse', launcher: ENDERAL_LAUNCHER },
  masterlistRepository: 'enderal',
  lootFolder: 'Enderal Special Edition',
  localFolder: 'Enderal Special Edition',
  iniFiles: ['{myGames}/Enderal.ini'],
  steamIds: [976620],
} satisfies GameVariant['changes'];

const ENDERAL_SE_GOG = { ...ENDERAL_SE, localFolder: 'Enderal Special Edition GOG' };

export const OBLIVION_VARIANTS: readonly GameVariant[] = [
  { markers: ['Data/Nehrim.esm'], changes: NEHRIM },
  { markers: [NEHRIM.conversion.launcher], changes: NEHRIM },
];

export const SKYRIM_VARIANTS: readonly GameVariant[] = [{ markers: [ENDERAL_LAUNCHER], changes: ENDERAL }];

export const ENDERAL_SE_VARIANTS: readonly GameVariant[] = [{ markers: [GOG], changes: ENDERAL_SE_GOG }];

export const SKYRIM_SE_VARIANTS: readonly GameVariant[] = [
  { markers: [ENDERAL_LAUNCHER, GOG], changes: ENDERAL_SE_GOG },
  { markers: [ENDERAL_LAUNCHER], changes: ENDERAL_SE },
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
