// Brings a grouping up to date after an edit. Groups keep their numbers, so that partial aggregates stay of use.
import { between } from '../between';
import type { Block, Codes } from '../columns/block';
import { shiftBetween } from '../columns/key-ranks';
import type { RankShift } from '../columns/rank-shift';
import type { Records } from '../columns/records';
import { sharedRecords } from '../columns/shared-records';
import { inMemory, type Kept } from '../kept';
import { gather } from '../layout/pair-index';
import { type Box, take } from '../lazy';
import { middleOf, type SharedEnds, sharedEnds, withMiddle } from '../splice';
import { type Census, CensusRevision, type RankedRecords } from './census';
import type { KeyIndex } from './key-index';
import type { Selection } from './filter';

/** The groups of one block's records. It serves for as long as its mask and codes stay the very same. */
export interface GroupedBlock {
  block: Block;
  mask?: Kept<Uint8Array>;
  /** Per key. */
  codes: Kept<Codes>[];
  /** Valid until the next call for any block. */
  groups(): Int32Array;
}

type Inputs = Pick<GroupedBlock, 'mask' | 'codes'>;
type Ungrouped = Omit<GroupedBlock, 'groups'>;

export interface Grouped {
  blocks: GroupedBlock[];
  census: Census;
  counts: Box<Int32Array>;
}

export interface GroupedBy {
  keys: readonly KeyIndex[];
  selection: Selection;
}

interface Before extends GroupedBy, Omit<Grouped, 'census'> {
  table: Records;
  census(): Census;
}

/** Past this many changed records, or a third of all, grouping afresh is as fast. */
const MOST_CHANGED = 2 ** 16;

export function inputsOf(keys: readonly KeyIndex[], selection: Selection, block: number): Inputs {
  return { mask: selection?.[block], codes: keys.map(({ blocks }) => blocks[block]) };
}

/** Undefined if too much has changed. */
export function regroup(before: Before, blocks: readonly Block[], now: GroupedBy): Grouped | undefined {
  const { keys, selection } = now;
  if (keys.length !== before.keys.length || keys.some(({ name }, i) => name !== before.keys[i].name)) return undefined;
  const ends = sharedEnds(listsOf(before.table.blocks, before), listsOf(blocks, now));
  const earlier = new Map(middleOf(before.blocks, ends).map((grouped) => [grouped.block, grouped]));
  const added: Ungrouped[] = [];
  // Several cursors leave blocks between their edits as they were.
  const reused = middleOf(blocks, ends).map((block, i) => {
    const [known, inputs] = [earlier.get(block), inputsOf(keys, selection, ends.head + i)];
    const fits = known && known.mask === inputs.mask && inputs.codes.every((codes, key) => codes === known.codes[key]);
    if (fits && earlier.delete(block)) return known;
    added.push({ block, ...inputs });
    return undefined;
  });
  const staying = new Set(reused);
  const removed = middleOf(before.blocks, ends).filter((grouped) => !staying.has(grouped));
  if (countRecords(added) + countRecords(removed) > Math.min(MOST_CHANGED, before.table.records / 3)) return undefined;
  const shifts: (RankShift | undefined)[] = [];
  for (const [level, key] of keys.entries()) {
    const hasMoved = key.rankOfCode !== before.keys[level].rankOfCode;
    shifts.push(hasMoved ? shiftBetween(before.keys[level], key) : undefined);
    if (hasMoved && !shifts[level]) return undefined;
  }

  const oldGroups = joined(removed, (one) => one.groups());
  let groups = oldGroups;
  let { counts } = before;
  let census = before.census();
  const shared = sharedRecords(
    removed,
    added,
    columnsOf(
      keys.length,
      [...removed, ...added].some(({ mask }) => mask),
    ),
  );
  if (!shared.areAll || shifts.some(Boolean)) {
    counts = { value: take(counts) };
    const revision = new CensusRevision(census, counts.value!, shifts);
    const end = oldGroups.length - shared.tail;
    const changed = revision.replace(
      ranked(removed, shared, before.keys),
      oldGroups.subarray(shared.head, end),
      ranked(added, shared, keys),
    );
    if (revision.isFull) return undefined;
    groups = new Int32Array(countRecords(added));
    groups.set(oldGroups.subarray(0, shared.head));
    groups.set(changed, shared.head);
    groups.set(oldGroups.subarray(end), shared.head + changed.length);
    census = revision.finish();
  }
  let taken = 0;
  const fresh = added.map((one) => ({
    ...one,
    groups: inMemory(groups.subarray(taken, (taken += one.block.records))),
  }));
  const middle = reused.map((known) => known ?? fresh.shift()!);
  return { blocks: withMiddle(before.blocks, ends, middle), census, counts };
}

function listsOf(blocks: readonly Block[], { keys, selection }: GroupedBy): (readonly unknown[] | undefined)[] {
  return [blocks, selection, ...keys.map((key) => key.blocks)];
}

function countRecords(blocks: readonly Ungrouped[]): number {
  return blocks.reduce((sum, { block }) => sum + block.records, 0);
}

function joined<T extends Ungrouped>(blocks: readonly T[], valuesOf: (one: T) => ArrayLike<number>): Int32Array {
  const all = new Int32Array(countRecords(blocks));
  let at = 0;
  for (const one of blocks) {
    all.set(valuesOf(one), at);
    at += one.block.records;
  }
  return all;
}

/** All that settles a record's group. */
function columnsOf(keyCount: number, hasMask: boolean): ((one: Ungrouped) => ArrayLike<number>)[] {
  const codes = between(0, keyCount).map((level) => (one: Ungrouped) => one.codes[level]());
  const mask = (one: Ungrouped): Uint8Array => one.mask?.() ?? new Uint8Array(one.block.records).fill(1);
  return hasMask || keyCount === 0 ? [...codes, mask] : codes;
}

/** Without the records at the ends. */
function ranked(blocks: readonly Ungrouped[], { head, tail }: SharedEnds, keys: readonly KeyIndex[]): RankedRecords {
  const end = countRecords(blocks) - tail;
  const middle = (valuesOf: (one: Ungrouped) => ArrayLike<number>): Int32Array =>
    joined(blocks, valuesOf).subarray(head, end);
  return {
    count: end - head,
    ranks: keys.map(({ rankOfCode }, level) =>
      gather(
        rankOfCode,
        middle(({ codes }) => codes[level]()),
      ),
    ),
    mask: blocks[0]?.mask && middle(({ mask }) => mask!()),
  };
}
