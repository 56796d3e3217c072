// From a block's cells to numbers. Plain ones come from the scanner; each other text is parsed once.
import { keep, type Kept } from '../kept';
import { cached } from '../lazy';
import { compareDecimals, type Decimal, decimalOfNumber } from '../values/decimal';
import { type Decimals, DecimalsBuilder } from '../values/decimals';
import { parseBoolean } from '../values/parse-boolean';
import { hasTwoParts, parseDuration } from '../values/parse-duration';
import { type DecimalMark, isMissingMark, isZeroPadded, otherMark, parseNumber } from '../values/parse-number';
import type { Codes, Spans } from './block';
import type { Dictionary } from './dictionary';
import { noCounts, NumberBatch, type NumberCounts, type OddCell, sizeOf } from './number-batch';
import { type NumberScan, scanNumbers } from './number-scan';

/** Types that aren't written as numbers but count as such: in seconds, and as 1 or 0. */
export type Quantity = 'duration' | 'boolean';

interface Parsed {
  text: string;
  value?: Decimal;
  unit?: string;
  /** What else the cell counts towards. */
  evidence?: ('zeroPadded' | 'proofs' | 'disproofs' | 'ambiguous')[];
}

type Parser = (code: number) => Parsed;

/** Cells that are yet to be parsed. Without `records` there is a code for every record. */
interface CodedCells {
  records?: Int32Array;
  codes: Codes;
}

/** A scan, with the codes of the cells that weren't plain. */
export type CodedScan = NumberScan & { codes: Codes };

export function scanCells(spans: Spans, records: number, mark: DecimalMark, dictionary: Dictionary): CodedScan {
  const scan = scanNumbers(spans, records, mark.charCodeAt(0), dictionary.syntax.bareNumbersHavePoint ?? false);
  const codes = scan.others.map((record) => dictionary.code(spans.bytes, spans.starts[record], spans.ends[record]));
  return { ...scan, codes };
}

export function readNumbers(scan: CodedScan, mark: DecimalMark, dictionary: Dictionary): NumberBatch {
  const { decimals, others, codes, plain, maxScale, maxWhole, ambiguous, proofs, zeroPadded } = scan;
  const counts = Object.assign(noCounts(), { numbers: plain, maxScale, maxWhole, ambiguous, proofs, zeroPadded });
  if (plain > 0) counts.units.add('');
  return complete(decimals, counts, { records: others, codes }, numberParser(mark, dictionary));
}

export function readQuantities(codes: Codes, quantity: Quantity, dictionary: Dictionary): NumberBatch {
  const none = { units: new Float64Array(codes.length).fill(NaN), scale: 0 };
  return complete(none, noCounts(), { codes }, quantityParser(quantity, dictionary));
}

function numberParser(mark: DecimalMark, dictionary: Dictionary): Parser {
  return (code) => parsedNumber(dictionary.text(code), dictionary.markOf(code, mark));
}

function quantityParser(quantity: Quantity, dictionary: Dictionary): Parser {
  return (code) => {
    const text = dictionary.text(code);
    const value = quantityOf(text, quantity);
    return {
      text,
      value: value === undefined ? undefined : decimalOfNumber(value),
      evidence: hasTwoParts(text) ? ['ambiguous'] : [],
    };
  };
}

/** In a field that was set to duration, a plain number is seconds. */
export function quantityOf(text: string, quantity: Quantity): number | undefined {
  if (quantity === 'duration')
    return parseDuration(text) ?? (/^-?\d{1,12}(?:\.\d{1,9})?$/.test(text) ? Number(text) : undefined);
  const truth = parseBoolean(text, true);
  return truth === undefined ? undefined : Number(truth);
}

function parsedNumber(text: string, mark: DecimalMark): Parsed {
  const value = parseNumber(text, mark);
  const marked = /[.,．，]/.test(text);
  const alternative = marked ? parseNumber(text, otherMark(mark)) : undefined;
  if (!value) return { text, evidence: alternative ? ['disproofs'] : undefined };
  const evidence: Parsed['evidence'] = isZeroPadded(text) ? ['zeroPadded'] : [];
  if (marked && !alternative) evidence.push('proofs');
  else if (alternative && compareDecimals(value, alternative) !== 0) evidence.push('ambiguous');
  return { text, value, unit: value.unit, evidence };
}

/** Adds the cells to the numbers and their counts. */
function complete(decimals: Decimals, counts: NumberCounts, cells: CodedCells, parse: Parser): NumberBatch {
  const { records, codes } = cells;
  if (codes.length === 0) return new NumberBatch(decimals, counts);
  const distinct = new Map<number, Parsed & { times: number }>();
  let builder: DecimalsBuilder | undefined;
  for (let i = 0; i < codes.length; i++) {
    const cell = cached(distinct, codes[i], () => ({ ...parse(codes[i]), times: 0 }));
    cell.times++;
    if (cell.value) (builder ??= new DecimalsBuilder(decimals)).set(records?.[i] ?? i, cell.value);
  }
  for (const cell of distinct.values()) count(counts, cell, cell.times);
  const hasOddCells = counts.missing + counts.texts > 0;
  return new NumberBatch(builder ?? decimals, counts, hasOddCells ? oddCellFinder(keep(cells), parse) : undefined);
}

function oddCellFinder(cells: Kept<CodedCells>, parse: Parser): () => OddCell[] {
  return () => {
    const { records, codes } = cells();
    const distinct = new Map<number, Parsed>();
    const found: OddCell[] = [];
    codes.forEach((code, i) => {
      const { text, value } = cached(distinct, code, () => parse(code));
      if (!value && text.trim() !== '')
        found.push({ record: records?.[i] ?? i, text, kind: isMissingMark(text) ? 'missing' : 'text' });
    });
    return found;
  };
}

function count(counts: NumberCounts, { text, value, unit = '', evidence = [] }: Parsed, times: number): void {
  for (const kind of evidence) counts[kind] += times;
  if (value) {
    counts.numbers += times;
    counts.maxScale = Math.max(counts.maxScale, value.scale);
    counts.maxWhole = Math.max(counts.maxWhole, sizeOf(value).whole);
    counts.units.add(unit);
  } else if (text.trim() !== '') counts[isMissingMark(text) ? 'missing' : 'texts'] += times;
}
