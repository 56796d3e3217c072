import type { Field } from '../columns/field';
import { undecidedDatesError } from '../columns/key-notices';
import { quantityOf } from '../columns/parsed-cells';
import type { Comparison } from '../functions/formulas/logic';
import { quoted, t } from '../l10n';
import { PivotError } from '../notice';
import type { FilterSpec, KeyValue } from '../spec/spec';
import { keyOf } from '../spec/questions';
import { lowerCase } from '../text';
import { decimalOfNumber, decimalText } from '../values/decimal';
import type { Key } from '../values/key-order';
import { parseBoolean } from '../values/parse-boolean';
import { parseYearMonth } from '../values/parse-date';
import { isMissingMark, parseNumber } from '../values/parse-number';
import { bindBucket } from './bind-keys';
import { dateSpellings } from './key-match';
import { dateOperand } from './operands';
import type { Condition } from './plan';

type Operand = Pick<Extract<Condition, { operand: string }>, 'as' | 'operand'>;

/** `merged` tells whether the field is a key with `merge`. */
export function bindFilter(filter: FilterSpec, field: Field, merged: boolean): Condition {
  const { op, value, values } = filter;
  const { name } = field;
  const isMembership = op === 'in' || op === 'notIn';
  if (filter.bucket && !isMembership) throw new PivotError(t('Only "in" and "notIn" filters take a bucket.'));
  if (op === 'blank' || op === 'notBlank') return { field: name, op, as: field.type() };
  if ((isMembership ? values : value) === undefined)
    throw new PivotError(t('The filter on {0} needs {1}.', quoted(name), quoted(isMembership ? 'values' : 'value')));
  if (op === 'contains') return { field: name, op, text: lowerCase(keyOf(value!) ?? '') };
  if (!isMembership) return { field: name, op, ...operandOf(field, op, value!), merged };

  const bucket = bindBucket(filter, field);
  const numbers = values!.filter((listed) => typeof listed === 'number').map((listed) => keyOf(listed)!);
  const others = values!.filter((listed) => typeof listed !== 'number');
  const keys = bucket ? others.map(keyOf) : keysMeant(field, others);
  return { field: name, op, keys, numbers, merged: merged && !bucket, bucket };
}

/** Text means the key that it spells. Failing that, a date means its keys in any spelling, and so does `true`. */
function keysMeant(field: Field, values: KeyValue[]): Key[] {
  const { keys, dates } = field.keys().set();
  const present = new Set(keys);
  const meant = values.flatMap((value): Key[] => {
    const key = keyOf(value);
    if (typeof value === 'boolean')
      return [key, ...keys.filter((other) => other && parseBoolean(other, field.declared === 'boolean') === value)];
    if (key === null || present.has(key)) return [key];
    const month = parseYearMonth(key);
    return [key, ...(month ? keys.filter((_, rank) => dates.iso[rank] === month) : dateSpellings(key))];
  });
  return [...new Set(meant)];
}

/** A field that is mostly numbers or dates compares as such, so that one odd cell doesn't change the meaning. */
function operandOf(field: Field, op: Comparison, value: string | number | boolean): Operand {
  const text = keyOf(value) ?? '';
  const asText: Operand = { as: 'text', operand: text };
  const isEquality = op === '=' || op === '!=';
  const type = field.type();
  const refuse = (message: string): never => {
    throw new PivotError(message);
  };
  if (field.declared === 'text') return asText;

  if (type === 'duration' || type === 'boolean') {
    const quantity = quantityOf(text, type);
    if (quantity !== undefined)
      return { as: type === 'duration' ? type : 'number', operand: decimalText(decimalOfNumber(quantity)) };
    if (isEquality || type === 'boolean') return asText;
    refuse(
      t(
        '{0} holds times, so it cannot be compared with {1}. Write a time such as 9:30.',
        quoted(field.name),
        quoted(text),
      ),
    );
  }

  const number = parseNumber(text, '.');
  const date = dateOperand(text);
  if (field.holdsNumbers()) {
    if (!number && date && field.datesByHour().dates().count > 0) return { as: 'date', operand: date };
    const { zeroPadded, texts, missing } = field.numbers().counts;
    if (isEquality && typeof value === 'string' && (zeroPadded + texts > 0 || (missing > 0 && !number))) return asText;
    if (isEquality && isMissingMark(text)) return asText;
    return number
      ? { as: 'number', operand: decimalText(number) }
      : refuse(t('{0} holds numbers, so it cannot be compared with {1}.', quoted(field.name), quoted(text)));
  }

  const { dates } = field.byHour().keys().set();
  if (dates.undecided.length > 0 && !isEquality) throw undecidedDatesError(field.name, dates.undecided);
  if (date && (type === 'date' || (dates.count > 0 && date.length > 4))) return { as: 'date', operand: date };
  const { keys } = field.keys().set();
  if (type === 'date' && !(isEquality && (isMissingMark(text) || keys.includes(text))))
    refuse(
      t(
        '{0} holds dates, so it cannot be compared with {1}. Write a date such as 2024-01-31.',
        quoted(field.name),
        quoted(text),
      ),
    );
  const wantsNumbers = typeof value === 'number' && !isEquality && keys.some((key) => key !== null);
  return wantsNumbers ? { as: 'number', operand: text } : asText;
}
