/** Adds or removes one item of a plugin's `after`, `req` or `inc`. Any number in a row are made in one pass. */
export interface RuleItemEdit {
  /** Adding makes the entry if need be. Removing takes an entry away once it holds only its name. */
  readonly kind: 'add-rule' | 'remove-rule';
  /** The entry's name (exact: ignoring case; regex: the same text). */
  readonly plugin: string;
  readonly list: 'after' | 'req' | 'inc';
  /** The file that the item names, ignoring case. */
  readonly name: string;
  /** Without one, a plain name is added, and every item of that name is removed. */
  readonly condition?: string;
  /** Removing without a condition then leaves the items that have one. */
  readonly isExact?: boolean;
}

/** A change to one file. Whatever is already as the edit would leave it is left alone. */
export type MetadataEdit =
  /** If the file defines the group already, extends it as a second definition would. */
  | {
      readonly kind: 'add-group';
      readonly name: string;
      readonly description?: string;
      readonly after?: readonly string[];
    }
  /** Removes its definitions. References to it stay. */
  | { readonly kind: 'remove-group'; readonly name: string }
  /** Renames definitions and references. If both are defined they merge, and links between the two go. */
  | { readonly kind: 'rename-group'; readonly from: string; readonly to: string }
  /** Defines `group` if the file does not. */
  | { readonly kind: 'add-link'; readonly group: string; readonly after: string }
  | { readonly kind: 'remove-link'; readonly group: string; readonly after: string }
  /** In place. Only removes `from` if `to` is there already. */
  | { readonly kind: 'replace-link'; readonly group: string; readonly from: string; readonly to: string }
  /** Defines the group if the file does not. An empty description removes the key. */
  | { readonly kind: 'describe-group'; readonly name: string; readonly description: string }
  /** Sets `group` on the entry of each name (exact: ignoring case; regex: the same text), adding entries as needed. */
  | { readonly kind: 'assign-plugins'; readonly plugins: readonly string[]; readonly group: string }
  /** Changes every entry whose group is `from`. `undefined` removes the key, and an entry that then holds only its name. */
  | { readonly kind: 'regroup-plugins'; readonly from: string; readonly to: string | undefined }
  | RuleItemEdit;
