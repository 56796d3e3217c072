// Programs in pandas. Columns hold Python's own values, so that numbers stay exact.
import { type Code, column, isLiteral, type OrderTerm, when } from '../../functions/code/code';
import { coalesce, isCoalesce, isFilled, isStop, isTruthColumn } from '../../functions/code/logic';
import {
  BLANK_LABEL,
  type Column,
  depthsOf,
  type Ending,
  keysOf,
  type Pivoting,
  type Program,
  type Step,
} from '../program';
import { pandasSource } from '../readers/pandas';
import { bracketed, call, group, indent, lines, NEW_LINE, SPACE, type Text } from './layout';
import { IMPORTS, PRELUDES } from './pandas-prelude';
import { chained, commented, continued, keywords, list, literal, PythonCode, stopIfRepeated } from './python-code';
import { Binding, fillIn, type Printed, tight } from './template';

export function pandasProgram({ steps, ending }: Program): string {
  const printer = new PandasPrinter();
  const body = [...steps.map((step) => commented(step.comment, lines(printer.step(step)))), ...printer.result(ending)];
  return printer.script(IMPORTS, PRELUDES, [...body, 'print(result)']);
}

const isNull = (code: Code): boolean => code.kind === 'constant' && code.value === null;

class PandasPrinter extends PythonCode {
  /** The table whose columns the expressions name. */
  private frame = '';
  /** Inside a lambda, its parameters. */
  private parameters = new Map<Code, string>();

  step(step: Step): Text[] {
    const { name } = step;
    if ('from' in step) this.frame = step.from;
    switch (step.kind) {
      case 'read':
        return pandasSource(step.reader, name, this.used);
      case 'select':
        if (step.mode === 'only')
          return [[`${name} = pd.DataFrame(`, this.items(step.columns), `, ${step.from}.index)`]];
        return [[`${name} = ${step.from}.assign(**`, this.items(step.columns), ')']];
      case 'filter':
        return [[`${name} = ${step.from}[`, this.truths(step.test).text, ']']];
      case 'fact':
        return [[`${name} = not `, fillIn('$1.any()', () => this.truths(step.unless)).text]];
      case 'unpivot': {
        const { from, kept, fields, label, value } = step;
        const labels =
          fields?.flatMap(([field, text]) => (field === text ? [] : `${literal(field)}: ${literal(text)}`)) ?? [];
        const stacked = fields ? [list(fields.map(([field]) => field))] : [];
        const melt = call('.melt', [
          list(kept),
          ...stacked,
          ...keywords({ var_name: label, value_name: value, ignore_index: false }),
        ]);
        const relabelled =
          labels.length > 0 ? [[`.replace({${literal(label)}: `, bracketed('{', labels, '}'), '})']] : [];
        return [[`${name} = `, chained(from, [melt, ...relabelled, '.sort_index(kind="stable", ignore_index=True)'])]];
      }
      case 'group':
        return this.group(step);
      case 'join': {
        const { from, other, on, taken } = step;
        const how = on.length > 0 ? ['"left"', list(on)] : ['"cross"'];
        return [[`${name} = `, call(`${from}.merge`, [[`${other}[`, list([...on, ...taken]), ']'], ...how])]];
      }
      case 'table':
        return [
          call(`${name} = pd.DataFrame`, [
            bracketed('[', step.rows.map(list), ']'),
            ['columns=', list(step.names)],
            'dtype=object',
          ]),
        ];
    }
  }

  private group({ name, from, groupings, columns }: Step & { kind: 'group' }): Text[] {
    const statements: Text[] = [];
    for (const { levels, depths, depth } of groupings) {
      if (!depth) continue;
      const copies = depths.map((kept) => {
        const blanks = levels.slice(kept).flatMap((names) => names.map((key) => `${literal(key)}: None`));
        return call(`${this.frame}.assign`, [
          `${depth}=${kept}`,
          ...(blanks.length > 0 ? [bracketed('**{', blanks, '}')] : []),
        ]);
      });
      const reason =
        this.frame === from ? 'Each record is copied for its totals, without the keys that they span.' : undefined;
      statements.push(
        commented(reason, call('copies = pd.concat', [bracketed('[', copies, ']'), 'ignore_index=True'])),
      );
      this.frame = 'copies';
    }
    const keys = [...keysOf(groupings), ...depthsOf(groupings)];
    if (columns.length === 0) return [...statements, [`${name} = ${this.frame}[`, list(keys), '].drop_duplicates()']];
    const by = keys.length > 0 ? list(keys) : 'lambda row: 0';
    return [
      ...statements,
      call(`groups = ${this.frame}.groupby`, [by, 'dropna=False', 'sort=False']),
      [
        `${name} = pd.DataFrame(`,
        this.items(columns),
        `).reset_index(${keys.length > 0 ? '' : 'drop=True'}).astype(object)`,
      ],
    ];
  }

