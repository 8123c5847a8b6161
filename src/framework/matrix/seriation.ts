import { forEachPaced } from '../../platform/index.js';

/** Bounds the work for each item. Beyond this many holders, a feature says little about which of them is nearest. */
const MAX_HOLDERS_COMPARED = 1000;

/**
 * Orders items so that similar ones are adjacent: each is followed by the most similar one that is left. Similarity is
 * the weighted Jaccard index of their features, whose weights must be positive. Ties keep the given order.
 */
export async function seriate<Item, Feature>(
  items: readonly Item[],
  featuresOf: (item: Item) => ReadonlyMap<Feature, number>,
): Promise<Item[]> {
  const rows = items.map((item, index) => ({ item, index, features: featuresOf(item), total: 0, shared: 0 }));
  type Row = (typeof rows)[number];
  const left = new Set(rows);
  const holders = new Map<Feature, Map<Row, number>>();
  await forEachPaced(rows, (row) => {
    for (const [feature, weight] of row.features) {
      row.total += weight;
      holders.set(feature, (holders.get(feature) ?? new Map<Row, number>()).set(row, weight));
    }
  });

  function nearestTo({ features, total }: Row): Row | undefined {
    const candidates: Row[] = [];
    for (const [feature, weight] of features) {
      let compared = 0;
      for (const [other, otherWeight] of holders.get(feature) ?? []) {
        if (other.shared === 0) candidates.push(other);
        other.shared += Math.min(weight, otherWeight);
        if (++compared === MAX_HOLDERS_COMPARED) break;
      }
    }
    let best: { row: Row; score: number } | undefined;
    for (const row of candidates) {
      const score = row.shared / (total + row.total - row.shared);
      if (!best || score > best.score || (score === best.score && row.index < best.row.index))
        best = { row, score };
      row.shared = 0;
    }
    return best?.row;
  }

  const ordered: Item[] = [];
  let last: Row | undefined;
  await forEachPaced(rows, () => {
    last = (last && nearestTo(last)) ?? left.values().next().value;
    if (!last) return;
    left.delete(last);
    for (const feature of last.features.keys()) holders.get(feature)?.delete(last);
    ordered.push(last.item);
  });
  return ordered;
}
