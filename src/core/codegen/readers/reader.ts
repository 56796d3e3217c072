// How generated code opens its source.
import { type Code, spelled } from '../../functions/code/code';
import { cached } from '../../lazy';
import type { InputField, Origin } from '../input';

export interface Reader {
  origin: Origin;
  /** The fields that are used. */
  fields: InputField[];
  /** The columns of the rows as read, as far as they are used. */
  columns: string[];
  /** Stored instants must be written in UTC. */
  isUtc: boolean;
}

/** The column in which DuckDB and pandas have each row's file. */
export const FILE_COLUMN = 'pivot_file';

export const filePath: Code = spelled({
  duckdb: String.raw`replace(${FILE_COLUMN}, '\', '/')`,
  spark: "reflect('java.net.URLDecoder', 'decode', replace(input_file_name(), '+', '%2B'), 'UTF-8')",
  pandas: `$0["${FILE_COLUMN}"]`,
})();

/** A row's cells with a bar between them. Blank ones may be left out. */
export function rowText(origin: Origin): Code {
  const hasFile = 'files' in origin && origin.files.areNamed;
  const cells = hasFile ? `$0.drop(columns="${FILE_COLUMN}")` : '$0';
  return spelled({
    duckdb: `concat_ws('|', *COLUMNS(*${hasFile ? ` EXCLUDE ${FILE_COLUMN}` : ''}))`,
    spark: "concat_ws('|', *)",
    pyspark: 'F.concat_ws("|", "*")',
    pandas: `pd.Series(map("|".join, ${cells}.fillna("").values), $0.index)`,
  })();
}

/** Rises in the order of the rows. Within one file it counts from 1. */
export const rowNumber: Code = spelled({
  duckdb: 'row_number() OVER ()',
  spark: 'monotonically_increasing_id() + 1',
  pyspark: 'F.monotonically_increasing_id() + 1',
  pandas: 'pd.Series(range(1, len($0) + 1), $0.index)',
})();

/** Part of a JSON document, for a reader that wants a schema. With no members it is text. */
export interface Shape {
  members: Map<string, Shape>;
  isArray?: boolean;
}

export function jsonShape(fields: InputField[], recordsAt: string[]): Shape {
  const member = ({ members }: Shape, key: string): Shape => cached(members, key, () => ({ members: new Map() }));
  const root: Shape = { members: new Map() };
  const record = recordsAt.reduce(member, root);
  record.isArray = record !== root;
  for (const { path } of fields) path.reduce(member, record);
  return root;
}
