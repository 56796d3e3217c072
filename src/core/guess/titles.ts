import { t } from '../l10n';
import type { KeySpec, ValueSpec } from '../spec/spec';
import { keySpec } from '../spec/questions';
import type { Guess } from './draft';

/** A few words for a pivot that is offered beside the first, in the user's language. */
export function titleOf({ rows, columns, values, unpivot, filters = [] }: Guess, first: Guess): string {
  const [{ showAs }] = values;
  const held = filters.filter(({ op, field }) => op === 'in' && !first.filters?.some((other) => other.field === field));
  const which = held.map((filter) => ` (${filter.field}: ${filter.values![0] ?? ''})`).join('');
  const what = valueTitle(values) + which;
  if (showAs === 'percentChange') return t('{0}: percent change', what);
  if (showAs === 'difference') return t('{0}: change', what);
  if (showAs === 'runningTotal') return t('{0}: running total', what);
  if (showAs === 'rank') return t('{0}: rank', what);
  if (showAs) return t('{0}: shares', what);
  const keys = [...rows, ...(unpivot ? [] : columns)].map(keySpec);
  if (keys[0].field === unpivot?.name && values.length > 1) return t('Range of each field');
  if (keys[0].bucket === 'range' && values[0].agg === 'count') return t('Distribution of {0}', keys[0].field + which);
  const [outer, inner] = [keyTitle(keys[0]), keyTitle(keys.at(-1)!)];
  if (keys[0].top && (keys.length === 1 || keys[0].other === false))
    return t('Top {0} {1} by {2}', keys[0].top, outer, what);
  return keys.length > 1 ? t('{0} by {1} and {2}', what, outer, inner) : t('{0} by {1}', what, outer);
}

function valueTitle([{ agg, field, name, format }]: ValueSpec[]): string {
  if (field === undefined) return name ?? t('Record count');
  if (format?.style === 'percent') return t('Rate of {0}', field);
  if (agg === 'count') return t('Count of {0}', field);
  if (agg === 'avg') return t('Average {0}', field);
  if (agg === 'countDistinct') return t('Distinct {0}', field);
  if (agg === 'list') return t('List of {0}', field);
  if (agg === 'max') return t('Highest {0}', field);
  return agg === 'min' ? t('Range of {0}', field) : field;
}

function keyTitle({ field, bucket }: KeySpec): string {
  const periods: Partial<Record<NonNullable<KeySpec['bucket']>, string>> = {
    year: t('year'),
    month: t('month'),
    monthOfYear: t('month'),
    day: t('day'),
    weekday: t('weekday'),
    hour: t('hour'),
  };
  return (bucket && periods[bucket]) ?? field;
}
