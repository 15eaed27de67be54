import { evaluateMetadata, type Hiding, type Metadata, type SortAnswer } from '@loadstone/core';
import {
  type CleaningData,
  chooseText,
  type Diagnostic,
  escapeMarkdown,
  foldName,
  type Message,
  type Plugin,
} from '@loadstone/model';
import { counted } from '@loadstone/model/internal';
import type { Plugins } from '@loadstone/setup';
import { describeMove, type ExplainedMove } from '@loadstone/sorter';

export interface ReportInput {
  readonly metadata: Metadata;
  readonly plugins: Plugins;
  readonly sorted: SortAnswer;
  /** Leaves out what the player has hidden. */
  readonly shown: Hiding;
  readonly language: string;
}

/** The report stays in Mod Organizer 2's window, where a handful of moves is not worth a word. */
const FEWEST_MOVES_FOR_OFFER = 10;

interface ReportMessage {
  readonly type: 'info' | 'warn' | 'error';
  readonly text: string;
}

/** One text goes to a Markdown view and to an HTML tooltip. Character references read the same in both. */
function asText(text: string): string {
  return escapeMarkdown(text).replace(/\\(.)/g, (_, character: string) => `&#${character.charCodeAt(0)};`);
}

/** Mod Organizer 2 logs a warning for `null`, and the original leaves out whatever is empty or false. */
function withoutBlanks(fields: Record<string, unknown>): object {
  const isBlank = (value: unknown): boolean =>
    value === undefined || value === false || value === '' || (Array.isArray(value) && value.length === 0);
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => !isBlank(value)));
}

function toMessages(messages: readonly Message[], language: string): ReportMessage[] {
  return messages.flatMap(({ type, content }) => {
    const text = chooseText(content, language);
    return text ? [{ type: type === 'say' ? 'info' : type, text }] : [];
  });
}

function toMoveMessage(move: ExplainedMove): ReportMessage {
  const text = `Loadstone moved it ${move.to < move.from ? 'up' : 'down'}: ${describeMove(move)}`;
  return { type: 'info', text: asText(text) };
}

/** A published list may break dozens of rules on purpose, which is too much for the log of every sort. */
export function isForReport({ code }: Diagnostic): boolean {
  return code === 'frozen-against-rule';
}

function tellOfFreezing(
  { freezing, moves, movesMany, order }: SortAnswer,
  broken: readonly Diagnostic[],
): ReportMessage[] {
  if (!freezing) {
    const text = `Loadstone moved ${moves.length} of ${order.length} plugins. If someone arranged this order, as in a published list, go back to it and run "loadstone freeze": a sort then places only the plugins that you add.`;
    return movesMany && moves.length >= FEWEST_MOVES_FOR_OFFER ? [{ type: 'info', text: asText(text) }] : [];
  }
  const kept = `Loadstone kept the order of ${counted(freezing.frozen.length, 'frozen plugin')}, and moved ${counted(moves.length, 'other')}.`;
  const against = `The frozen order goes against ${counted(broken.length, 'rule')}, which may be what its author wanted. Each is shown with its plugin, and "loadstone thaw PLUGIN" lets a sort place that.`;
  return [
    { type: 'info', text: asText(kept) },
    ...(broken.length > 0 ? [{ type: 'warn', text: asText(against) } as const] : []),
  ];
}

/** The report's `messages` and `plugins`, and the conditions that could not be evaluated for them. */
export function createReport(input: ReportInput): { report: object; diagnostics: readonly Diagnostic[] } {
  const { metadata, plugins, sorted, shown, language } = input;
  const { order, moves } = sorted;
  const broken = sorted.diagnostics.filter((each) => isForReport(each) && !each.hidden);
  const evaluated = evaluateMetadata(metadata, plugins.loadOrder);
  const installed = new Map(plugins.install?.plugins.map((plugin) => [foldName(plugin.name), plugin]));
  const isInstalled = ({ name }: Pick<Plugin, 'name'>): boolean => installed.has(foldName(name));
  const moveOf = new Map(moves.map((move) => [move.name, move]));

  const cleaning = ({ crc, util, detail }: CleaningData): object =>
    withoutBlanks({ crc, cleaningUtility: util, info: chooseText(detail, language) });

  const entryFor = (name: string): object => {
    const plugin = installed.get(foldName(name));
    const entry = evaluated.metadataOf(name);
    const { msg = [], inc = [], dirty = [], clean = [] } = entry ? shown.metadata(name, entry) : {};
    const missing = plugin?.masters.filter((master) => !isInstalled({ name: master })) ?? [];
    const move = moveOf.get(name);
    return withoutBlanks({
      name,
      messages: [
        ...toMessages(msg, language),
        ...broken
          .filter((each) => each.plugin === name)
          .map(({ message }) => ({ type: 'warn', text: asText(message) })),
        ...(move ? [toMoveMessage(move)] : []),
      ],
      incompatibilities: inc
        .filter(isInstalled)
        .map((file) => withoutBlanks({ name: asText(file.name), displayName: file.display })),
      missingMasters: shown.missingMasters(name, missing).map(asText),
      dirty: dirty.map((entry) => ({
        ...cleaning(entry),
        itm: entry.itm,
        deletedReferences: entry.udr,
        deletedNavmesh: entry.nav,
      })),
      clean: clean.map(cleaning),
      loadsArchive: plugin?.loadsArchive,
      isMaster: plugin?.master,
      isLightMaster: plugin?.light,
    });
  };

  const report = withoutBlanks({
    messages: [
      ...tellOfFreezing(sorted, broken),
      ...toMessages(shown.generalMessages(evaluated.generalMessages()), language),
    ],
    plugins: order.map(entryFor).filter((entry) => Object.keys(entry).length > 1),
  });
  return { report, diagnostics: evaluated.diagnostics };
}
