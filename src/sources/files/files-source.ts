import { sameItems } from '../../core/arrays';
import type { CodeTarget, GeneratedCode } from '../../core/codegen/targets';
import { FILE_FIELD, indexOfField } from '../../core/columns/field-name';
import { usesWhileReading } from '../../core/engine/field-uses';
import { TableJoiner } from '../../core/formats/parts/join-tables';
import type { FilesTable, PartTable } from '../../core/formats/parts/part-table';
import { LINES_PER_PART, placeError, placeNotice, placeOf } from '../../core/formats/parts/places';
import { describeReading, type Reading, type ReadTable } from '../../core/formats/table-reader';
import type { Guess } from '../../core/guess/guess';
import { sheetWithTable } from '../../core/guess/sheets';
import { quoted, t } from '../../core/l10n';
import { type Notice } from '../../core/notice';
import type { Progress } from '../../core/progress';
import type { Spec } from '../../core/spec/spec';
import { keySpec } from '../../core/spec/questions';
import type { Description, InputSummary, Pivoted } from '../source';
import { TableSource } from '../table-source';
import type { PartList } from './part';
import { PartsReader } from './parts-reader';

type Read = FilesTable & {
  reading?: Reading;
  overlaps: ReadTable['overlaps'];
  /** The parts' names, when the lines of the table stand for a file and a line. */
  files?: string[];
};

/** A file, a folder or a list of them. `list` gives the current parts. */
export class FilesSource extends TableSource {
  private readonly reader: PartsReader;
  private readonly joiner: TableJoiner;
  private last?: { key: string; read: Read };
  private lastInputs: unknown[] = [];
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly list: () => PartList | Promise<PartList>,
    progress: Progress,
    { hasSizeLimit = true } = {},
  ) {
    super();
    this.reader = new PartsReader(progress, hasSizeLimit);
    this.joiner = new TableJoiner(progress);
  }

  /** One read at a time, so that a query during a refresh gets the same table. */
  read(spec: Spec): Promise<Read> {
    const read = this.queue.then(() => this.readNow(spec));
    this.queue = read.catch(() => undefined);
    return read;
  }

  override async describe(spec: Spec): Promise<Description> {
    const description = await this.placed(() => super.describe(spec));
    return { ...description, input: summarize(this.last!.read) };
  }

  /** A spec that says nothing of a workbook may be turned to the sheet that has its table. */
  override async guess(spec: Spec): Promise<Guess> {
    const guess = await super.guess(spec);
    const { table, parts } = this.last!.read;
    const [part, another] = parts;
    const isOpen =
      !spec.filters?.length &&
      !spec.computed?.length &&
      Object.values(spec.read ?? {}).every((option) => option === undefined);
    if (part.format !== 'xlsx' || another || !isOpen) return guess;
    const ofSheet = (sheet: string): Spec => ({ ...spec, read: { sheet } });
    const sheet = await sheetWithTable(table, part, (name) => this.records(ofSheet(name)));
    return sheet === undefined ? guess : { read: { sheet }, ...(await super.guess(ofSheet(sheet))) };
  }

  override async pivot(spec: Spec): Promise<Pivoted> {
    const own = await this.placed(() => super.pivot(spec));
    const { files, parts } = this.last!.read;
    const pivoted = { ...own, notices: [...own.notices, ...utcNotices(parts, spec)] };
    if (!files) return pivoted;
    return {
      ...pivoted,
      notices: pivoted.notices.map((notice) => placeNotice(notice, files)),
      recordsOf: async (cell, skip, limit) => {
        const page = await pivoted.recordsOf(cell, skip, limit);
        return { ...page, records: page.records.map(({ line, cells }) => ({ ...placeOf(line!, files), cells })) };
      },
      cellAt: (line, file = files[0]) =>
        files.includes(file) ? pivoted.cellAt?.(files.indexOf(file) * LINES_PER_PART + line) : undefined,
    };
  }

  place(line: number): { file?: string; line: number } {
    const files = this.last?.read.files;
    return files ? placeOf(line, files) : { line };
  }

  async code(spec: Spec, target: CodeTarget): Promise<GeneratedCode> {
    const { filesCode } = await import('../../core/codegen/files/files-code');
    return this.placed(async () => filesCode(await this.read(spec), spec, target));
  }

  private async readNow(spec: Spec): Promise<Read> {
    const list = await this.list();
    const inputs = [spec, list.folder, list.notices, ...list.parts];
    // One refresh describes and then pivots.
    if (this.last && sameItems(this.lastInputs, inputs)) return this.last.read;
    const read = await this.readParts(list, spec);
    this.lastInputs = inputs;
    return read;
  }

  private async readParts(list: PartList, spec: Spec): Promise<Read> {
    const { tables, isSeveral } = await this.reader.read(list, spec.read ?? {}, usesWhileReading(spec));
    // A pattern such as *.csv may match one file, and a pivot by `_file` should work then too.
    const isJoined = isSeveral || JSON.stringify(spec).includes(JSON.stringify(FILE_FIELD));
    const key = JSON.stringify([isJoined, list.folder, list.notices, tables.length]);
    if (this.last?.key === key && this.last.read.parts.every((part, i) => part === tables[i])) return this.last.read;

    const [first] = tables;
    const read = isJoined ? this.joiner.join(tables) : { ...first, parts: tables, addedFields: [] };
    this.last = {
      key,
      read: {
        ...read,
        reading: first.reading,
        overlaps: tables.flatMap(({ overlaps = [] }) => overlaps),
        folder: list.folder,
        notices: [...(list.notices ?? []), ...read.notices],
        files: isJoined ? tables.map(({ name }) => name) : undefined,
      },
    };
    return this.last.read;
  }

  private async placed<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      const files = this.last?.read.files;
      throw files ? placeError(error, files) : error;
    }
  }
}

/** Spark shows these in the session's time zone, so its user may expect other days. */
function utcNotices(parts: PartTable[], { rows = [], columns = [] }: Spec): Notice[] {
  const instants = [...new Set(parts.flatMap((part) => (part.format === 'parquet' ? part.utcFields : [])))];
  return [...rows, ...columns]
    .map(keySpec)
    .filter(({ field, bucket }) => bucket && indexOfField(instants, field) >= 0)
    .map(({ field }) => ({
      kind: 'fieldType',
      message: t('{0} was grouped by its time in UTC, as Parquet stores it.', quoted(field)),
    }));
}

function summarize({ parts, files }: Read): InputSummary {
  const [first] = parts;
  const lines = new Set(
    parts.map((part) => {
      const format =
        part.format === 'text'
          ? describeReading(part.reading)
          : part.format === 'xlsx'
            ? `Excel · ${part.sheet}`
            : 'Parquet';
      return part.compression ? `${part.compression} · ${format}` : format;
    }),
  );
  const count = files && files.length > 1 ? `${t('{0} files', files.length)} · ` : '';
  return {
    format: first.format === 'text' ? first.reading.format : first.format,
    summary: `${count}${[...lines][0]}${lines.size > 1 ? ` · ${t('others differ')}` : ''}`,
    ...(first.reading?.format === 'csv' && { tables: first.reading.tables, table: first.reading.table }),
    ...(first.format === 'xlsx' && { sheet: first.sheet, sheets: first.sheets }),
  };
}
