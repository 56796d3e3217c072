import { t } from '../l10n';
import { MAX_FIELDS } from '../limits';
import { type Notice, PivotError } from '../notice';
import type { Progress } from '../progress';
import { indexOfField } from '../columns/field-name';
import type { Wish } from '../columns/shared-decoding';
import { type Conventions, type FieldUse, type TableParts, wishFor } from '../columns/table';
import type { Label } from '../infer/totals/suspect-keys';
import type { ReadOptions } from '../read-options';
import type { SourceText } from './source-text';

export interface CsvReading {
  format: 'csv';
  delimiter: string;
  escape: '"' | '\\';
  /** 0 when there is no header. */
  headerLine: number;
  headerRows: number;
  /** The line that the records start on. */
  dataLine: number;
  /** The header's cells as written, before blank and repeated names were resolved. */
  writtenNames: string[];
  /** False when quotes were not allowed to join cells or lines. */
  quotes?: boolean;
  /** Set when there are several tables. `table` is the one that was read, from 1. */
  tables?: { line: number; label: string }[];
  table?: number;
  /** Set when another table follows. */
  lastLine?: number;
  /** The header changes on the way, and cells were matched to fields by name. */
  isJoined?: boolean;
}

export type JsonLayout = 'array' | 'lines' | 'split' | 'columns' | 'index';

export interface JsonReading {
  format: 'json';
  layout: JsonLayout;
  path?: string;
  /** Whether records are arrays or bare values rather than objects. */
  positional: boolean;
  /** Per field, the keys that lead to it. */
  fieldPaths: string[][];
  /** The records were gathered from several documents. */
  isPaged?: boolean;
  /** Fields that also take the value inside a wrapper such as `{"$numberLong": "1"}`. */
  mergedFields?: string[];
}

export interface ReadRequest {
  text: SourceText;
  fileName: string;
  options: ReadOptions;
  uses: readonly FieldUse[];
  progress: Progress;
}

export interface FormatResult {
  parts: TableParts;
  reading: CsvReading | JsonReading;
  notices: Notice[];
  /** Labels such as Total that the scan came across. */
  labels: Label[];
}

/** An input format. One instance serves one file, and caches what it can between edits. */
export interface Format {
  read(request: ReadRequest): FormatResult;
}

/** The fields among these columns that the pivot is known to need. */
export function wishesFor(columns: TableParts['columns'], uses: readonly FieldUse[], conventions: Conventions): Wish[] {
  const names = columns.map(({ name }) => name);
  return uses.flatMap(({ field, as }) => {
    const column = columns[indexOfField(names, field)];
    return column ? [wishFor(column.store, as, conventions)] : [];
  });
}

export class TooManyFieldsError extends PivotError {}

export function checkFieldCount(count: number, line: number): void {
  if (count > MAX_FIELDS) throw new TooManyFieldsError(t('Too many fields: the limit is {0}.', MAX_FIELDS), line);
}

export function cellTooLargeError(line: number): PivotError {
  return new PivotError(t('A cell is larger than the limit of 16 MB.'), line);
}

export function unnamedField(index: number): string {
  return `column_${index + 1}`;
}

export function noSuchTableError(number: number, count: number): PivotError {
  return new PivotError(t('There is no table {0}. Tables found: {1}.', number, count), undefined, [
    { label: t('Read table {0}', 1), action: 'read', read: { table: 1 } },
  ]);
}
