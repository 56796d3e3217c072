import { areEven, areTwins } from './groups';
import {
  COUNT_INTEREST,
  isPlural,
  type MeasureName,
  measureNamed,
  LIKELY_COUNT,
  SCORE,
  UNKNOWN_MEASURE,
} from './measure-names';
import { nameSuggests } from './names';
import { hasPlaceholder } from './placeholders';
import type { Column } from './sample';
import { wordsOf } from './words';

export interface Spread {
  low: number;
  median: number;
  high: number;
  whole: boolean;
  /** The share of records that have a number. */
  filled: number;
}

/** A field whose numbers measure something. */
export interface Measure extends MeasureName, Spread, Pick<Column, 'name' | 'isPartial'> {
  numbers: Float64Array;
  /** It has a placeholder, so it can be shown only record by record. */
  isSpoilt?: boolean;
  /** It is a ratio of things that differ much in size, so their average would not be that of the whole. */
  needsWeights?: boolean;
  /** Some of its numbers stand on several records, and are meant once. */
  hasCopies?: boolean;
  /** Its name says that it adds up, but nothing else does. */
  mayAdd?: boolean;
}

/** A field with numbers in a smaller share of the records is not what a table is about. */
export const HARDLY_FILLED = 0.05;
const TAKINGS_INTEREST = 6;
const HIGHEST_MARK = 2400;
const HIGHEST_ANSWER = 10;
/** In words. */
const LONGEST_NAME = 9;
const LINK_ENDS = [
  ['source', 'target'],
  ['src', 'dst'],
  ['from', 'to'],
];

export function spreadOf(numbers: Float64Array): Spread {
  const sorted = numbers.filter((value) => !Number.isNaN(value)).sort();
  return {
    low: sorted[0],
    median: sorted[sorted.length >> 1],
    high: sorted[sorted.length - 1],
    whole: sorted.every(Number.isInteger),
    filled: sorted.length / numbers.length,
  };
}

export function isLevel({ kind, mayAdd }: Measure): boolean {
  return !mayAdd && (kind === 'level' || kind === 'score');
}

/** Whole numbers that start from next to nothing and have a long tail are counts. An index or a figure per head is never so. */
export function isTally({ whole, low, median, high }: Spread): boolean {
  return whole && low <= Math.max(1, high / 1000) && low > -high / 10 && high > Math.max(100, 10 * median);
}

/** The share of records that must have a number. Takings are often left blank for none, and their sums are whole all the same. */
export function leastFilled({ kind, interest }: MeasureName): number {
  return kind === 'flow' && interest >= TAKINGS_INTEREST ? 0.2 : 0.5;
}

/** Undefined for a field of flags, IDs or codes. `columns` are all the fields. */
export function measureOf(column: Column, columns: Column[]): Measure | undefined {
  const { name, numbers, size } = column;
  if (!numbers) return undefined;
  const spread = spreadOf(numbers);
  const { low, high, whole, filled } = spread;
  const hint = measureNamed(name, whole);
  if (isCoordinate(name, spread)) return undefined;
  if (!hint || (whole && (areCodes(column, spread, hint, columns) || isLinkEnd(column, columns)))) return undefined;
  const isOnlyNumber = columns.every((other) => other === column || !other.numbers || nameSuggests('year', other.name));
  const isCounted = hint === UNKNOWN_MEASURE && isTally(spread) && (isPlural(name) || (isOnlyNumber && low >= 0));
  const named = corrected(isCounted ? LIKELY_COUNT : hint, column, spread);
  // A field that is mostly blank, zero or constant makes an empty first screen. Takings and counts are often zero.
  const isSpoilt = hasPlaceholder(column, columns);
  const areTakings = named.interest >= TAKINGS_INTEREST;
  const isOftenZero = spread.median === 0 && (areTakings || low === 0);
  const mayBeZero =
    areTakings ||
    ((named.kind === 'score' || (named.kind === 'flow' && named.isCount === true)) &&
      numbers.filter(Boolean).length * 5 > numbers.length);
  const isDull =
    isSpoilt || filled < leastFilled(named) || (isOftenZero && !mayBeZero) || (low === high && numbers.length > 3);
  // Of two that are named alike, the one with few values is more likely a class.
  const evidence = filled / 10 - (size <= 25 && size * 2 <= numbers.length ? 0.02 : 0);
  const bonus = evidence + (nameSuggests('inOneCurrency', name) ? 0.05 : 0) - (column.isPartial ? 0.2 : 0);
  const interest =
    (isDull
      ? Math.min(named.interest, COUNT_INTEREST) - 1
      : named.interest - (isOftenZero ? named.interest * 0.35 : 0)) + bonus;
  return { ...named, ...spread, name, numbers, isPartial: isSpoilt || column.isPartial, isSpoilt, interest };
}

