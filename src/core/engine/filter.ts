import type { Field } from '../columns/field';
import { dateUseNotices, missingKeyNotices, orderNotices } from '../columns/key-notices';
import type { NumberColumn } from '../columns/number-column';
import type { Table } from '../columns/table';
import { HOLDS, holds } from '../functions/formulas/logic';
import { keep, type Kept } from '../kept';
import { cached, Derived, Recent } from '../lazy';
import type { Notice } from '../notice';
import type { Condition } from '../plan/plan';
import { compareCodePoints, lowerCase } from '../text';
import { bigPowerOfTen, compareDecimals, type Decimal, decimalText, scaled } from '../values/decimal';
import { decimalAt } from '../values/decimals';
import { compareWithOperand, isWholePeriod } from '../values/iso-date';
import { type Key, mergedForm } from '../values/key-order';
import { parseEitherNumber, parseNumber } from '../values/parse-number';
import { bucketIndex, type CodedKeys, plainIndex } from './key-index';

/** Per block, 1 for each record that takes part. Undefined means all do. */
export type Selection = Kept<Uint8Array>[] | undefined;

interface Test {
  /** Clears the records of a block that fail. */
  apply(block: number, mask: Uint8Array): void;
  /** What it reads of a block. */
  input(block: number): unknown;
  /** What it makes of each code, or of each case of a number. */
  outcomes: ArrayLike<number>;
  notices?: Notice[];
}

interface Selected {
  selection: Selection;
  notices: Notice[];
}

const lastSelected = new Derived<Selected>();
/** Outlives edits, so that blocks which they leave alone keep their masks. */
const memories = new WeakMap<object, Recent<{ outcomes: Test['outcomes'][]; masks: Derived<Kept<Uint8Array>> }>>();
const onesInMask = new WeakMap<Kept<Uint8Array>, number>();

export function select(table: Table, conditions: readonly Condition[]): Selected {
  if (conditions.length === 0) return { selection: undefined, notices: [] };
  const inputs = [JSON.stringify(conditions), ...conditions.map(({ field }) => table.field(field))];
  return lastSelected.get(table.blocks, inputs, () => applyConditions(table, conditions));
}

function applyConditions(table: Table, conditions: readonly Condition[]): Selected {
  const tests = conditions.map((condition) => compile(table.field(condition.field), condition));
  const memory = cached(memories, table.lifetime, () => new Recent(2)).get(
    JSON.stringify([conditions, table.isSample]),
    () => ({
      outcomes: [],
      masks: new Derived(),
    }),
  );
  if (!memory.outcomes.every((before, i) => extendsOutcomes(tests[i].outcomes, before))) memory.masks = new Derived();
  memory.outcomes = tests.map(({ outcomes }) => outcomes);
  const selection = table.mapBlocks((own, block) =>
    memory.masks.get(
      own,
      tests.map((test) => test.input(block)),
      () => {
        const mask = new Uint8Array(own.records).fill(1);
        for (const test of tests) test.apply(block, mask);
        return keep(mask);
      },
    ),
  );
  return { selection, notices: tests.flatMap((test) => test.notices ?? []) };
}

function extendsOutcomes(now: Test['outcomes'], before: Test['outcomes']): boolean {
  for (let i = 0; i < before.length; i++) if (now[i] !== before[i]) return false;
  return true;
}

export function countSelected(table: Table, selection: Selection): number {
  return selection?.reduce((sum, mask) => sum + cached(onesInMask, mask, () => countOnes(mask())), 0) ?? table.records;
}

function countOnes(mask: Uint8Array): number {
  let ones = 0;
  for (let i = 0; i < mask.length; i++) ones += mask[i];
  return ones;
}

function compile(field: Field, condition: Condition): Test {
  switch (condition.op) {
    case 'in':
    case 'notIn':
      return membership(field, condition);
    case 'contains':
      return keyTest(plainIndex(field), (key) => key !== null && lowerCase(key).includes(condition.text));
    case 'blank':
    case 'notBlank':
      return presence(field, condition.op === 'notBlank');
    default:
      return comparison(field, condition);
  }
}

