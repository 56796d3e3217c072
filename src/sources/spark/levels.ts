// The keys that Spark returned, in the order that a file's would have.
import { indexesBy } from '../../core/arrays';
import type { Field } from '../../core/columns/field';
import type { Table } from '../../core/columns/table';
import { BUCKETS } from '../../core/functions/buckets';
import type { KeyLevel } from '../../core/layout/aggregated';
import { displayOrder } from '../../core/layout/display-order';
import type { KeyPlan } from '../../core/plan/plan';
import { OTHER_LABEL } from '../../core/spec/words';
import { uniqueNames } from '../../core/text';
import { type Key, keyOrder } from '../../core/values/key-order';
import { textTable } from './text-table';

/** A key as a row has it. With `top`, `place` is its rank in its outer group, and null for Other. */
export interface FoundKey {
  key: Key;
  place: Key;
}

export interface Level extends KeyLevel {
  rankOf(found: FoundKey): number;
}

export function levelOf(plan: KeyPlan, found: FoundKey[], sample: Table): Level {
  const { field: name, top } = plan;
  const isOther = ({ place }: FoundKey): boolean => top !== undefined && place === null;
  const kept = found.filter((one) => !isOther(one));
  // A key that has different places in different groups gets a rank for each.
  const byPlace = top !== undefined && plan.order === 'ranked';
  const idOf = ({ key, place }: FoundKey): Key => (byPlace ? JSON.stringify([place, key]) : key);
  const distinct = [...new Map(kept.map((one) => [idOf(one), one])).values()];
  const order = byPlace
    ? [...distinct.keys()].sort((a, b) => Number(distinct[a].place) - Number(distinct[b].place))
    : orderOf(
        distinct.map(({ key }) => key),
        plan,
        sample.field(name),
      );
  const keys = order.map((index) => distinct[index].key);
  const ranks = new Map(order.map((index, rank) => [idOf(distinct[index]), rank]));
  const rankOf = (one: FoundKey): number => (isOther(one) ? keys.length : ranks.get(idOf(one))!);
  if (!top) return { name, keys, rankOf };
  const other = uniqueNames([...new Set(keys.map(String)), OTHER_LABEL]).at(-1)!;
  return { name, keys: [...keys, other], other: keys.length, rankOf };
}

/** The indexes of distinct keys, in display order. */
function orderOf(keys: Key[], plan: KeyPlan, sample: Field): number[] {
  const ascending = ascendingOrder(keys, plan, sample);
  const shown = displayOrder(
    ascending.map((index) => keys[index]),
    plan,
  );
  return shown?.map((rank) => ascending[rank]) ?? ascending;
}

function ascendingOrder(keys: Key[], { bucket, field, type }: KeyPlan, sample: Field): number[] {
  if (keys.length === 0) return [];
  if (!bucket) {
    // Keys sort as numbers only if all of the field's are, and a filter may have left out those that aren't.
    const known = sample.keys().set();
    const hasText = known.numberMark === undefined && known.keys.some((key) => key !== null);
    const declared = type === 'date' || type === 'duration' ? type : hasText ? 'text' : undefined;
    const column = textTable([{ name: field, texts: keys, type: declared }]).fields[0].keys();
    return indexesBy(keys, (_, index) => column.set().rankOfCode[column.blocks[0]()[index]]);
  }
  const { needs, cycle } = BUCKETS[bucket.function];
  if (needs === 'number')
    return indexesBy(keys, (key) => (key === null ? -Number.MAX_VALUE : parseFloat(key.slice(1))));
  const labels: Key[] | undefined = cycle?.(bucket.startMonth);
  return labels ? indexesBy(keys, (key) => labels.indexOf(key)) : Array.from(keyOrder(keys, undefined));
}
