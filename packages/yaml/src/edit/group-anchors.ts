import { descendantsOf, type Value } from '../syntax/nodes.js';
import { AnchoredName } from './data.js';
import { fieldOf, type Outline } from './outline.js';

function camelCase(name: string): string {
  const words =
    name
      .toLowerCase()
      .replace(/['’]/g, '')
      .match(/[a-z\d]+/g) ?? [];
  return words.map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1))).join('');
}

/** Masterlists define a group as `name: &lateGroup Late` and use it as `*lateGroup`. Edits follow where a file does. */
export class GroupAnchors {
  /** The anchored names of definitions, by their text. */
  readonly #names = new Map<string, Value>();
  /** How often each anchor's name is defined. */
  readonly #counts = new Map<string, number>();
  readonly #isCustom: boolean;

  constructor({ groups, root }: Outline) {
    for (const group of groups) {
      const name = fieldOf(group, 'name')?.value;
      if (name?.kind === 'scalar' && name.anchor && !this.#names.has(name.text)) this.#names.set(name.text, name);
    }
    this.#isCustom = this.#names.size * 2 > groups.length;
    for (const { anchor } of root && this.#names.size > 0 ? descendantsOf(root.node) : []) {
      if (anchor) this.#counts.set(anchor.name, (this.#counts.get(anchor.name) ?? 0) + 1);
    }
  }

  /** What to write for a use of the group at `offset`. An alias must follow its anchor, or it is the name itself. */
  use(name: string, offset: number): string | AnchoredName {
    const { anchor, end = 0 } = this.#names.get(name) ?? {};
    const isInReach = anchor && end <= offset && this.#counts.get(anchor.name) === 1;
    return isInReach ? new AnchoredName(name, anchor.name, 'alias') : name;
  }

  /** What to write as the name of a new definition. */
  define(name: string): string | AnchoredName {
    if (!this.#isCustom) return name;
    const stem = `${camelCase(name).replace(/Group$/, '') || 'new'}Group`;
    let anchor = stem;
    for (let number = 2; this.#counts.has(anchor); number++) anchor = stem + number;
    this.#counts.set(anchor, 1);
    return new AnchoredName(name, anchor, 'anchor');
  }
}
