// Brings a grouping up to date after an edit. Groups keep their numbers, so that partial aggregates stay of use.
import type { Block } from '../columns/block';
import { inMemory } from '../kept';
import { type Census, CensusRevision, type RankMoves } from './census';
import type { KeyIndex } from './key-index';
import type { Selection } from './filter';

/** The groups of one block's records. It serves for as long as its inputs stay the very same. */
export interface GroupedBlock {
  block: Block;
  inputs: unknown[];
  /** Valid until the next call for any block. */
  groups(): Int32Array;
}

export interface Grouped {
  blocks: GroupedBlock[];
  census: Census;
}

/** Past this many changed records, or a third of all, grouping afresh is as fast. */
const MOST_CHANGED = 2 ** 16;

export function inputsOf(keys: readonly KeyIndex[], selection: Selection, block: number): unknown[] {
  return [selection?.[block], ...keys.map(({ blocks }) => blocks[block])];
}

/** Undefined if too much has changed. */
export function regroup(
  before: { blocks: GroupedBlock[]; keys: readonly KeyIndex[]; census(): Census },
  blocks: readonly Block[],
  keys: readonly KeyIndex[],
  selection: Selection,
): Grouped | undefined {
  if (keys.length !== before.keys.length) return undefined;
  const earlier = new Map(before.blocks.map((grouped) => [grouped.block, grouped]));
  const reused = blocks.map((block, index) => {
    const known = earlier.get(block);
    const fits = known && inputsOf(keys, selection, index).every((input, i) => input === known.inputs[i]);
    return fits && earlier.delete(block) ? known : undefined;
  });
  const staying = new Set(reused);
  const removed = before.blocks.filter((grouped) => !staying.has(grouped));
  const changed = [...blocks.filter((_, index) => !reused[index]), ...removed.map(({ block }) => block)];
  if (countRecords(changed) > Math.min(MOST_CHANGED, countRecords(blocks) / 3)) return undefined;
  const moves = keys.flatMap((key, level) => rankMoves(before.keys[level], key) ?? []);
  if (moves.length < keys.length) return undefined;

  const revision = new CensusRevision(before.census(), moves);
  const grouped = blocks.map((block, index) => reused[index] ?? {
    block,
    inputs: inputsOf(keys, selection, index),
    groups: inMemory(revision.add(block.records, keys.map((key) => ranksIn(key, index)), selection?.[index]())),
  });
  if (revision.isFull) return undefined;
  for (const { groups } of removed) revision.remove(groups());
  return { blocks: grouped, census: revision.finish() };
}

function countRecords(blocks: readonly Block[]): number {
  return blocks.reduce((sum, { records }) => sum + records, 0);
}

function ranksIn({ blocks, rankOfCode }: KeyIndex, block: number): Int32Array {
  return new Int32Array(blocks[block]()).map((code) => rankOfCode[code]);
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

