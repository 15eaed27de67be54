import type { Game, InstallPath } from '@loadstone/model';

/** How Mod Organizer 2 treats a game, where that is not plain from the game itself. */
export interface Mo2GameRules {
  /** Kept active and in front, in this order. */
  readonly primaryPlugins: readonly string[];
  /** The first of these files that exists lists further primary plugins. */
  readonly primaryPluginFiles: readonly InstallPath[];
  /** The primary plugins that the engine does not load by itself, and so need their starred lines. */
  readonly listedPrimaryPlugins?: readonly string[];
  /** The part of a mod that is laid over the data folder, if not all of it. */
  readonly modDataFolder?: string;
  /** A data folder that lies between the mods and the game's own. */
  readonly upperDataFolder?: InstallPath;
  /** For each of the game's ini files, the profile's file that stands for it, if that is not of the same name. */
  readonly iniNames?: Readonly<Record<string, string | null>>;
}

const named = (extension: string, names: string): string[] => names.split(' ').map((name) => name + extension);
const only = (...primaryPlugins: string[]): Partial<Mo2GameRules> => ({ primaryPlugins, primaryPluginFiles: [] });

const ENDERAL = 'Enderal - Forgotten Stories.esm';

/** By the game's `lootFolder`, which tells a total conversion from its base game. */
const RULES: Readonly<Record<string, Partial<Mo2GameRules>>> = {
  Oblivion: only('Oblivion.esm', 'Update.esm'),
  Nehrim: only('Nehrim.esm', 'Translation.esp'),
  'Oblivion Remastered': {
    ...only(
      'Oblivion.esm',
      ...named('.esp', 'DLCBattlehornCastle DLCFrostcrag DLCHorseArmor DLCMehrunesRazor DLCOrrery DLCShiveringIsles'),
      ...named('.esp', 'DLCSpellTomes DLCThievesDen DLCVileLair Knights AltarESPMain AltarDeluxe AltarESPLocal'),
    ),
    modDataFolder: 'Data',
  },
  Skyrim: only('Skyrim.esm', 'Update.esm'),
  Enderal: only('Skyrim.esm', ENDERAL, 'Update.esm'),
  'Enderal Special Edition': {
    ...only(...named('.esm', 'Skyrim Update Dawnguard HearthFires Dragonborn'), ENDERAL, 'SkyUI_SE.esp'),
    listedPrimaryPlugins: [ENDERAL, 'SkyUI_SE.esp'],
  },
  'Skyrim VR': { primaryPluginFiles: ['{game}/Skyrim.ccc'] },
  Fallout4VR: {
    primaryPluginFiles: ['{game}/Fallout4.ccc'],
    iniNames: { 'Fallout4VR.ini': 'fallout4.ini', 'Fallout4VRCustom.ini': 'fallout4custom.ini' },
  },
  Starfield: {
    primaryPlugins: [
      ...named('.esm', 'Starfield Constellation OldMars ShatteredSpace'),
      ...named('.esm', 'SFBGS00D SFBGS050 SFBGS003 SFBGS004 SFBGS006 SFBGS007 SFBGS008 SFBGS047'),
    ],
    upperDataFolder: '{myGames}/Data',
    iniNames: { 'Starfield.ini': null, 'Starfield_{language}.INI': null },
  },
};

const TALE_OF_TWO_WASTELANDS = only(
  ...named('.esm', 'FalloutNV DeadMoney HonestHearts OldWorldBlues LonesomeRoad GunRunnersArsenal'),
  ...named('.esm', 'Fallout3 Anchorage ThePitt BrokenSteel PointLookout Zeta'),
  ...named('.esm', 'CaravanPack ClassicPack MercenaryPack TribalPack TaleOfTwoWastelands YUPTTW'),
);

export function findMo2GameRules(game: Game, gameName: string | undefined): Mo2GameRules {
  return {
    primaryPlugins: game.earlyLoaders.length > 0 ? game.earlyLoaders : [game.mainMaster],
    primaryPluginFiles: game.earlyLoaderFiles ?? [],
    ...(gameName === 'TTW' ? TALE_OF_TWO_WASTELANDS : RULES[game.lootFolder]),
  };
}
