// Records that stand for others together, as states do among counties, and are called nothing of the kind.
import type { Table } from '../columns/table';
import type { Key } from '../values/key-order';
import { cross, firstOfEach, ranked, sums } from './groups';
import { isBlank, type Label } from './labels';
import type { Measure } from './measures';
import { type Column, columnOf, type Sample } from './sample';

/** Up to this size all records are weighed, since a sample may have none of the subtotals, or not all their parts. */
const MOST_RECORDS = 100_000;
const MOST_KEYS = 12;
const MOST_PARENTS = 5;
const MOST_CHILDREN = 3;
/** Subtotals are few, and each is several times as large as the other records. */
const LEAST_WEIGHT = 4;
/** With two levels of subtotals, each has a third of the sum. */
const LEAST_SHARE = 0.3;
const FEWEST_FAMILIES = 3;

interface Weighed {
  /** Per record. */
  amounts: Float64Array;
  columnFor: (label: Label) => Column;
}

/** The labels, with a note on the one by which subtotals can be told from their parts. */
export function withSubtotals(labels: Label[], measure: Measure, sample: Sample, table: Table): Label[] {
  const keys = labels.filter(({ time, column }) => !time && !column.formula).slice(0, MOST_KEYS);
  const weighed = weigh(keys, measure, sample, table);
  const [marked] = ranked(
    keys.flatMap((label) => marksOf(label, weighed, measure)),
    ({ weight }) => weight,
  );
  if (marked) return labels.map((label) => (label === marked.label ? { ...label, subtotalKey: marked.key } : label));
  const bySize = ranked(keys, (label) => weighed.columnFor(label).size + label.merit);
  const parents = keys.filter((label) => weighed.columnFor(label).size * 3 <= weighed.columnFor(bySize[0]).size);
  for (const child of ranked(bySize.slice(0, MOST_CHILDREN), ({ merit }) => merit)) {
    const parent = ranked(parents, ({ merit }) => merit)
      .slice(0, MOST_PARENTS)
      .find((one) => one !== child && hasHeads(weighed.columnFor(one), weighed.columnFor(child), weighed.amounts));
    if (parent) return labels.map((label) => (label === child ? { ...label, subtotalsUnder: parent } : label));
  }
  return labels;
}

function weigh(labels: Label[], measure: Measure, { isWhole }: Sample, table: Table): Weighed {
  if (isWhole || table.isSample || table.records > MOST_RECORDS || !table.names.includes(measure.name))
    return { amounts: measure.numbers, columnFor: ({ column }) => column };
  const names = [measure.name, ...labels.map(({ column }) => column.name)];
  table.load(names.map((field) => ({ field, as: 'values' })));
  const columns = new Map(names.map((name) => [name, columnOf(table.field(name))]));
  const amounts = columns.get(measure.name)!.numbers ?? new Float64Array(table.records);
  return { amounts, columnFor: ({ column }) => columns.get(column.name)! };
}

/** A key of a few heavy records marks subtotals if it is blank or zero, or has the same sum as a lighter key. */
function marksOf(
  label: Label,
  { amounts, columnFor }: Weighed,
  { kind }: Measure,
): { label: Label; key: Key; weight: number }[] {
  const column = columnFor(label);
  const [counts, totals] = [sums(column), sums(column, amounts)];
  const all = totals.reduce((a, b) => a + b, 0);
  return column.keys.flatMap((key, code) => {
    const [count, total] = [counts[code], totals[code]];
    const weight = total / count / ((all - total) / (amounts.length - count));
    if (count < FEWEST_FAMILIES || all <= 0 || total < all * LEAST_SHARE || !(weight >= LEAST_WEIGHT)) return [];
    const isUnnamed = kind !== 'unknown' && (isBlank(key) || /^0+$/.test(key!)) && total < all * 0.6;
    const isSum = totals.some((other, i) => counts[i] > count && Math.abs(other - total) < total * 1e-3);
    return isUnnamed || isSum ? { label, key, weight } : [];
  });
}

/** Whether under most keys of `parent`, one of `child` is as large as the others together or has the parent's name. */
function hasHeads(parent: Column, child: Column, amounts: Float64Array): boolean {
  const members = cross(amounts.length, [parent, child]);
  const totals = sums(members, amounts);
  const families = parent.keys.map(() => ({ size: 0, sum: 0, largest: 0, head: 0 }));
  for (const record of firstOfEach(members)) {
    const [family, total] = [families[parent.codes[record]], totals[members.codes[record]]];
    family.size++;
    family.sum += total;
    if (total > family.largest) Object.assign(family, { largest: total, head: record });
  }
  const large = families.filter(({ size, largest }) => size > 3 && largest > 0);
  const headed = large.filter(({ sum, largest, head }) => {
    // A sample has only some of the parts.
    const name = child.keys[child.codes[head]];
    const isNamedAsWhole = name === parent.keys[parent.codes[head]] || /^\d\d?000$/.test(name ?? '');
    return Math.abs(largest / sum - 0.5) < 0.005 || (isNamedAsWhole && largest / sum > 0.5);
  });
  return headed.length >= Math.max(FEWEST_FAMILIES, large.length * 0.4);
}
