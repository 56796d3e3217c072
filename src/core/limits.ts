export const MAX_FILE_BYTES = 2 ** 31;
export const MAX_CELL_BYTES = 2 ** 24;
/** A record is held whole while it is scanned. */
export const MAX_RECORD_BYTES = 2 ** 27;
export const MAX_FIELDS = 20_000;
export const MAX_JSON_DEPTH = 100;
export const DEFAULT_MAX_COLUMNS = 10_000;
