/** For the panel, which keeps every field that it has decoded, and for whatever has to be in memory as a whole. */
export const MAX_FILE_BYTES = 2 ** 31;
/** A source with more text than this is read from disk whenever it is needed, and not kept in memory. */
export const MAX_HELD_BYTES = 2 ** 24;
export const MAX_CELL_BYTES = 2 ** 24;
/** A record is held whole while it is scanned. */
export const MAX_RECORD_BYTES = 2 ** 27;
export const MAX_FIELDS = 20_000;
export const MAX_JSON_DEPTH = 100;
export const DEFAULT_MAX_COLUMNS = 10_000;
/** Over all parts. Half the memory that a small machine can spare, so that a refusal comes before a crash. */
export const MAX_UNPACKED_BYTES = 2 ** 30;
/** Files, and members of archives. */
export const MAX_PARTS = 10_000;
export const MAX_SHEETS = 1000;
/** For Parquet, where a few bytes can stand for millions of records. */
export const MAX_RECORDS = 100_000_000;
/** From A1 to the last row and column with a value. */
export const MAX_SHEET_CELLS = 100_000_000;
/** A zip of gzip files is 2. */
export const MAX_ARCHIVE_DEPTH = 3;
