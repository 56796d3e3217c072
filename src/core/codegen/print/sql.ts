// Programs in DuckDB SQL and Spark SQL.
import { column, columnsIn, type OrderTerm, spelled, sql, when } from '../../functions/code/code';
import { coalesce, isAmong, not, stop } from '../../functions/code/logic';
import { concat } from '../../functions/code/text';
import { printable, uniqueNames } from '../../text';
import {
  BLANK_LABEL,
  type Column,
  depthsOf,
  type Ending,
  type Grouping,
  keysOf,
  type Pivoting,
  type Program,
  REPEATED_NAME,
  type Step,
  UNLISTED_KEY,
} from '../program';
import { duckdbSource } from '../readers/duckdb';
import { sparkSettings, sparkSource, sparkView } from '../readers/spark';
import {
  bracketed,
  call,
  commas,
  GAP,
  group,
  indent,
  joined,
  lines,
  NEW_LINE,
  render,
  SPACE,
  type Text,
} from './layout';
import { type Dialect, DUCKDB, SPARK, SqlCode } from './sql-code';

const INDENT = '  ';
const [CELLS, ROW_PLACE] = ['pivot_cells', 'pivot_row'];
/** Headings start with what puts them in order and keeps `a` apart from `A`. This takes it off. */
const HEADINGS = String.raw`COLUMNS('(?s)^#\w* (.*)') AS '\1'`;
const afterItsBytes = spelled({ ...sql(`concat('#', hex($1), ' ', coalesce($1, '${BLANK_LABEL}'))`), python: '' });

function commented(comment: string | undefined, text: Text): Text {
  return comment ? [comment.split('\n').map((line) => [`-- ${printable(line)}`, NEW_LINE]), text] : text;
}

const clause = (keyword: string, items: Text[]): Text[] =>
  items.length > 0 ? [group(keyword, indent(SPACE, group(commas(items))))] : [];

/** On one line if they fit, and else each on its own. */
const together = (clauses: Text[]): Text => group(joined(clauses, SPACE));

export function duckdbProgram({ steps, ending }: Program): string {
  const printer = new SqlPrinter(DUCKDB);
  const query = printer.query(steps, ending);
  const macros = [...printer.code.macros].map(([{ comment, parameter }, { name, body }]) =>
    commented(comment, [`CREATE OR REPLACE TEMP MACRO ${name}(${parameter}) AS `, body]),
  );
  return statements([
    ...steps.flatMap((step) => (step.kind === 'read' && step.reader.isUtc ? "SET TimeZone = 'UTC'" : [])),
    ...macros,
    ...query,
  ]);
}

/** The steps must be without helpers. */
export function sparkSqlProgram({ steps, ending }: Program): string {
  const { reader } = steps.find((step) => step.kind === 'read')!;
  const body = statements([...sparkView(reader), ...new SqlPrinter(SPARK).query(steps, ending)]);
  const settings = sparkSettings(steps, body).map(([name, value]) => `SET ${name} = ${value};\n\n`);
  return settings.join('') + body;
}

/** The text after WITH. */
export function sparkSteps(steps: Step[]): string {
  return render(new SqlPrinter(SPARK).steps(steps), INDENT);
}

function statements(all: Text[]): string {
  return all.map((statement) => `${render(statement, INDENT)};`).join('\n\n');
}

class SqlPrinter {
  readonly code: SqlCode;
  /** Per step, its columns, where they are known. */
  private readonly columnsOf = new Map<string, string[]>();
  private readonly name: (text: string) => string;

  constructor(private readonly dialect: Dialect) {
    this.code = new SqlCode(dialect);
    this.name = dialect.name;
  }

  steps(steps: Step[]): Text {
    return joined(
      steps.map((step) => this.named(step.name, commented(step.comment, together(this.select(step))))),
      [',', NEW_LINE],
    );
  }

  /** The statements that give the result. */
  query(steps: Step[], ending: Ending): Text[] {
    const { from, values, spreading, pivoting } = ending;
    const named = ['WITH ', this.steps(steps)];
    const isDuckdb = this.dialect === DUCKDB;
    if (pivoting) return [[named, isDuckdb ? this.duckdbPivot(ending, pivoting) : this.sparkPivot(ending, pivoting)]];
    if (!spreading) return [[named, NEW_LINE, this.result(ending, from, this.aliased(values))]];
    return isDuckdb ? this.pivoted([named, NEW_LINE], ending) : [[named, NEW_LINE, this.listed(ending)]];
  }

  private named(name: string, body: Text): Text {
    return group(`${name} AS (`, indent(GAP, body), GAP, ')');
  }

  /** Goes on from the steps with one more, and takes the result from it. */
  private fromWide(ending: Ending, wide: Text, values: Text[]): Text {
    return [',', NEW_LINE, this.named('wide', wide), NEW_LINE, this.result(ending, 'wide', values)];
  }

  private aliased(columns: Column[]): Text[] {
    return columns.map(({ name, code, comment }) => {
      const isItself = code.kind === 'column' && code.name === name;
      return commented(comment, [this.code.text(code), isItself ? '' : ` AS ${this.name(name)}`]);
    });
  }

