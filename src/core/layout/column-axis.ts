import { cached, Derived } from '../lazy';
import { shownDepths } from '../plan/depths';
import type { Plan } from '../plan/plan';
import type { Key } from '../values/key-order';
import { type Cells, type KeyLevel, tupleAt } from './aggregated';
import { gather, PairIndex } from './pair-index';

/** A combination of column keys, or a total. It has a column for each value. */
export interface Slot {
  keys: Key[];
  /** Absent for a listed column that no record has. */
  ranks?: number[];
}

const axes = new Derived<ColumnAxis>();

/** An edit that leaves the same cells occupied leaves the axis as it is. */
export function columnAxis(levels: KeyLevel[], leaves: Cells, plan: Plan): ColumnAxis {
  const keys = levels.map((level) => level.keys);
  const ranks = leaves.ranks.slice(leaves.ranks.length - levels.length);
  const settings = JSON.stringify([plan.listed, plan.columnSubtotals, plan.totals]);
  return axes.get(ranks[0] ?? leaves, [settings, ...keys, ...ranks], () => new ColumnAxis(keys, leaves, plan));
}

/** The slots in order, with no group collapsed. */
export class ColumnAxis {
  readonly slots: Slot[];
  /** The numbers of keys that slots have. */
  readonly depths: number[];
  private readonly slotOfKeys: Map<string, number>;
  private readonly placed = new Derived<Int32Array>();

  constructor(
    /** Per level, its keys. */
    private readonly levels: Key[][],
    leaves: Cells,
    plan: Plan,
  ) {
    this.depths = shownDepths(levels.length, plan.columnSubtotals, plan.totals);
    const found = this.tuples(leaves, levels.length)
      .tuples.filter(Boolean)
      .map((ranks): Slot => ({ ranks, keys: this.keysOf(ranks) }));
    const foundByKeys = new Map(found.map((slot) => [JSON.stringify(slot.keys), slot]));
    const listed = plan.listed?.map((keys) => foundByKeys.get(JSON.stringify(keys)) ?? { keys });
    this.slots = levels.length === 0 ? [{ keys: [], ranks: [] }] : withTotals(listed ?? found, this.depths.slice(1));
    this.slotOfKeys = new Map(this.slots.map(({ keys }, slot) => [JSON.stringify(keys), slot]));
  }

  /** -1 if there is none. */
  slotOf(keys: Key[]): number {
    return this.slotOfKeys.get(JSON.stringify(keys)) ?? -1;
  }

  /** The slot of each cell, or -1 if its column isn't listed. The cells have `depth` column keys. */
  slotsOf(cells: Cells, depth: number): Int32Array {
    const ranks = cells.ranks.slice(cells.ranks.length - depth);
    return this.placed.get(cells.ranks.at(-1) ?? cells, [depth, ...ranks], () => {
      const { ids, tuples } = this.tuples(cells, depth);
      const slotOfId = new Int32Array(tuples.length);
      tuples.forEach((ranks, id) => (slotOfId[id] = this.slotOf(this.keysOf(ranks))));
      return slotOfId.every((slot, id) => slot === id) ? ids : gather(slotOfId, ids);
    });
  }

  private keysOf(ranks: number[]): Key[] {
    return ranks.map((rank, level) => this.levels[level][rank]);
  }

  /** `tuples` has a hole for each id that no cell has. */
  private tuples(cells: Cells, depth: number): { ids: Int32Array; tuples: number[][] } {
    const ranks = cells.ranks.slice(cells.ranks.length - depth);
    const { ids, count } = numberTuples(ranks, this.levels, cells.size);
    const tuples = new Array<number[]>(count);
    for (let cell = 0, found = 0; cell < cells.size && found < count; cell++) {
      if (tuples[ids[cell]]) continue;
      tuples[ids[cell]] = tupleAt(ranks, cell);
      found++;
    }
    return { ids, tuples };
  }
}

/** Puts each group's total after the last of its columns, which a list may have scattered. */
function withTotals(leaves: Slot[], depths: number[]): Slot[] {
  const groups = new Map<string, Slot & { last: Slot }>();
  const subtotalsOf = leaves.map((leaf) =>
    depths.filter(Boolean).map((depth) => {
      const keys = leaf.keys.slice(0, depth);
      const group: Slot = cached(groups, JSON.stringify(keys), () => ({ keys, last: leaf }));
      return Object.assign(group, { last: leaf, ranks: group.ranks ?? leaf.ranks?.slice(0, depth) });
    }),
  );
  const slots = leaves.flatMap((leaf, i): Slot[] => [leaf, ...subtotalsOf[i].filter(({ last }) => last === leaf)]);
  return depths.includes(0) ? [...slots, { keys: [], ranks: [] }] : slots;
}

/** Numbers the distinct tuples in ascending order. */
function numberTuples(ranks: Int32Array[], levels: Key[][], size: number): { ids: Int32Array; count: number } {
  if (ranks.length === 0) return { ids: new Int32Array(size), count: 1 };
  let ids = ranks[0];
  let count = levels[0].length;
  for (let level = 1; level < ranks.length; level++) {
    const pairs = new PairIndex();
    const unsorted = ids.map((id, cell) => pairs.id(id, ranks[level][cell]));
    ids = gather(pairs.sorted(count, levels[level].length).positions, unsorted);
    count = pairs.size;
  }
  return { ids, count };
}
