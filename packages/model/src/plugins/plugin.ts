/** What is known about an installed plugin. Only the name is required. */
export interface Plugin {
  /** The file name, without `.ghost`. */
  readonly name: string;
  /** This and the other kinds are the effective ones, not raw header bits. */
  readonly master?: boolean;
  readonly blueprint?: boolean;
  readonly light?: boolean;
  readonly medium?: boolean;
  /** True unless given. */
  readonly active?: boolean;
  readonly masters?: readonly string[];
  /** How many records override a master's. Defaults to the number of `records`. */
  readonly overrides?: number;
  /** Opaque safe integers, equal when two plugins hold the same record. Unshared ones may be left out. */
  readonly records?: ArrayLike<number>;
  /** Opaque safe integers, equal when two plugins load the same asset. Unshared ones may be left out. */
  readonly assets?: ArrayLike<number>;
  /** How many assets it loads. Defaults to the number of distinct `assets`. */
  readonly assetCount?: number;
  /** The Bash Tags in its description. */
  readonly tags?: readonly string[];
}
