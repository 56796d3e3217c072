// Brings a grouping up to date after an edit. Groups keep their numbers, so that partial aggregates stay of use.
import type { Block, Codes } from '../columns/block';
import { shiftBetween } from '../columns/key-ranks';
import type { RankShift } from '../columns/rank-shift';
import { inMemory, type Kept } from '../kept';
import { gather } from '../layout/pair-index';
import { type Box, take } from '../lazy';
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

export interface Grouped {
  blocks: GroupedBlock[];
  census: Census;
  counts: Box<Int32Array>;
}

/** Past this many changed records, or a third of all, grouping afresh is as fast. */
const MOST_CHANGED = 2 ** 16;

export function inputsOf(keys: readonly KeyIndex[], selection: Selection, block: number): Inputs {
  return { mask: selection?.[block], codes: keys.map(({ blocks }) => blocks[block]) };
}

/** Undefined if too much has changed. */
export function regroup(
  before: { blocks: GroupedBlock[]; keys: readonly KeyIndex[]; census(): Census; counts: Box<Int32Array> },
  blocks: readonly Block[],
  keys: readonly KeyIndex[],
  selection: Selection,
): Grouped | undefined {
  if (keys.length !== before.keys.length || keys.some(({ name }, i) => name !== before.keys[i].name)) return undefined;
  const earlier = new Map(before.blocks.map((grouped) => [grouped.block, grouped]));
  const reused = blocks.map((block, index) => {
    const known = earlier.get(block);
    const fits =
      known && known.mask === selection?.[index] && keys.every((key, i) => key.blocks[index] === known.codes[i]);
    return fits && earlier.delete(block) ? known : undefined;
  });
  const staying = new Set(reused);
  const removed = before.blocks.filter((grouped) => !staying.has(grouped));
  const added = blocks.flatMap((block, index) => (reused[index] ? [] : { block, ...inputsOf(keys, selection, index) }));
  const changed = countRecords(added) + countRecords(removed);
  if (changed > Math.min(MOST_CHANGED, countRecords(before.blocks) / 3)) return undefined;
  const shifts: (RankShift | undefined)[] = [];
  for (const [level, key] of keys.entries()) {
    const hasMoved = key.rankOfCode !== before.keys[level].rankOfCode;
    shifts.push(hasMoved ? shiftBetween(before.keys[level], key) : undefined);
    if (hasMoved && !shifts[level]) return undefined;
  }

  const census = before.census();
  const counts = changed === 0 ? before.counts : { value: take(before.counts) };
  const revision = new CensusRevision(census, counts.value!, shifts);
  const removedGroups = joined(removed, (one) => one.groups());
  const groups = revision.replace(ranked(removed, before.keys), removedGroups, ranked(added, keys));
  if (revision.isFull) return undefined;
  let taken = 0;
  const fresh = added.map((one) => ({ ...one, groups: inMemory(groups.slice(taken, (taken += one.block.records))) }));
  return { blocks: reused.map((known) => known ?? fresh.shift()!), census: revision.finish(), counts };
}

function countRecords(blocks: readonly { block: Block }[]): number {
  return blocks.reduce((sum, { block }) => sum + block.records, 0);
}

function joined<T extends { block: Block }>(blocks: readonly T[], valuesOf: (one: T) => ArrayLike<number>): Int32Array {
  const all = new Int32Array(countRecords(blocks));
  let at = 0;
  for (const one of blocks) {
    all.set(valuesOf(one), at);
    at += one.block.records;
  }
  return all;
}

function ranked(blocks: readonly (Inputs & { block: Block })[], keys: readonly KeyIndex[]): RankedRecords {
  return {
    count: countRecords(blocks),
    ranks: keys.map(({ rankOfCode }, level) =>
      gather(
        rankOfCode,
        joined(blocks, ({ codes }) => codes[level]()),
      ),
    ),
    mask: blocks[0]?.mask && joined(blocks, ({ mask }) => mask!()),
  };
}
