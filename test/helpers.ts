import { isUtf8 } from 'node:buffer';
import { cellText } from '../src/core/values/cell';
import { guessPivot } from '../src/core/guess/guess';
import { flatHeader, flatRow } from '../src/core/layout/result';
import { doubleCountNotices, repeatedValueNotices } from '../src/core/engine/double-counts';
import { runPivot } from '../src/core/engine/run';
import { checkSpec } from '../src/core/spec/spec';
import { hasPivot } from '../src/core/spec/questions';
import { openBytes } from '../src/core/formats/open-bytes';
import { TableReader } from '../src/core/formats/table-reader';

export function read(content, options = {}, name = 'data.csv') {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return new TableReader().read(openBytes(bytes, options.encoding, isUtf8), name, options);
}

/** The header and every record, as text. */
export function recordsOf(table) {
  const records = table.blocks.flatMap(({ records: count }, block) => {
    const indexes = Array.from({ length: count }, (_, record) => record);
    const columns = table.fields.map((field) => field.texts(block, indexes));
    return indexes.map((record) => columns.map((column) => column[record]));
  });
  return [table.names, ...records];
}

/** The flat header and every row, as text. */
export function rowsOf(result) {
  return [
    flatHeader(result),
    ...Array.from({ length: result.rowCount }, (_, row) => flatRow(result, row).map(cellText)),
  ];
}

export function pivot(content, keys = {}, name = 'data.csv') {
  const spec = checkSpec({ version: 1, ...keys });
  const { table, notices, overlaps } = read(content, spec.read, name);
  const run = runPivot(table, hasPivot(spec) || spec.unpivot ? spec : { ...spec, ...guessPivot(table) });
  return {
    ...run,
    rows: rowsOf(run.result),
    notices: [...notices, ...doubleCountNotices(run, overlaps), ...repeatedValueNotices(run, spec), ...run.notices],
  };
}
