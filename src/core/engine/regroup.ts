// Brings a grouping up to date after an edit. Groups keep their numbers, so that partial aggregates stay of use.
import type { Block, Codes } from '../columns/block';
import { inMemory, type Kept } from '../kept';
import { gather } from '../layout/pair-index';
import { type Census, CensusRevision, type RankedRecords, type RankMoves } from './census';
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
}

/** Past this many changed records, or a third of all, grouping afresh is as fast. */
const MOST_CHANGED = 2 ** 16;

export function inputsOf(keys: readonly KeyIndex[], selection: Selection, block: number): Inputs {
  return { mask: selection?.[block], codes: keys.map(({ blocks }) => blocks[block]) };
}

/** Undefined if too much has changed. */
export function regroup(
  before: { blocks: GroupedBlock[]; keys: readonly KeyIndex[]; census(): Census },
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
  const moves = keys.flatMap((key, level) => rankMoves(before.keys[level], key) ?? []);
  if (moves.length < keys.length) return undefined;

  const revision = new CensusRevision(before.census(), moves);
  const removedGroups = joined(removed, (one) => one.groups());
  const groups = revision.replace(ranked(removed, before.keys), removedGroups, ranked(added, keys));
  if (revision.isFull) return undefined;
  let taken = 0;
  const fresh = added.map((one) => ({ ...one, groups: inMemory(groups.slice(taken, (taken += one.block.records))) }));
  return { blocks: reused.map((known) => known ?? fresh.shift()!), census: revision.finish() };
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

/** Undefined unless the keys that remain are as distinct as before, and in the same order. */
function rankMoves(before: KeyIndex, now: KeyIndex): RankMoves | undefined {
  if (before.rankOfCode === now.rankOfCode) return {};
  const newRanks = new Int32Array(before.keys.length).fill(-1);
  const codeCount = Math.min(before.rankOfCode.length, now.rankOfCode.length);
  for (let code = 0; code < codeCount; code++) {
    const from = before.rankOfCode[code];
    const to = now.rankOfCode[code];
    if (from < 0 || to < 0) continue;
    if (newRanks[from] >= 0 && newRanks[from] !== to) return undefined;
    newRanks[from] = to;
  }
  const places = new Int32Array(now.keys.length);
  let next = 0;
  for (let from = 0; from < newRanks.length; from++) {
    if (newRanks[from] < 0) continue;
    if (newRanks[from] < next) return undefined;
    while (next < newRanks[from]) places[next++] = from * 2 - 1;
    places[next++] = from * 2;
  }
  return { newRanks, places: places.fill(newRanks.length * 2 - 1, next) };
}
