import type { FunctionName } from '@loadstone/conditions/internal';
import { describeMetadata, type Metadata, type MetadataPart, surveyGroups } from '@loadstone/core';
import { compileNamePattern, escapeMarkdown, isNamePattern, isPluginName } from '@loadstone/model';
import { describeKey } from '@loadstone/model/schemas';
import { allNames, type Found, indexNamed, lookAt } from '../names.js';
import type { Project } from '../project.js';
import { keyAt, valueAt } from '../syntax/cursor.js';
import type { Place, Span } from '../text.js';
import { CONDITION_FUNCTIONS } from './condition-functions.js';

/** What to show of the name in a span. */
export interface Hover extends Span {
  /** CommonMark. Descriptions and messages are in it as their authors wrote them, so render it as untrusted. */
  readonly markdown: string;
}

const MOST_LINES = 30;
const MOST_NAMES = 10;

/** More backticks than the text has in a row. */
function ticksFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length + 1), least));
}

function fenced(text: string, language: string): string {
  return `${ticksFor(text, 3)}${language}\n${text}\n${ticksFor(text, 3)}`;
}

function asCode(text: string): string {
  return `${ticksFor(text, 1)} ${text.replace(/\s+/g, ' ')} ${ticksFor(text, 1)}`;
}

function limited(items: readonly string[], most: number, more: (count: number) => string): string[] {
  return items.length > most ? [...items.slice(0, most), more(items.length - most)] : [...items];
}

function listed(names: readonly string[]): string {
  return limited(names.map(escapeMarkdown), MOST_NAMES, (count) => `and ${count} more`).join(', ');
}

function describeValue({ index: { text }, defines }: Found): string {
  const { start, end } = defines as Span;
  const column = start - text.lastIndexOf('\n', start) - 1;
  const lines = text.slice(start, end).split(/\r?\n/);
  const dedented = lines.map((line, row) => (row === 0 ? line : line.slice(Math.min(column, line.search(/\S|$/)))));
  return fenced(limited(dedented, MOST_LINES, (count) => `# and ${count} more lines`).join('\n'), 'yaml');
}

function describeGroup(metadata: Metadata, name: string): string {
  const group = surveyGroups(metadata).groups.find((each) => each.name === name);
  if (!group) return `No file defines the group **${escapeMarkdown(name)}**.`;
  const followers = [...new Set(group.followers.map((link) => link.name))];
  const { length } = group.members;
  const facts = [
    group.after.length > 0 && `Loads after ${listed(group.after)}`,
    followers.length > 0 && `Loads before ${listed(followers)}`,
    `${length} ${length === 1 ? 'entry puts its plugins' : 'entries put their plugins'} in it`,
  ];
  const list = facts.flatMap((fact) => (fact ? `- ${fact}` : [])).join('\n');
  return [`Group **${escapeMarkdown(name)}**`, group.description || [], list].flat().join('\n\n');
}

function describePart({ key, text, condition, constraint, file, line }: MetadataPart): string {
  const shown = key === 'msg' ? text.replace(/\s+/g, ' ') : escapeMarkdown(text);
  const place = escapeMarkdown(`${file?.split(/[/\\]/).at(-1)}:${line}`);
  return [
    `- **${key}** ${shown} *(${place})*`,
    ...(condition ? [`  - if ${asCode(condition)}`] : []),
    ...(constraint ? [`  - provided that ${asCode(constraint)}`] : []),
  ].join('\n');
}

function describePattern(project: Project, pattern: string): string | undefined {
  const compiled = compileNamePattern(pattern);
  if (!compiled.ok) return undefined;
  const known = new Set([...(project.files.installed ?? []), ...allNames(project, 'plugin').map(({ name }) => name)]);
  const matching = [...known].filter((name) => isPluginName(name) && compiled.matches(name));
  return `A regex. Of the known plugins, it matches ${matching.length > 0 ? listed(matching) : 'none'}.`;
}

function describePlugin(project: Project, { name, defines }: Found): string | undefined {
  if (defines && isNamePattern(name)) return describePattern(project, name);
  if (!isPluginName(name)) return undefined;
  const { parts } = describeMetadata(project.metadata, name);
  const lines = limited(parts.map(describePart), MOST_LINES, (count) => `- and ${count} more`);
  return `**${escapeMarkdown(name)}**\n\n${lines.join('\n') || 'No file says anything of this plugin.'}`;
}

function describeName(project: Project, named: Found | undefined): string | undefined {
  if (named?.kind === 'group') return describeGroup(project.metadata, named.name);
  return named?.kind === 'plugin' ? describePlugin(project, named) : undefined;
}

/** A key, or a function in a condition. */
function describeWord(project: Project, { file, offset }: Place): Hover | undefined {
  const index = indexNamed(project, file);
  if (!index) return undefined;
  const start = offset - (/\w*$/.exec(index.text.slice(Math.max(0, offset - 40), offset))?.[0].length ?? 0);
  const [, word = '', next] = /^(\w+)([:(])/.exec(index.text.slice(start, start + 80)) ?? [];
  const structure = next === ':' ? keyAt(index, start)?.owner?.structure : undefined;
  const isFunction =
    next === '(' && Object.hasOwn(CONDITION_FUNCTIONS, word) && valueAt(index, start)?.slot === 'condition';
  const text = isFunction
    ? `Holds if ${CONDITION_FUNCTIONS[word as FunctionName][1]}.`
    : structure && describeKey(structure, word);
  return text ? { start, end: start + word.length, markdown: escapeMarkdown(text) } : undefined;
}

/** What is known of the group, plugin, alias, key or function at a place. */
export function hover(project: Project, place: Place): Hover | undefined {
  const { mark, anchor, named } = lookAt(project, place);
  if (!mark) return describeWord(project, place);
  const parts = [anchor && anchor !== mark ? describeValue(anchor) : [], describeName(project, named) ?? []].flat();
  return parts.length > 0 ? { start: mark.start, end: mark.end, markdown: parts.join('\n\n') } : undefined;
}
