import { t } from '../../l10n';
import { cached, Latest } from '../../lazy';
import { type Notice, Tally } from '../../notice';
import type { Block, CellSyntax } from '../../table/block';
import { FieldStore } from '../../table/field-store';
import { type Conventions, Table, type TableParts } from '../../table/table';
import { toNfc, uniqueNames } from '../../text';
import { BlockReader, type Start } from '../block-reader';
import { join } from '../bytes';
import { dropRecords } from '../drop-records';
import { UTF8 } from '../encoding/charset';
import { type Format, type FormatResult, prefetcher, type ReadRequest, unnamedField } from '../format';
import { looksLikeData } from '../header';
import { SourceText } from '../source-text';
import { JsonBlock, recordKindOf, type Sequence } from './block';
import { END, JsonCursor, jsonText } from './cursor';
import { locateRecords } from './locate';
import { type PathNode, Paths } from './paths';

const JSON_SYNTAX: CellSyntax = { decode: UTF8.decode, unquote: jsonText };
const ROWS_JUDGED = 30;

class Decoded {
  readonly paths = new Paths();
  readonly reader: BlockReader<JsonBlock>;
  private readonly stores = new Map<number, FieldStore>();

  constructor(sequence: Sequence) {
    const shape = { sequence, paths: this.paths };
    this.reader = new BlockReader((bytes, isLast, line) => new JsonBlock(bytes, isLast, line, shape));
  }

  /** The paths that these blocks use, in order of appearance. A null where others have an object is no field. */
  fieldsOf(blocks: JsonBlock[]): PathNode[] {
    const nodes = [...new Set(blocks.flatMap((block) => block.slots))].map((slot) => this.paths.bySlot[slot]);
    const parents = new Set(nodes.flatMap(({ path }) => path.map((_, depth) => JSON.stringify(path.slice(0, depth)))));
    return nodes.filter(
      ({ slot, path }) => !parents.has(JSON.stringify(path)) || blocks.some((block) => block.filled.has(slot)),
    );
  }

  columns(nodes: PathNode[], names = nodes.map(defaultName)): TableParts['columns'] {
    return uniqueNames(names).map((name, index) => {
      const { slot } = nodes[index];
      return { name, store: cached(this.stores, slot, () => new FieldStore(slot, JSON_SYNTAX)) };
    });
  }
}

function defaultName({ path }: PathNode, index: number): string {
  if (path.length === 0) return 'value';
  return typeof path[0] === 'number' ? unnamedField(path[0]) : toNfc(path.join('.')) || unnamedField(index);
}

export class JsonFormat implements Format {
  private readonly decoded = new Latest<Decoded>();

  read({ text: source, options, uses, progress }: ReadRequest): FormatResult {
    const { layout, start, path, reshaped, notices } = locateRecords(source.asUtf8(), options.path);
    const text = reshaped ? SourceText.ofString(reshaped.jsonLines) : source.asUtf8();
    const sequence = layout === 'array' ? 'array' : 'lines';
    const decoded = this.decoded.get(`${layout} ${path}`, () => new Decoded(sequence));
    const { decimal, dateOrder } = options;
    const conventions: Conventions = { decimal, dateOrder, likelyDecimal: '.', decimalIsOpen: false };

    const prefetch = new Latest<(block: Block) => void>();
    const { blocks, firstLines, end } = decoded.reader.read(text, start, progress, (block) => {
      const known = decoded.paths.bySlot;
      prefetch.get(String(known.length), () => prefetcher(decoded.columns(known), uses, conventions))(block);
    });
    if (layout === 'array' && !path) checkNothingFollows(text, end);

    const kind = recordKindOf(blocks, firstLines);
    const nodes = decoded.fieldsOf(blocks);
    let parts: TableParts = { columns: decoded.columns(nodes), blocks, firstLines, conventions, progress };
    if (kind === 'array' && options.headerLine !== 0) {
      const header = headerRecord(new Table(parts), options.headerLine !== undefined);
      const names = header?.cells.map((name, index) => name.trim() || unnamedField(index));
      if (header)
        parts = { ...dropRecords(parts, [{ block: header.block, record: 0 }]), columns: decoded.columns(nodes, names) };
    }
    if (reshaped) parts = withSourceLines(parts, reshaped.sourceLines);

    const fieldPaths = nodes.map((node) => node.path.map(String));
    return {
      parts,
      reading: { format: 'json', layout, path, positional: kind !== 'object', fieldPaths },
      notices: [...notices, ...repeatedKeyNotices(blocks, reshaped ? undefined : firstLines)],
      labelledTotals: [],
    };
  }
}

function checkNothingFollows(text: SourceText, closingBracket: Start): void {
  let position = 0;
  const rest = text.chunks.map((chunk) => {
    const part = chunk.subarray(Math.max(0, closingBracket.offset + 1 - position));
    position += chunk.length;
    return part;
  });
  const cursor = new JsonCursor(join(rest), true, closingBracket.line);
  if (cursor.peek() !== END) cursor.fail(t('the end of the file'));
}

/** The first of an array of arrays, if it holds names. */
function headerRecord(table: Table, forced: boolean): { block: number; cells: string[] } | undefined {
  const [first, ...below] = firstRecords(table, ROWS_JUDGED);
  if (!forced && first?.cells.some((cell) => /^[[{].*[\]}]$/.test(cell))) return undefined;
  return first &&
    (forced ||
      !looksLikeData(
        first.cells,
        below.map(({ cells }) => cells),
      ))
    ? first
    : undefined;
}

function firstRecords(table: Table, count: number): { block: number; cells: string[] }[] {
  const found: { block: number; cells: string[] }[] = [];
  for (let block = 0; block < table.blocks.length && found.length < count; block++) {
    const records = Array.from({ length: Math.min(table.blocks[block].records, count - found.length) }, (_, i) => i);
    const columns = table.fields.map((field) => field.texts(block, records));
    found.push(...records.map((record) => ({ block, cells: columns.map((column) => column[record]) })));
  }
  return found;
}

function withSourceLines(parts: TableParts, sourceLines: number[]): TableParts {
  let taken = 0;
  const blocks = parts.blocks.map((block): Block => {
    const lines = Int32Array.from(sourceLines.slice(taken, (taken += block.records)));
    return { records: block.records, spans: (slot) => block.spans(slot), lines: () => ({ first: lines, last: lines }) };
  });
  return { ...parts, blocks, firstLines: blocks.map(() => 0) };
}

function repeatedKeyNotices(blocks: JsonBlock[], firstLines: number[] | undefined): Notice[] {
  const tally = new Tally();
  blocks.forEach((block, index) => tally.merge(block.repeatedKeys, firstLines?.[index] ?? 0));
  if (!firstLines) tally.lines.length = 0;
  return tally.notices('repeatedKey', (n) => t('Where a record repeats a name, the last value was used ({0}).', n));
}
