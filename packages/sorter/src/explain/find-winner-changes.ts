import { compareNames, foldName, type Plugin } from '@loadstone/model';
import { numberRepeatedValues } from '../steps/number-repeated-values.js';

/** How many records and assets one plugin won in the old order, and another wins in the new. */
export interface WinnerChange {
  readonly from: string;
  readonly to: string;
  readonly records: number;
  readonly assets: number;
}

type Holder = Pick<Plugin, 'name' | 'records' | 'assets'>;

/**
 * What changes hands between two orders, largest first. A record or an asset is won by the last plugin that holds it.
 * Each order lists the plugins that load, and names that are not among `plugins` are ignored.
 */
export function findWinnerChanges(
  plugins: readonly Holder[],
  before: readonly string[],
  after: readonly string[],
): WinnerChange[] {
  const indexes = new Map(plugins.map(({ name }, index) => [foldName(name), index]));
  const orders = [before, after].map((names) => names.flatMap((name) => indexes.get(foldName(name)) ?? []));
  const changes = new Map<number, { from: string; to: string; records: number; assets: number }>();

  for (const kind of ['records', 'assets'] as const) {
    const { ids, starts, holderCounts } = numberRepeatedValues(plugins.map((plugin) => plugin[kind]));
    const [was, is] = orders.map((order) => {
      const winners = new Int32Array(holderCounts.length).fill(-1);
      for (const plugin of order) for (let i = starts[plugin]!; i < starts[plugin + 1]!; i++) winners[ids[i]!] = plugin;
      return winners;
    }) as [Int32Array, Int32Array];
    for (let item = 0; item < was.length; item++) {
      const from = was[item]!;
      const to = is[item]!;
      if (from === to || from < 0 || to < 0) continue;
      const key = from * plugins.length + to;
      if (!changes.has(key))
        changes.set(key, { from: plugins[from]!.name, to: plugins[to]!.name, records: 0, assets: 0 });
      changes.get(key)![kind]++;
    }
  }
  const size = ({ records, assets }: WinnerChange): number => records + assets;
  return [...changes.values()].sort(
    (a, b) => size(b) - size(a) || compareNames(a.from, b.from) || compareNames(a.to, b.to),
  );
}
