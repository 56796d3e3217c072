import { cached, lazy } from '../lazy';
import { compareCodePoints } from '../text';
import type { FieldType } from '../values/field-type';
import { instantText } from '../values/iso-date';
import { compareKeys, isNumberKey, isPlainWhole, keyOrder } from '../values/key-order';
import { parseBoolean } from '../values/parse-boolean';
import { parseDuration } from '../values/parse-duration';
import { type DecimalMark, isMissingMark, mayBeNumber, otherMark, parseEitherNumber } from '../values/parse-number';
import { textOrder } from '../values/sort-texts';
import { type DateReading, isMissingDate, mayBeDate, NO_DATES, TEXTS_PROBED, readDates } from './date-column';
import type { Lexicon } from './dictionary';
import { type KeyRanks, rankKeys, reviseRanks } from './key-ranks';
import { quantityOf } from './parsed-cells';
import type { Conventions } from './records';
import { SimilarKeys } from './similar-keys';
import type { UsedCodes } from './used-codes';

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
export class Vocabulary {
  readonly isUsed: Uint8Array;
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
    const { declared, conventions } = this;
    const mayHoldDates = declared ? declared === 'date' : this.firstTexts(TEXTS_PROBED).some(mayBeDate);
    return mayHoldDates ? readDates(this.texts, conventions.dateOrder, declared === 'date') : NO_DATES;
  });
  /** Per test, the code of a text that fails it, if any does. */
  private readonly failures = new Map<Test, number>();
  private sorted?: Sorted;
  private listed?: string[];
  /** Shared with the vocabularies that edits make of this one, so that they needn't copy a list of all texts. */
  private textOfCode?: string[];
  /** What the vocabulary before an edit had worked out. */
  private readonly earlier?: { failures: Map<Test, number>; sorted?: Sorted; added: Map<number, string> };

  constructor(
    readonly used: UsedCodes,
    lexicon: Lexicon,
    private readonly conventions: Conventions,
    private readonly declared: KeyType,
    revision?: Revision,
  ) {
    this.isUsed = used.isUsed;
    if (!revision || revision.added.length > MOST_ADDED) {
      ({ texts: this.listed, arePlain: this.arePlain } = lexicon.texts(used.all()));
      return;
    }
    const { before } = revision;
    const { texts, arePlain } = lexicon.texts(revision.added);
    const added = new Map(Array.from(revision.added, (code, i) => [code, texts[i]]));
    const textOfCode = (this.textOfCode = before.textOfCode ?? byCode(before));
    for (const [code, text] of added) textOfCode[code] = text;
    this.arePlain = arePlain && before.arePlain;
    this.earlier = { failures: before.failures, sorted: before.sorted, added };
  }

  /** In order of appearance. */
  get codes(): Int32Array {
    return this.used.all();
  }

  /** One per code of `codes`. */
  get texts(): string[] {
    return (this.listed ??= Array.from(this.codes, (code) => this.textOfCode![code]));
  }

  /** The first that aren't blank. */
  firstTexts(count: number): string[] {
    // Blanks can be written in several ways, each with its code.
    for (let sought = count + 1; ; sought *= 2) {
      const texts =
        this.listed?.slice(0, sought) ??
        Array.from(this.used.first(sought).subarray(0, sought), (code) => this.textOfCode![code]);
      const filled = texts.filter(Boolean);
      if (filled.length >= count || sought >= this.used.count) return filled.slice(0, count);
    }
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
    const belongs: Test = (text) => text === '' || fits(text) || isMissingMark(text);
    return this.firstTexts(1).every(belongs) && this.texts.every(belongs) && this.texts.some(fits);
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
        : (numberMark ? [isPlainWhole] : PLAIN_CODES).some((test) => this.allPass(test));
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
    const { earlier, isUsed } = this;
    if (earlier?.sorted && earlier.sorted.mark === mark) {
      const { shift, ...ranks } = reviseRanks(earlier.sorted, isUsed, earlier.added, compareKeys(mark));
      this.sorted = {
        ...ranks,
        mark,
        similar: new SimilarKeys(ranks.keys, mark).inherit(earlier.sorted.similar, shift),
      };
    } else {
      const ranks = rankKeys(this.texts, this.codes, keyOrder(this.texts, mark), isUsed.length, this.arePlain);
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

function byCode({ codes, isUsed, texts }: Vocabulary): string[] {
  const textOfCode = new Array<string>(isUsed.length);
  for (let i = 0; i < codes.length; i++) textOfCode[codes[i]] = texts[i];
  return textOfCode;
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
