/** Something that a run can be given. A front end knows it as a flag or a field. */
export type Input =
  | 'game'
  | 'folders'
  | 'game-folder'
  | 'local-folder'
  | 'code-page'
  | 'plugins'
  | 'masterlist'
  | 'old-masterlist'
  | 'prelude'
  | 'userlist'
  | 'config';

/** What to do about a diagnostic. A command line words it as a command, and a page as a button. More kinds may come. */
export type Remedy =
  /** Run again with one of these inputs. */
  | { readonly kind: 'give'; readonly inputs: readonly Input[]; readonly value?: string }
  /** Open the Mod Organizer 2 instance in this folder. */
  | { readonly kind: 'name-instance'; readonly folder: string }
  /** Open the game in this folder with Vortex's metadata. */
  | { readonly kind: 'use-vortex'; readonly folder?: string }
  | { readonly kind: 'update-masterlist'; readonly game?: string }
  /** Move the userlist over to the groups of an updated masterlist. */
  | { readonly kind: 'migrate' }
  | {
      readonly kind: 'remove-rule';
      readonly plugin: string;
      readonly relations: readonly ('after' | 'requires')[];
      readonly other: string;
    }
  | { readonly kind: 'unlink-groups'; readonly earlier: string; readonly later: string }
  /** Pass over the masterlist's rule that `plugin` loads after `after`. */
  | { readonly kind: 'ignore-rule'; readonly plugin: string; readonly after: string }
  /** Freeze the current order. */
  | { readonly kind: 'freeze' }
  | { readonly kind: 'thaw'; readonly plugin: string }
  /** Write the rules that hold the current order, which LOOT obeys too. */
  | { readonly kind: 'keep' }
  /** Sort, and apply the result. With `like`, in the order of the list in that file. */
  | { readonly kind: 'sort'; readonly like?: string }
  /** The key or name at the diagnostic's place should read `text`. */
  | { readonly kind: 'respell'; readonly text: string }
  /** Ask again, and go ahead despite the gaps. */
  | { readonly kind: 'force' }
  /** Go back to the order from before the last apply. */
  | { readonly kind: 'undo' };
