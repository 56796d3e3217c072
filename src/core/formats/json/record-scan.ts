import { t } from '../../l10n';
import { MAX_CELL_BYTES, MAX_FIELDS } from '../../limits';
import { PivotError } from '../../notice';
import { countLineBreaks } from '../../bytes';
import { Scratch } from '../../columns/block';
import { cellTooLargeError } from '../format';
import { CLOSE_ARRAY, CLOSE_OBJECT, END, type JsonCursor, NEED_MORE, OPEN_ARRAY, OPEN_OBJECT } from './cursor';
import { LikeRecords, type Model } from './like-records';
import type { PathNode, Paths } from './paths';
import { isContainer } from './wrapper';

/** Whether records stand inside `[...]`, inside as many of those as follow each other, or in none. */
export type Sequence = 'array' | 'arrays' | 'lines';
export type RecordKind = 'object' | 'array' | 'value';

const LETTER_N = 0x6e;
const SPACE = 0x20;
const COMMA = 0x2c;
/** A value found: its record, start, end, the previous value of the same field, and the field. */
const ENTRY = 5;
/** The first record of a block has no line end before it, and so is like no other. */
const MODEL_RECORD = 1;
/** Once so many more records have differed from the model than not, it costs more than it saves. */
const MOST_MISSES = 16;
const entryScratch = new Scratch();
const lineScratch = new Scratch();
const lastEntryOfSlot = new Int32Array(MAX_FIELDS);

/** One pass over a block. Its arrays are shared scratch space, valid until the next pass. */
export class RecordScan {
  readonly lines: Int32Array;
  /** Slots in the order in which they first occur, and those with more than nulls. */
  readonly slots: number[] = [];
  readonly filled = new Set<number>();
  readonly firstLineOfKind = new Map<RecordKind, number>();
  /** Pairs of record and line. */
  readonly repeatedKeys: [number, number][] = [];
  records = 0;
  consumed = 0;
  lineBreaks = 0;
  closed = false;
  /** Whether another array followed the first. */
  isPaged = false;
  private readonly entries: Int32Array;
  private used = 0;
  /** `lines` are the line breaks up to a record's start, its end and the next. */
  private model?: { like: LikeRecords; lines: [number, number, number]; misses: number };
  private readonly words: DataView;
  private readonly isFilled = new Uint8Array(MAX_FIELDS);

  constructor(
    private readonly cursor: JsonCursor,
    private readonly paths: Paths,
  ) {
    this.entries = entryScratch.atLeast((cursor.bytes.length + 2) * ENTRY);
    this.lines = lineScratch.atLeast(cursor.bytes.length * 2 + 2);
    this.words = new DataView(cursor.bytes.buffer, cursor.bytes.byteOffset, cursor.bytes.length);
    lastEntryOfSlot.fill(-1);
  }

  run(sequence: Sequence): this {
    this.scan(sequence);
    for (const slot of this.model?.like.filledSlots() ?? []) this.filled.add(slot);
    return this;
  }

  private scan(sequence: Sequence): void {
    const { cursor } = this;
    let firstLine = Infinity;
    try {
      for (;;) {
        if (this.model) this.takeLikeRecords(this.model);
        const firstEntry = this.used;
        if (sequence === 'lines') cursor.skipComma();
        const first = cursor.peek();
        if (first === CLOSE_ARRAY && sequence === 'arrays' && this.entersNextArray()) continue;
        if (first === (sequence === 'lines' ? END : CLOSE_ARRAY)) break;
        firstLine = cursor.line;
        const isRecord = this.record(first, sequence === 'lines' ? 1 : 2);
        const lastLine = cursor.line;
        if (sequence !== 'lines') cursor.afterMember(CLOSE_ARRAY);
        if (isRecord) {
          const isWhole = sequence === 'lines' || cursor.bytes[cursor.at - 1] === COMMA;
          if (this.records === MODEL_RECORD && isWhole && isContainer(first))
            this.learn(firstEntry, firstLine, lastLine);
          this.lines[this.records * 2] = firstLine;
          this.lines[this.records++ * 2 + 1] = lastLine;
        }
        this.consumed = cursor.at;
        this.lineBreaks = cursor.line;
        firstLine = Infinity;
      }
      this.closed = true;
      this.consumed = cursor.at;
      this.lineBreaks = cursor.line;
    } catch (error) {
      if (error === NEED_MORE) return this.takeLastSpace();
      // In JSON Lines, a record that was cut short shows only where a later line starts.
      const ranOn = sequence === 'lines' && cursor.line > firstLine && cursor.isAtLineStart;
      throw ranOn ? new PivotError(t('A record starts here and is not closed.'), cursor.firstLine + firstLine) : error;
    }
  }

  /** A chunk that ends with a line then leaves nothing to the next, which can so be scanned by itself. */
  private takeLastSpace(): void {
    const { bytes } = this.cursor;
    if (!bytes.subarray(this.consumed).every((byte) => byte <= SPACE)) return;
    this.lineBreaks += countLineBreaks(bytes, this.consumed, bytes.length);
    this.consumed = bytes.length;
  }

