import type { Project } from './project.js';
import type { FileIndex } from './syntax/file-index.js';
import { kindIn, type Mark } from './syntax/marks.js';
import type { Place } from './text.js';

/** A mark, with the file that it is in. */
export interface Found extends Mark {
  readonly index: FileIndex;
}

export function indexNamed(project: Project, name: string): FileIndex | undefined {
  const file = project.texts.find((each) => each.name === name);
  return file && project.indexOf(file);
}

/** The anchors that a file's aliases can refer to, in the order in which they are defined. */
export class Anchors {
  readonly #byName = new Map<string, Found[]>();

  constructor(project: Project, index: FileIndex) {
    const { masterlist, prelude } = project.files;
    const hasPrelude =
      prelude && index.name === masterlist?.name && index.pieces.some(({ section }) => section === 'prelude');
    for (const each of hasPrelude ? [project.indexOf(prelude), index] : [index]) {
      // The prelude takes the place of the masterlist's stand-ins.
      const isReplaced = (section?: string): boolean => Boolean(hasPrelude) && each === index && section === 'prelude';
      for (const mark of each.marks(
        ({ kind, defines }, { section }) => kind === 'anchor' && defines && !isReplaced(section),
      )) {
        const known = this.#byName.get(mark.name) ?? [];
        this.#byName.set(mark.name, known);
        known.push({ ...mark, index: each });
      }
    }
  }

  /** The one that an alias at this place refers to. */
  find(name: string, { file, offset }: Place): Found | undefined {
    return this.#byName.get(name)?.findLast(({ index, start }) => index.name !== file || start <= offset);
  }

  allAt(place: Place): Found[] {
    return [...this.#byName.keys()].flatMap((name) => this.find(name, place) ?? []);
  }
}

/** The group, plugin or tag that a mark names. Masterlists name nearly every group through an alias. */
function meantBy(mark: Found, anchors: Anchors): Found | undefined {
  if (mark.kind !== 'anchor') return mark;
  const kind = kindIn(mark.slot);
  const name =
    kind && (mark.defines ? mark : anchors.find(mark.name, { file: mark.index.name, offset: mark.start }))?.value;
  return kind && name ? { ...mark, kind, name, defines: mark.names } : undefined;
}

/** Every place in a file that names a group, a plugin or a tag. */
export function namesIn(project: Project, index: FileIndex, kind: Mark['kind']): Found[] {
  const anchors = new Anchors(project, index);
  return index
    .marks((mark) => mark.kind === kind || (mark.kind === 'anchor' && !mark.defines && kindIn(mark.slot) === kind))
    .flatMap((mark) => meantBy({ ...mark, index }, anchors) ?? []);
}

/** The same in all the files. */
export function allNames(project: Project, kind: Mark['kind']): Found[] {
  return project.texts.flatMap((file) => namesIn(project, project.indexOf(file), kind));
}

/** What is at a place: the mark, the anchor if it is one or refers to one, and what it names. */
export function lookAt(project: Project, place: Place): { mark?: Found; anchor?: Found; named?: Found } {
  const index = indexNamed(project, place.file);
  const at = index?.markAt(place.offset);
  if (!index || !at) return {};
  const [mark, anchors] = [{ ...at, index }, new Anchors(project, index)];
  if (mark.kind !== 'anchor') return { mark, named: mark };
  return { mark, anchor: mark.defines ? mark : anchors.find(mark.name, place), named: meantBy(mark, anchors) };
}
