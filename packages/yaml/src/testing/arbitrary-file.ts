import fc from 'fast-check';
import type { MetadataEdit } from '../index.js';
import { formatScalar } from '../write/format-scalar.js';

const GROUPS = ['Early', 'Late', 'default', 'Fixes, Misc', "It's", '123', 'a"b', '__proto__', '<<', 'x: #y'];
const PLUGINS = ['A.esp', 'B b.esp', 'C[1].esp', 'D.*\\.esp', 'É.esp'];
const DESCRIPTIONS = ['Short.', 'Two\nlines\n', 'Has: # marks', ' padded ', 'One\n\nmore'];

type Tree = string | Tree[] | { [key: string]: Tree | undefined };

const group = fc.constantFrom(...GROUPS);
const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 3 });
const links = fc.uniqueArray(group, { maxLength: 3 });
const description = fc.constantFrom(...DESCRIPTIONS);
const groupEntry = fc.record({ name: group, description: maybe(description), after: maybe(links) });
const fileName = fc.constantFrom('X.esp', 'x.ESP', "It's, here.esp", '123', '../a: #b.exe');
const condition = fc.constantFrom('active("A.esp")', 'file("It\'s.esp")');
const files = fc.uniqueArray(fc.oneof(fileName, fileName, fc.record({ name: fileName, condition })), { maxLength: 3 });
const pluginEntry = fc.record({
  name: fc.constantFrom(...PLUGINS),
  group: maybe(group),
  after: maybe(files),
  req: fc.option(files, { nil: undefined, freq: 2 }),
});

export const arbitraryRuleEdit: fc.Arbitrary<MetadataEdit> = fc.record({
  kind: fc.constantFrom('add-rule', 'remove-rule'),
  plugin: fc.constantFrom(...PLUGINS, 'a.ESP', 'New.esp'),
  list: fc.constantFrom('after', 'after', 'req', 'inc'),
  name: fileName,
  condition: fc.option(condition, { nil: undefined, freq: 2 }),
});

export const arbitraryEdit: fc.Arbitrary<MetadataEdit> = fc.oneof(
  fc.record({ kind: fc.constant('add-group'), name: group, description: maybe(description), after: maybe(links) }),
  fc.record({ kind: fc.constant('remove-group'), name: group }),
  fc.record({ kind: fc.constant('rename-group'), from: group, to: group }),
  fc.record({ kind: fc.constantFrom('add-link', 'remove-link'), group, after: group }),
  fc.record({ kind: fc.constant('replace-link'), group, from: group, to: group }),
  fc.record({
    kind: fc.constant('describe-group'),
    name: group,
    description: fc.constantFrom('', '', ...DESCRIPTIONS),
  }),
  fc.record({ kind: fc.constant('assign-plugins'), plugins: fc.subarray([...PLUGINS, 'a.ESP', 'New.esp']), group }),
  fc.record({ kind: fc.constant('regroup-plugins'), from: group, to: maybe(group) }),
  { arbitrary: arbitraryRuleEdit, weight: 3 },
);

/** Writes a tree in a mix of styles. With `shares`, it also uses anchors, aliases and merge keys. */
class Scribe {
  private readonly anchors = new Map<string, string>();
  private readonly maps: { anchor: string; keys: string[]; map: Record<string, Tree | undefined> }[] = [];
  private count = 0;
  private readonly pick: (choices: number) => number;
  private readonly shares: boolean;

  constructor(pick: (choices: number) => number, shares: boolean) {
    this.pick = pick;
    this.shares = shares;
  }

  private comment() {
    return this.pick(5) === 0 ? ` # trailing ${this.count++}` : '';
  }

  private gap(indent: string) {
    return ['', '', '', '', '\n', `${indent}# own ${this.count++}\n`][this.pick(6)];
  }

  /** Gives an alias if the value has an anchor, and otherwise perhaps gives it one. */
  private shared(tree: Tree, write: (anchor: string) => string) {
    const identity = JSON.stringify(tree);
    const known = this.anchors.get(identity);
    if (known && this.pick(4) > 0) return { alias: `*${known}` };
    const anchor = this.shares && this.pick(2) === 0 ? `a${this.count++}` : '';
    const written = write(anchor && `&${anchor}`);
    if (anchor) this.anchors.set(identity, anchor);
    if (anchor && typeof tree === 'object' && !Array.isArray(tree)) {
      this.maps.push({ anchor, keys: Object.keys(tree).filter((key) => tree[key] !== undefined), map: tree });
    }
    return { written };
  }