  result(ending: Ending): Text[] {
    const { from, labels, values, order, spreading, pivoting } = ending;
    this.frame = from;
    if (pivoting) return this.pivoted(ending, pivoting);
    const keys = labels.map(([name, label]) => ({ name, code: column(label) }));
    if (!spreading) {
      const shown = ['result = pd.DataFrame(', this.items([...keys, ...values]), ')'];
      return [shown, ...this.sorted('result', order, ['.infer_objects()'])];
    }
    const heading = `${from}[${literal(spreading.heading)}]`;
    const columns = values.map(({ name, code }) => [
      literal(values.length > 1 ? `_${name}` : ''),
      ': ',
      this.column(code).text,
    ]);
    return [
      ['row = ', order.length > 0 ? this.places(order) : `pd.Series(0, ${from}.index)`],
      [`headings = ${heading}.groupby(`, this.places(spreading.order), ').first()'],
      ['values = pd.DataFrame(', bracketed('{', columns, '}'), ')'],
      `wide = values.set_index([row, ${heading}]).unstack()`,
      ['keys = pd.DataFrame(', this.items(keys), `, ${from}.index).groupby(row).first()`],
      'columns = {heading + name: wide[name, heading] for heading in headings for name in values}',
      ...this.sorted('pd.concat([keys, pd.DataFrame(columns)], axis=1)', [], ['.infer_objects()']),
    ];
  }

  private pivoted({ from, labels, values: [{ code }], order }: Ending, { rows, key }: Pivoting): Text[] {
    const cells = fillIn('$1.unstack()', () => this.column(code)).text;
    const statements = [
      call(`groups = ${from}.groupby`, [list([...rows, key]), 'dropna=False']),
      ['wide = ', chained(cells, ['.sort_index(axis=1, na_position="first")'])],
      `wide = wide.set_axis(wide.columns.fillna(${literal(BLANK_LABEL)}), axis=1).reset_index()`,
    ];
    this.frame = 'wide';
    const helpers = rows.filter((name) => !labels.some(([, label]) => label === name));
    const headers = labels.flatMap(([header, label]) =>
      header === label ? [] : `${literal(label)}: ${literal(header)}`,
    );
    const calls = [
      ...(helpers.length > 0 ? [['.drop(columns=', list(helpers), ')']] : []),
      ...(headers.length > 0 ? [['.rename(columns=', bracketed('{', headers, '}'), ')']] : []),
    ];
    return [...statements, ...this.sorted('wide', order, calls), stopIfRepeated];
  }

  /** Statements that leave the rows of `table`, in order, in `result`. */
  private sorted(table: string, order: OrderTerm[], calls: Text[]): Text[] {
    const result = (...first: Text[]): Text => [
      'result = ',
      chained(table, [...first, ...calls, '.reset_index(drop=True)', '.convert_dtypes()']),
    ];
    if (order.length === 0) return [result()];
    if (!order.every(({ descending, blanksLast }) => !descending && !blanksLast))
      return [['order = ', this.places(order)], result('.loc[order.sort_values(kind="stable").index]')];
    const terms = order.map(({ by }, index) => [`${index}: `, this.valueOrChoice(by)]);
    return [
      ['order = pd.DataFrame(', bracketed('{', terms, '}'), ')'],
      result(`.loc[order.sort_values(list(order), na_position="first").index]`),
    ];
  }

  private valueOrChoice(code: Code): Text {
    if (code.kind !== 'cases' || code.branches.length > 1) return this.column(code).text;
    const [[test, result]] = code.branches;
    if (test.kind !== 'fact') return this.column(code).text;
    return [this.column(result).text, ` if ${test.name} else `, this.valueOrColumn(code.otherwise).text];
  }

  /** Takes a blank for false. */
  private truths(test: Code): Printed {
    return isTruthColumn(test) ? this.column(test) : fillIn('$1.eq(True)', () => this.column(test));
  }

  private items(columns: Column[]): Text {
    const items = columns.map(({ name, code, comment }) =>
      commented(comment, [`${literal(name)}: `, this.column(code).text]),
    );
    return bracketed('{', items, '}');
  }

  private call(name: string, args: Text[]): Text {
    this.used.add(`${name}(`);
    return call(name, args);
  }

  private places(order: OrderTerm[]): Text {
    const ranks = order.map(({ by, descending, blanksLast }) =>
      this.call('ranked', [
        this.column(by).text,
        ...keywords({ descending: descending || undefined, blanks: blanksLast ? 'bottom' : undefined }),
      ]),
    );
    return this.call('places', ranks);
  }

  private filledIn(template: string, argument: (index: number, sign: string) => Printed): Printed {
    this.used.add(template);
    return fillIn(template, argument);
  }

  private valueOrColumn(code: Code): Printed {
    const bare = this.literalOf(code);
    return bare === undefined ? this.column(code) : tight(bare);
  }

