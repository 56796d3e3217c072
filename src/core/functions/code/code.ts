// An expression of generated code, before a language is chosen. Blank is null throughout.
import { decimalOfNumber, decimalText } from '../../values/decimal';

export type Value = string | number | boolean | null;

/**
 * How each target writes one operation. `$1` is the first argument. In PySpark, `#1` leaves a literal as a Python
 * value, and `@1` leaves a column as its name.
 */
export type Spelling = {
  duckdb: string;
  spark: string;
  /** Absent, the Spark SQL goes into `F.expr`. That can't be done inside a helper. */
  pyspark?: string;
  /** What the operation gives, so that a reading rule can be tried on today's cells. */
  run?(...args: never[]): Value;
} & (
  | /** Works on single values, and is never called with a blank. */
    { python: string; pandas?: undefined; mayGiveBlank?: boolean }
    /** Works on whole columns, blanks included. `python` then serves inside helpers. */
  | { pandas: string; python?: string }
);

/** A function of the generated code. It gives a blank for a blank. Spark SQL has no functions, and repeats it. */
export interface Helper {
  name: string;
  /** Empty where the name and the errors say it all. */
  comment: string;
  parameter: string;
  body: Code;
}

export interface OrderTerm {
  by: Code;
  descending?: boolean;
  blanksLast?: boolean;
}

export interface Window {
  partition: Code[];
  order?: OrderTerm[];
}

export type Code =
  | { kind: 'column'; name: string }
  | { kind: 'parameter'; name: string }
  | { kind: 'constant'; value: string | boolean | null }
  | { kind: 'number'; digits: string }
  /** A regular expression that Java, RE2 and Python read alike. A long one is broken between its parts. */
  | { kind: 'pattern'; parts: string[] }
  /** What replaces a match, with `$1` for a group. */
  | { kind: 'replacement'; text: string }
  | { kind: 'operation'; spelling: Spelling; args: Code[] }
  | { kind: 'cases'; branches: [test: Code, result: Code][]; otherwise: Code }
  /** A step of a helper that is worth a name, or that is used more than once. */
  | { kind: 'named'; name: string; code: Code; isHeld?: true }
  | { kind: 'call'; helper: Helper; argument: Code }
  /** Without an argument, a ranking. */
  | { kind: 'window'; spelling: Spelling; argument?: Code; window: Window }
  /** Something that holds for all records, which an earlier step found out. */
  | { kind: 'fact'; name: string };

/** A string is text, not code. */
export type Operand = Code | Value;

export const NULL: Code = { kind: 'constant', value: null };

export function codeOf(operand: Operand): Code {
  if (typeof operand === 'number') return digits(decimalText(decimalOfNumber(operand)));
  return typeof operand === 'object' && operand !== null ? operand : { kind: 'constant', value: operand };
}

export const column = (name: string): Code => ({ kind: 'column', name });
export const digits = (text: string): Code => ({ kind: 'number', digits: text });
export const named = (name: string, code: Code): Code => ({ kind: 'named', name, code });

/** Named only where Python's spelling of what comes next would repeat it. */
export const held = (name: string, code: Code): Code => ({ kind: 'named', name, code, isHeld: true });

export function spelled(spelling: Spelling): (...args: Operand[]) => Code {
  return (...args) => ({ kind: 'operation', spelling, args: args.map(codeOf) });
}

/** For what both dialects of SQL write alike. */
export const sql = (template: string): { duckdb: string; spark: string } => ({ duckdb: template, spark: template });

/** `$1, $2, $3`, for an operation with any number of arguments. */
export function placeholders(count: number, separator: string, from = 1, sign = '$'): string {
  return Array.from({ length: count }, (_, index) => `${sign}${from + index}`).join(separator);
}

/** A blank test counts as false. */
export function cases(branches: [Code, Operand][], otherwise: Operand = null): Code {
  if (branches.length === 0) return codeOf(otherwise);
  return {
    kind: 'cases',
    branches: branches.map(([test, result]) => [test, codeOf(result)]),
    otherwise: codeOf(otherwise),
  };
}

export function when(test: Code, result: Operand, otherwise: Operand = null): Code {
  return cases([[test, result]], otherwise);
}

export type Rule = (argument: Code) => Code;

export function helper(name: string, parameter: string, comment: string, write: Rule): Rule {
  let definition: Helper | undefined;
  return (argument) => {
    definition ??= { name, comment, parameter, body: write({ kind: 'parameter', name: parameter }) };
    return { kind: 'call', helper: definition, argument };
  };
}

/** Applies the rules in turn. In Python each is an assignment to `name`. */
export function inTurn(name: string, input: Code, ...rules: (Rule | false)[]): Code {
  return rules.reduce((code: Code, rule) => (rule ? named(name, rule(code)) : code), input);
}

export function mapParts(code: Code, change: (part: Code) => Code): Code {
  switch (code.kind) {
    case 'operation':
      return { ...code, args: code.args.map((part) => change(part)) };
    case 'cases':
      return {
        ...code,
        branches: code.branches.map(([test, result]) => [change(test), change(result)]),
        otherwise: change(code.otherwise),
      };
    case 'named':
      return { ...code, code: change(code.code) };
    case 'call':
      return { ...code, argument: change(code.argument) };
    case 'window':
      return { ...code, argument: code.argument && change(code.argument) };
    default:
      return code;
  }
}

export function partsOf(code: Code): Code[] {
  const parts: Code[] = [];
  mapParts(code, (part) => (parts.push(part), part));
  return parts;
}

export function columnsIn(code: Code): string[] {
  return code.kind === 'column' ? [code.name] : partsOf(code).flatMap(columnsIn);
}

export function isLiteral({ kind }: Code): boolean {
  return kind === 'constant' || kind === 'number' || kind === 'pattern' || kind === 'replacement';
}
