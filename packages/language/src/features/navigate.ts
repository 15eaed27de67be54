import { compileNamePattern, foldName, isNamePattern, unghost } from '@loadstone/model';
import { Anchors, allNames, type Found, indexNamed, lookAt, namesIn } from '../names.js';
import type { Project } from '../project.js';
import type { FileSpan, Place, Span } from '../text.js';

/** A place that names something. */
export interface Reference extends FileSpan {
  readonly isDefinition: boolean;
}

/** A section of a file, or a group, plugin entry or anchor in one. The span is all of it. */
export interface OutlineItem extends Span {
  readonly kind: 'section' | 'group' | 'plugin' | 'anchor';
  readonly name: string;
  /** Where its name is written, within the span. */
  readonly nameSpan: Span;
  readonly children: readonly OutlineItem[];
}

function toReference({ index, start, end, defines }: Found): Reference {
  return { file: index.name, start, end, isDefinition: defines !== undefined };
}

/** The regex entries that match a plugin are among its definitions. */
function mentionsOf(project: Project, { kind, name }: Found): Found[] {
  if (kind !== 'plugin') return allNames(project, kind).filter((other) => other.name === name);
  const key = foldName(unghost(name));
  return allNames(project, kind).filter((other) => {
    if (foldName(unghost(other.name)) === key) return true;
    if (!other.defines || !isNamePattern(other.name) || isNamePattern(name)) return false;
    const compiled = compileNamePattern(other.name);
    return compiled.ok && compiled.matches(name);
  });
}

function aliasesOf(project: Project, anchor: Found): Found[] {
  return project.texts.flatMap((file) => {
    const index = project.indexOf(file);
    const anchors = new Anchors(project, index);
    return index
      .marks(({ kind, name, defines }) => kind === 'anchor' && name === anchor.name && !defines)
      .filter(({ name, start }) => {
        const target = anchors.find(name, { file: file.name, offset: start });
        return target?.index === anchor.index && target.start === anchor.start;
      })
      .map((mark) => ({ ...mark, index }));
  });
}

/** Where the group, plugin or anchor at a place is defined, in any of the files. */
export function findDefinitions(project: Project, place: Place): FileSpan[] {
  const { anchor, named } = lookAt(project, place);
  const found = anchor ? [anchor] : named ? mentionsOf(project, named).filter(({ defines }) => defines) : [];
  return found.map(({ index, start, end }) => ({ file: index.name, start, end }));
}

/** Every place that names the same group, plugin, Bash Tag or anchor, in any of the files. */
export function findReferences(project: Project, place: Place): Reference[] {
  const { anchor, named } = lookAt(project, place);
  if (named) return mentionsOf(project, named).map(toReference);
  return anchor ? [anchor, ...aliasesOf(project, anchor)].map(toReference) : [];
}

function toItem({ kind, name, start, end, defines }: Found): OutlineItem {
  const whole = { start: Math.min(start, defines?.start ?? start), end: Math.max(end, defines?.end ?? end) };
  const label = kind === 'anchor' ? `&${name}` : name;
  return { kind: kind as OutlineItem['kind'], name: label, ...whole, nameSpan: { start, end }, children: [] };
}

/** A file's sections, each with the groups, plugin entries and anchors that it defines. */
export function outline(project: Project, file: string): OutlineItem[] {
  const index = indexNamed(project, file);
  if (!index) return [];
  const entries = [...namesIn(project, index, 'group'), ...namesIn(project, index, 'plugin')].filter(
    ({ defines }) => defines,
  );
  const entryStarts = new Set(entries.map(({ start }) => start));
  const anchors = index
    .marks(({ kind, defines }) => kind === 'anchor' && defines)
    .filter(({ defines }) => !entryStarts.has(defines?.start ?? -1))
    .map((mark) => ({ ...mark, index }));
  const items = [...entries, ...anchors].map(toItem).sort((a, b) => a.start - b.start);
  const sections = index.pieces.filter(({ slot, section }) => slot === 'root' && section !== undefined);
  return [
    ...items.filter(({ start }) => start < (sections[0]?.start ?? Infinity)),
    ...sections.map(({ start, section: name = '' }, position): OutlineItem => {
      const end = sections[position + 1]?.start ?? index.text.length;
      const children = items.filter((item) => item.start >= start && item.start < end);
      return { kind: 'section', name, start, end, nameSpan: { start, end: start + name.length }, children };
    }),
  ];
}
