// The keys of rows and columns: their labels, and the columns that order them.
import { BUCKETS } from '../../functions/buckets';
import { cases, type Code, type OrderTerm, when } from '../../functions/code/code';
import { instant } from '../../functions/code/dates';
import { and, coalesce, compare, isBlank, isFilled } from '../../functions/code/logic';
import { floor, modulo, numberText, padded, quotient, toWhole } from '../../functions/code/numbers';
import { slice } from '../../functions/code/text';
import { firstValue, least } from '../../functions/code/windows';
import { t } from '../../l10n';
import type { BucketPlan, KeyPlan } from '../../plan/plan';
import { calendarRule, foldRule, naturalText } from '../rules/keys';
import type { FieldCode } from './field-code';
import type { Records } from './records';

/** All of these are columns of the records. */
export interface KeyCode {
  plan: KeyPlan;
  label: Code;
  order: OrderTerm[];
  /** The label and what orders it. */
  columns: Code[];
  /** For a key with `top`: from 1, and one more than it keeps for Other. */
  rank?: Code;
}

export function bucketCode(
  field: FieldCode,
  { function: name, startMonth, size }: BucketPlan,
): { key: Code; order?: Code } {
  const hour = (): Code =>
    field.type === 'duration'
      ? padded(modulo(toWhole(floor(quotient(field.number(), 3600))), 24), 2)
      : slice(field.time(), 1, 2);
  return BUCKETS[name].spelling({
    day: () => field.day(),
    number: () => field.number(),
    hour,
    startMonth,
    size: size!,
  });
}

export function keyCode(records: Records, plan: KeyPlan): KeyCode {
  const { layers, rules } = records.context;
  const field = records.field(plan.field);
  const bucket = plan.bucket && bucketCode(field, plan.bucket);
  const own = (role: string, code: Code): Code => layers.copy('keyed', `${field.name}_${role}`, code);
  const merged = plan.merge ? mergedForm(records, field) : undefined;
  const label = bucket
    ? own(plan.bucket!.function, bucket.key)
    : merged
      ? own('merged', firstValue(field.key(), { partition: [merged], order: [{ by: records.line() }] }))
      : records.ownKey(field);

  // Where a helper keeps it short, numbers are ordered by an expression of the label, which needs no column.
  const isPlain = !bucket && field.type !== 'date' && field.type !== 'duration' && !field.isStoredNumber;
  const ordersLate = isPlain && records.context.target !== 'spark-sql';
  let order: Code[];
  if (plan.order === 'appearance') order = [own('first_line', least(records.line(), { partition: [label] }))];
  else {
    const numbers = ordersLate ? records.allNumbers(field, field.key()) : undefined;
    const early = bucket
      ? bucket.order
        ? [bucket.order]
        : []
      : ordersLate
        ? []
        : valueOrder(records, field, field.key());
    const byValue = numbers ? [when(numbers.holds, numbers.valueOf(label))] : early.map((code) => own('order', code));
    order = [...byValue, label];
    if (plan.order === 'calendar') {
      const start = plan.startMonth ?? 1;
      const texts = bucket ? [] : field.reading.texts();
      const { rule } = rules.choose(`calendar ${start} ${field.name}`, [], () => calendarRule(start, texts));
      order.unshift(own('place', rule(label)));
    }
    if (Array.isArray(plan.order)) order.unshift(own('place', placeIn(plan.order, label)));
    if (plan.order === 'natural' && isPlain)
      order.splice(field.type === 'number' ? byValue.length : 0, 0, own('natural', naturalText(label)));
  }
  const descending = plan.order === 'descending';
  return {
    plan,
    label,
    order: order.map((by) => ({ by, descending, blanksLast: descending })),
    columns: [...new Set([label, ...order.filter(({ kind }) => kind === 'column')])],
  };
}

function placeIn(listed: string[], label: Code): Code {
  const places = listed.map((key, index): [Code, number] => [compare(label, '=', key), index + 1]);
  return cases([[isBlank(label), 0], ...places], listed.length + 1);
}

/** What comes before a key's text in ascending order. `key` is the field's key, or that without missing marks. */
export function valueOrder(records: Records, field: FieldCode, key: Code): Code[] {
  if (field.type === 'date' || field.type === 'duration') {
    const value = field.type === 'date' ? field.day() : field.number();
    const othersLast = field.isTyped ? [] : [when(and(isFilled(key), isBlank(value)), 1, 0)];
    if (field.type === 'duration' || field.shape().length < 10) return [...othersLast, value];
    return field.shape().mayHaveZone ? [...othersLast, instant(field.iso())] : othersLast;
  }
  if (field.isStoredNumber) return [field.number()];
  const numbers = records.allNumbers(field, key);
  return numbers ? [when(numbers.holds, numbers.value)] : [];
}

/** The form in which keys that `merge` joins are equal. It is empty for a blank. */
export function mergedForm(records: Records, field: FieldCode): Code | undefined {
  if (field.type === 'date' && field.shape().length >= 10) return undefined;
  return records.once(`merged ${field.name}`, () => {
    const { layers, rules, target, remarks } = records.context;
    if (target !== 'pandas')
      remarks.limits.add(
        t('The code merges widths of letters, digits and kana only, and not characters such as ① or ㈱.'),
      );
    const { rule } = rules.choose(`fold ${field.name}`, [], () => foldRule(target, field.reading.texts()));
    const numbers =
      field.type === 'date' || field.type === 'duration' ? undefined : records.allNumbers(field, field.key());
    const folded = rule(field.key());
    const form = numbers ? when(numbers.holds, numberText(field.looseNumber()), folded) : folded;
    return layers.add('keyed', `${field.name}_form`, coalesce(form, ''));
  });
}
