/** Something that only a plugin's file could tell, and that was guessed from a list of names. */
export type Guess =
  /** That the plugin loads among the masters, or among Starfield's blueprint masters. */
  | { readonly kind: 'tier'; readonly plugin: string; readonly basis: 'extension' | 'position' | 'blueprint-name' }
  /** That the plugin needs `master`. */
  | {
      readonly kind: 'master';
      readonly plugin: string;
      readonly master: string;
      readonly basis: 'main-master' | 'name';
    };

/** A guess as a sentence, without a capital or a full stop. */
export function describeGuess(guess: Guess): string {
  switch (guess.basis) {
    case 'extension':
      return `${guess.plugin} is probably a master, going by its extension`;
    case 'position':
      return `${guess.plugin} is probably a master, since it is listed among masters`;
    case 'blueprint-name':
      return `${guess.plugin} is probably a blueprint master, going by its name`;
    case 'main-master':
      return `${guess.plugin} probably needs ${guess.master}, as nearly every plugin does`;
    case 'name':
      return `${guess.plugin} probably needs ${guess.master}, going by their names`;
  }
}