/** An x or a y of places lies far from zero, within a few degrees or kilometres. */
function isCoordinate(name: string, { whole, low, high }: Spread): boolean {
  return /^[xy]$/i.test(name) && !whole && high - low < Math.abs(high) / 10;
}

/** Whether whole numbers are flags, serial numbers or codes. */
function areCodes(column: Column, spread: Spread, named: MeasureName, columns: Column[]): boolean {
  const { name, size, codes } = column;
  const { low, median, high, filled } = spread;
  const isFirst = column === columns[0];
  if ((low >= 0 && high <= 1) || (high > 1e5 && nameSuggests('surelyDate', name))) return true;
  // An index level has a base such as 100, and a position starts from 0 or 1.
  if (low >= 0 && low <= 1 && nameSuggests('position', name)) return true;
  const records = codes.length * filled;
  const isVague = named.interest < COUNT_INTEREST || name.length === 1;
  const isUnique = size >= codes.length * 0.995 && size >= 5;
  // Telephone and registration numbers are long, and as long as each other. So are amounts, but they come several at a time.
  const isLong = size > 12 && low >= 1e7 && columns.filter(({ numbers }) => (numbers?.[0] ?? 0) >= 1e7).length < 3;
  const isSerial =
    (isFirst && !isPlural(name)) || high - low <= size * 1.05 || (isLong && `${low}`.length === `${high}`.length);
  // So many counts in so small a range would repeat.
  const range = high - low + 1;
  const repeatsByChance = records - range * (1 - Math.exp(-records / range));
  const repeats = records - size + (filled < 1 ? 1 : 0);
  const isNumbering = repeatsByChance >= 10 && repeats <= Math.min(repeatsByChance / 4, records * 0.03);
  if ((isVague && isUnique && isSerial) || (isNumbering && (isVague || named.isCount))) return true;
  // Counts crowd towards their low end, and the numbers of cases are spread evenly.
  if (named.isCount && nameSuggests('occasion', name) && low <= high / 10 && median * 3 > high) return true;
  const isRowNumber = isFirst && size === codes.length && nameSuggests('rowNumber', name);
  if (isRowNumber || ((named.kind === 'unknown' || isFirst) && isRunningIndex(column))) return true;
  // Measurements would fill the gaps before they repeat so often.
  const areScattered = size * 8 <= records && high >= 1000 && high - low > size * 8 && !isTally(spread);
  const sharePrefix = size * 2 <= records && low >= 1e5 && high < low * 1.05;
  const hasNames = size * 1.5 <= records && columns.some((other) => other.type === 'text' && areTwins(column, other));
  const runTogether = median > 0 && high > median * 1e6;
  const areLong =
    isLong && high >= 1e9 && high < low * 100 && `${median}`.length === `${high}`.length && median % 10 !== 0;
  // The subjects of a study each have as many records.
  const areSubjects = size >= 20 && size * 2 <= records && areEven(column);
  const isOfTopic =
    size * 3 <= records && (nameSuggests('topic', name) || nameSuggests('trait', name)) && !isTally(spread);
  const looksCoded = areScattered || sharePrefix || hasNames || runTogether || areLong || areSubjects || isOfTopic;
  return named === UNKNOWN_MEASURE && (looksCoded || isNaming(column, columns));
}

