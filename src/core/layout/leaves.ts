import type { Key } from '../values/key-order';
import type { Cells, KeyLevel } from './aggregated';

/** The cells that have every key. A row or a group of rows is known by its first leaf and its number of keys. */
export class Leaves {
  constructor(
    readonly cells: Cells,
    private readonly rowLevels: KeyLevel[],
  ) {}

  ranksOf(leaf: number, depth: number): number[] {
    const ranks: number[] = [];
    for (let level = 0; level < depth; level++) ranks.push(this.cells.ranks[level][leaf]);
    return ranks;
  }

  keysOf(leaf: number, depth: number): Key[] {
    const keys = new Array<Key>(depth);
    for (let level = 0; level < depth; level++) keys[level] = this.keyAt(leaf, level);
    return keys;
  }

  keyAt(leaf: number, level: number): Key {
    return this.rowLevels[level].keys[this.cells.ranks[level][leaf]];
  }

  /** The first leaf that lies in another row. */
  endOfRow(leaf: number): number {
    const { ranks, size } = this.cells;
    for (let end = leaf + 1; end < size; end++)
      for (let level = this.rowLevels.length - 1; level >= 0; level--)
        if (ranks[level][end] !== ranks[level][leaf]) return end;
    return size;
  }
}