  private pairs(map: Record<string, Tree | undefined>): [string, Tree | { merge: string }][] {
    const own = Object.entries(map).filter((pair): pair is [string, Tree] => pair[1] !== undefined);
    if (this.pick(3) === 0) own.reverse();
    const template = this.maps.findLast((held) => Object.keys(held.map).join() === Object.keys(map).join());
    if (!template || this.pick(2) === 0) return own;
    const pairs: [string, Tree | { merge: string }][] = own.filter(([key]) => key === 'name' || this.pick(2) === 0);
    pairs.splice(this.pick(pairs.length + 1), 0, ['<<', { merge: `*${template.anchor}` }]);
    return pairs;
  }

  flow(tree: Tree, indent: string): string {
    const { alias, written } = this.shared(tree, (anchor) => {
      const lead = anchor && `${anchor} `;
      if (typeof tree === 'string') {
        return lead + formatScalar(tree, (['plain', 'single', 'double'] as const)[this.pick(3)] ?? 'plain', true);
      }
      const inner = `${indent}  `;
      const members = Array.isArray(tree)
        ? tree.map((item) => this.flow(item, inner))
        : this.pairs(tree).map(
            ([key, v]) => `${key}: ${key === '<<' ? (v as { merge: string }).merge : this.flow(v, inner)}`,
          );
      const [open, close] = Array.isArray(tree) ? '[]' : '{}';
      const padding = ' '.repeat(this.pick(2));
      if (this.pick(3) > 0) return `${lead}${open}${padding}${members.join(', ')}${padding}${close}`;
      const last = this.pick(2) === 0 ? ',' : '';
      const body = members.map(
        (member, i) => `${inner}${member}${i < members.length - 1 ? ',' : last}${this.comment()}\n`,
      );
      return `${lead}${open}\n${body.join('')}${inner}${close}`;
    });
    return alias ?? written ?? '';
  }

  /** What follows a colon or a dash, through its last line break. `indent` is that of the key or dash. */
  private block(tree: Tree, indent: string, afterDash: boolean): string {
    if (typeof tree === 'string' && /^\S.*\n/.test(tree) && this.pick(2) === 0) {
      return ` |${tree.endsWith('\n') ? '' : '-'}\n${tree.trimEnd().replace(/^(?=.)/gm, `${indent}    `)}\n`;
    }
    if (typeof tree === 'string' || tree.length === 0 || this.pick(4) === 0) {
      return ` ${this.flow(tree, indent)}${this.comment()}\n`;
    }
    const { alias, written } = this.shared(tree, (anchor) => {
      const head = `${anchor && ` ${anchor}`}${this.comment()}\n`;
      if (Array.isArray(tree)) {
        const inner = indent + ' '.repeat(2 * this.pick(3));
        return head + tree.map((item) => `${this.gap(inner)}${inner}-${this.block(item, inner, true)}`).join('');
      }
      const body = this.blockMap(tree, `${indent}  `);
      return afterDash && !anchor ? ` ${body.trimStart()}` : head + body;
    });
    return written ?? ` ${alias}\n`;
  }

  blockMap(map: Record<string, Tree | undefined>, indent: string): string {
    const written = this.pairs(map).map(([key, value], index) => {
      const gap = index > 0 ? this.gap(indent) : '';
      return `${gap}${indent}${key}:${key === '<<' ? ` ${(value as { merge: string }).merge}\n` : this.block(value, indent, false)}`;
    });
    return written.join('');
  }
}

/** A file in any style. With `shares` it may also repeat a group or a plugin, which LOOT refuses. */
export function arbitraryFile(shares: boolean): fc.Arbitrary<string> {
  const entries = <T extends { name: string }>(entry: fc.Arbitrary<T>) =>
    maybe(fc.uniqueArray(entry, { maxLength: 6, size: 'max', selector: (held) => (shares ? held : held.name) }));
  return fc
    .tuple(
      fc.record({ groups: entries(groupEntry), notes: fc.constant('kept'), plugins: entries(pluginEntry) }),
      fc.infiniteStream(fc.noBias(fc.nat(59))),
    )
    .map(([root, numbers]) => {
      const pick = (choices: number) => numbers.next().value % choices;
      const scribe = new Scribe(pick, shares);
      const body = pick(6) === 0 ? `${scribe.flow(root, '')}\n` : scribe.blockMap(root, '');
      const text = ['', '# own head\n', '---\n'][pick(3)] + body + ['', '', '# own tail\n', '...\n'][pick(4)];
      return (pick(3) === 0 ? text.slice(0, -1) : text).replaceAll('\n', ['\n', '\r\n', '\r'][pick(3)] ?? '\n');
    });
}
