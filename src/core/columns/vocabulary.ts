import { concatenated } from '../arrays';
import { cached, lazy } from '../lazy';
import { compareCodePoints } from '../text';
import type { FieldType } from '../values/field-type';
import { instantText } from '../values/iso-date';
import { compareKeys, isNumberKey, keyOrder } from '../values/key-order';
import { parseBoolean } from '../values/parse-boolean';
import { parseDuration } from '../values/parse-duration';
import { type DecimalMark, isMissingMark, mayBeNumber, otherMark, parseEitherNumber } from '../values/parse-number';
import { textOrder } from '../values/sort-texts';
import { type DateReading, isMissingDate, NO_DATES, readDates } from './date-column';
import type { Lexicon } from './dictionary';
import { type KeyRanks, rankKeys, reviseRanks } from './key-ranks';
import { quantityOf } from './read-numbers';
import type { Conventions } from './records';
import { SimilarKeys } from './similar-keys';

/** The declared type, if any. A formula's text stays as it is, but sorts by value where it is all numbers. */
export type KeyType = FieldType | 'formulaText' | undefined;

export interface KeySet extends KeyRanks {
  /** Per key, its ISO form if it is a date. */
  dates: DateReading;
  /** Set when all keys are numbers. */
  numberMark: DecimalMark | undefined;
  /** Groups of ranks whose keys `merge` would join. */
  similar: () => number[][];
  /** Ranks of keys that hold U+FFFD. */
  garbled: () => number[];
}

export interface UsedCodes {
  /** In order of appearance. */
  codes: Int32Array;
  /** Per code, 1 if it is one of them. */
  isUsed: Uint8Array;
}

/** The vocabulary before an edit, and the codes that it lacks. */
export interface Revision {
  before: Vocabulary;
  added: Int32Array;
}

type Sorted = KeyRanks & { mark: DecimalMark | undefined; similar: SimilarKeys };
type Test = (text: string) => boolean;

/** With more new codes than this, starting afresh is as fast. */
const MOST_ADDED = 1000;
const NO_CODE = -1;

