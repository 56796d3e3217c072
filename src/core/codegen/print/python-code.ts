// What PySpark and pandas share: literals, helpers as functions, and the lines at the top of a script.
import { type Code, type Helper, partsOf } from '../../functions/code/code';
import { printable } from '../../text';
import { Names } from '../program';
import { bracketed, GAP, group, indent, inParts, joined, lines, NEW_LINE, render, SPACE, type Text } from './layout';
import { Binding, type Printed } from './template';

export type Literal = string | number | boolean | null;

export const INDENT = '    ';

/** A target's own pivot doesn't number the names that come again, as we do. */
export const stopIfRepeated =
  'assert len(set(result.columns)) == len(result.columns), f"Two columns have one name: {result.columns}"';

export function literal(value: Literal): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  // JSON's escapes all mean the same in Python.
  const json = JSON.stringify(value);
  return typeof value === 'string' && value.includes('"') && !value.includes("'")
    ? `'${json.slice(1, -1).replaceAll('\\"', '"')}'`
    : json;
}

const raw = (text: string): string => (text.includes('\\') && !/["\p{Cc}]/u.test(text) ? `r"${text}"` : literal(text));

export const list = (values: readonly Literal[]): Text => bracketed('[', values.map(literal), ']');

export function keywords(options: Record<string, Literal | undefined>): string[] {
  return Object.entries(options).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${literal(value)}`));
}

export function commented(comment: string | undefined, text: Text): Text {
  return comment ? [comment.split('\n').map((line) => [`# ${printable(line)}`, NEW_LINE]), text] : text;
}

/** Brackets let an expression go on over several lines. */
export function continued(...parts: Text[]): Text {
  return group({ ifBroken: '(' }, indent(GAP, parts), GAP, { ifBroken: ')' });
}

/** `start.step().step()`, a step a line when it is long. */
export function chained(start: Text, steps: Text[]): Text {
  if (steps.length <= 1) return [start, steps];
  const isName = typeof start === 'string' && /^\w+$/.test(start) && !JSON.stringify(steps[0]).includes('"# ');
  return continued(start, isName ? '' : GAP, joined(steps, GAP));
}

export abstract class PythonCode {
  /** The functions that the script defines, each after those that it calls. */
  private readonly functions = new Map<Helper, { name: string; text: Text }>();
  private readonly names = new Names();
  /** The text of our own that went into the script, which tells what it must import. */
  readonly used = new Set<string>();
  /** Inside a helper, the steps that have their variable by now. */
  protected assigned: Set<Code> | undefined;

  /** An expression about single values or whole columns, whichever helpers work on. */
  protected abstract inHelper(code: Code): Printed;
  protected abstract replacement(text: string): string;

  /** Undefined unless the code is a literal. */
  protected literalOf(code: Code): Text | undefined {
    if (code.kind === 'constant') return literal(code.value);
    if (code.kind === 'pattern') return inParts(code.parts, raw, SPACE);
    if (code.kind === 'replacement') return raw(this.replacement(code.text));
    if (code.kind !== 'number') return undefined;
    if (/^-?\d{1,15}$/.test(code.digits)) return code.digits;
    this.used.add('Decimal(');
    return `Decimal("${code.digits}")`;
  }

  protected define(helper: Helper): string {
    if (this.functions.has(helper)) return this.functions.get(helper)!.name;
    const outer = this.assigned;
    this.assigned = new Set();
    const comment = helper.comment.replaceAll('\\', '\\\\').replaceAll('\n', ' ');
    const body = [...(comment ? [`"""${comment}"""`] : []), ...this.returning(helper.body)];
    this.assigned = outer;
    const name = this.names.take(helper.name);
    this.functions.set(helper, { name, text: [`def ${name}(${helper.parameter}):`, indent(NEW_LINE, lines(body))] });
    return name;
  }

  protected returning(code: Code): Text[] {
    if (code.kind === 'named' && !this.assigned!.has(code)) return this.returning(code.code);
    return [...this.assignments(code), ['return ', this.statement(code)]];
  }

  /** The variable that a part of a helper gets, if any. */
  protected variableFor(code: Code): string | undefined {
    return code.kind === 'named' ? code.name : undefined;
  }

  /** Of the named steps that the code needs. */
  protected assignments(code: Code): Text[] {
    if (this.assigned!.has(code)) return [];
    const earlier = partsOf(code).flatMap((part) => this.assignments(part));
    const name = this.variableFor(code);
    if (name === undefined) return earlier;
    const assignment = [`${name} = `, this.statement(code.kind === 'named' ? code.code : code)];
    this.assigned!.add(code);
    return [...earlier, assignment];
  }

  protected statement(code: Code): Text {
    const { text, binding } = this.inHelper(code);
    return binding === Binding.Tight && code.kind !== 'cases' ? text : continued(text);
  }

  /** `preludes` are functions and imports by the text that calls for them. */
  script(imports: [string, string][], preludes: Record<string, string>, body: Text[]): string {
    const needs = (sign: string): boolean =>
      sign === '' || [...this.used].some((text) => new RegExp(`(?<![\\w.])${sign}`).test(text));
    const definitions = Object.entries(preludes).flatMap(([name, source]) => {
      if (!needs(name === 'as_float' ? name : `${name}\\(`)) return [];
      this.used.add(source);
      return [source];
    });
    const top = imports.flatMap(([sign, line]) => (needs(sign) ? [line] : []));
    const functions = [
      ...definitions.toReversed(),
      ...[...this.functions.values()].map(({ text }) => render(text, INDENT)),
    ];
    const statements = body.map((text) => render(text, INDENT)).join('\n');
    return [top.join('\n'), ...functions, statements].join(functions.length > 0 ? '\n\n\n' : '\n\n');
  }
}