/** Takes back a name's promise that the numbers add up, where they don't look it. */
function corrected(named: MeasureName, column: Column, spread: Spread): MeasureName {
  const { name, size, codes } = column;
  const { low, median, high, whole } = spread;
  if (named.kind !== 'flow' && named.kind !== 'stock') return named;
  // Things are counted whole, so such a name over fractions means something else.
  if (named.isCount && !whole) return { ...UNKNOWN_MEASURE, interest: COUNT_INTEREST + 0.1 };
  // A word in a sentence says little of the small number that answers it.
  if (whole && high <= HIGHEST_ANSWER && wordsOf(name).split(' ').length > LONGEST_NAME) return UNKNOWN_MEASURE;
  // Counts have a long tail, and marks crowd towards the top of their scale.
  if (named.mayBeMarks && median * 2 > high && high <= HIGHEST_MARK) return SCORE;
  const mayBeShare = named.kind === 'stock' && (!whole || nameSuggests('population', name));
  const isShare = mayBeShare && (whole ? high : median) <= 100;
  const isRatio = median < 100 && !whole && nameSuggests('turnover', name);
  if (isShare || isRatio || (!whole && areRelative(column, spread)))
    return { kind: 'level', interest: COUNT_INTEREST + 0.1 };
  // A few small numbers, as of a house's beds, are classes. So are two or three large ones, as of a setting.
  const isFew = high <= 12 || (size <= 3 && low > 12);
  const isClass = (named.isCount ?? named.kind === 'stock') && isFew && size * 5 <= codes.length;
  return isClass && !(nameSuggests('bareCount', name) && (low > 0 || name.length > 1))
    ? { kind: 'level', interest: 1 }
    : named;
}

/** Whether fractions are as small as ratios, z-scores or changes in percent, but for a few outliers. */
function areRelative({ name, numbers }: Column, { low, high, filled }: Spread): boolean {
  const shareOf = (test: (value: number) => boolean): number =>
    numbers!.filter(test).length / (numbers!.length * filled);
  // Charges by the request or the byte are often next to nothing.
  if (shareOf((value) => value > 0 && value * 1000 < high) > 0.1 * shareOf(Boolean)) return false;
  const negative = shareOf((value) => value < 0);
  // Refunds are few, and debits are all negative.
  const swings = negative > 0.15 && negative < 0.9 && !nameSuggests('signed', name);
  const most = swings ? 100 : low < 0 ? 3 : 1;
  return shareOf((value) => Math.abs(value) <= most) >= 0.9 && shareOf((value) => Math.abs(value) > most * 20) === 0;
}

/** A field called county says which. Several, such as Bomi County and Bong County, each hold a place's figures. */
function isNaming({ name }: Column, columns: Column[]): boolean {
  const endOf = (text: string): string => wordsOf(text).split(' ').at(-1)!;
  return (
    nameSuggests('naming', name) &&
    columns.filter((other) => other.numbers && endOf(other.name) === endOf(name)).length < 4
  );
}

/** Whether the numbers count the records off, from the start of the file or of each group. */
function isRunningIndex({ numbers, size }: Column): boolean {
  const steps = numbers!.filter((value, record) => value === numbers![record - 1] + 1).length;
  const isUnbroken = steps === numbers!.length - 1;
  return size >= 3 && steps >= Math.max(isUnbroken ? 9 : 20, numbers!.length * 0.6);
}

/** The two ends of a graph's links are IDs, though a lone `target` is an amount. */
function isLinkEnd({ name }: Column, columns: Column[]): boolean {
  const numeric = columns.filter(({ numbers }) => numbers).map((column) => wordsOf(column.name));
  return LINK_ENDS.some((ends) => ends.includes(wordsOf(name)) && ends.every((end) => numeric.includes(end)));
}
