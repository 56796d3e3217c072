import { concatenated, indexesOf } from '../../arrays';
import { cached, Derived, Latest, lazy } from '../../lazy';
import { indexOfField } from '../../columns/field-name';
import { FieldStore } from '../../columns/field-store';
import { type RecordRef, Table, type TableParts } from '../../columns/table';
import { type Charset, UTF8 } from '../../infer/encoding/charset';
import { dropRecords, refAfterDropping } from '../../infer/shape/drop-records';
import { compareRefs } from '../../infer/shape/edge-records';
import { findFootnotes } from '../../infer/shape/footnotes';
import { Remap } from '../../splice';
import { BlockReader } from '../block-reader';
import {
  checkFieldCount,
  type CsvReading,
  type FormatResult,
  noSuchTableError,
  type ReadRequest,
  wishesFor,
} from '../format';
import { type CsvBlock, type CsvBlocks, CsvScanner } from './block';
import { csvSyntax, type Dialect } from './cell';
import { type CsvLayout, fieldNamesOf, LayoutSniffer } from './layout';
import { rowNotices } from './row-notices';
import { type FileTable, findTables, type Section } from './sections';
import { firstLineOf, joinNotices, otherTableNotices, tableLabel } from './section-notices';
import { type Expectation, expectationOf } from './shape';
import type { Siblings } from './siblings';

/** The lowest second byte of a character in Shift_JIS, GBK and CP949. */
const LOWEST_TRAIL_BYTE = '@';
const expectations = new WeakMap<Section['division'], Expectation>();

export type CsvSiblings = Siblings<SectionReader>;

export interface CsvResult extends FormatResult {
  reading: CsvReading;
}

/** Reads a file with one way of quoting. */
export class DialectReader {
  private readonly whole = new SectionReader();
  private readonly chosen = new SectionReader();

  constructor(
    private readonly quoting: Pick<Dialect, 'escape' | 'quotes'>,
    private readonly siblings?: CsvSiblings,
  ) {}

  layout({ text, fileName, options }: ReadRequest): CsvLayout {
    // The header that the user names is that of the chosen table.
    const own = (options.table ?? 1) > 1 ? { ...options, headerLine: undefined, headerRows: undefined } : options;
    return this.whole.sniffer.sniff(text, fileName, { ...own, ...this.quoting });
  }

  read(request: ReadRequest): CsvResult {
    const { text, fileName, options } = request;
    const alone = (): { layout: CsvLayout; reader: SectionReader } => ({
      layout: this.layout(request),
      reader: this.whole,
    });
    const { layout, reader } = this.siblings?.find(text, JSON.stringify([options, this.quoting]), alone) ?? alone();
    const { dialect } = layout;
    if (text.charset !== UTF8 && (dialect.delimiter >= LOWEST_TRAIL_BYTE || dialect.escape === '\\')) {
      return this.read({ ...request, text: text.asUtf8() });
    }

    const number = options.table ?? 1;
    const all = reader.scan({ ...request, uses: number > 1 ? [] : request.uses }, layout, [layout.section]);
    const tables = number === 0 ? [[layout.section]] : findTables(text, dialect, layout.section, all.list);
    if (number > tables.length) throw noSuchTableError(number, tables.length);
    if (tables.length === 1 && tables[0].length === 1) return resultOf(request, layout, all);

    const [first, ...joined] = tables[number - 1];
    const { headerLine } = options;
    const isInside = !headerLine || (headerLine >= first.start.line && headerLine < (first.end?.line ?? Infinity));
    const settings = { ...options, ...dialect, headerLine: isInside ? headerLine : undefined };
    const own = this.chosen.sniffer.sniff(
      text.slice(first.start.offset, first.end?.offset),
      fileName,
      settings,
      first.start,
    );
    const sections = [{ ...own.section, end: first.end }, ...joined];
    const result = resultOf(request, own, this.chosen.scan(request, own, sections));
    return {
      ...result,
      reading: { ...result.reading, ...placeAmong(tables, number) },
      notices: [...otherTableNotices(tables, options.table), ...joinNotices(sections), ...result.notices],
    };
  }
}

function placeAmong(tables: FileTable[], number: number): Partial<CsvReading> {
  const own = tables[number - 1];
  const { end } = own.at(-1)!;
  const listed = tables.map(([{ division }]) => ({
    line: firstLineOf(division),
    label: tableLabel(division),
  }));
  return {
    ...(tables.length > 1 && { tables: listed, table: number }),
    ...(end && { lastLine: end.line - 1 }),
    ...(own.length > 1 && { isJoined: true }),
  };
}

