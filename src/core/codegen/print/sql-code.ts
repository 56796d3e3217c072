// Expressions in SQL.
import { type Code, type Helper, type OrderTerm } from '../../functions/code/code';
import { cached } from '../../lazy';
import { Names } from '../program';
import { call, commas, GAP, group, indent, inParts, joined, SPACE, type Text } from './layout';
import { fillIn, type Printed, tight } from './template';

export interface Dialect {
  id: 'duckdb' | 'spark';
  name(text: string): string;
  string(text: string): string;
  pattern(source: string): string;
  replacement(text: string): string;
}

/** No word that SQL reserves has an underscore, but for these. */
const needsNoQuotes = (name: string): boolean =>
  /^[a-z]+(?:_[a-z\d]+)+$/.test(name) && !/^(?:current|session|system|try|pivot|grouping)_/.test(name);

const UNSEEN = /[\p{Cc}\u2028\u2029]/gu;

function sparkString(text: string): string {
  const escaped = text
    .replace(/['\\]|(?<=\$)\{/g, '\\$&')
    .replace(UNSEEN, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `'${escaped}'`;
}

export const SPARK: Dialect = {
  id: 'spark',
  name: (text) => (needsNoQuotes(text) ? text : `\`${text.replaceAll('`', '``')}\``),
  string: sparkString,
  pattern: sparkString,
  replacement: sparkString,
};

/** DuckDB's strings have no escapes, and an editor could change a line end inside one. */
function duckString(text: string): string {
  const parts = text
    .split(/([^\P{Cc}\t])/u)
    .map((part, index) => (index % 2 === 1 ? `chr(${part.charCodeAt(0)})` : `'${part.replaceAll("'", "''")}'`));
  return parts.length === 1 ? parts[0] : `(${parts.join(' || ')})`;
}

export const DUCKDB: Dialect = {
  id: 'duckdb',
  name: (text) => (needsNoQuotes(text) ? text : `"${text.replaceAll('"', '""')}"`),
  string: duckString,
  pattern: (source) => duckString(source.replace(/\\u(\w{4})|\\./g, (all, hex) => (hex ? `\\x{${hex}}` : all))),
  replacement: (text) => duckString(text.replace(/\$(\d)/g, '\\$1')),
};

/** A function of its first argument, and perhaps of others. */
const STAGE = /^(\w+)\(\$1((?:, [^()]*)?)\)$/;
const FEWEST_STAGES = 4;
const OPENINGS_PER_LINE = 6;

export class SqlCode {
  /** The helpers that were called, each after those that it calls, as macros. */
  readonly macros = new Map<Helper, { name: string; body: Text }>();
  private readonly names = new Names();

  constructor(readonly dialect: Dialect) {}

  text(code: Code): Text {
    return this.print(code).text;
  }

  orderBy(order: OrderTerm[], table = ''): Text {
    const terms = order.map(({ by, descending, blanksLast }) => {
      const isUsual = this.dialect === DUCKDB ? blanksLast : Boolean(descending) === Boolean(blanksLast);
      const blanks = isUsual ? '' : ` NULLS ${blanksLast ? 'LAST' : 'FIRST'}`;
      // A comparison is one of depths or ranks, which are never blank.
      const text = by.kind === 'column' ? table + this.dialect.name(by.name) : this.text(by);
      return [text, descending ? ' DESC' : '', by.kind === 'operation' ? '' : blanks];
    });
    return group('ORDER BY', indent(SPACE, commas(terms)));
  }

  private print(code: Code): Printed {
    const { dialect } = this;
    switch (code.kind) {
      case 'column':
        return tight(dialect.name(code.name));
      case 'parameter':
        return tight(code.name);
      case 'constant':
        return tight(typeof code.value === 'string' ? dialect.string(code.value) : String(code.value).toUpperCase());
      case 'number':
        return tight(code.digits);
      case 'pattern':
        return tight(inParts(code.parts, dialect.pattern, indent(SPACE, '|| ')));
      case 'replacement':
        return tight(dialect.replacement(code.text));
      case 'named':
        return this.print(code.code);
      case 'fact':
        return tight(`(SELECT holds FROM ${code.name})`);
      case 'call':
        return tight(call(this.macro(code.helper), [this.text(code.argument)]));
      case 'operation':
        return this.stages(code) ?? fillIn(code.spelling[dialect.id], (index) => this.print(code.args[index]));
      case 'cases': {
        const branches = code.branches.map(([test, result]) =>
          group('WHEN ', this.text(test), indent(SPACE, 'THEN ', this.text(result))),
        );
        const { otherwise } = code;
        if (otherwise.kind !== 'constant' || otherwise.value !== null) branches.push(['ELSE ', this.text(otherwise)]);
        return tight(group('CASE', indent(SPACE, joined(branches, SPACE)), SPACE, 'END'));
      }
      case 'window': {
        const { partition, order = [] } = code.window;
        const clauses = [
          ...(partition.length > 0 ? [group('PARTITION BY ', commas(partition.map((by) => this.text(by))))] : []),
          ...(order.length > 0 ? [this.orderBy(order)] : []),
        ];
        const { text } = fillIn(code.spelling[dialect.id], () => this.print(code.argument!));
        return tight([text, group(' OVER (', indent(GAP, joined(clauses, SPACE)), GAP, ')')]);
      }
    }
  }

  /** Functions that each work on the result of the last get a line each, in the order in which they apply. */
  private stages(outermost: Code): Printed | undefined {
    const stages: { name: string; args: Text[] }[] = [];
    let code = outermost;
    for (;;) {
      while (code.kind === 'named') code = code.code;
      const [, name, rest] = (code.kind === 'operation' && STAGE.exec(code.spelling[this.dialect.id])) || [];
      if (code.kind !== 'operation' || !name || name === 'coalesce' || rest.includes('$1')) break;
      const { args } = code;
      const items = rest.split(', ').slice(1);
      stages.unshift({ name, args: items.map((item) => fillIn(item, (index) => this.print(args[index])).text) });
      code = args[0];
    }
    if (stages.length < FEWEST_STAGES) return undefined;
    const input = this.print(code);
    if (this.dialect === DUCKDB) {
      const start = code.kind === 'parameter' || code.kind === 'call' ? input.text : ['(', input.text, ')'];
      return tight(group(start, indent(stages.map(({ name, args }) => [GAP, call(`.${name}`, args)]))));
    }
    const openings = stages
      .toReversed()
      .map(({ name }, index) => [index > 0 && index % OPENINGS_PER_LINE === 0 ? GAP : '', `${name}(`]);
    const parts = [input.text];
    for (const { args } of stages) {
      parts.push([parts.pop()!, args.length > 0 ? ',' : ')']);
      if (args.length > 0) parts.push([group(commas(args)), ')']);
    }
    return tight(group(openings, indent({ fill: parts })));
  }

  private macro(helper: Helper): string {
    return cached(this.macros, helper, () => ({ body: this.text(helper.body), name: this.names.take(helper.name) }))
      .name;
  }
}
