/** What a plugin's file tells beyond a `Plugin`. An `InstalledPlugin` of `@loadstone/game` fits. */
export interface PluginFacts {
  readonly path?: string;
  /** The one in its description. */
  readonly version?: string;
  readonly headerVersion?: number;
  /** Starfield's kind of plugin that only overrides. */
  readonly update?: boolean;
  readonly empty?: boolean;
  readonly loadsArchive?: boolean;
}

/** What only an install can tell. Each method takes a name as the load order spells it. */
export interface InstallFacts {
  plugin(name: string): PluginFacts | undefined;
  /** The CRC-32 of the whole file. It is asked for only on demand. */
  crc(name: string): number | undefined;
  /** The text of `BashTags/<name without extension>.txt` in the data folder. */
  bashTagsFile(name: string): string | undefined;
}