  private select(step: Step): Text[] {
    const { name, dialect } = this;
    const had = ('from' in step && this.columnsOf.get(step.from)) || [];
    const has = (...columns: string[][]): unknown => this.columnsOf.set(step.name, columns.flat());
    const own = 'columns' in step ? step.columns.map((one) => one.name) : [];
    switch (step.kind) {
      case 'read':
        has(step.reader.columns);
        return [['SELECT * FROM ', dialect === DUCKDB ? duckdbSource(step.reader) : sparkSource(step.reader)]];
      case 'select': {
        const isReplaced = (old: string): Column =>
          step.columns.find((one) => one.name === old) ?? { name: old, code: column(old) };
        const items =
          step.mode !== 'replace'
            ? [...(step.mode === 'add' ? ['*'] : []), ...this.aliased(step.columns)]
            : dialect === DUCKDB
              ? [call('* REPLACE ', this.aliased(step.columns))]
              : this.aliased(had.map(isReplaced));
        has(step.mode === 'only' ? [] : had, step.mode === 'replace' ? [] : own);
        return [...clause('SELECT', items), `FROM ${step.from}`];
      }
      case 'filter':
        has(had);
        return [group(`SELECT * FROM ${step.from}`, SPACE, 'WHERE ', this.code.text(step.test))];
      case 'fact':
        return [group(`SELECT count(*) = 0 AS holds FROM ${step.from}`, SPACE, 'WHERE ', this.code.text(step.unless))];
      case 'unpivot':
        has(step.kept, [step.label, step.value]);
        return this.unpivot(step);
      case 'group':
        has(keysOf(step.groupings), depthsOf(step.groupings), own);
        return this.group(step);
      case 'join': {
        has(had, step.taken);
        const { from, other, on, taken } = step;
        const same = dialect === DUCKDB ? 'IS NOT DISTINCT FROM' : '<=>';
        const tests = on.map((key) => `${from}.${name(key)} ${same} ${other}.${name(key)}`);
        const join =
          on.length > 0
            ? group(`LEFT JOIN ${other}`, indent(SPACE, 'ON ', joined(tests, [SPACE, 'AND '])))
            : `CROSS JOIN ${other}`;
        return [
          ...clause('SELECT', [`${from}.*`, ...taken.map((one) => `${other}.${name(one)}`)]),
          [`FROM ${from} `, join],
        ];
      }
      case 'table': {
        has(step.names);
        const cell = (value: string | number | null): string =>
          value === null
            ? `CAST(NULL AS ${dialect === DUCKDB ? 'VARCHAR' : 'STRING'})`
            : typeof value === 'string'
              ? dialect.string(value)
              : String(value);
        const rows = step.rows.map((row) => `(${row.map(cell).join(', ')})`);
        return [['SELECT * FROM ', bracketed('(VALUES ', rows, ')'), call(' AS listed', step.names.map(name))]];
      }
    }
  }

  private unpivot({ from, kept, fields, label, value }: Step & { kind: 'unpivot' }): Text[] {
    const { name, dialect } = this;
    const selected = clause('SELECT', [...kept, label, value].map(name));
    if (dialect === SPARK) {
      const pairs = fields!.map(([field, text]) => `${SPARK.string(text)}, ${name(field)}`);
      const stack = call('stack', [String(pairs.length), ...pairs]);
      return [
        ...clause('SELECT', [...kept.map(name), [stack, ` AS (${name(label)}, ${name(value)})`]]),
        `FROM ${from}`,
      ];
    }
    const stacked = fields?.map(([field, text]) => (field === text ? name(field) : `${name(field)} AS ${name(text)}`));
    const rest = kept.length > 0 ? call('COLUMNS', [call('* EXCLUDE ', kept.map(name))]) : 'COLUMNS(*)';
    const turned = [`${name(value)} FOR ${name(label)} `, call('IN ', stacked ?? [rest])];
    return [...selected, call(`FROM ${from} UNPIVOT INCLUDE NULLS `, [turned])];
  }

  private group({ from, groupings, columns }: Step & { kind: 'group' }): Text[] {
    const keys = keysOf(groupings).map(this.name);
    if (columns.length === 0 && depthsOf(groupings).length === 0)
      return [...clause('SELECT DISTINCT', keys), `FROM ${from}`];
    const depthOf = ({ levels, depth }: Grouping): Text[] => {
      const rolledUp = levels.map(([key]) => ` - grouping(${this.name(key)})`).join('');
      return depth ? [`${levels.length}${rolledUp} AS ${depth}`] : [];
    };
    const sets = groupings.reduce(
      (outer: string[][], { levels, depths }) =>
        outer.flatMap((set) => depths.map((depth) => [...set, ...levels.slice(0, depth).flat()])),
      [[]],
    );
    const setTexts = sets.map((set) => bracketed('(', set.map(this.name), ')'));
    return [
      ...clause('SELECT', [...keys, ...groupings.flatMap(depthOf), ...this.aliased(columns)]),
      `FROM ${from}`,
      ...(sets.length > 1 ? [call('GROUP BY GROUPING SETS ', setTexts)] : clause('GROUP BY', keys)),
    ];
  }

