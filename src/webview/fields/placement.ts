// Where a field goes, and how it is grouped, when the user only says to use it.
import { measureNamed } from '../../core/guess/measure-names';
import { nameSuggests } from '../../core/guess/names';
import type { FieldInfo } from '../../core/guess/profile';
import type { KeySpec, Spec } from '../../core/spec/spec';
import { DATE_NUMBERS } from '../../core/values/iso-date';
import type { FieldSummary } from '../../shared/protocol';
import { itemsOn, keysOn, type Shelf, SHELVES, type Slot, valueFor, withKeys, withValues } from '../spec-edits';

const YEAR = /^[12]\d{3}$/;
const MOST_COLUMNS = 24;
const MOST_DAYS = 31;
const MOST_YEARS_BY_MONTH = 2;

export function shelvesWith(spec: Spec, name: string): Shelf[] {
  return SHELVES.filter((shelf) => itemsOn(spec, shelf).some(({ field }) => field === name));
}

/** The first and the last day of a field of dates, which may be written as 20240105. */
function spanOf({ name, type }: FieldInfo, summary: FieldSummary | undefined): string[] | undefined {
  const ends = summary?.histogram && [summary.histogram.low, summary.histogram.high];
  if (type === 'date' || !ends) return ends;
  const days = ends.flatMap((end) => DATE_NUMBERS.yyyymmdd(end) ?? []);
  return days.length === 2 && nameSuggests('date', name) ? days : undefined;
}

/** Codes, ranks, years and dates are numbers that nobody adds up. */
function isLabel(field: FieldInfo, summary: FieldSummary | undefined): boolean {
  const { name } = field;
  const { low = '', high = '' } = summary?.histogram ?? {};
  const isDay = /^(?:date|day|日)$/i.test(name) && Number(low) >= 1 && Number(high) <= MOST_DAYS;
  const isYear = nameSuggests('year', name) && YEAR.test(low) && YEAR.test(high);
  return !measureNamed(name) || isDay || isYear || spanOf(field, summary) !== undefined;
}

export function likelyShelf(spec: Spec, field: FieldInfo, summary: FieldSummary | undefined): Shelf {
  if (valueFor(field).agg === 'sum' && !isLabel(field, summary)) return 'values';
  const isShort = field.type === 'date' || (summary !== undefined && summary.distinct <= MOST_COLUMNS);
  return isShort && spec.rows?.length && !spec.columns?.length ? 'columns' : 'rows';
}

/** Without an index, the field goes last. */
export function withField(
  spec: Spec,
  field: FieldInfo,
  { shelf, index = Infinity }: Partial<Slot> & { shelf: Shelf },
  summary?: FieldSummary,
): Spec {
  if (shelf !== 'values') return withKeys(spec, shelf, keysOn(spec, shelf).toSpliced(index, 0, keyFor(field, summary)));
  // With no values the records are counted, which only stood in for a value.
  return withValues(spec, (spec.values ?? []).toSpliced(index, 0, valueFor(field)));
}

/** Texts come in the order that suits them, and many dates are grouped to suit their span. */
export function keyFor(field: FieldInfo, summary: FieldSummary | undefined): KeySpec {
  const { name } = field;
  const [low, high] = spanOf(field, summary) ?? [];
  if (!low || summary!.distinct <= MOST_DAYS) return { field: name, ...summary?.ordering };
  if (low.slice(0, 7) === high.slice(0, 7)) return { field: name, bucket: 'day' };
  return { field: name, bucket: parseInt(high) - parseInt(low) <= MOST_YEARS_BY_MONTH ? 'month' : 'year' };
}
