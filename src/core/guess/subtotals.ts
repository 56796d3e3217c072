// Records that stand for others together, as states do among counties, and are called nothing of the kind.
import type { Table } from '../columns/table';
import type { Key } from '../values/key-order';
import { cross, firstOfEach, ranked, sums, totalOf } from './groups';
import type { Label } from './labels';
import { isLevel, type Measure } from './measures';
import { isBlank } from './merit';
import { nameSuggests } from './names';
import { type Column, columnOf, type Sample } from './sample';

/** Up to this size all records are weighed, since a sample has only some parts of each subtotal. */
const MOST_RECORDS = 100_000;
const MOST_KEYS = 12;
const MOST_PARENTS = 5;
const MOST_CHILDREN = 3;
/** Subtotals are few, and each is several times as large as the other records. */
const LEAST_WEIGHT = 4;
/** With two levels of subtotals, each has a third of the sum. */
const LEAST_SHARE = 0.3;
const FEWEST_FAMILIES = 3;
const MOST_FOOTER_LINES = 10;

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
    isLevel(measure) ? [] : keys.flatMap((label) => marksOf(label, weighed, measure)),
    ({ weight }) => weight,
  );
  if (marked) return labels.map((label) => (label === marked.label ? { ...label, subtotalKey: marked.key } : label));
  const { amounts, columnFor } = weighed;
  const sizeOf = (label: Label): number => columnFor(label).size;
  const most = Math.max(...keys.map(sizeOf));
  const byMerit = ranked(keys, ({ merit }) => merit);
  const children = byMerit.filter((label) => sizeOf(label) * 3 > most).slice(0, MOST_CHILDREN);
  const parents = byMerit.filter((label) => sizeOf(label) * 3 <= most).slice(0, MOST_PARENTS);
  const parent = parents.find((one) =>
    children.some((child) => hasHeads(columnFor(one), columnFor(child), amounts, measure)),
  );
  if (!parent) return labels;
  // A code may have shown the subtotals, but the name beside it is the one to list them by.
  const membersBy = (label: Label): number => cross(amounts.length, [columnFor(parent), columnFor(label)]).size;
  const child = byMerit.find((label) => membersBy(label) * 1.1 > membersBy(children[0]));
  return labels.map((label) => (label === child ? { ...label, subtotalsUnder: parent } : label));
}

/** The last lines of an invoice, for its subtotal, tax and total, leave the items' fields blank. One has all their sum. */
export function withFooter(labels: Label[], measure: Measure | undefined, sample: Sample): Label[] {
  const { isWhole, records, columns } = sample;
  if (!isWhole || measure?.kind !== 'flow') return labels;
  const endsAfter = (items: number, { keys, codes, filled }: Column): boolean =>
    filled === items && codes.indexOf(keys.indexOf(null)) === items;
  const marked = labels.find(({ column }) => {
    const items = column.filled;
    if (items < 2 || records - items < 2 || records - items > MOST_FOOTER_LINES || !endsAfter(items, column))
      return false;
    // One blank field is only a missing key.
    if (!columns.some((other) => other !== column && endsAfter(items, other))) return false;
    const sum = totalOf(measure.numbers.subarray(0, items));
    return sum > 0 && !isSmallWhole(sum) && measure.numbers.subarray(items).some((amount) => amount >= sum * 0.98);
  });
  return labels.map((label) => (label === marked ? { ...label, subtotalKey: null } : label));
}

/** The outer and the inner key by which to list records that have subtotals among them. */
export function hierarchyOf(labels: Label[]): Label[] | undefined {
  const child = labels.find(({ subtotalsUnder }) => subtotalsUnder);
  return child && [child.subtotalsUnder!, child];
}

function weigh(labels: Label[], measure: Measure, { isWhole }: Sample, table: Table): Weighed {
  // Reading more is worth its time only if some records are as heavy as subtotals would be.
  const isSuspect = !isLevel(measure) && measure.high > measure.median * LEAST_WEIGHT * 2;
  const canRead = !isWhole && !table.isSample && table.records <= MOST_RECORDS && table.names.includes(measure.name);
  if (!isSuspect || !canRead) return { amounts: measure.numbers, columnFor: ({ column }) => column };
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
  // One or two large amounts meet another sum by chance.
  const figures = sums(
    column,
    amounts.map((amount) => +Boolean(amount)),
  );
  return column.keys.flatMap((key, code) => {
    const [count, total] = [counts[code], totals[code]];
    const weight = total / count / ((all - total) / (amounts.length - count));
    if (count < FEWEST_FAMILIES || all <= 0 || total < all * LEAST_SHARE || !(weight >= LEAST_WEIGHT)) return [];
    const isZero = /^0+$/.test(key ?? '') && (!column.numbers || nameSuggests('code', column.name));
    const isUnnamed = kind !== 'unknown' && (isBlank(key) || isZero) && total < all * 0.6;
    const isSum =
      figures[code] >= FEWEST_FAMILIES &&
      totals.some((other, i) => counts[i] > count && Math.abs(other - total) < total * 1e-3);
    return isUnnamed || isSum ? { label, key, weight } : [];
  });
}

/** These add up by chance. */
const isSmallWhole = (amount: number): boolean => Number.isInteger(amount) && amount < 20;

/** Whether under most keys of `parent`, one key of `child` stands for the others. */
function hasHeads(parent: Column, child: Column, amounts: Float64Array, { name }: Measure): boolean {
  const members = cross(amounts.length, [parent, child]);
  const totals = sums(members, amounts);
  const families = firstOfEach(parent).map((first) => ({ first, size: 0, sum: 0, largest: 0 }));
  for (const record of firstOfEach(members)) {
    const [family, total] = [families[parent.codes[record]], totals[members.codes[record]]];
    family.size++;
    family.sum += total;
    family.largest = Math.max(family.largest, total);
  }
  const holds = (fewestMembers: number, share: number, test: (family: (typeof families)[0]) => boolean): boolean => {
    const large = families.filter(({ size }) => size >= fewestMembers);
    return large.filter(test).length >= Math.max(FEWEST_FAMILIES, large.length * share);
  };
  const areNames = parent.type === 'text' && child.type === 'text';
  const isNamedAsWhole = ({ first }: { first: number }): boolean => {
    const name = child.keys[child.codes[first]];
    return name !== null && ((areNames && name === parent.keys[parent.codes[first]]) || /^\d\d?000$/.test(name));
  };
  if (holds(5, 0.5, ({ largest, sum }) => Math.abs(largest / sum - 0.5) < 0.005 && !isSmallWhole(largest))) return true;
  // Weaker signs count only where each record has a name of its own, so that a list of them loses nothing.
  const isList = members.size * 1.1 > amounts.length;
  // A winner has as much of the votes.
  const areHeavy = (): boolean =>
    areNames &&
    !nameSuggests('votes', name) &&
    holds(15, 0.9, ({ largest, sum }) => sum > 0 && largest > sum * LEAST_SHARE);
  return isList && (holds(4, 0.7, isNamedAsWhole) || areHeavy());
}
