import { countByGroup, sumByGroup } from '../columns/record-loops';
import type { Table } from '../columns/table';
import type { Fold, Groups } from '../functions/aggregates/aggregate';
import type { Kept } from '../kept';
import { type Box, Recent } from '../lazy';
import type { Census } from './census';
import type { Selection } from './filter';
import type { KeyIndex } from './key-index';
import { type Numbering, numberingOf } from './numbering';
import { type Folded, refold } from './refold';
import { type GroupedBlock, type GroupedBy, inputsOf, regroup } from './regroup';

/** Numbers for the groups that edits bring. Once they are used up, the records are grouped afresh. */
const SPARE_GROUPS = 1024;
const FOLDS_KEPT = 12;

/** By purpose, the groupings of a table's current version and of the one before. Older ones would hold on to their records. */
const versions = new WeakMap<
  object,
  { blocks: unknown; current: Map<string, Grouping>; before?: Map<string, Grouping> }
>();

/** Starts from the last grouping that served the same purpose, such as the row totals, if little has changed since. */
export function groupingOf(table: Table, keys: readonly KeyIndex[], selection: Selection, purpose: string): Grouping {
  const owner = table.isSample ? table.blocks : table.lifetime;
  let kept = versions.get(owner);
  if (kept?.blocks !== table.blocks)
    versions.set(owner, (kept = { blocks: table.blocks, current: new Map(), before: kept?.current }));
  const grouping = new Grouping(table, keys, selection, kept.current.get(purpose) ?? kept.before?.get(purpose));
  kept.current.set(purpose, grouping);
  kept.before?.delete(purpose);
  return grouping;
}

/** The records of a table, divided into groups by their keys. */
export class Grouping implements Groups {
  readonly size: number;
  readonly blocks: GroupedBlock[];
  /** Shared by the groupings that follow from each other, whose groups have the same numbers. */
  private readonly folds: Recent<{ last?: Folded }>;
  private numbering?: Numbering;
  readonly counts: Box<Int32Array> = {};
  private counted?: Census;

  constructor(
    readonly table: Table,
    readonly keys: readonly KeyIndex[],
    readonly selection: Selection,
    before?: Grouping,
  ) {
    const revised = before?.counts.value && regroup(before, table.blocks, { keys, selection });
    if (revised) {
      ({ size: this.size, folds: this.folds } = before);
      ({ blocks: this.blocks, census: this.counted, counts: this.counts } = revised);
      return;
    }
    this.numbering = numberingOf(table, keys);
    this.size = this.numbering.size + SPARE_GROUPS;
    this.folds = new Recent(FOLDS_KEPT);
    this.blocks = groupedBlocks(table, { keys, selection }, this.numbering, this.size);
  }

  eachBlock(visit: (groups: Int32Array, block: number) => void): void {
    const pass = (count?: (groups: Int32Array) => void): void =>
      void this.table.mapBlocks((_, block) => {
        const groups = this.blocks[block].groups();
        count?.(groups);
        visit(groups, block);
      });
    // The first pass counts the records on its way.
    if (this.counts.value) pass();
    else this.counts.value = countByGroup(this.size + 1, pass);
  }

  sum(values: Kept<Float64Array>[]): Float64Array | undefined {
    const found = sumByGroup(this.size + 1, {
      digits: this.selection ? undefined : this.numbering?.digits,
      eachBlock: (visit) => this.table.mapBlocks((_, block) => visit(block)),
      groups: (block) => this.blocks[block].groups(),
      values,
    });
    this.counts.value ??= found?.counts;
    return found?.sums;
  }

  fold<State, Input>(fold: Fold<State, Input>): () => State {
    const kept = this.folds.get(fold.name, () => ({})) as { last?: Folded<State, Input> };
    const state = (kept.last && refold(fold, kept.last, this.blocks)) ?? {};
    // It is needed a second time if the result is still read after an edit, as when the edit has broken the file.
    const current = (): State => (state.value ??= this.foldAfresh(fold));
    current();
    kept.last = { state, blocks: this.blocks, inputs: fold.inputs };
    return current;
  }

  private foldAfresh<State, Input>(fold: Fold<State, Input>): State {
    const quick = fold.quickly?.();
    if (quick) return quick;
    const state = fold.start();
    this.eachBlock((groups, block) => fold.add(state, groups, fold.inputs[block]()));
    return state;
  }

  records(): Int32Array {
    if (!this.counts.value) this.eachBlock(ignore);
    return this.counts.value!;
  }

  /** The groups that have records, in ascending order of their keys. */
  occupied(): Int32Array {
    return this.census().occupied;
  }

  /** Per key, the rank of each of those. */
  ranks(): Int32Array[] {
    return this.census().ranks;
  }

  census(): Census {
    return (this.counted ??= takeCensus(this.numbering!, this.records()));
  }
}

const ignore = (): void => undefined;

/** Records that aren't selected fall in the group `spare`. */
function groupedBlocks(
  table: Table,
  { keys, selection }: GroupedBy,
  numbering: Numbering,
  spare: number,
): GroupedBlock[] {
  return table.blocks.map((block, index) => {
    const { mask, codes } = inputsOf(keys, selection, index);
    const groups = (): Int32Array => {
      const numbers = numbering.ofBlock(index);
      if (mask) discard(numbers, mask(), spare);
      return numbers;
    };
    return { block, mask, codes, groups };
  });
}

function discard(groups: Int32Array, mask: Uint8Array, spare: number): void {
  for (let i = 0; i < groups.length; i++) if (mask[i] === 0) groups[i] = spare;
}

/** Of the groups below `groups.length`, lists those that have records, and gives how many. */
function listOccupied(counts: Int32Array, groups: Int32Array): number {
  let count = 0;
  for (let group = 0; group < groups.length; group++) if (counts[group] > 0) groups[count++] = group;
  return count;
}

function takeCensus(numbering: Numbering, records: Int32Array): Census {
  const groups = new Int32Array(numbering.size);
  const occupied = groups.subarray(0, listOccupied(records, groups));
  return { occupied, ranks: numbering.ranks(occupied), firstFree: numbering.size };
}