  /** An expression about whole columns. */
  private column(code: Code): Printed {
    if (code.kind === 'column') return tight(`${this.frame}[${literal(code.name)}]`);
    if (code.kind === 'named') return this.column(code.code);
    if (code.kind === 'cases') {
      const [[test, result], ...later] = code.branches;
      const rest = later.length > 0 ? { ...code, branches: later } : code.otherwise;
      const stops = result.kind === 'operation' && isStop(result);
      const args = [this.column(test), this.valueOrColumn(stops ? result.args[0] : result)];
      if (stops || !isNull(rest)) args.push(stops ? this.column(rest) : this.valueOrColumn(rest));
      return tight(
        this.call(
          stops ? 'check' : 'when',
          args.map(({ text }) => text),
        ),
      );
    }
    if (code.kind === 'window') {
      const { partition, order = [] } = code.window;
      const ordered = order.length > 0 ? [this.places(order)] : [];
      const by = bracketed(
        '[',
        partition.map((key) => this.column(key).text),
        ']',
      );
      const window = this.call(
        'window',
        code.argument ? [this.column(code.argument).text, by, ...ordered] : [...ordered, by],
      );
      return this.filledIn(`${code.spelling.pandas}${code.argument && order.length > 0 ? '.sort_index()' : ''}`, () =>
        tight(window),
      );
    }
    if (code.kind === 'operation' && code.spelling.pandas) {
      return this.filledIn(code.spelling.pandas, (index, sign) => {
        if (index < 0) return tight(this.frame);
        const argument = code.args[index];
        if (sign === '@' && argument.kind === 'column') return tight(`groups[${literal(argument.name)}]`);
        return sign === '#' ? this.valueOrColumn(argument) : this.column(argument);
      });
    }
    return this.rowByRow(code);
  }

  /** Operations that a blank would make blank anyway are worked out together, in one function. */
  private rowByRow(root: Code): Printed {
    const inputs: Code[] = [];
    const gather = (code: Code): void => {
      if (code.kind === 'named') return gather(code.code);
      const isStrict = code.kind === 'operation' && code.spelling.pandas === undefined;
      if (code.kind === 'operation' && isStrict && (code === root || !('mayGiveBlank' in code.spelling)))
        code.args.forEach(gather);
      else if (code.kind === 'call' && code === root) gather(code.argument);
      else if (code === root || code.kind === 'fact' || (isLiteral(code) && !isNull(code))) return;
      else if (!inputs.includes(code)) inputs.push(code);
    };
    gather(root);
    const columns = inputs.map((input) => this.column(input).text);
    if (root.kind === 'call' && inputs[0] === root.argument)
      return tight(this.call('each', [this.define(root.helper), ...columns]));
    this.parameters = new Map(
      inputs.map((input, index) => [input, inputs.length > 26 ? `x${index}` : String.fromCharCode(97 + index)]),
    );
    const { text } = this.inHelper(root);
    if (inputs.length === 0) return tight(call('pd.Series', [text, `${this.frame}.index`, 'dtype=object']));
    return tight(this.call('each', [[`lambda ${[...this.parameters.values()].join(', ')}: `, text], ...columns]));
  }

  protected replacement(text: string): string {
    return text.replace(/\$(\d)(?=(\d?))/g, (_, index, next) => (next ? `\\g<${index}>` : `\\${index}`));
  }

  protected override returning(code: Code): Text[] {
    if (code.kind === 'operation' && isStop(code))
      return [call('raise ValueError', [this.inHelper(code.args[0]).text])];
    if (code.kind === 'operation' && isCoalesce(code))
      return this.returning(when(isFilled(code.args[0]), code.args[0], coalesce(...code.args.slice(1))));
    if (code.kind !== 'cases') return super.returning(code);
    const branches = code.branches.flatMap(([test, result]) => {
      const before = [...this.assignments(test)];
      const header = ['if ', continued(this.inHelper(test).text), ':'];
      const outer = new Set(this.assigned);
      const body = lines(this.returning(result));
      this.assigned = outer;
      return [...before, [header, indent(NEW_LINE, body)]];
    });
    return [...branches, ...this.returning(code.otherwise)];
  }

  /** An expression about single values. */
  protected inHelper(code: Code): Printed {
    const parameter = this.assigned ? undefined : this.parameters.get(code);
    if (parameter) return tight(parameter);
    switch (code.kind) {
      case 'parameter':
      case 'fact':
        return tight(code.name);
      case 'named':
        return this.assigned?.has(code) ? tight(code.name) : this.inHelper(code.code);
      case 'call':
        return tight(call(this.define(code.helper), [this.inHelper(code.argument).text]));
      case 'operation':
        return this.filledIn(code.spelling.python!, (index) => this.inHelper(code.args[index]));
      case 'cases': {
        const branches = code.branches.map(([test, result]) => [
          fillIn('$1 if $2 else', (index) => this.inHelper(index === 0 ? result : test)).text,
          SPACE,
        ]);
        return { text: group(branches, this.inHelper(code.otherwise).text), binding: Binding.Choice };
      }
      default:
        return tight(this.literalOf(code)!);
    }
  }
}
