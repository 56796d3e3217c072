// Numbers with a unit attached, such as 658人, are text to the reader. A computed field takes the unit off.
import { formulaName } from '../plan/formula-tokens';
import type { Spec } from '../spec/spec';
import { isMissingMark, parseNumber } from '../values/parse-number';
import type { Column } from './sample';

/** Ages, years and floors are left out, since they are keys. */
const UNIT =
  /(?<=\d) ?(?:(?:千|万|百万|億)?(?:円|人|件|個|台|本|枚|冊|戸|世帯)|名|点|回|頭|トン|[㎡㎢㎏㎞℃]|[kcm]?m|[km]?g|k?m[2²]|ha|ml|kcal|kwh|[kmg]b|lbs?|ms|sec|mins?)$/i;
const FEWEST_KEYS = 5;

/** The column as numbers under a new name, if its cells are numbers in one unit. */
export function withoutUnit(column: Column, names: string[]): Column {
  const { keys, codes, type } = column;
  const first = type === 'text' && keys.length >= FEWEST_KEYS ? keys.find((key) => key && !isMissingMark(key)) : null;
  const unit = first && UNIT.exec(first)?.[0];
  if (!unit) return column;
  const name = `${column.name} (${unit.trim()})`;
  const values = keys.map((key) => (key === null || isMissingMark(key) ? NaN : numberBefore(unit, key)));
  if (values.includes(undefined) || names.includes(name)) return column;
  return {
    ...column,
    name,
    type: 'number',
    formula: `split(${formulaName(column.name)}, '${unit}', 1)`,
    keys: values.map((value) => (Number.isNaN(value) ? null : String(value))),
    numbers: Float64Array.from(codes, (code) => values[code]!),
  };
}

function numberBefore(unit: string, text: string): number | undefined {
  const number = parseNumber(text.endsWith(unit) ? text.slice(0, -unit.length) : text, '.');
  return number?.unit === '' ? Number(number.units) / 10 ** number.scale : undefined;
}

/** The pivot with the computed fields that it names. */
export function withComputed<Pivot extends Omit<Spec, 'version'>>(pivot: Pivot, columns: Column[]): Pivot {
  const written = JSON.stringify(pivot);
  const computed = columns.flatMap(({ name, formula }) =>
    formula && written.includes(JSON.stringify(name).slice(1, -1)) ? { name, formula } : [],
  );
  return computed.length > 0 ? { ...pivot, computed } : pivot;
}
