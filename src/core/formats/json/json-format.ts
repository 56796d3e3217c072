import { t } from '../../l10n';
import { cached, Latest } from '../../lazy';
import { type Notice, Tally } from '../../notice';
import type { Block } from '../../columns/block';
import { FieldStore } from '../../columns/field-store';
import type { Wish } from '../../columns/shared-decoding';
import { type Conventions, Table, type TableParts } from '../../columns/table';
import { toNfc, uniqueNames } from '../../text';
import { BlockReader, endOf, type Start } from '../block-reader';
import {
  type Format,
  type FormatResult,
  noSuchTableError,
  type ReadRequest,
  TooManyFieldsError,
  unnamedField,
  wishesFor,
} from '../format';
import { dropRecords } from '../../infer/shape/drop-records';
import { SourceText } from '../source-text';
import { JSON_SYNTAX, type JsonBlock, JsonScanner, recordKindOf } from './block';
import type { Sequence } from './record-scan';
import { END, JsonCursor } from './cursor';
import { headerRecord } from './header';
import { locateRecords } from './locate';
import { findMixedFields, mixedFieldNotices, withWrappedValues } from './mixed-fields';
import type { PathNode, Paths } from './paths';

class Decoded {
  readonly paths: Paths;
  readonly reader: BlockReader<JsonBlock>;
  private readonly stores = new Map<number, FieldStore>();

  constructor(sequence: Sequence) {
    const scanner = new JsonScanner({ sequence, paths: [] });
    this.paths = scanner.paths;
    this.reader = new BlockReader(scanner);
  }

  /** The paths that these blocks use, in order of appearance. A null where others have an object is no field. */
  fieldsOf(blocks: JsonBlock[]): PathNode[] {
    const nodes = [...new Set(blocks.flatMap((block) => block.facts.slots))].map((slot) => this.paths.bySlot[slot]);
    const parents = new Set(nodes.flatMap(({ path }) => path.map((_, depth) => JSON.stringify(path.slice(0, depth)))));
    return nodes.filter(
      ({ slot, path }) => !parents.has(JSON.stringify(path)) || blocks.some((block) => block.facts.filled.has(slot)),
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

/** Parts that share it share their fields, whose cells then need decoding only once. */
export type JsonSiblings = Latest<Decoded>;

export class JsonFormat implements Format {
  private reads = 0;

  constructor(private decoded: JsonSiblings = new Latest()) {}

  read(request: ReadRequest): FormatResult {
    try {
      return this.readRecords(request);
    } catch (error) {
      // Names that edits have since removed count towards the limit until they are forgotten.
      if (!(error instanceof TooManyFieldsError) || this.reads === 0) throw error;
      this.decoded = new Latest();
      return this.readRecords(request);
    } finally {
      this.reads++;
    }
  }

  private readRecords({ text: source, options, uses, progress }: ReadRequest): FormatResult {
    if ((options.table ?? 1) > 1) throw noSuchTableError(options.table!, 1);
    const { layout, start, path, reshaped, notices, isPaged } = locateRecords(source.asUtf8(), options.path);
    const text = reshaped ? SourceText.ofString(reshaped.jsonLines) : source.asUtf8();
    const sequence = layout !== 'array' ? 'lines' : path ? 'array' : 'arrays';
    const decoded = this.decoded.get(`${layout} ${path}`, () => new Decoded(sequence));
    const { decimal, dateOrder } = options;
    const conventions: Conventions = { decimal, dateOrder, likelyDecimal: '.', decimalIsOpen: false };

    const wishes = new Latest<Wish[]>();
    const list = decoded.reader.read(text, start, progress, () => {
      const known = decoded.paths.bySlot;
      return wishes.get(String(known.length), () => wishesFor(decoded.columns(known), uses, conventions));
    });
    const { blocks, firstLines } = list;
    if (layout === 'array' && !path) checkNothingFollows(text, endOf(list, start));

    const kind = recordKindOf(blocks, firstLines);
    const written = decoded.fieldsOf(blocks);
    const mixed = findMixedFields(decoded.paths.root, written);
    const merged = mixed.filter(({ wrapped }) => wrapped.length > 0);
    for (const { node } of merged) if (node.slot < 0) decoded.paths.assignSlot(node, 1);
    const nodes = [...new Set([...written, ...merged.map(({ node }) => node)])];
    const views = merged.length > 0 ? blocks.map((block) => withWrappedValues(block, merged)) : blocks;
    let parts: TableParts = { columns: decoded.columns(nodes), blocks: views, firstLines, conventions, progress };
    const mayHaveHeader = kind === 'array' && options.headerLine !== 0;
    const header = mayHaveHeader ? headerRecord(new Table(parts), options.headerLine !== undefined) : undefined;
    if (header) parts = { ...dropRecords(parts, [header.ref]), columns: decoded.columns(nodes, header.names) };
    if (reshaped) parts = withSourceLines(parts, reshaped.sourceLines);

    const fieldPaths = nodes.map((node) => node.path.map(String));
    return {
      parts,
      reading: {
        format: 'json',
        layout,
        path,
        positional: kind !== 'object',
        fieldPaths,
        ...((isPaged || blocks.some((block) => block.facts.isPaged)) && { isPaged: true }),
        ...(merged.length > 0 && { mergedFields: merged.map(({ node }) => node.path.join('.')) }),
      },
      notices: [
        ...notices,
        ...(header?.notices ?? []),
        ...(mixed.length > 0 ? mixedFieldNotices(new Table(parts), mixed) : []),
        ...repeatedKeyNotices(blocks, reshaped ? undefined : firstLines),
      ],
      labels: [],
    };
  }
}

function checkNothingFollows(text: SourceText, closingBracket: Start): void {
  const cursor = new JsonCursor(text.slice(closingBracket.offset + 1).bytes(), true, closingBracket.line);
  if (cursor.peek() !== END) cursor.fail(t('the end of the file'));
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
  blocks.forEach((block, index) => tally.merge(block.facts.repeatedKeys, firstLines?.[index] ?? 0));
  if (!firstLines) tally.lines.length = 0;
  return tally.notices('repeatedKey', (n) => t('Where a record repeats a name, the last value was used ({0}).', n));
}
