import type { Table } from '../../columns/table';
import type { Overlap } from '../../infer/totals/overlap-notices';
import type { Notice } from '../../notice';
import type { SourceText } from '../source-text';
import type { Reading } from '../table-reader';

export type Compression = 'gzip' | 'zstd' | 'zip';

/** The records of one file, sheet or member of an archive, and how they were read. */
export type PartContent = { table: Table; notices: Notice[]; totalsRows: number; overlaps?: Overlap[] } & (
  | { format: 'text'; reading: Reading; text: SourceText }
  /** `reading` and `text` are those of the sheet written out as CSV, with a line per row. */
  | {
      format: 'xlsx';
      reading: Reading;
      text: SourceText;
      sheet: string;
      sheets: string[];
      hiddenSheets: string[];
      /** Cells that got the value of a merged cell above them. */
      mergedCells: number;
      /** Numbers that their format makes into codes, such as 007. */
      paddedCells: number;
    }
  /** Per field, `fieldPaths` has the names that lead to it through structs. */
  | { format: 'parquet'; reading?: undefined; fieldPaths: string[][]; utcFields: string[] }
);

export type PartTable = PartContent & {
  /** The file, as generated code should name it. */
  path: string;
  /** The value of `_file`. Its `key=value` folders are fields. */
  name: string;
  compression?: Compression;
  /** Its name inside the zip. */
  member?: string;
};

/** All the records of a source of files. */
export interface FilesTable {
  table: Table;
  notices: Notice[];
  /** Without the empty ones. */
  parts: PartTable[];
  /** Set when the source is one folder, which later runs may find more files in. */
  folder?: string;
  /** The table's last fields, which come from the parts' names: the `key=value` folders, then `_file`. */
  addedFields: string[];
}
