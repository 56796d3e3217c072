// From a block's cells to numbers. Most come from the scanner or follow a pattern; each other text is parsed once.
import { keep, type Kept } from '../kept';
import { EXACT_DIGITS } from '../values/decimal';
import { type Decimals, DecimalsBuilder } from '../values/decimals';
import { type DecimalMark, isMissingMark } from '../values/parse-number';
import type { Codes, Spans } from './block';
import type { Dictionary } from './dictionary';
import { addNumbers, noCounts, NumberBatch, type NumberCounts, type OddCell, type Size, sizeOf } from './number-batch';
import { NumberPatterns } from './number-patterns';
import { type NumberScan, scanNumbers } from './number-scan';
import { type Parsed, parsedNumber, parsedQuantity, type Quantity } from './parsed-cells';

/** Cells that are yet to be parsed. Without `records` there is a code for every record. */
interface CodedCells {
  records?: Int32Array;
  codes: Codes;
}

/** A scan, with the codes of its other cells. */
export type CodedScan = NumberScan & { codes: Codes };

/** One flat object, since following references to each record's value would take most of the time. */
interface Known extends Parsed, Size {
  /** NaN unless it is a number that one double holds. */
  units: number;
  /** Set if it is neither a number nor blank. */
  oddity?: OddCell['kind'];
  /** How often the block at hand has it. */
  times: number;
}

/** More than the seconds of a day. */
const CELLS_REMEMBERED = 2 ** 17;

/** Reads the cells of one dictionary, with one decimal mark or as one kind of quantity. */
export class NumberReader {
  private readonly known = new Map<number, Known>();
  private patterns?: NumberPatterns;
  private blocksRead = 0;

  constructor(
    private readonly dictionary: Dictionary,
    private readonly reading: DecimalMark | Quantity,
  ) {}

  /** For a reader of numbers. This much can be done on another thread. */
  scan(spans: Spans, records: number): CodedScan {
    const { dictionary } = this;
    const [{ syntax }, mark] = [dictionary, this.reading as DecimalMark];
    let scan = scanNumbers(spans, records, mark.charCodeAt(0), syntax.bareNumbersHavePoint ?? false);
    if (scan.others.length > 0) scan = (this.patterns ??= new NumberPatterns(syntax, mark)).extend(scan, spans);
    const codes = scan.others.map((record) => dictionary.code(spans.bytes, spans.starts[record], spans.ends[record]));
    return { ...scan, codes };
  }

  ofScan({ decimals, counts, others, codes }: CodedScan): NumberBatch {
    return this.complete(decimals, counts, { records: others, codes });
  }

  ofCodes(codes: Codes): NumberBatch {
    return this.complete({ units: new Float64Array(codes.length).fill(NaN), scale: 0 }, noCounts(), { codes });
  }

  /** Adds the cells to the numbers and their counts. */
  private complete(decimals: Decimals, counts: NumberCounts, cells: CodedCells): NumberBatch {
    const { records, codes } = cells;
    if (codes.length === 0) return new NumberBatch(decimals, counts);
    const distinct: Known[] = [];
    let builder: DecimalsBuilder | undefined;
    for (let i = 0; i < codes.length; i++) {
      const cell = this.known.get(codes[i]) ?? this.learn(codes[i]);
      if (cell.times++ === 0) distinct.push(cell);
      if (!cell.value) continue;
      builder ??= new DecimalsBuilder(decimals);
      if (Number.isNaN(cell.units)) builder.set(records?.[i] ?? i, cell.value);
      else builder.setLimbs(records?.[i] ?? i, cell.units, 0, cell.scale);
    }
    for (const cell of distinct) {
      count(counts, cell);
      cell.times = 0;
    }
    // Most fields of text are asked for the numbers of their first block only.
    if (this.blocksRead++ === 0) this.known.clear();
    const hasOddCells = counts.missing + counts.texts > 0;
    return new NumberBatch(builder ?? decimals, counts, hasOddCells ? this.oddCellFinder(keep(cells)) : undefined);
  }

  private oddCellFinder(cells: Kept<CodedCells>): () => OddCell[] {
    return () => {
      const { records, codes } = cells();
      const found: OddCell[] = [];
      codes.forEach((code, i) => {
        const { text, oddity } = this.known.get(code) ?? this.learn(code);
        if (oddity) found.push({ record: records?.[i] ?? i, text, kind: oddity });
      });
      return found;
    };
  }

  private learn(code: number): Known {
    const { dictionary, reading, known } = this;
    const text = dictionary.text(code);
    const isMark = reading === '.' || reading === ',';
    const { value, unit, evidence } = isMark
      ? parsedNumber(text, dictionary.markOf(code, reading))
      : parsedQuantity(text, reading);
    const oddity = value || text.trim() === '' ? undefined : isMissingMark(text) ? 'missing' : 'text';
    const [whole, scale] = value ? [sizeOf(value).whole, value.scale] : [0, 0];
    const units = value && whole + scale <= EXACT_DIGITS ? Number(value.units) : NaN;
    const cell: Known = {
      text,
      value,
      unit,
      evidence: evidence?.length ? evidence : undefined,
      whole,
      scale,
      units,
      oddity,
      times: 0,
    };
    if (known.size < CELLS_REMEMBERED) known.set(code, cell);
    return cell;
  }
}

function count(counts: NumberCounts, cell: Known): void {
  const { value, unit = '', evidence, oddity, times } = cell;
  if (evidence) for (const kind of evidence) counts[kind] += times;
  if (oddity) counts[oddity === 'missing' ? 'missing' : 'texts'] += times;
  if (value) addNumbers(counts, cell, unit, times);
}
