import type { GroupDetails } from '@loadstone/core';
import { DEFAULT_GROUP_NAME } from '@loadstone/model';
import { plain } from './text.js';

interface Drawing {
  /** Names go only in labels, so no name can be read as syntax. */
  readonly nodes: readonly {
    readonly id: string;
    readonly label: string;
    readonly kind: 'group' | 'default' | 'missing';
  }[];
  readonly edges: readonly { readonly from: string; readonly to: string; readonly isUsers: boolean }[];
}

function drawingOf(groups: readonly GroupDetails[]): Drawing {
  const names = [...new Set([...groups.map(({ name }) => name), ...groups.flatMap(({ after }) => after)])];
  const ids = new Map(names.map((name, i) => [name, `g${i}`]));
  return {
    nodes: names.map((name, i) => ({
      id: `g${i}`,
      label: i < groups.length ? plain(name) : `${plain(name)} (undefined)`,
      kind: i >= groups.length ? 'missing' : name === DEFAULT_GROUP_NAME ? 'default' : 'group',
    })),
    edges: groups.flatMap(({ after, links }, i) => {
      const fromMasterlist = new Set(links.filter(({ layer }) => layer === 0).map(({ name }) => name));
      return after.map((name) => ({ from: ids.get(name) ?? '', to: `g${i}`, isUsers: !fromMasterlist.has(name) }));
    }),
  };
}

function formatDot({ nodes, edges }: Drawing): string[] {
  const looks = { group: '', default: ', style=bold', missing: ', style=dotted, color=red' };
  const label = (text: string): string => text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
  return [
    'digraph groups {',
    '  node [shape=box];',
    ...nodes.map((node) => `  ${node.id} [label="${label(node.label)}"${looks[node.kind]}];`),
    ...edges.map(({ from, to, isUsers }) => `  ${from} -> ${to}${isUsers ? ' [style=dashed]' : ''};`),
    '}',
  ];
}

function formatMermaid({ nodes, edges }: Drawing): string[] {
  const shapes = { group: ['[', ']'], default: ['([', '])'], missing: ['{{', '}}'] };
  // Mermaid reads HTML, Markdown and its own directives inside labels, so only plain characters go as they are.
  const label = (text: string): string =>
    text.replace(/[^\p{L}\p{N} ,()']/gu, (character) => `#${character.codePointAt(0)};`) || ' ';
  return [
    'flowchart TD',
    ...nodes.map((node) => `  ${node.id}${shapes[node.kind].join(`"${label(node.label)}"`)}`),
    ...edges.map(({ from, to, isUsers }) => `  ${from} ${isUsers ? '-.->' : '-->'} ${to}`),
  ];
}

/** Arrows point from earlier groups to later ones. Links that only a userlist gives are dashed. */
export function formatGraph(groups: readonly GroupDetails[], format: 'dot' | 'mermaid'): string[] {
  return (format === 'dot' ? formatDot : formatMermaid)(drawingOf(groups));
}
