import type { Codes } from '../columns/block';
import type { Field } from '../columns/field';
import { dateUseNotices, keyNotices } from '../columns/key-notices';
import { quantityOf } from '../columns/parsed-cells';
import { BUCKETS } from '../functions/buckets';
import { RangeCoder } from '../functions/ranges';
import type { Kept } from '../kept';
import { cached, Recent } from '../lazy';
import type { KeyLevel } from '../layout/aggregated';
import { displayOrder } from '../layout/display-order';
import type { Notice } from '../notice';
import type { BucketPlan, KeyPlan } from '../plan/plan';
import { type Key, keyOrder } from '../values/key-order';
import { pad } from '../values/parse-date';

/** Keys, and the way from a record to the rank of its key. */
export interface CodedKeys {
  keys: Key[];
  blocks: Kept<Codes>[];
  /** -1 for a code that doesn't occur. */
  rankOfCode: Int32Array;
  notices: Notice[];
}

/** A key with its bucket, merging and order applied. */
export type KeyIndex = KeyLevel & CodedKeys;

const indexes = new WeakMap<Field, Recent<KeyIndex>>();
const rangeCoders = new WeakMap<object, Recent<RangeCoder>>();
const RANGES_KEPT = 3;

/** Before any `top`. */
export function keyIndex(field: Field, key: KeyPlan): KeyIndex {
  const { bucket, merge, order, startMonth } = key;
  return cached(indexes, field, () => new Recent<KeyIndex>(3)).get(
    JSON.stringify([bucket, merge, order, startMonth]),
    () => {
      const index = bucket
        ? bucketIndex(field, bucket)
        : merge
          ? mergedIndex(field)
          : plainIndex(field, keyNotices(field, false));
      const ranks = order === 'appearance' ? orderOfAppearance(index) : displayOrder(index.keys, key);
      const ordered = ranks
        ? reranked(
            index,
            ranks.map((rank) => index.keys[rank]),
            inverse(ranks),
          )
        : index;
      return { ...ordered, name: field.name };
    },
  );
}

export function plainIndex(field: Field, notices: Notice[] = []): CodedKeys {
  const column = field.keys();
  const { keys, rankOfCode } = column.set();
  return { keys, rankOfCode, blocks: column.blocks, notices };
}

export function bucketIndex(field: Field, { function: name, startMonth, size }: BucketPlan): CodedKeys {
  const { key, cycle } = BUCKETS[name];
  if (!key) {
    const column = field.requireNumbers();
    const coders = cached(rangeCoders, field.table.lifetime, () => new Recent<RangeCoder>(RANGES_KEPT));
    const coder = coders.get(`${size} ${field.name}`, () => new RangeCoder(size!));
    return { ...coder.keysOf(column), notices: column.notices() };
  }
  const isTimeOfDay = field.type() === 'duration';
  const hours = field.datesByHour();
  const index = plainIndex(hours, isTimeOfDay ? field.numbers().notices() : dateUseNotices(hours));
  const { iso } = hours.dates();
  const labels = index.keys.map((text, rank) =>
    isTimeOfDay ? hourOf(text) : iso[rank] ? key(iso[rank], startMonth) : null,
  );
  const distinct = [...new Set(labels)];
  const keys = cycle
    ? [null, ...cycle(startMonth)].filter((label) => distinct.includes(label))
    : Array.from(keyOrder(distinct, undefined), (i) => distinct[i]);
  return relabel(index, labels, keys);
}

/** Timetables go on past midnight: 25:30 is at 01. */
function hourOf(time: Key): Key {
  const seconds = time === null ? undefined : quantityOf(time, 'duration');
  return seconds === undefined ? null : pad(((Math.floor(seconds / 3600) % 24) + 24) % 24, 2);
}

/** A merged key takes the spelling that comes first in the file, and that spelling's place. */
function mergedIndex(field: Field): CodedKeys {
  const index = plainIndex(field, keyNotices(field, true));
  const appearance = inverse(orderOfAppearance(index));
  const labels = [...index.keys];
  for (const group of field.keys().set().similar()) {
    const first = group.reduce((a, b) => (appearance[a] < appearance[b] ? a : b));
    for (const rank of group) labels[rank] = index.keys[first];
  }
  return relabel(
    index,
    labels,
    index.keys.filter((key, rank) => labels[rank] === key),
  );
}

/** Gives each rank its label, which is one of `keys`. */
function relabel(index: CodedKeys, labels: Key[], keys: Key[]): CodedKeys {
  const rankOfKey = new Map(keys.map((key, rank) => [key, rank]));
  return reranked(
    index,
    keys,
    Int32Array.from(labels, (label) => rankOfKey.get(label)!),
  );
}

export function reranked(index: CodedKeys, keys: Key[], newRank: Int32Array): CodedKeys {
  return { ...index, keys, rankOfCode: index.rankOfCode.map((rank) => (rank < 0 ? rank : newRank[rank])) };
}

function inverse(order: readonly number[]): Int32Array {
  const positions = new Int32Array(order.length);
  order.forEach((rank, position) => (positions[rank] = position));
  return positions;
}

export function orderOfAppearance({ keys, blocks, rankOfCode }: CodedKeys): number[] {
  const seen = new Uint8Array(keys.length);
  const order: number[] = [];
  for (let block = 0; block < blocks.length && order.length < keys.length; block++) {
    const codes = blocks[block]();
    for (let i = 0; i < codes.length; i++) {
      const rank = rankOfCode[codes[i]];
      if (seen[rank] === 0) order.push(rank);
      seen[rank] = 1;
    }
  }
  return order;
}
