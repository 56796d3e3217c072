// Gives each record's combination of keys a number. Numbers ascend as the combinations do.
import { type Digit as PlainDigit, numberRecords } from '../columns/record-loops';
import type { Table } from '../columns/table';
import { keep } from '../kept';
import { gather, PairIndex } from '../layout/pair-index';
import type { KeyIndex } from './key-index';
import { NumberSet } from './number-set';

export interface Numbering {
  /** Numbers lie below this. */
  size: number;
  /** Set where a number is these digits and no more. */
  digits?: readonly PlainDigit[];
  /** Per record of a block. Valid until the next call. */
  ofBlock(block: number): Int32Array;
  /** Per key, the rank at each of these numbers. */
  ranks(numbers: Int32Array): Int32Array[];
}

/** One digit of a number: a key, or several keys folded into the combinations that occur. */
type Digit = PlainDigit & Pick<Numbering, 'ranks'>;

/** While all combinations are few it is plain arithmetic on ranks. Beyond that, only those that occur are numbered. */
export function numberingOf(table: Table, keys: readonly KeyIndex[]): Numbering {
  const mostInSet = Math.max(2 ** 12, Math.min(table.records * 64, 2 ** 27));
  const mostInFull = Math.max(2 ** 12, Math.min(table.records, 2 ** 20));
  let digits: Digit[] = [];
  let all = ofDigits(digits, table);
  for (const { keys: labels, blocks, rankOfCode } of keys) {
    const digit: Digit = { size: labels.length, blocks, valueOfCode: rankOfCode, ranks: asOneKey };
    digits = all.size === 1 || all.size * digit.size <= mostInSet ? [...digits, digit] : [folded(table, all, digit)];
    all = ofDigits(digits, table);
  }
  return all.size <= mostInFull || digits.length < 2 ? all : withoutGaps(all, setOf(table, all));
}

const asOneKey: Digit['ranks'] = (values) => [values];

function ofDigits(digits: readonly Digit[], { blocks }: Table): Numbering {
  return {
    size: digits.reduce((product, { size }) => product * size, 1),
    digits,
    ofBlock: (block) => numberRecords(digits, block, blocks[block].records),
    ranks(numbers) {
      const rest = numbers.slice();
      const ranks: Int32Array[] = [];
      // What remains after the lower digits is the first digit itself.
      for (let level = digits.length - 1; level >= 0; level--)
        ranks.unshift(...digits[level].ranks(level === 0 ? rest : takeLowDigit(rest, digits[level].size)));
      return ranks;
    },
  };
}

function setOf(table: Table, all: Numbering): NumberSet {
  const set = new NumberSet(all.size);
  table.mapBlocks((_, block) => set.add(all.ofBlock(block)));
  return set.close();
}

function withoutGaps(all: Numbering, set: NumberSet): Numbering {
  return {
    size: set.size,
    ofBlock: (block) => set.toPlaces(all.ofBlock(block)),
    ranks: (places) => all.ranks(gather(set.members(), places)),
  };
}

function folded(table: Table, high: Numbering, low: Digit): Digit {
  const pairs = new PairIndex();
  const blocks = table.mapBlocks((_, block) => {
    const ids = high.ofBlock(block).slice();
    const codes = low.blocks[block]();
    for (let i = 0; i < ids.length; i++) ids[i] = pairs.id(ids[i], low.valueOfCode[codes[i]]);
    return keep(ids);
  });
  const { firsts, seconds, positions } = pairs.sorted(high.size, low.size);
  return {
    size: positions.length,
    blocks,
    valueOfCode: positions,
    ranks: (values) => [...high.ranks(gather(firsts, values)), ...low.ranks(gather(seconds, values))],
  };
}

function takeLowDigit(numbers: Int32Array, size: number): Int32Array {
  const digit = new Int32Array(numbers.length);
  for (let i = 0; i < numbers.length; i++) {
    const quotient = (numbers[i] / size) | 0;
    digit[i] = numbers[i] - Math.imul(quotient, size);
    numbers[i] = quotient;
  }
  return digit;
}