interface Scan {
  table: Table;
  list: CsvBlocks;
}

interface SetUp {
  columns: TableParts['columns'];
  /** Per section. */
  readers: BlockReader<CsvBlock>[];
}

/** Keeps what was decoded of one table while edits leave its header alone. */
class SectionReader {
  readonly sniffer = new LayoutSniffer();
  private readonly stores = new Latest<FieldStore[]>();
  private readers = new Map<string, BlockReader<CsvBlock>>();
  private readonly setUps = new Derived<SetUp>();
  private readonly areOdd = new Remap<CsvBlock, boolean>();

  scan({ text, uses, progress }: ReadRequest, layout: CsvLayout, sections: readonly Section[]): Scan {
    const { dialect, conventions } = layout;
    const { columns, readers } = this.setUps.get(
      this,
      [dialect, text.charset, ...sections.map(({ division }) => division)],
      () => this.setUp(dialect, text.charset, sections),
    );
    const wishes = lazy(() => wishesFor(columns, uses, conventions));
    const lists = sections.map(({ data, end }, index) =>
      readers[index].read(end ? text.slice(0, end.offset) : text, data, progress, wishes),
    );
    const blocks = concatenated(lists.map((list) => list.blocks));
    const firstLines = concatenated(lists.map((list) => list.firstLines));
    const areOdd = this.areOdd.of(blocks, ({ facts }) => facts.irregular !== undefined);
    return {
      list: { blocks, firstLines, odd: indexesOf(areOdd, true) },
      table: Table.of({ columns, blocks, firstLines, conventions, progress }),
    };
  }

  private setUp(dialect: Dialect, charset: Charset, sections: readonly Section[]): SetUp {
    const namesOf = spelledAlike(sections.map(({ division }) => fieldNamesOf(division)));
    const names = [...new Set(namesOf.flat())];
    checkFieldCount(names.length, sections.at(-1)!.start.line);
    const storeKey = JSON.stringify([dialect, charset.name, names]);
    const stores = this.stores.get(storeKey, () => {
      const syntax = csvSyntax(charset, dialect);
      return names.map((_, slot) => new FieldStore(slot, syntax));
    });
    const earlier = this.readers;
    this.readers = new Map();
    const readers = sections.map(({ division }, index) => {
      const expected = cached(expectations, division, () => expectationOf(division));
      const columnOfField = sections.length > 1 ? names.map((name) => namesOf[index].indexOf(name)) : undefined;
      const key = JSON.stringify([storeKey, expected, columnOfField]);
      const recipe = { format: 'csv', dialect, charset: charset.name, expected, columnOfField } as const;
      return cached(this.readers, key, () => earlier.get(key) ?? new BlockReader(new CsvScanner(recipe)));
    });
    return { columns: names.map((name, slot) => ({ name, store: stores[slot] })), readers };
  }
}

/** Later headers take the first one's spelling of a name that differs only in case or width. */
function spelledAlike([first, ...later]: string[][]): string[][] {
  const spelled = (names: string[]): string[] =>
    names.map((name) => {
      const known = first[indexOfField(first, name)] ?? name;
      return names.includes(known) ? name : known;
    });
  return [first, ...later.map(spelled)];
}

function resultOf({ options }: ReadRequest, layout: CsvLayout, { table, list }: Scan): CsvResult {
  const isShort = ({ block, record }: RecordRef): boolean => list.blocks[block].irregular.short.includes(record);
  const footnotes = options.keepFootnotes ? [] : findFootnotes(table, isShort);
  const isAboveNotes = (ref: RecordRef): boolean => footnotes.length === 0 || compareRefs(ref, footnotes[0].ref) < 0;
  const { odd } = list;
  if (odd.length + footnotes.length === 0)
    return { parts: table.parts, reading: layout.reading, labels: [], notices: layout.notices };
  const asides = options.keepFootnotes
    ? []
    : odd
        .flatMap((block) => list.blocks[block].irregular.asides.map((record) => ({ block, record })))
        .filter(isAboveNotes);
  const dropped = [...asides, ...footnotes.map(({ ref }) => ref)];
  const moved = refAfterDropping(dropped);
  const labels = odd.flatMap((block) =>
    list.blocks[block].irregular.labels.flatMap((label) => {
      const ref = moved({ block, record: label.record });
      return ref ? [{ block, record: ref.record, field: label.field, text: label.text }] : [];
    }),
  );
  return {
    parts: dropRecords(table.parts, dropped),
    reading: layout.reading,
    labels,
    notices: [...layout.notices, ...rowNotices(list, table, { footnotes, asides }, options)],
  };
}
