// Programs in PySpark.
import { type Code, column, columnsIn, type Helper, type OrderTerm, partsOf } from '../../functions/code/code';
import { isStop } from '../../functions/code/logic';
import { type Column, depthsOf, type Ending, keysOf, type Program, type Step } from '../program';
import { pysparkSource, sparkSettings } from '../readers/spark';
import { withoutCalls } from './inline';
import { bracketed, call, GAP, group, joined, render, SPACE, type Text } from './layout';
import { chained, commented, INDENT, list, literal, PythonCode, stopIfRepeated } from './python-code';
import { SPARK, SqlCode } from './sql-code';
import { Binding, fillIn, type Printed, tight } from './template';

const IMPORTS: [string, string][] = [
  ['Decimal\\(', 'from decimal import Decimal\n'],
  ['', 'from pyspark.sql import SparkSession, functions as F'],
  ['Window', 'from pyspark.sql.window import Window'],
];

/** DataFrame methods read dots, backticks and stars in a name as syntax. */
const nameOf = (name: string): string => literal(/[.`*]/.test(name) ? SPARK.name(name) : name);

export function pysparkProgram({ steps, ending }: Program): string {
  const printer = new PysparkPrinter();
  const body = [...steps.map((step) => commented(step.comment, printer.step(step))), ...printer.result(ending)];

  const settings = sparkSettings(steps, render(body, INDENT)).map((pair) => call('spark.conf.set', pair.map(literal)));
  return printer.script(IMPORTS, {}, [
    'spark = SparkSession.builder.getOrCreate()',
    ...settings,
    ...body,
    'result.show()',
  ]);
}

/** Whether a helper does nothing with its argument that a column's name can't do. */
function takesName({ body }: Helper): boolean {
  const allows = (code: Code): boolean =>
    partsOf(code).every((part, index) => {
      if (part.kind !== 'parameter') return allows(part);
      if (code.kind === 'call') return takesName(code.helper);
      return code.kind === 'operation' && !/[$#]/.test(code.spelling.pyspark!.match(`.(?=${index + 1}\\b)`)?.[0] ?? '');
    });
  return allows(body);
}

class PysparkPrinter extends PythonCode {
  step(step: Step): Text {
    const set = (start: Text, ...calls: Text[]): Text => [`${step.name} = `, chained(start, calls)];
    switch (step.kind) {
      case 'read':
        return set(...pysparkSource(step.reader));
      case 'select':
        if (step.mode === 'only') return set(step.from, call('.select', this.aliased(step.columns)));
        // Each call makes the plan deeper, and Spark takes a pass to resolve each level.
        if (step.mode === 'add' && step.columns.length > 1)
          return set(step.from, call('.select', ['"*"', ...this.aliased(step.columns)]));
        return set(step.from, ...step.columns.map((one) => this.withColumn(one)));
      case 'filter':
        return set(step.from, call('.where', [this.text(step.test)]));
      case 'fact':
        return set(step.from, call('.where', [this.text(step.unless)]), '.first() is None');
      case 'unpivot': {
        const { from, kept, fields, label, value } = step;
        const pairs = fields?.map(([field, text]) => `${literal(text)}: ${nameOf(field)}`);
        const rest = [
          `{name: "\`" + name.replace("\`", "\`\`") + "\`" for name in ${from}.columns if name not in `,
          list(kept),
          '}',
        ];
        const pair = `F.struct(F.lit(name).alias(${literal(label)}), F.col(field).alias(${literal(value)}))`;
        const stacked = [
          'F.explode(F.array',
          bracketed('(*[', [[pair, SPACE, 'for name, field in fields.items()']], '])'),
          ').alias("pair")',
        ];
        const calls = [
          call('.select', [...kept.map(nameOf), stacked]),
          call('.select', [...kept.map(nameOf), '"pair.*"']),
        ];
        return ['fields = ', pairs ? bracketed('{', pairs, '}') : rest, { break: true }, set(from, ...calls)];
      }
      case 'group':
        return set(step.from, ...this.group(step));
      case 'join': {
        const { from, other, on, taken } = step;
        if (on.length === 0) return set(from, `.crossJoin(${other})`);
        const tests = on.map((key) => `F.col(${literal(`a.${key}`)}).eqNullSafe(F.col(${literal(`b.${key}`)}))`);
        const join = call('.join', [`${other}.alias("b")`, bracketed('[', tests, ']'), '"left"']);
        return set(
          from,
          '.alias("a")',
          join,
          call('.select', ['a.*', ...taken.map((name) => `b.${name}`)].map(literal)),
        );
      }
      case 'table': {
        const types = step.names.map(
          (name, index) => `${SPARK.name(name)} ${typeof step.rows[0][index] === 'number' ? 'INT' : 'STRING'}`,
        );
        return set(
          call('spark.createDataFrame', [bracketed('[', step.rows.map(list), ']'), literal(types.join(', '))]),
        );
      }
    }
  }

  result({ from, labels, values, order, spreading, pivoting }: Ending): Text[] {
    const terms = order.map((term) => this.order(term));
    const hasExpression = order.some(({ by }) => by.kind === 'cases');
    const before = hasExpression ? [['order = ', bracketed('[', terms, ']')]] : [];
    const sorted = terms.length > 0 ? [call('.orderBy', hasExpression ? ['order'] : terms)] : [];
    const headers = labels.map(([header]) => header);
    const keys = labels.map(([, label]) => label);
    const wide = (rows: string[], pivot: string, aggregate: Text): Text[] => {
      const helpers = rows.filter((name) => !keys.includes(name));
      const calls = [
        call('.groupBy', [...keys, ...helpers].map(nameOf)),
        `.pivot(${pivot})`,
        aggregate,
        ...sorted,
        ...(helpers.length > 0 ? [call('.drop', helpers.map(literal))] : []),
      ];
      const renamed = call('result = result.toDF', [...headers.map(literal), `*result.columns[${keys.length}:]`]);
      const isRenamed = headers.some((header, index) => header !== keys[index]);
      return [...before, ['result = ', chained(from, calls)], ...(isRenamed ? [renamed] : [])];
    };
    if (pivoting)
      return [...wide(pivoting.rows, nameOf(pivoting.key), call('.agg', [this.text(values[0].code)])), stopIfRepeated];
    if (!spreading) {
      const columns = [...labels.map(([name, label]) => ({ name, code: column(label) })), ...values];
      return [...before, ['result = ', chained(from, [...sorted, call('.select', this.aliased(columns))])]];
    }
    const { rows, heading } = spreading;
    const picks = values.map(({ name, code }) => [
      call('F.first', [this.text(code, '@')]),
      values.length > 1 ? `.alias(${literal(name)})` : '',
    ]);
    const orderColumns = [...new Set([heading, ...spreading.order.flatMap(({ by }) => columnsIn(by))])];
    const found = chained(from, [
      call('.select', orderColumns.map(nameOf)),
      '.distinct()',
      call(
        '.orderBy',
        spreading.order.map((term) => this.order(term)),
      ),
    ]);
    return [
      ['ordered = ', found],
      'headings = [row[0] for row in ordered.collect()]',
      ...wide(rows, `${nameOf(heading)}, headings`, commented('Each cell is one row by now.', call('.agg', picks))),
    ];
  }

  private group({ groupings, columns }: Step & { kind: 'group' }): Text[] {
    const keys = [...keysOf(groupings), ...depthsOf(groupings)].map(nameOf);
    const copies = groupings.flatMap(({ levels, depths, depth }) => {
      if (!depth) return [];
      const blanked = levels.flatMap((names, level) =>
        (level < Math.min(...depths) ? [] : names).map((name) =>
          call('.withColumn', [literal(name), `F.when(F.col("${depth}") > ${level}, F.col(${nameOf(name)}))`]),
        ),
      );
      return [
        `.withColumn("${depth}", F.explode(F.array(${depths.map((one) => `F.lit(${one})`).join(', ')})))`,
        ...blanked,
      ];
    });
    if (copies.length > 0)
      copies[0] = commented('Each record is copied for its totals, without the keys that they span.', copies[0]);
    if (columns.length === 0) return [...copies, call('.select', keys), '.distinct()'];
    return [...copies, call('.groupBy', keys), call('.agg', this.aliased(columns))];
  }

  private withColumn({ name, code, comment }: Column): Text {
    return call('.withColumn', [commented(comment, literal(name)), this.text(code)]);
  }

  private aliased(columns: Column[]): Text[] {
    return columns.map(({ name, code, comment }) => {
      if (code.kind === 'column' && code.name === name) return nameOf(name);
      return commented(comment, [fillIn('$1.alias', () => this.inHelper(code)).text, `(${literal(name)})`]);
    });
  }

  private order({ by, descending, blanksLast }: OrderTerm): Text {
    if (!descending && !blanksLast) return this.text(by, '@');
    const blanks = Boolean(descending) === Boolean(blanksLast) ? '' : `_nulls_${blanksLast ? 'last' : 'first'}`;
    return fillIn(`$1.${descending ? 'desc' : 'asc'}${blanks}()`, () => this.inHelper(by)).text;
  }

  private text(code: Code, sign = '$'): Text {
    return this.argument(code, sign).text;
  }

  private argument(code: Code, sign: string): Printed {
    const bare =
      sign === '#' ? this.literalOf(code) : sign === '@' && code.kind === 'column' ? nameOf(code.name) : undefined;
    return bare === undefined ? this.inHelper(code) : tight(bare);
  }

  protected replacement(text: string): string {
    return text;
  }

  /** A column that raises an error does nothing until it is used. */
  protected override variableFor(code: Code): string | undefined {
    return isStop(code) ? 'error' : code.kind === 'named' && !code.isHeld ? code.name : undefined;
  }

  protected inHelper(code: Code): Printed {
    if (this.assigned?.has(code)) return tight(this.variableFor(code)!);
    switch (code.kind) {
      case 'column':
        return tight(`F.col(${nameOf(code.name)})`);
      case 'parameter':
        return tight(code.name);
      case 'fact':
        return tight(`F.lit(${code.name})`);
      case 'named':
        return this.inHelper(code.code);
      case 'call':
        return tight(call(this.define(code.helper), [this.text(code.argument, takesName(code.helper) ? '@' : '$')]));
      case 'operation': {
        const { pyspark } = code.spelling;
        if (!pyspark) return tight(call('F.expr', [this.sql(code)]));
        const printed = fillIn(pyspark, (index, sign) => this.argument(code.args[index], sign));
        return printed.binding === Binding.Logic ? { ...printed, binding: Binding.Arithmetic } : printed;
      }
      case 'cases': {
        const calls = code.branches.map(([test, result]) => call('.when', [this.text(test), this.text(result, '#')]));
        const { otherwise } = code;
        if (otherwise.kind !== 'constant' || otherwise.value !== null)
          calls.push(call('.otherwise', [this.text(otherwise, '#')]));
        return tight(group('F', joined(calls, GAP)));
      }
      case 'window': {
        this.used.add('Window');
        const { partition, order = [] } = code.window;
        const window = [
          call(
            'Window.partitionBy',
            partition.map((by) => this.text(by, '@')),
          ),
          order.length > 0
            ? call(
                '.orderBy',
                order.map((term) => this.order(term)),
              )
            : '',
        ];
        const { text } = fillIn(code.spelling.pyspark!, (_, sign) => this.argument(code.argument!, sign));
        return tight([text, call('.over', [window])]);
      }
      default:
        return tight(['F.lit(', this.literalOf(code)!, ')']);
    }
  }

  /** Python joins the lines of a long expression again. */
  private sql(code: Code): Text {
    if (this.assigned) throw new Error('A helper needs the PySpark spelling of each operation.');
    const sqlLines = render(new SqlCode(SPARK).text(withoutCalls(code)), '\0').split(/\n\0*/);
    const isWhole = sqlLines.length === 1 || columnsIn(code).some((name) => name.includes('\n'));
    return isWhole
      ? literal(sqlLines.join('\n'))
      : group(
          joined(
            sqlLines.map((line) => literal(`${line} `)),
            SPACE,
          ),
        );
  }
}
