// Works out an expression for a block of records.
import { applyFunction, FUNCTIONS } from '../functions/formulas';
import type { BulkKernel, Value } from '../functions/formulas/formula-function';
import { PivotError } from '../notice';
import { literalValue } from '../plan/evaluate';
import type { Expression } from '../plan/plan';
import type { FieldRead } from '../plan/scan';
import { type Decimal, unitsAt } from '../values/decimal';
import { align, type Aligned, decimalAt, type Decimals, DecimalsBuilder, LIMB } from '../values/decimals';

/** Per record, an index among some values. Without indexes, every record has the first. */
export interface Coded {
  entries: readonly Value[];
  indexes?: Int32Array;
}

/** A value for each record of a block. */
export type Vector = Decimals | Coded;

export interface BlockInputs {
  records: number;
  field(read: FieldRead): Vector;
  lineOf(record: number): number;
}

type Call = Expression & { kind: 'call' };

const TRUTHS = [false, true, null];
/** Keeps a product's scale within what `Decimals` holds. */
const LARGEST_BULK_SCALE = 50;

export function isCoded(vector: Vector): vector is Coded {
  return 'entries' in vector;
}

export function valueAt(vector: Vector, record: number): Value {
  return isCoded(vector) ? vector.entries[vector.indexes?.[record] ?? 0] : (decimalAt(vector, record) ?? null);
}

/** From numbers that are 1, 0 or NaN. */
export function truths(units: Float64Array): Coded {
  const indexes = new Int32Array(units.length);
  for (let i = 0; i < units.length; i++) indexes[i] = units[i] > 0 ? 1 : units[i] === 0 ? 0 : 2;
  return { entries: TRUTHS, indexes };
}

export function numbersOf(records: number, numberAt: (record: number) => Value): Decimals {
  const numbers = new DecimalsBuilder(records);
  for (let i = 0; i < records; i++) numbers.set(i, (numberAt(i) as Decimal | null) ?? undefined);
  return numbers;
}

export function evaluateBlock(expression: Expression, inputs: BlockInputs, ignoresTime?: boolean): Vector {
  if (expression.kind === 'field') return inputs.field({ name: expression.name, as: expression.type, ignoresTime });
  if (expression.kind !== 'call') return { entries: [expression.kind === 'literal' ? literalValue(expression) : null] };
  const { records } = inputs;
  const args = expression.args.map((argument) =>
    evaluateBlock(argument, inputs, FUNCTIONS[expression.function].ignoresTime),
  );
  const applyAt = (record: number): Value => {
    try {
      const values = args.map((argument) => valueAt(argument, record));
      return applyFunction(expression.function, values, expression.args[0].type);
    } catch (error) {
      throw error instanceof PivotError ? new PivotError(error.message, inputs.lineOf(record)) : error;
    }
  };
  const fast = perCombination(args, records, applyAt) ?? inBulk(expression, args, records, applyAt);
  if (fast) return fast;
  if (expression.type === 'number') return numbersOf(records, applyAt);
  const indexes = new Int32Array(records).map((_, record) => record);
  return { entries: Array.from(indexes, applyAt), indexes };
}

/** Where the arguments have few values, each combination of them is worked out once. */
function perCombination(args: Vector[], records: number, applyAt: (record: number) => Value): Coded | undefined {
  if (!args.every(isCoded)) return undefined;
  const combinations = args.reduce((product, { entries }) => product * entries.length, 1);
  if (combinations > records) return undefined;
  if (combinations === 1) return { entries: [applyAt(0)] };
  const indexes = new Int32Array(records);
  for (const { entries, indexes: own } of args)
    if (own) for (let i = 0; i < records; i++) indexes[i] = indexes[i] * entries.length + own[i];
  const numberOf = new Int32Array(combinations).fill(-1);
  const entries: Value[] = [];
  for (let i = 0; i < records; i++) {
    if (numberOf[indexes[i]] < 0) numberOf[indexes[i]] = entries.push(applyAt(i)) - 1;
    indexes[i] = numberOf[indexes[i]];
  }
  return { entries, indexes };
}

/** Works in doubles, and then redoes exactly the few records whose numbers are too long for that. */
function inBulk(call: Call, args: Vector[], records: number, applyAt: (record: number) => Value): Vector | undefined {
  const { bulk } = FUNCTIONS[call.function];
  if (!bulk || call.args.some(({ type }) => type !== 'number' && type !== 'boolean')) return undefined;
  const scales = args.map(scaleOf);
  if (!scales.every((scale) => Math.abs(scale) <= LARGEST_BULK_SCALE)) return undefined;
  const common = Math.max(...scales);
  const aligned = args.map((argument, i) =>
    alignVector(argument, records, bulk.scales === 'added' ? scales[i] : common),
  );
  const results = new Float64Array(records);
  bulk.run(results, ...aligned.map(({ units }) => units));

  const long = longRecords(results, aligned);
  if (call.type === 'boolean') {
    for (const record of long) results[record] = Number(applyAt(record) ?? NaN);
    return truths(results);
  }
  for (const record of long) results[record] = NaN;
  const numbers = bulkNumbers(results, bulk, bulk.scales === 'added' ? scales[0] + scales[1] : common);
  if (long.length === 0) return numbers;
  const patched = new DecimalsBuilder(numbers);
  for (const record of long) patched.set(record, (applyAt(record) as Decimal | null) ?? undefined);
  return patched;
}

function bulkNumbers(results: Float64Array, { scales }: BulkKernel, scale: number): Decimals {
  if (scales !== 'cancelled') return { units: results, scale };
  const numbers = new DecimalsBuilder(results.length);
  for (let i = 0; i < results.length; i++) if (!Number.isNaN(results[i])) numbers.setDouble(i, results[i]);
  return numbers;
}

function longRecords(results: Float64Array, args: Aligned[]): number[] {
  const long: number[] = [];
  for (let i = 0; i < results.length; i++) if (Math.abs(results[i]) >= LIMB) long.push(i);
  for (const { tails, outliers } of args) {
    tails?.forEach((tail, record) => tail !== 0 && long.push(record));
    outliers?.forEach((_, record) => long.push(record));
  }
  return [...new Set(long)];
}

/** NaN where each number has its own. */
function scaleOf(vector: Vector): number {
  if (!isCoded(vector)) return typeof vector.scale === 'number' ? vector.scale : NaN;
  return vector.entries.reduce<number>((most, entry) => Math.max(most, (entry as Decimal | null)?.scale ?? 0), 0);
}

function alignVector(vector: Vector, records: number, scale: number): Aligned {
  if (!isCoded(vector)) return align(vector, scale);
  const { entries, indexes } = vector;
  const decimalOf = (entry: Value): Value => (typeof entry === 'boolean' ? { units: BigInt(entry), scale: 0 } : entry);
  const ofEntry = Float64Array.from(entries.map(decimalOf), (entry) =>
    entry ? Number(unitsAt(entry as Decimal, scale)) : NaN,
  );
  if (ofEntry.some((units) => Math.abs(units) >= LIMB))
    return align(
      numbersOf(records, (record) => decimalOf(valueAt(vector, record))),
      scale,
    );
  const units = new Float64Array(records).fill(ofEntry[0]);
  if (indexes) for (let i = 0; i < records; i++) units[i] = ofEntry[indexes[i]];
  return { units, scale };
}