  private result({ labels, order }: Ending, from: string, values: Text[], grouped: string[] = []): Text {
    const keys = this.aliased(labels.map(([name, label]) => ({ name, code: column(label) })));
    return together([
      ...clause('SELECT', [...keys, ...values]),
      `FROM ${from}`,
      ...clause('GROUP BY', grouped.map(this.name)),
      // Unqualified, a name could mean a column of the result.
      ...(order.length > 0 ? [this.code.orderBy(order, `${from}.`)] : []),
    ]);
  }

  private duckdbPivot(ending: Ending, { rows, key }: Pivoting): Text {
    const { name, code } = this;
    const isTaken = isAmong(column(key), [...ending.labels.map(([header]) => header), BLANK_LABEL]);
    const heading = when(isTaken, stop(concat(REPEATED_NAME, column(key))), afterItsBytes(column(key)));
    const pivot = lines([
      [`PIVOT ${ending.from} ON `, code.text(heading)],
      together([...clause('USING', [code.text(ending.values[0].code)]), ...clause('GROUP BY', rows.map(name))]),
    ]);
    const reason =
      'PIVOT orders columns by name and ignores case, so each name starts with its bytes until the last step.';
    return this.fromWide(ending, commented(reason, pivot), [HEADINGS]);
  }

  private sparkPivot(ending: Ending, { rows, key, keys }: Pivoting): Text {
    const { from, values } = ending;
    const [value] = values;
    const { name, code } = this;
    const isListed = isAmong(
      coalesce(column(key), ''),
      keys.map((one) => one ?? ''),
    );
    const checked = when(not(isListed), stop(concat(UNLISTED_KEY, coalesce(column(key), BLANK_LABEL))), column(key));
    const kept = [...new Set([...rows, ...columnsIn(value.code)])].map(name);
    const records = together([
      ...clause('SELECT', [...kept, ...this.aliased([{ name: key, code: checked }])]),
      `FROM ${from}`,
    ]);
    const listed = keys.map((one) => (one === null ? `NULL AS ${name(BLANK_LABEL)}` : SPARK.string(one)));
    const pivot = call('PIVOT ', [[code.text(value.code), SPACE, call(`FOR ${name(key)} IN `, listed)]]);
    const headings = keys.map((one) => name(one ?? BLANK_LABEL));
    return [
      ',',
      NEW_LINE,
      this.named('listed_keys', records),
      this.fromWide(ending, ['SELECT * FROM listed_keys ', pivot], headings),
    ];
  }

  private pivoted(named: Text, ending: Ending): Text[] {
    const { from, values } = ending;
    const { heading, order } = ending.spreading!;
    const labels = ending.labels.map(([, label]) => label);
    const placeBy = (terms: OrderTerm[]): Text =>
      group('dense_rank() OVER (', terms.length > 0 ? this.code.orderBy(terms) : '', ')');
    const place = placeBy(order);
    const used = [...labels, ...new Set(values.map(({ code }) => (code as { name: string }).name))].map(this.name);
    const placed = clause('SELECT', [
      ...used,
      [placeBy(ending.order), ` AS ${ROW_PLACE}`],
      [call('format', ["'#{:06} {}'", place, this.name(heading)]), ` AS ${this.name(heading)}`],
    ]);
    const picks = values.map(({ name, code }) => [
      call('any_value', [this.code.text(code)]),
      values.length > 1 ? ` AS ${this.name(name)}` : '',
    ]);
    const pivot = [
      `PIVOT ${CELLS} ON ${this.name(heading)}`,
      ...clause('USING', picks),
      ...clause('GROUP BY', [ROW_PLACE, ...labels.map(this.name)]),
    ];
    const forTable = 'PIVOT reads its input twice, so the cells are stored.';
    const forPlace = 'It orders columns by name, so each heading starts with its place until the last step.';
    const stored = [`CREATE OR REPLACE TEMP TABLE ${CELLS} AS`, NEW_LINE, named, lines([...placed, `FROM ${from}`])];
    const result = this.result({ ...ending, order: [{ by: column(ROW_PLACE) }] }, 'wide', [HEADINGS]);
    return [
      commented(`${forTable}\n${forPlace}`, stored),
      ['WITH ', this.named('wide', together(pivot)), NEW_LINE, result],
    ];
  }

  private listed(ending: Ending): Text {
    const { from, values, labels } = ending;
    const { rows, heading, headings } = ending.spreading!;
    const cells = headings.flatMap((text) =>
      values.map(({ name, code }) => ({
        name: values.length > 1 ? `${text}_${name}` : text,
        text: [call('first', [this.code.text(code)]), ` FILTER (WHERE ${this.name(heading)} = ${SPARK.string(text)})`],
      })),
    );
    const names = uniqueNames([...labels.map(([header]) => header), ...cells.map(({ name }) => name)]).slice(
      labels.length,
    );
    const items = cells.map(({ text }, index) => [text, ` AS ${this.name(names[index])}`]);
    return this.result(ending, from, items, rows);
  }
}
