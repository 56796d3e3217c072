// How another program should open a source of files, and what of our reading it will miss.
import { FILE_FIELD } from '../../columns/field-name';
import { between } from '../../between';
import type { Field } from '../../columns/field';
import { AGGREGATES } from '../../functions/aggregates';
import { type Code, spelled, when } from '../../functions/code/code';
import { compare } from '../../functions/code/logic';
import { escaped, extract } from '../../functions/code/text';
import type { FilesTable, PartTable } from '../../formats/parts/part-table';
import { quoted, t } from '../../l10n';
import type { Notice } from '../../notice';
import type { Plan } from '../../plan/plan';
import type { ReadOptions } from '../../read-options';
import type { Files, Input, InputField, Origin, Stored } from '../input';
import { Names } from '../program';
import { filePath } from '../readers/reader';
import { type CodeTarget, isSpark, type Remarks } from '../targets';
import { csvRows } from './csv-rows';
import { looseLine } from './json-syntax';
import { csvModel, jsonModel, seenCells } from './seen-cells';

const percentDecoded = spelled({
  duckdb: 'url_decode($1)',
  spark:
    "reflect('java.net.URLDecoder', 'decode', regexp_replace(replace($1, '+', '%2B'), '%(?![0-9A-Fa-f]{2})', '%25'), 'UTF-8')",
  python: 'unquote($1)',
});

export function filesInput(
  source: FilesTable,
  plan: Plan,
  options: ReadOptions,
  target: CodeTarget,
  remarks: Remarks,
): Input {
  const { table, parts, addedFields } = source;
  const [first] = parts;
  const say = (...messages: (string | false)[]): void =>
    messages.forEach((text) => text && remarks.differences.add(text));
  const own = table.names.filter((name) => !addedFields.includes(name));
  const files = filesOf(
    source,
    plan.scan.some(({ name }) => addedFields.includes(name)),
    target,
  );
  const added = addedFields.map((name): InputField => ({ name, path: [name], code: addedField(name, first) }));
  say(
    ...parts.flatMap(readingDifferences),
    ...partsDifferences(source, plan, target),
    ...targetDifferences(first, target),
  );

  if (first.format === 'parquet') {
    const fields = own.map((name): InputField => {
      const part = parts.find((one) => one.table.names.includes(name)) as typeof first;
      const path = part.fieldPaths?.[part.table.names.indexOf(name)] ?? [name];
      return { name, path, stored: storedType(table.field(name)) };
    });
    remarks.limits.add(t("On other data the code keeps today's field types, and 18 decimals of a number."));
    const cells = (name: string): ReturnType<typeof seenCells> =>
      seenCells(table.field(name), (raw) => ({ seen: raw, isQuoted: true }));
    return { origin: { kind: 'parquet', files }, fields: [...fields, ...added], table, cells };
  }

  const { reading } = first;
  if (reading.format === 'json') {
    const paths = new Map(
      parts.flatMap((part) =>
        part.reading?.format === 'json'
          ? part.reading.fieldPaths.map((path, index) => [part.table.names[index], path] as const)
          : [],
      ),
    );
    const fields = own.map((name) => ({ name, path: paths.get(name)?.length ? paths.get(name)! : [name] }));
    const { layout, positional, path, isPaged, mergedFields = [] } = reading;
    const lines = layout === 'lines' && !path;
    const isExpected = !positional && !isPaged && (layout === 'array' || lines);
    // DuckDB finds where a record ends by itself.
    const loose = isExpected ? parts.flatMap((part) => syntaxDifference(part, lines && target !== 'duckdb')) : [];
    say(
      !isExpected && t('The code expects JSON objects in an array or one per line, which this file does not have.'),
      ...loose.slice(0, 1),
      ...mergedFields
        .filter((name) => plan.scan.some((field) => field.name === name))
        .map((name) => t('The code does not look inside the objects of {0}.', quoted(name))),
    );
    remarks.limits.add(t("On other data the code keeps today's layout and field types, and 18 decimals of a number."));
    remarks.limits.add(
      t('The code may take a new totals row for a record, and respell a key such as the number 1.10.'),
    );
    const origin: Origin = { kind: 'json', files, lines, recordsAt: path?.split('.') ?? [] };
    return {
      origin,
      fields: [...fields, ...added],
      table,
      cells: (name) => seenCells(table.field(name), jsonModel(target)),
    };
  }

  const taken = new Names();
  const fields = own.map((name) => ({ name, path: [taken.take(name)] }));
  const used = fields.filter(({ name }) => plan.scan.some((field) => field.name === name));
  const { isRegular, width, filters, checksAccents } = csvRows(source, fields, used, options, target, remarks);
  const sheet = first.format === 'xlsx' && target === 'pandas' ? first.sheet : undefined;
  const names = isRegular ? undefined : between(0, width).map((index) => fields[index]?.path[0] ?? taken.take('extra'));
  const { delimiter, quotes = true } = reading;
  // A file without a quote inside a cell doesn't show how one would be written.
  const escapes = parts.length > 1 ? parts.flatMap(escapeShown) : [];
  const [escape = reading.escape] = escapes;
  say(escapes.some((other) => other !== escape) && notAlike());
  remarks.limits.add(t("On other data the code keeps today's layout and field types, and 18 decimals of a number."));
  remarks.limits.add(
    t("The code takes a new note, header or unlabelled total for a record, and trims all of a field's cells or none."),
  );
  return {
    origin: { kind: 'csv', files, delimiter, escape, hasQuotes: quotes, names, sheet },
    fields: [...fields, ...added],
    table,
    rowFilters: filters,
    checksAccents,
    cells: (name) =>
      seenCells(
        table.field(name),
        first.format === 'xlsx' ? (_, seen) => ({ seen, isQuoted: false }) : csvModel(target, reading),
      ),
  };
}