  /** Writes where one field's values lie. Entries run backwards, so the last of a repeated key wins, as in JSON.parse. */
  locate(slot: number, starts: Int32Array, ends: Int32Array): void {
    const { entries } = this;
    for (let at = lastEntryOfSlot[slot], seen = -1; at >= 0; at = entries[at + 3]) {
      const record = entries[at];
      if (record === seen) continue;
      seen = record;
      starts[record] = entries[at + 1];
      ends[record] = entries[at + 2];
    }
    this.model?.like.locate(slot, starts, ends);
  }

  /** Makes the record that was just scanned the model, if its values are scalars of different fields. */
  private learn(firstEntry: number, firstLine: number, lastLine: number): void {
    const { cursor, entries, lineBreaks } = this;
    const values: Model['values'] = [];
    for (let at = firstEntry; at < this.used; at += ENTRY) {
      values.push({ slot: entries[at + 4], start: entries[at + 1], end: entries[at + 2] });
    }
    const repeatsKey = this.repeatedKeys.at(-1)?.[0] === this.records;
    if (values.length === 0 || repeatsKey || values.some(({ start }) => isContainer(cursor.bytes[start]))) return;
    const like = LikeRecords.of(cursor.bytes, { start: this.consumed, end: cursor.at, values });
    const lines: [number, number, number] = [firstLine - lineBreaks, lastLine - lineBreaks, cursor.line - lineBreaks];
    this.model = like && { like, lines, misses: 0 };
  }

  private takeLikeRecords(model: NonNullable<RecordScan['model']>): void {
    if (model.misses > MOST_MISSES) return;
    const { cursor, lines } = this;
    const { records, end } = model.like.take(cursor.at, this.records);
    model.misses += 1 - records;
    if (records === 0) return;
    const [toFirst, toLast, toNext] = model.lines;
    for (let record = 0, at = this.records * 2, line = cursor.line; record < records; record++, line += toNext) {
      lines[at++] = line + toFirst;
      lines[at++] = line + toLast;
    }
    this.records += records;
    this.consumed = cursor.at = end;
    this.lineBreaks = cursor.line += records * toNext;
  }

  private entersNextArray(): boolean {
    const { cursor } = this;
    const { at, line } = cursor;
    cursor.at++;
    if (cursor.peek() !== OPEN_ARRAY) {
      Object.assign(cursor, { at, line });
      return false;
    }
    cursor.at++;
    return (this.isPaged = true);
  }

  private record(first: number, depth: number): boolean {
    const { cursor } = this;
    if (first === LETTER_N) {
      cursor.skipValue(depth);
      return false;
    }
    const kind = first === OPEN_OBJECT ? 'object' : first === OPEN_ARRAY ? 'array' : 'value';
    if (!this.firstLineOfKind.has(kind)) this.firstLineOfKind.set(kind, cursor.line);
    if (kind === 'object') this.object(this.paths.root, depth);
    else if (kind === 'value') this.leaf(this.paths.root, depth);
    else {
      cursor.enter(depth);
      for (let index = 0; cursor.hasMember(CLOSE_ARRAY); cursor.afterMember(CLOSE_ARRAY)) {
        this.leaf(this.paths.root.child(index++), depth + 1);
      }
    }
    return true;
  }

  private object(parent: PathNode, depth: number): void {
    const { cursor } = this;
    let previous: PathNode | undefined;
    for (cursor.enter(depth); cursor.hasMember(CLOSE_OBJECT); cursor.afterMember(CLOSE_OBJECT)) {
      let node = previous ? previous.likelyNext : parent.likelyFirst;
      if (node && isAt(this.words, cursor.bytes.length, cursor.at, node)) cursor.at += node.writtenLength;
      else {
        node = parent.child(cursor.name());
        if (previous) previous.likelyNext = node;
        else parent.likelyFirst = node;
      }
      if (cursor.peek() === OPEN_OBJECT) this.object(node, depth + 1);
      else this.leaf(node, depth + 1);
      previous = node;
    }
  }

  private leaf(node: PathNode, depth: number): void {
    const { cursor, entries, used } = this;
    const start = cursor.at;
    cursor.skipValue(depth);
    if (cursor.at - start > MAX_CELL_BYTES + 2) throw cellTooLargeError(cursor.sourceLine);
    if (node.slot < 0) this.paths.assignSlot(node, cursor.sourceLine);
    const { slot } = node;
    const before = lastEntryOfSlot[slot];
    if (before < 0) this.slots.push(slot);
    else if (entries[before] === this.records) this.repeatedKeys.push([this.records, cursor.line]);
    if (this.isFilled[slot] === 0 && cursor.bytes[start] !== LETTER_N) {
      this.isFilled[slot] = 1;
      this.filled.add(slot);
    }
    entries[used] = this.records;
    entries[used + 1] = start;
    entries[used + 2] = cursor.at;
    entries[used + 3] = before;
    entries[used + 4] = slot;
    lastEntryOfSlot[slot] = used;
    this.used = used + ENTRY;
  }
}

/** Compares four bytes at a time; the last four may overlap those before. */
function isAt(words: DataView, length: number, at: number, { written, writtenLength }: PathNode): boolean {
  const last = writtenLength - 4;
  if (last < 0 || at + writtenLength > length) return false;
  for (let i = 0; i < last; i += 4) if (words.getInt32(at + i, true) !== written.getInt32(i, true)) return false;
  return words.getInt32(at + last, true) === written.getInt32(last, true);
}
