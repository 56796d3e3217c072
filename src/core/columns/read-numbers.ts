// From a block's cells to numbers. Plain ones come from the scanner; each other text is parsed once.
import { cached } from '../lazy';
import { compareDecimals, type Decimal, decimalOfNumber } from '../values/decimal';
import { DecimalsBuilder } from '../values/decimals';
import { parseBoolean } from '../values/parse-boolean';
import { hasTwoParts, parseDuration } from '../values/parse-duration';
import { type DecimalMark, isMissingMark, isZeroPadded, otherMark, parseNumber } from '../values/parse-number';
import type { CellSyntax, Codes, Spans } from './block';
import type { Dictionary } from './dictionary';
import { noCounts, NumberBatch, type NumberCounts, type OddCell, sizeOf } from './number-batch';
import { scanNumbers } from './number-scan';

/** Types that aren't written as numbers but count as such: in seconds, and as 1 or 0. */
export type Quantity = 'duration' | 'boolean';

interface Parsed {
  text: string;
  value?: Decimal;
  unit?: string;
  /** What else the cell counts towards. */
  evidence?: ('zeroPadded' | 'proofs' | 'disproofs' | 'ambiguous')[];
}

export function readNumbers(
  spans: Spans,
  records: number,
  mark: DecimalMark,
  syntax: CellSyntax,
  dictionary: Dictionary,
): NumberBatch {
  const { decimals, others, plain, ...found } = scanNumbers(
    spans,
    records,
    mark.charCodeAt(0),
    syntax.bareNumbersHavePoint ?? false,
  );
  const counts = { ...noCounts(), ...found, numbers: plain, units: new Set(plain > 0 ? [''] : []) };
  const codes = Int32Array.from(others, (record) =>
    dictionary.code(spans.bytes, spans.starts[record], spans.ends[record]),
  );
  const parse = (code: number): Parsed => parsedNumber(dictionary.text(code), dictionary.markOf(code, mark));
  return complete(new NumberBatch(decimals, counts), others, codes, parse);
}

export function readQuantities(codes: Codes, quantity: Quantity, dictionary: Dictionary): NumberBatch {
  const empty = new NumberBatch({ units: new Float64Array(codes.length).fill(NaN), scale: 0 }, noCounts());
  return complete(empty, undefined, codes, (code) => {
    const text = dictionary.text(code);
    const value = quantityOf(text, quantity);
    return {
      text,
      value: value === undefined ? undefined : decimalOfNumber(value),
      evidence: hasTwoParts(text) ? ['ambiguous'] : [],
    };
  });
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

/** Adds the cells with the given codes to a batch. Without `records` there is a code for every record. */
function complete(
  batch: NumberBatch,
  records: Int32Array | undefined,
  codes: Codes,
  parse: (code: number) => Parsed,
): NumberBatch {
  if (codes.length === 0) return batch;
  const distinct = new Map<number, Parsed & { times: number }>();
  let builder: DecimalsBuilder | undefined;
  for (let i = 0; i < codes.length; i++) {
    const cell = cached(distinct, codes[i], () => ({ ...parse(codes[i]), times: 0 }));
    cell.times++;
    if (cell.value) (builder ??= new DecimalsBuilder(batch.decimals)).set(records?.[i] ?? i, cell.value);
  }
  for (const cell of distinct.values()) count(batch.counts, cell, cell.times);
  return new NumberBatch(builder ?? batch.decimals, batch.counts, () => findOddCells(records, codes, parse));
}

function findOddCells(records: Int32Array | undefined, codes: Codes, parse: (code: number) => Parsed): OddCell[] {
  const distinct = new Map<number, Parsed>();
  const cells: OddCell[] = [];
  codes.forEach((code, i) => {
    const { text, value } = cached(distinct, code, () => parse(code));
    if (!value && text.trim() !== '')
      cells.push({ record: records?.[i] ?? i, text, kind: isMissingMark(text) ? 'missing' : 'text' });
  });
  return cells;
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
