import { t } from '../../l10n';
import { Latest } from '../../lazy';
import { type Notice, PivotError, Tally } from '../../notice';
import { FieldStore } from '../../table/field-store';
import { type RecordRef, Table } from '../../table/table';
import { type BlockList, BlockReader } from '../block-reader';
import { BACKSLASH, QUOTE, sameBytes } from '../bytes';
import { dropRecords } from '../drop-records';
import { UTF8 } from '../encoding/charset';
import { type Format, type FormatResult, prefetcher, type ReadRequest } from '../format';
import { CsvBlock, CsvShape } from './block';
import type { Dialect } from './cell';
import { CODE_FENCE, findFootnotes } from './footnotes';
import { csvHead, type CsvLayout, sniffLayout } from './layout';

/** The lowest second byte of a character in Shift_JIS, GBK and CP949. */
const LOWEST_TRAIL_BYTE = '@';

export class CsvFormat implements Format {
  private readonly readers = { '"': new DialectReader('"'), '\\': new DialectReader('\\') };

  /** Spark escapes quotes with a backslash. That is tried when RFC 4180 doesn't fit and the file has `\"` in it. */
  read(request: ReadRequest): FormatResult {
    if (request.options.escape) return this.readers[request.options.escape].read(request);
    const standard = attempt(() => this.readers['"'].read(request));
    if (!fits(standard) && request.text.chunks.some(hasEscapedQuote)) {
      const escaped = attempt(() => this.readers['\\'].read(request));
      if (fits(escaped)) return escaped as FormatResult;
    }
    if (standard instanceof PivotError) throw standard;
    return standard;
  }
}

function attempt(read: () => FormatResult): FormatResult | PivotError {
  try {
    return read();
  } catch (error) {
    if (error instanceof PivotError) return error;
    throw error;
  }
}

function fits(result: FormatResult | PivotError): boolean {
  return !(result instanceof PivotError) && !result.notices.some(({ kind }) => kind === 'strayQuote');
}

function hasEscapedQuote(chunk: Uint8Array): boolean {
  for (let at = chunk.indexOf(BACKSLASH); at >= 0; at = chunk.indexOf(BACKSLASH, at + 1)) {
    if (chunk[at + 1] === QUOTE || at + 1 === chunk.length) return true;
  }
  return false;
}

class DialectReader {
  private sniffed?: { head: Uint8Array; settings: string; layout: CsvLayout };
  private readonly decoded = new Latest<{ reader: BlockReader<CsvBlock>; stores: FieldStore[] }>();

  constructor(private readonly escape: Dialect['escape']) {}

  read(request: ReadRequest): FormatResult {
    const { text, uses, progress, options } = request;
    const { reading, names, dataOffset, conventions, notices } = this.layout(request);
    if (text.charset !== UTF8 && (reading.delimiter >= LOWEST_TRAIL_BYTE || this.escape === '\\')) {
      return this.read({ ...request, text: text.asUtf8() });
    }

    const header = reading.headerLine > 0 ? reading.writtenNames : undefined;
    const key = JSON.stringify([reading.delimiter, text.charset.name, names.length, header]);
    const { reader, stores } = this.decoded.get(key, () => {
      const shape = new CsvShape(reading, text.charset, names.length, header);
      return {
        reader: new BlockReader((bytes, isLast, line) => new CsvBlock(bytes, isLast, line, shape)),
        stores: names.map((_, slot) => new FieldStore(slot, shape.syntax)),
      };
    });
    const columns = names.map((name, slot) => ({ name, store: stores[slot] }));
    const start = { offset: dataOffset, line: reading.dataLine };
    const list = reader.read(text, start, progress, prefetcher(columns, uses, conventions));

    const table = new Table({ columns, blocks: list.blocks, firstLines: list.firstLines, conventions, progress });
    const isShort = ({ block, record }: RecordRef): boolean => list.blocks[block].short.includes(record);
    const footnotes = options.keepFootnotes ? [] : findFootnotes(table, isShort);
    const inTable = ({ block, record }: RecordRef): boolean =>
      footnotes.length === 0 ||
      block < footnotes[0].block ||
      (block === footnotes[0].block && record < footnotes[0].record);
    const refs = (records: (block: CsvBlock) => number[]): RecordRef[] =>
      list.blocks.flatMap((block, index) => records(block).map((record) => ({ block: index, record }))).filter(inTable);

    return {
      parts: dropRecords(table.parts, footnotes),
      reading,
      labelledTotals: refs((block) => block.labelledTotals),
      notices: [
        ...notices,
        ...rowNotices(list),
        ...recordNotices(
          table,
          refs((block) => block.short),
          footnotes,
        ),
      ],
    };
  }

  private layout({ text, fileName, options }: ReadRequest): CsvLayout {
    const head = csvHead(text, options.headerLine);
    const settings = JSON.stringify([fileName, options, text.charset.name]);
    if (this.sniffed?.settings !== settings || !sameBytes(this.sniffed.head, head)) {
      const layout = sniffLayout(head, text.charset, fileName, { ...options, escape: this.escape });
      this.sniffed = { head, settings, layout };
    }
    return this.sniffed.layout;
  }
}

function rowNotices({ blocks, firstLines }: BlockList<CsvBlock>): Notice[] {
  const all = (name: 'long' | 'comments' | 'repeatedHeaders' | 'strayQuotes'): Tally => {
    const tally = new Tally();
    blocks.forEach((block, index) => tally.merge(block[name], firstLines[index]));
    return tally;
  };
  return [
    ...all('long').notices('longRow', (n) => t('Rows with more cells than the header lost the extra ones ({0}).', n)),
    ...all('comments').notices('skippedLines', (n) => t('Comment lines were skipped ({0}).', n)),
    ...all('repeatedHeaders').notices('skippedLines', (n) => t('Repeats of the header were skipped ({0}).', n)),
    ...all('strayQuotes').notices('strayQuote', (n) =>
      t('Cells with text after a closing quote were read as written ({0}).', n),
    ),
  ];
}

function recordNotices(table: Table, short: RecordRef[], footnotes: RecordRef[]): Notice[] {
  const notes = footnotes.filter((ref) => !CODE_FENCE.test(table.fields[0].text(ref)));
  return [
    ...table
      .tally(short)
      .notices('shortRow', (n) => t('Rows with fewer cells than the header were filled with blanks ({0}).', n)),
    ...table
      .tally(notes)
      .notices('footnote', (n) => t('Notes below the table were left out ({0}).', n), [
        { label: t('Keep them'), action: 'read', read: { keepFootnotes: true } },
      ]),
  ];
}
