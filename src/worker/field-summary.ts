import type { Field } from '../core/columns/field';
import type { RecordRef } from '../core/columns/table';
import { orderOfAppearance, plainIndex } from '../core/engine/key-index';
import { orderFor } from '../core/guess/key-orders';
import { shortened } from '../core/text';
import type { Key } from '../core/values/key-order';
import type { FieldSummary, Histogram } from '../shared/protocol';

const BINS = 16;
const COMMONEST = 5;
const CHARACTERS_SHOWN = 60;
/** Nobody reads through more keys than this, and their plain order is the quickest. */
const MOST_ORDERED = 2000;
const DAY_MS = 86_400_000;

/** What a field holds, at a glance. `field` may be a sample of `whole`. */
export function summarizeField(field: Field, whole = field): Omit<FieldSummary, 'isSample'> {
  const column = field.keys();
  const { keys } = column.set();
  const counts = column.countKeys();
  const isMissing = field.missingTest();
  const commonest: FieldSummary['commonest'] = [];
  let blanks = 0;
  let distinct = 0;
  keys.forEach((key, rank) => {
    const records = counts[rank];
    if (key === null || isMissing(key)) return void (blanks += records);
    distinct++;
    if (commonest.length === COMMONEST && records <= commonest[COMMONEST - 1].records) return;
    commonest.push({ text: shortened(key, CHARACTERS_SHOWN), records });
    commonest.sort((a, b) => b.records - a.records).splice(COMMONEST);
  });
  const type = field.type();
  const histogram =
    type === 'date'
      ? dateHistogram(field, counts)
      : type === 'number' || type === 'duration'
        ? numberHistogram(field)
        : undefined;
  const allKeys = whole === field ? undefined : (): Key[] => whole.keys().set().keys;
  const ordering = type === 'text' && distinct <= MOST_ORDERED ? orderFor(keysAsMet(field), allKeys) : undefined;
  return { records: field.table.records, blanks, distinct, commonest, histogram, ordering };
}

/** Months that start in April are a fiscal year. */
function keysAsMet(field: Field): Key[] {
  const index = plainIndex(field);
  return orderOfAppearance(index).map((rank) => index.keys[rank]);
}

function numberHistogram(field: Field): Histogram | undefined {
  const column = field.numbers();
  const blocks = field.table.mapBlocks((_, block) => column.units(block));
  let [least, most] = [Infinity, -Infinity];
  let low: RecordRef | undefined;
  let high: RecordRef | undefined;
  blocks.forEach((units, block) =>
    units.forEach((value, record) => {
      if (value < least) [least, low] = [value, { block, record }];
      if (value > most) [most, high] = [value, { block, record }];
    }),
  );
  if (!low || !high) return undefined;
  const { counts, add } = binsBetween(least, most);
  for (const units of blocks) for (const value of units) add(value, 1);
  return { low: field.text(low), high: field.text(high), counts };
}

function dateHistogram(field: Field, recordsPerKey: Int32Array): Histogram | undefined {
  const { keys, dates } = field.keys().set();
  const days = dates.iso.map((iso) => Date.parse(iso?.slice(0, 10) ?? '') / DAY_MS);
  // The keys are in order of time.
  const first = days.findIndex(Number.isFinite);
  const last = days.findLastIndex(Number.isFinite);
  if (first < 0) return undefined;
  const { counts, add } = binsBetween(days[first], days[last]);
  days.forEach((day, rank) => add(day, recordsPerKey[rank]));
  return { low: keys[first]!, high: keys[last]!, counts };
}

/** For whole numbers. Each bin spans equally many of them, or an even spread would look like a comb. */
function binsBetween(least: number, most: number): { counts: number[]; add(value: number, records: number): void } {
  const span = Math.abs(most - least) + 1;
  const width = Math.ceil(span / BINS);
  const counts = new Array<number>(Math.ceil(span / width) || 1).fill(0);
  const add = (value: number, records: number): void => {
    const bin = Math.floor((value - least) / width);
    if (!Number.isNaN(bin)) counts[Math.max(0, Math.min(counts.length - 1, bin))] += records;
  };
  return { counts, add };
}
