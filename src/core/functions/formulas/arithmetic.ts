import { t } from '../../l10n';
import { PivotError } from '../../notice';
import {
  add,
  bigPowerOfTen,
  type Decimal,
  floorDivide,
  multiply,
  quotient,
  round,
  subtract,
} from '../../values/decimal';
import { dayNumber } from '../../values/iso-date';
import { cases, spelled, sql } from '../code/code';
import { daysBetween } from '../code/dates';
import { not } from '../code/logic';
import * as numbers from '../code/numbers';
import { type FormulaFunction, MAX_RESULT_DIGITS } from './formula-function';

const whole = (units: bigint): Decimal => ({ units, scale: 0 });
const floor = ({ units, scale }: Decimal): bigint => floorDivide(units, bigPowerOfTen(scale));
const negate = ({ units, scale }: Decimal): Decimal => ({ units: -units, scale });

/** For an argument that counts something. */
export const countOf = (value: Decimal): number => Number(floor(value));

function bounded(value: Decimal): Decimal {
  const limit = bigPowerOfTen(MAX_RESULT_DIGITS);
  if (value.scale <= MAX_RESULT_DIGITS && value.units < limit && -value.units < limit) return value;
  throw new PivotError(t('A formula gives a number of more than {0} digits.', MAX_RESULT_DIGITS));
}

const roundCode = spelled({
  ...sql('round($1, $2)'),
  python: 'Decimal($1).scaleb($2).to_integral_value("ROUND_HALF_UP").scaleb(0 - $2)',
});

export const ARITHMETIC = {
  '+': {
    takes: ['number', 'number'],
    gives: 'number',
    spelling: ([a, b]) => numbers.plus(a, b),
    apply: ([a, b]: Decimal[]) => add(a, b),
    bulk: {
      scales: 'shared',
      run(results, a, b) {
        for (let i = 0; i < results.length; i++) results[i] = a[i] + b[i];
      },
    },
  },
  '-': {
    takes: ['number', 'number'],
    gives: 'number',
    spelling: ([a, b]) => numbers.minus(a, b),
    apply: ([a, b]: Decimal[]) => subtract(a, b),
    bulk: {
      scales: 'shared',
      run(results, a, b) {
        for (let i = 0; i < results.length; i++) results[i] = a[i] - b[i];
      },
    },
  },
  '*': {
    takes: ['number', 'number'],
    gives: 'number',
    spelling: ([a, b]) => numbers.rounded(numbers.product(a, b)),
    apply: ([a, b]: Decimal[]) => bounded(multiply(a, b)),
    bulk: {
      scales: 'added',
      run(results, a, b) {
        // Adding 0 turns -0 into 0.
        for (let i = 0; i < results.length; i++) results[i] = a[i] * b[i] + 0;
      },
    },
  },
  '/': {
    takes: ['number', 'number'],
    gives: 'number',
    spelling: ([a, b]) => numbers.rounded(numbers.quotient(a, b)),
    apply: ([a, b]: Decimal[]) => (b.units === 0n ? null : bounded(quotient(a, b))),
    bulk: {
      scales: 'cancelled',
      run(results, a, b) {
        for (let i = 0; i < results.length; i++) results[i] = b[i] === 0 ? NaN : a[i] / b[i];
      },
    },
  },
  round: {
    help: { parameters: 'number, decimals', text: () => t('Rounds, with halves away from zero.') },
    takes: ['number', 'number'],
    fewest: 1,
    gives: 'number',
    spelling: ([value, decimals]) => roundCode(value, decimals ? numbers.wholeOf(decimals) : 0),
    apply: ([value, decimals]: Decimal[]) => round(value, decimals ? countOf(decimals) : 0),
  },
  floor: {
    help: { parameters: 'number', text: () => t('Rounds down to a whole number.') },
    takes: ['number'],
    gives: 'number',
    spelling: ([value]) => numbers.floor(value),
    apply: ([value]: Decimal[]) => whole(floor(value)),
  },
  abs: {
    help: { parameters: 'number', text: () => t('The number without its sign.') },
    takes: ['number'],
    gives: 'number',
    spelling: ([value]) => numbers.abs(value),
    apply: ([value]: Decimal[]) => (value.units < 0n ? negate(value) : value),
  },
  days: {
    help: { parameters: 'end, start', text: () => t('The calendar days from start to end.') },
    takes: ['date', 'date'],
    ignoresTime: true,
    gives: 'number',
    spelling: ([end, start]) => daysBetween(end, start),
    apply: ([end, start]: string[]) => whole(BigInt(dayNumber(end) - dayNumber(start))),
  },
  /** What a condition becomes where a number is needed. */
  asNumber: {
    takes: ['boolean'],
    gives: 'number',
    spelling: ([truth]) =>
      cases([
        [truth, 1],
        [not(truth), 0],
      ]),
    apply: ([truth]) => whole(truth ? 1n : 0n),
  },
} satisfies Record<string, FormulaFunction>;
