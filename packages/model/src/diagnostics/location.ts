/** A place in a text file. Lines and columns count from 1, in UTF-16 code units. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** How many characters to underline. */
  readonly length?: number;
}

/** Where a merged rule came from. Layer 0 is the masterlist; each userlist follows in turn. */
export interface Origin {
  readonly layer: number;
  readonly location?: SourceLocation;
}