const notAlike = (): string => t('The files are not all written alike. The code reads each as it reads the first.');

function syntaxDifference(part: PartTable, byLine: boolean): string[] {
  const line = part.format === 'text' ? looseLine(part.text, byLine) : undefined;
  if (line === undefined) return [];
  const message = t(
    'The code may stop at or misread line {0} of {1}, for a byte-order mark, comment, comma or line break out of place.',
    line,
    quoted(part.name),
  );
  return [message];
}

function escapeShown({ reading, table }: PartTable): string[] {
  const hasQuote = table.fields.some((field) => field.keys().vocabulary.texts.some((text) => text.includes('"')));
  return reading?.format === 'csv' && hasQuote ? [reading.escape] : [];
}

/** Whether the target needs the file unpacked, or saved as CSV. */
function needsCopy({ format, compression }: PartTable, target: CodeTarget): boolean {
  if (format === 'xlsx') return target !== 'pandas' || compression !== undefined;
  return (
    compression === 'zip' ||
    (compression !== undefined && (format === 'parquet' || (compression === 'zstd' && target !== 'duckdb')))
  );
}

function copyOf(part: PartTable): string {
  const { path, member, format } = part;
  if (member !== undefined) return path.replace(/[^\\/]*$/, '') + member;
  return format === 'xlsx' ? path.replace(/\.[^.\\/]*$|$/, '.csv') : path.replace(/\.(?:gz|zstd?)$/i, '');
}

function filesOf({ parts, folder }: FilesTable, areNamed: boolean, target: CodeTarget): Files {
  const paths = parts.map((part) => (needsCopy(part, target) ? copyOf(part) : part.path));
  const endings = new Set(paths.map((path) => /(?:\.[a-z]+)(?:\.gz|\.zstd?)?$/i.exec(path)?.[0] ?? ''));
  const { encoding = 'utf-8', hasByteOrderMark = false } = parts[0].reading ?? {};
  return {
    paths,
    folder:
      folder === undefined
        ? undefined
        : { path: folder.replace(/(?<=.)[\\/]$/, ''), ending: endings.size === 1 ? [...endings][0] : '' },
    areNamed,
    encoding,
    hasByteOrderMark,
  };
}

