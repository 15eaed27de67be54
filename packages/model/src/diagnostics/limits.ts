/** Input past these is refused with a `limit-exceeded` error. All are far above real use. */
export const LIMITS = {
  metadataBytes: 32 * 2 ** 20,
  pluginListBytes: 256 * 2 ** 20,
  plugins: 30_000,
  groups: 30_000,
  /** Of YAML and JSON collections, and of parentheses in a condition. */
  nesting: 100,
  /** Values in one metadata file, counting each again whenever an alias repeats it. */
  expandedValues: 5_000_000,
} as const;
