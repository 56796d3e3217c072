import type { Field } from '../columns/field';
import { undecidedDatesError } from '../columns/key-notices';
import { BUCKETS } from '../functions/buckets';
import { quoted, t } from '../l10n';
import { PivotError } from '../notice';
import { keyOf } from '../spec/questions';
import type { KeySpec } from '../spec/spec';
import type { BucketPlan, KeyPlan } from './plan';

export function bindKey(spec: KeySpec, field: Field): KeyPlan {
  const { top, bottom, other = true, startMonth } = spec;
  if (top !== undefined && bottom !== undefined)
    throw new PivotError(t('{0} can have "top" or "bottom", not both.', quoted(field.name)));
  const count = top ?? bottom;
  const bucket = bindBucket(spec, field);
  const order = Array.isArray(spec.order) ? [...new Set(spec.order.flatMap((key) => keyOf(key) ?? []))] : spec.order;
  return {
    field: field.name,
    type: field.type(),
    bucket,
    merge: !bucket && (spec.merge ?? false),
    order: order ?? (count === undefined ? 'ascending' : 'ranked'),
    startMonth,
    top: count === undefined ? undefined : { count, largest: top !== undefined, other },
  };
}

export function bindBucket(
  { bucket, startMonth, size }: Pick<KeySpec, 'bucket' | 'startMonth' | 'size'>,
  field: Field,
): BucketPlan | undefined {
  if (!bucket) return undefined;
  const { needs, takesStartMonth } = BUCKETS[bucket];
  const name = quoted(field.name);
  if (needs === 'number') {
    if (size === undefined) throw new PivotError(t('The ranges of {0} need a size.', name));
    return { function: bucket, size };
  }
  const plan = { function: bucket, startMonth: takesStartMonth && startMonth };
  if (needs === 'time' && field.type() === 'duration') return plan;

  const { count, undecided, notation } = field.datesByHour().dates();
  if (undecided.length > 0) throw undecidedDatesError(field.name, undecided);
  const { texts } = field.datesByHour().keys().vocabulary;
  const isMissing = field.missingTest();
  const example = texts.find((text) => !isMissing(text || null));
  if (example === undefined) return plan;
  if (count === 0)
    throw new PivotError(t('{0} cannot be grouped by date: it holds values such as {1}.', name, quoted(example)));
  if (needs !== 'month' && notation!.precision === 'month')
    throw new PivotError(t('{0} holds months such as {1}, which tell no day or time.', name, quoted(example)));
  // Times that are all midnight were dropped from the keys.
  if (needs === 'time' && notation!.precision === 'day' && !texts.some((text) => /[:：時]/.test(text)))
    throw new PivotError(t('{0} holds days such as {1}, which tell no hour.', name, quoted(example)));
  return plan;
}