/** A field that comes from the path of a record's file. */
function addedField(name: string, { path, name: relative }: PartTable): Code {
  if (name === FILE_FIELD) {
    // Spark makes a path absolute.
    const base = path
      .replaceAll('\\', '/')
      .slice(0, -relative.length)
      .replace(/^(?:\.\.?\/)+|^[a-z]:/i, '');
    return extract(
      base === ''
        ? `((?:[^/]+/){${relative.split('/').length - 1}}[^/]+)$`
        : `^(?:.*/)?${escaped(base.replace(/^\//, ''))}(.*)`,
      1,
    )(filePath);
  }
  const value = extract(`(?:^|/)${escaped(name)}=([^/]*)/`, 1)(filePath);
  return when(compare(value, '!=', '__HIVE_DEFAULT_PARTITION__'), percentDecoded(value));
}

function storedType(field: Field): Stored | undefined {
  const { texts } = field.keys().vocabulary;
  if (field.declared === 'date')
    return texts.some((text) => text.endsWith('Z'))
      ? 'zonedTimestamp'
      : texts.some((text) => text.length > 10)
        ? 'timestamp'
        : 'date';
  if (field.declared === 'text') return texts.some((text) => /^[[{]/.test(text)) ? 'json' : 'other';
  return field.declared === 'duration' ? 'other' : field.declared;
}

function readingDifferences(part: PartTable): (string | false)[] {
  const has = (kind: Notice['kind']): boolean => part.notices.some((notice) => notice.kind === kind);
  const { reading } = part;
  return [
    has('strayQuote') &&
      !(reading?.format === 'csv' && reading.quotes === false) &&
      t('The code may read cells with text after a closing quote differently.'),
    has('badBytes') && t('The code may stop at bytes that are not valid in the encoding.'),
    has('repeatedKey') && t('Where a record repeats a name, the code may use another of its values.'),
    reading?.format !== 'csv' && part.totalsRows > 0 && t('The code counts the totals rows of the file as records.'),

    part.format === 'xlsx' &&
      part.mergedCells + part.paddedCells > 0 &&
      t('The code does not fill merged cells, nor pad numbers as their format does.'),
  ];
}

function partsDifferences({ parts }: FilesTable, plan: Plan, target: CodeTarget): (string | false)[] {
  const differ = (describe: (part: PartTable) => unknown): boolean =>
    new Set(parts.map((part) => JSON.stringify(describe(part)))).size > 1;
  const isOrdered =
    plan.listing ||
    plan.scan.some(({ fillDown }) => fillDown) ||
    [...plan.rows, ...plan.columns].some(({ merge, order }) => merge || order === 'appearance') ||
    plan.aggregates.some(({ function: name }) => AGGREGATES[name].needsOrder);
  const dialect = ({ format, reading, table }: PartTable): unknown => [
    format,
    reading?.format,
    reading?.encoding,
    reading?.format === 'csv'
      ? [reading.delimiter, reading.dataLine, table.conventions.likelyDecimal]
      : reading?.layout,
  ];
  return [
    differ(dialect) && notAlike(),
    isSpark(target) &&
      parts[0].reading?.format === 'csv' &&
      differ(({ table }) => table.names) &&
      t('The files have different headers, at which Spark stops.'),
    isSpark(target) &&
      parts.length > 1 &&
      Boolean(isOrdered) &&
      t('Spark may read the files in another order, which this pivot depends on.'),
  ];
}

function targetDifferences(part: PartTable, target: CodeTarget): (string | false)[] {
  const { path, reading } = part;
  const name = path.split(/[\\/]/).at(-1)!;
  const isReadable =
    !reading || reading.encoding === 'utf-8' || (reading.format === 'csv' && reading.encoding === 'utf-16le');
  return [
    needsCopy(part, target) &&
      t(
        'The code cannot read {0} as it is. It expects {1}, unpacked or saved as CSV.',
        quoted(name),
        quoted(copyOf(part).split(/[\\/]/).at(-1)!),
      ),
    path === '/dev/stdin' && t('The code reads standard input. Put the path of a file in its place.'),
    isSpark(target) && /^[_.]|:/.test(name) && t('Spark cannot read a file named {0}. Rename it.', quoted(name)),
    target === 'duckdb' &&
      !isReadable &&
      t('DuckDB cannot read {0} without an extension. The code expects a copy saved as UTF-8.', reading.encoding),
  ];
}
