import { type Diagnostic, escapeMarkdown } from '@loadstone/model';
import { describeReason } from './describe-link.js';
import { nameIn } from './input.js';
import { type MetadataLink, metadataLink } from './link.js';
import type { Freezing } from './steps/freeze.js';
import type { HardRules } from './steps/hard-rules.js';

/** A frozen plugin that had to move, since the game would not load it where it stood. */
export interface ThawedPlugin {
  readonly name: string;
  /** A plugin that stayed frozen, and the side of it to which this one had to go. */
  readonly passes: string;
  readonly side: 'before' | 'after';
}

/** What freezing did to a sort. */
export interface FreezingOutcome {
  /** The plugins that kept their order, in that order. */
  readonly frozen: readonly string[];
  readonly thawed: readonly ThawedPlugin[];
  /** The `req` and `after` rules that the sorted order breaks, one for each pair of plugins. */
  readonly brokenRules: readonly MetadataLink[];
}

function findBrokenRules(hard: HardRules, sorted: readonly number[]): MetadataLink[] {
  const isPlaced = new Uint8Array(sorted.length);
  const broken: MetadataLink[] = [];
  for (const later of sorted) {
    isPlaced[later] = 1;
    const { name, req = [], after = [] } = hard.plugins[later]!;
    if (req.length + after.length === 0) continue;
    const told = new Set<number>();
    [...req, ...after].forEach((rule, i) => {
      const earlier = hard.indexOf(nameIn(rule));
      if (earlier === undefined || isPlaced[earlier] || told.has(earlier)) return;
      told.add(earlier);
      const kind = i < req.length ? 'requirement' : 'load-after';
      broken.push(metadataLink(kind, hard.plugins[earlier]!.name, name, typeof rule === 'string' ? {} : rule));
    });
  }
  return broken;
}

/** `sorted` lists the plugins' current positions in their new order. */
export function reviewFreezing(hard: HardRules, freezing: Freezing, sorted: readonly number[]): FreezingOutcome {
  const nameOf = (plugin: number): string => hard.plugins[plugin]!.name;
  return {
    frozen: freezing.isFrozen.items().map(nameOf),
    thawed: freezing.thawed.map(({ plugin, passes }) => ({
      name: nameOf(plugin),
      passes: nameOf(passes),
      side: passes < plugin ? 'before' : 'after',
    })),
    brokenRules: findBrokenRules(hard, sorted),
  };
}

function reportThawed({ name, passes, side }: ThawedPlugin): Diagnostic {
  return {
    severity: 'warning',
    code: 'thawed',
    plugin: name,
    other: passes,
    message: `${name} is frozen, but has to move: the game needs it ${side} ${passes}`,
    cause: {
      text: 'some frozen plugins have to move, since the game would not load them where they stand',
      relation: 'thawed for this sort:',
      detail: `goes ${side} ${escapeMarkdown(passes)}`,
    },
  };
}

const THAW_HELP = 'to let a sort place one of them by its rules, thaw it';

function reportBrokenRule(link: MetadataLink): Diagnostic {
  const { earlier, later, location } = link;
  return {
    severity: 'warning',
    code: 'frozen-against-rule',
    plugin: later,
    other: earlier,
    message: `${later} should load after ${earlier} (${describeReason(link)}), but frozen plugins keep it before`,
    ...location,
    help: THAW_HELP,
    remedies: [{ kind: 'thaw', plugin: later }],
    cause: {
      text: 'the frozen order goes against some rules, which may be what its author wanted',
      relation: 'concerns',
      detail: `should load after ${escapeMarkdown(earlier)}`,
      help: THAW_HELP,
    },
  };
}

/** Puts the thawed plugins and the broken rules into words, as warnings. */
export function reportFreezing({ thawed, brokenRules }: FreezingOutcome): Diagnostic[] {
  return [...thawed.map(reportThawed), ...brokenRules.map(reportBrokenRule)];
}