function membership(field: Field, { op, keys, numbers, merged, bucket }: Condition & { op: 'in' | 'notIn' }): Test {
  const form = comparedForm(field, merged);
  const forms = new Set(keys.map(form));
  const values = new Set(numbers);
  const mark = numbers.length > 0 && !bucket ? field.notation().mark : '.';
  const isListedNumber = (key: Key): boolean => {
    const number = key !== null && values.size > 0 && (parseNumber(key, mark) ?? parseEitherNumber(key));
    return number ? values.has(decimalText(number)) : false;
  };
  const index = bucket ? bucketIndex(field, bucket) : plainIndex(field);
  return keyTest(index, (key) => (forms.has(form(key)) || isListedNumber(key)) === (op === 'in'));
}

function presence(field: Field, present: boolean): Test {
  if (field.type() === 'number')
    return numberTest(field.numbers(), present ? [1, 1, 1] : [0, 0, 0], scaled(0n, 0), Number(!present));
  const [isMissing, hours] = [field.missingTest(), field.byHour()];
  const { iso } = hours.keys().set().dates;
  const hasValue = (key: Key, rank: number): boolean =>
    field.type() === 'date' ? iso[rank] !== undefined : !isMissing(key);
  return keyTest(plainIndex(hours, missingKeyNotices(hours)), (key, rank) => hasValue(key, rank) === present);
}

function comparison(field: Field, { op, as, operand, merged }: Extract<Condition, { operand: string }>): Test {
  if (as === 'number' || as === 'duration')
    return numberTest(field.requireNumbers(), HOLDS[op], parseNumber(operand, '.')!, 0);
  if (as === 'date') {
    const dates = isWholePeriod(operand) ? field.datesByHour() : field;
    const { iso } = dates.dates();
    const passes = (_: Key, rank: number): boolean =>
      iso[rank] !== undefined && holds(op, compareWithOperand(iso[rank], operand));
    return keyTest(plainIndex(dates, dateUseNotices(dates)), passes);
  }
  const form = comparedForm(field, merged);
  const wanted = form(operand)!;
  const notices = op === '=' || op === '!=' ? [] : orderNotices(field);
  return keyTest(plainIndex(field, notices), (key) => key !== null && holds(op, compareCodePoints(form(key)!, wanted)));
}

function comparedForm(field: Field, merged: boolean): (key: Key) => Key {
  if (!merged) return (key) => key;
  const { numberMark } = field.keys().set();
  return (key) => mergedForm(key, numberMark);
}

function keyTest({ keys, rankOfCode, blocks, notices }: CodedKeys, passes: (key: Key, rank: number) => boolean): Test {
  const byRank = Uint8Array.from(keys, (key, rank) => Number(passes(key, rank)));
  const byCode = new Uint8Array(rankOfCode.length).map((_, code) => byRank[rankOfCode[code]] ?? 0);
  return {
    notices,
    outcomes: byCode,
    input: (block) => blocks[block],
    apply(block, mask) {
      const codes = blocks[block]();
      for (let i = 0; i < mask.length; i++) mask[i] &= byCode[codes[i]];
    },
  };
}

/** `outcomes` are for a value below, equal to and above the operand. */
function numberTest(column: NumberColumn, outcomes: number[], operand: Decimal, missing: number): Test {
  const [below, , above] = outcomes;
  const inUnits = scaled(operand.units, operand.scale - column.scale);
  const wholeUnits = inUnits.units / bigPowerOfTen(inUnits.scale);
  const near = Number(wholeUnits);
  const outcomeOf = (value: Decimal): number => outcomes[compareDecimals(value, operand) + 1];
  const atNear = outcomeOf(scaled(wholeUnits, column.scale));
  return {
    notices: column.notices(),
    outcomes: [...outcomes, missing],
    input: (block) => column.kept(block),
    apply(block, mask) {
      const numbers = column.block(block);
      const { units } = numbers;
      const isShort = !numbers.tails && !numbers.outliers;
      for (let i = 0; i < mask.length; i++) {
        const value = units[i];
        if (value !== near) mask[i] &= value > near ? above : value < near ? below : missing;
        else mask[i] &= isShort ? atNear : outcomeOf(decimalAt(numbers, i)!);
      }
    },
  };
}
