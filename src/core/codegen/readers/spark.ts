// How Spark opens a source, for SQL and PySpark alike.
import type { Files } from '../input';
import { bracketed, call, NEW_LINE, type Text } from '../print/layout';
import { keywords, list, literal } from '../print/python-code';
import { SPARK } from '../print/sql-code';
import type { Step } from '../program';
import { jsonShape, type Reader, type Shape } from './reader';

const SPARK_VIEW = 'pivot_source';

interface SparkRead {
  format: string;
  path: string | string[];
  schema?: string[];
  options: Record<string, string | boolean>;
}

const CHARSETS = new Map([
  ['shift_jis', 'windows-31j'],
  ['cp949', 'x-windows-949'],
]);

/** Quotes each part of `catalog.schema.table`. A part that has a dot in it comes in backticks. */
export function tableSql(name: string): string {
  const parts = [...name.trim().matchAll(/`((?:[^`]|``)*)`(?=\.|$)|[^.]+/g)];
  return parts.map(([part, inner]) => SPARK.name(inner?.replaceAll('``', '`') ?? part)).join('.');
}

/** A pattern that starts with a brace would be taken for a relative path. */
function oneOf(paths: string[]): string {
  const [root = ''] = /^(?:[a-z]:)?\//i.exec(paths[0]) ?? [];
  return `${root}{${paths.map((path) => path.slice(root.length).replaceAll(',', '\\,')).join(',')}}`;
}

function viewOf({ format, path, schema, options }: SparkRead): Text {
  const pattern = typeof path === 'string' ? path : oneOf(path);
  const pairs = Object.entries({ path: pattern, ...options }).map(
    ([name, value]) => `${name} ${typeof value === 'string' ? SPARK.string(value) : value}`,
  );
  const columns = schema ? bracketed(' (', schema, ')') : '';
  return [`CREATE OR REPLACE TEMPORARY VIEW ${SPARK_VIEW}`, columns, NEW_LINE, call(`USING ${format} OPTIONS `, pairs)];
}

export function sparkView(reader: Reader): Text[] {
  return reader.origin.kind === 'table' ? [] : [viewOf(readOf(reader))];
}

function arrayOf({ origin }: Reader): string | undefined {
  const isWrapped = origin.kind === 'json' && origin.recordsAt.length > 0;
  return isWrapped ? `inline(${origin.recordsAt.map(SPARK.name).join('.')})` : undefined;
}

export function sparkSource(reader: Reader): Text {
  if (reader.origin.kind === 'table') return tableSql(reader.origin.name);
  const array = arrayOf(reader);
  return array ? `(SELECT ${array} FROM ${SPARK_VIEW})` : SPARK_VIEW;
}

/** A DataFrame, and the methods to call on it. */
export function pysparkSource(reader: Reader): [Text, ...Text[]] {
  if (reader.origin.kind === 'table') return [`spark.table(${literal(tableSql(reader.origin.name))})`];
  const { format, path, schema, options } = readOf(reader);
  const members = schema ? [['schema=", ".join(', list(schema), ')']] : [];
  const read = call(`spark.read.${format}`, [
    typeof path === 'string' ? literal(path) : list(path),
    ...members,
    ...keywords(options),
  ]);
  const array = arrayOf(reader);
  return array ? [read, `.selectExpr(${literal(array)})`] : [read];
}

function readOf({ origin, fields }: Reader): SparkRead {
  if (origin.kind === 'table') throw new Error('A table is read by its name.');
  if (origin.kind === 'cluster') return origin;
  const { files } = origin;
  const isSeveral = files.folder !== undefined || files.paths.length > 1;
  const path = files.folder ? plain(files.folder.path) : isSeveral ? files.paths.map(plain) : plain(files.paths[0]);
  const common = {
    ...encodingOption(files),
    ...(files.folder && { recursiveFileLookup: true, pathGlobFilter: `*${plain(files.folder.ending)}` }),
  };
  if (origin.kind === 'parquet')
    return { format: 'parquet', path, options: { ...common, ...(isSeveral && { mergeSchema: true }) } };
  if (origin.kind === 'json') {
    const schema = membersOf(jsonShape(fields, origin.recordsAt), ' ');
    return {
      format: 'json',
      path,
      schema,
      options: { ...(!origin.lines && { multiLine: true }), ...common, mode: 'FAILFAST' },
    };
  }
  const { delimiter, escape, hasQuotes, names } = origin;
  return {
    format: 'csv',
    path,
    schema: names?.map((name) => `${SPARK.name(name)} STRING`),
    options: {
      ...(!names && { header: true, mode: 'FAILFAST' }),
      // Otherwise Spark takes the first file's header for all.
      ...(!names && isSeveral && { enforceSchema: false }),
      ...(delimiter !== ',' && { sep: delimiter.replace('\\', '\\\\') }),
      ...(hasQuotes ? { escape } : { quote: '' }),
      multiLine: true,
      ...common,
    },
  };
}

/** Spark takes a path as a pattern. Backslashes in one that starts with a drive are separators. */
function plain(path: string): string {
  return (/^[a-z]:\\/i.test(path) ? path.replaceAll('\\', '/') : path).replace(/[\\*?[\]{}]/g, '\\$&');
}

function encodingOption({ encoding, hasByteOrderMark }: Files): SparkRead['options'] {
  if (encoding === 'utf-8') return {};
  return { encoding: hasByteOrderMark ? 'utf-16' : (CHARSETS.get(encoding) ?? encoding) };
}

function membersOf({ members }: Shape, separator: string): string[] {
  return [...members].map(([name, shape]) => `${SPARK.name(name)}${separator}${typeOf(shape)}`);
}

function typeOf(shape: Shape): string {
  const item = shape.members.size > 0 ? `STRUCT<${membersOf(shape, ': ').join(', ')}>` : 'STRING';
  return shape.isArray ? `ARRAY<${item}>` : item;
}

/** The session settings that some code needs, as name and value. */
export function sparkSettings(steps: Step[], code: string): [string, string][] {
  const { origin, isUtc } = steps.find((step) => step.kind === 'read')!.reader;
  const settings: [string, string][] = [];
  if ('files' in origin && !origin.files.encoding.startsWith('utf-'))
    settings.push(['spark.sql.legacy.javaCharsets', 'true']);
  if (isUtc) settings.push(['spark.sql.session.timeZone', 'UTC']);
  // Spark would expand ${...} even inside a quoted name.
  if (code.includes('${')) settings.push(['spark.sql.variable.substitute', 'false']);
  return settings;
}
