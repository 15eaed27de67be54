import type { Game, GameId } from '@loadstone/model';
import { type RegistryValue, UNINSTALL } from '../machine/registry.js';

/** Where a copy of a game came from. Heroic's are GOG's or Epic's. */
export type Store = 'steam' | 'gog' | 'epic' | 'microsoft' | 'other';

/** What the stores and installers call a game. Its Steam IDs are in the table of games. */
export interface StoreListing {
  readonly gogIds?: readonly string[];
  readonly epicName?: string;
  readonly microsoftName?: string;
  /** Where the game's own installer or launcher records its folder. */
  readonly installerValue?: RegistryValue;
  /** Epic and Microsoft install a copy for each language, in a folder named with this and the language. */
  readonly languageFolderPrefix?: string;
  /** The game's folder inside the one that Steam installs. */
  readonly steamSubfolder?: string;
  /** Set if another game has the same main master, so that only the executable tells them apart. */
  readonly needsExecutable?: boolean;
}

function bethesda(subkey: string): RegistryValue {
  return { branch: { hive: 'HKLM', key: 'Bethesda Softworks' }, subkey, name: 'Installed Path' };
}

function sureAi(subkey: string): RegistryValue {
  return { branch: { hive: 'HKCU', key: 'SureAI' }, subkey, name: 'Install_Path' };
}

const LISTINGS: Readonly<Record<GameId, StoreListing>> = {
  morrowind: {
    gogIds: ['1435828767', '1432185303', '1440163901'],
    microsoftName: 'The Elder Scrolls III- Morrowind (PC)',
    installerValue: bethesda('Morrowind'),
    languageFolderPrefix: 'Morrowind GOTY',
  },
  openmw: {},
  oblivion: {
    gogIds: ['1458058109', '1242989820'],
    microsoftName: 'The Elder Scrolls IV- Oblivion (PC)',
    installerValue: bethesda('Oblivion'),
    languageFolderPrefix: 'Oblivion GOTY',
  },
  nehrim: {
    gogIds: ['1497007810'],
    installerValue: { branch: UNINSTALL, subkey: "Nehrim - At Fate's Edge_is1", name: 'InstallLocation' },
    steamSubfolder: 'NehrimFiles',
  },
  oblivionremastered: { microsoftName: 'The Elder Scrolls IV- Oblivion Remastered' },
  skyrim: { installerValue: bethesda('Skyrim'), needsExecutable: true },
  enderal: { installerValue: sureAi('Enderal'), needsExecutable: true },
  skyrimse: {
    gogIds: ['1801825368', '1162721350', '1711230643'],
    epicName: 'ac82db5035584c7f8a2c548d98c86b2c',
    microsoftName: 'The Elder Scrolls V- Skyrim Special Edition (PC)',
    installerValue: bethesda('Skyrim Special Edition'),
    needsExecutable: true,
  },
  enderalse: { gogIds: ['1708684988'], installerValue: sureAi('EnderalSE'), needsExecutable: true },
  skyrimvr: { installerValue: bethesda('Skyrim VR'), needsExecutable: true },
  fallout3: {
    gogIds: ['1454315831'],
    epicName: 'adeae8bbfc94427db57c7dfecce3f1d4',
    microsoftName: 'Fallout 3- Game of the Year Edition (PC)',
    installerValue: bethesda('Fallout3'),
    languageFolderPrefix: 'Fallout 3 GOTY',
  },
  falloutnv: {
    gogIds: ['1454587428'],
    epicName: '5daeb974a22a435988892319b3a4f476',
    microsoftName: 'Fallout- New Vegas Ultimate Edition (PC)',
    installerValue: bethesda('FalloutNV'),
    languageFolderPrefix: 'Fallout New Vegas',
  },
  fallout4: {
    gogIds: ['1998527297', '1408237434'],
    epicName: '61d52ce4d09d41e48800c22784d13ae8',
    microsoftName: 'Fallout 4 (PC)',
    installerValue: bethesda('Fallout4'),
    needsExecutable: true,
  },
  fallout4vr: { installerValue: bethesda('Fallout 4 VR'), needsExecutable: true },
  starfield: { microsoftName: 'Starfield' },
};

export function listingOf({ id }: Game): StoreListing {
  return LISTINGS[id];
}
