// node duckdb.mjs FILE ROW COLUMN AGG FIELD OUT: writes the cells as CSV, one per line.
// GROUP BY is DuckDB's fastest way to the cells, since its PIVOT reads a file twice.
import { DuckDBInstance } from '@duckdb/node-api';

const [file, row, column, agg, field, out] = process.argv.slice(2);
const value = agg === 'countDistinct' ? `count(DISTINCT ${field})` : `${agg}(${field})`;
const reader = /\.csv$/.test(file) ? 'read_csv' : 'read_json';
const connection = await (await DuckDBInstance.create()).connect();
await connection.run(
  `COPY (SELECT ${row}, ${column}, ${value} FROM ${reader}($file) GROUP BY ALL) TO '${out}' (HEADER false)`,
  { file },
);