const isNoNumber: Test = (text) => !(mayBeNumber(text) && parseEitherNumber(text));
const isNumberWith: Record<DecimalMark, Test> = {
  '.': (text) => isNumberKey(text, '.'),
  ',': (text) => isNumberKey(text, ','),
};
const isUngarbled: Test = (text) => !text.includes('\ufffd');
/** Codes of one case, such as C00123, which may be very many, have nothing that merging would take away. */
const PLAIN_CODES = [/^(?:[!-`]*[0-9A-Z])?$/, /^(?:[!-@[-~]*[0-9a-z])?$/].map(
  (pattern): Test =>
    (text) =>
      pattern.test(text),
);

/** The texts that occur in a field, and all that follows from them alone. Most edits leave it as it is. */
export class Vocabulary implements UsedCodes {
  readonly codes: Int32Array;
  readonly isUsed: Uint8Array;
  /** One per code of `codes`. */
  readonly texts: string[];
  /** No two texts are equal, and all are ASCII. */
  readonly arePlain: boolean;
  readonly hasNumbers = (): boolean => !this.allPass(isNoNumber);
  readonly set = lazy(() => this.findSet());

  /** The type, unless the field is one of numbers, which takes counting its records. */
  readonly type = lazy((): FieldType => {
    if (this.declared) return this.declared === 'formulaText' ? 'text' : this.declared;
    if (this.dates().complete) return 'date';
    if (this.holdsOnly((text) => parseDuration(text) !== undefined)) return 'duration';
    return this.holdsOnly((text) => parseBoolean(text, false) !== undefined) ? 'boolean' : 'text';
  });

  /** Per key, for a use that calls for dates: numbers that can stand for dates then do. */
  readonly askedDates = lazy(() => {
    const { keys, dates } = this.set();
    return dates.complete
      ? dates
      : readDates(
          keys.map((key) => key ?? ''),
          this.conventions.dateOrder,
          true,
        );
  });

  private readonly dates = lazy(() => {
    const { declared, texts, conventions } = this;
    return declared && declared !== 'date' ? NO_DATES : readDates(texts, conventions.dateOrder, declared === 'date');
  });
  /** Per test, the code of a text that fails it, if any does. */
  private readonly failures = new Map<Test, number>();
  private sorted?: Sorted;
  /** What the vocabulary before an edit had worked out. */
  private readonly earlier?: { failures: Map<Test, number>; sorted?: Sorted; added: Map<number, string> };

  constructor(
    used: UsedCodes,
    lexicon: Lexicon,
    private readonly conventions: Conventions,
    private readonly declared: KeyType,
    revision?: Revision,
  ) {
    ({ codes: this.codes, isUsed: this.isUsed } = used);
    if (!revision || revision.added.length > MOST_ADDED) {
      ({ texts: this.texts, arePlain: this.arePlain } = lexicon.texts(used.codes));
      return;
    }
    const { before } = revision;
    const { texts, arePlain } = lexicon.texts(revision.added);
    const added = new Map(Array.from(revision.added, (code, i) => [code, texts[i]]));
    this.texts = revisedTexts(before, used.codes, added);
    this.arePlain = arePlain && before.arePlain;
    this.earlier = { failures: before.failures, sorted: before.sorted, added };
  }

  /** After an edit, only new texts need the test. */
  private allPass(test: Test): boolean {
    const failure = cached(this.failures, test, () => {
      const known = this.earlier?.failures.get(test);
      if (known === NO_CODE) return [...this.earlier!.added].find(([, text]) => !test(text))?.[0] ?? NO_CODE;
      if (known !== undefined && this.isUsed[known] === 1) return known;
      return this.codes[this.texts.findIndex((text) => !test(text))] ?? NO_CODE;
    });
    return failure === NO_CODE;
  }

  private holdsOnly(fits: Test): boolean {
    return this.texts.every((text) => text === '' || fits(text) || isMissingMark(text)) && this.texts.some(fits);
  }

  private findSet(): KeySet {
    const dates = this.dates();
    const type = this.type();
    const likely = this.conventions.decimal ?? this.conventions.likelyDecimal;
    const marks = type === 'date' || type === 'duration' || this.declared === 'text' ? [] : [likely, otherMark(likely)];
    const numberMark = marks.find((mark) => this.allPass(isNumberWith[mark]));
    const { keys, rankOfCode, similar } =
      type === 'date' || type === 'duration' ? this.sortByValue() : this.sort(numberMark);

    const iso = new Array<string | undefined>(dates.count > 0 ? keys.length : 0);
    for (let i = dates.count > 0 ? this.codes.length - 1 : -1; i >= 0; i--)
      iso[rankOfCode[this.codes[i]]] = dates.iso[i];
    const hasNoSimilar = (): boolean =>
      type === 'date'
        ? dates.notation?.precision !== 'month'
        : !numberMark && PLAIN_CODES.some((test) => this.allPass(test));
    const hasGarbled = (): boolean => !this.arePlain && !this.allPass(isUngarbled);
    return {
      keys,
      rankOfCode,
      dates: { ...dates, iso },
      numberMark,
      similar: () => (hasNoSimilar() ? [] : similar.groups()),
      garbled: lazy(() => (hasGarbled() ? [...keys.keys()].filter((rank) => !isUngarbled(keys[rank] ?? '')) : [])),
    };
  }

  private sort(mark: DecimalMark | undefined): Sorted {
    const { earlier, texts, codes, isUsed } = this;
    if (earlier?.sorted && earlier.sorted.mark === mark) {
      const { newRanks, ...ranks } = reviseRanks(earlier.sorted, isUsed, earlier.added, compareKeys(mark));
      this.sorted = {
        ...ranks,
        mark,
        similar: new SimilarKeys(ranks.keys, mark).inherit(earlier.sorted.similar, newRanks),
      };
    } else {
      const ranks = rankKeys(texts, codes, keyOrder(texts, mark), isUsed.length, this.arePlain);
      this.sorted = { ...ranks, mark, similar: new SimilarKeys(ranks.keys, mark) };
    }
    if (earlier) earlier.sorted = undefined;
    return this.sorted;
  }

  /** One new date or duration can change how all are read and spelled, so these are always sorted afresh. */
  private sortByValue(): Sorted {
    const areDates = this.type() === 'date';
    const spellings = areDates ? dateSpellings(this.texts, this.dates()) : this.texts;
    const order = areDates ? dateOrder(spellings, this.dates()) : durationOrder(spellings);
    const ranks = rankKeys(spellings, this.codes, order, this.isUsed.length, false);
    return { ...ranks, mark: undefined, similar: new SimilarKeys(ranks.keys, undefined) };
  }
}

/** Nearly all codes follow each other as before, so their texts are copied in long runs. */
function revisedTexts(before: Vocabulary, codes: Int32Array, added: ReadonlyMap<number, string>): string[] {
  const runs: string[][] = [];
  const places = placesOf(before);
  for (let start = 0, length; start < codes.length; start += length) {
    const text = added.get(codes[start]);
    const from = text === undefined ? places[codes[start]] : -1;
    length = from < 0 ? 1 : sharedLength(codes.subarray(start), before.codes.subarray(from));
    runs.push(from < 0 ? [text!] : before.texts.slice(from, from + length));
  }
  return concatenated(runs);
}

function placesOf({ codes, isUsed }: UsedCodes): Int32Array {
  const places = new Int32Array(isUsed.length);
  for (let i = 0; i < codes.length; i++) places[codes[i]] = i;
  return places;
}

function sharedLength(a: Int32Array, b: Int32Array): number {
  const most = Math.min(a.length, b.length);
  let length = 0;
  while (length < most && a[length] === b[length]) length++;
  return length;
}

/** Year-months and texts that are no dates keep their spelling. */
function dateSpellings(texts: string[], { iso, notation }: DateReading): string[] {
  return notation?.precision === 'month' && !notation.numbers ? texts : texts.map((text, i) => iso[i] ?? text);
}

/** Blank, then dates by their instants, then other texts. */
function dateOrder(spellings: string[], { iso, notation }: DateReading): Int32Array {
  const sortsAsWritten = notation?.precision !== 'month' && !notation?.hasOffsets;
  return textOrder(
    spellings.map((text, i) => {
      if (!iso[i]) return text && `~${isMissingDate(text) ? '' : '~'}${text}`;
      return sortsAsWritten ? text : `${instantText(iso[i])} ${text}`;
    }),
  );
}

function durationOrder(spellings: string[]): Int32Array {
  const seconds = spellings.map((text) => (text === '' ? -Infinity : (quantityOf(text, 'duration') ?? Infinity)));
  return Int32Array.from(spellings.keys()).sort(
    (a, b) => seconds[a] - seconds[b] || compareCodePoints(spellings[a], spellings[b]),
  );
}
