// From a formula's tree to an expression in which every name and type is settled.
import type { Field } from '../columns/field';
import { indexOfField, nearestName } from '../columns/field-name';
import { undecidedDatesError } from '../columns/key-notices';
import type { Table } from '../columns/table';
import { type AggregateName, AGGREGATES } from '../functions/aggregates';
import { type FunctionName, FUNCTIONS } from '../functions/formulas';
import type { ParameterType } from '../functions/formulas/formula-function';
import { quoted, t } from '../l10n';
import { AGGREGATE_NAMES } from '../spec/words';
import { fold } from '../text';
import { decimalOfNumber, decimalText } from '../values/decimal';
import type { FieldType } from '../values/field-type';
import { parseBoolean } from '../values/parse-boolean';
import { parseDuration } from '../values/parse-duration';
import { parseNumber } from '../values/parse-number';
import { FormulaError, type Span } from './formula-error';
import { parseFormula, type Syntax } from './formula-syntax';
import { formulaName } from './formula-tokens';
import { dateOperand } from './operands';
import type { Expression, FormulaType } from './plan';

/** What a formula can refer to. */
export interface FormulaScope {
  /** The names of the fields, without hidden ones. */
  names(): string[];
  records(): Table;
  /** Makes a hidden field of part of a formula. */
  hide(expression: Expression, written: string): Field;
  /** Present for a value's formula. */
  aggregate?(name: AggregateName, field: Field | undefined, p: number | undefined): Expression;
}

type Call = Extract<Syntax, { args: unknown }>;

const NAMED = (Object.keys(FUNCTIONS) as FunctionName[]).filter((name) => FUNCTIONS[name].help);
/** Of the types of some arguments, the first that they can all take is theirs. */
const PREFERRED: FormulaType[] = ['date', 'number', 'boolean', 'text'];

export function bindFormula(formula: string, scope: FormulaScope): Expression {
  return new Binder(formula, scope, scope.aggregate !== undefined).bind(parseFormula(formula));
}

export function formulaType(type: FieldType): FormulaType {
  return type === 'duration' ? 'number' : type;
}

function typeLabel(type: FormulaType): string {
  return { number: t('a number'), text: t('text'), date: t('a date'), boolean: t('true or false') }[type];
}

const isBlank = (expression: Expression): boolean => expression.kind === 'literal' && expression.text === '';
const call = (name: FunctionName, type: FormulaType, ...args: Expression[]): Expression => ({
  kind: 'call',
  function: name,
  type,
  args,
});

class Binder {
  constructor(
    private readonly formula: string,
    private readonly scope: FormulaScope,
    /** Whether this part of the formula is about a cell, and not about a record. */
    private readonly isOverCells: boolean,
  ) {}

  bind(node: Syntax): Expression {
    switch (node.kind) {
      case 'number':
        return {
          kind: 'literal',
          type: 'number',
          text: numberOperand(node.text) ?? this.fail(node, t('This number is too long.')),
        };
      case 'text':
      case 'boolean':
        return { kind: 'literal', type: node.kind, text: node.text };
      case 'name':
        return this.field(node);
      case 'operator':
        return this.apply(node.text as FunctionName, node);
      case 'call':
        return this.callByName(node);
    }
  }

  private field(node: Syntax): Expression {
    const names = this.scope.names();
    const name = names[indexOfField(names, node.text)];
    if (name === undefined)
      this.fail(node, t('There is no field {0}.', quoted(node.text)) + suggestion(names, node.text, formulaName));
    if (this.isOverCells)
      this.fail(node, t('A field needs an aggregate here, such as {0}.', `sum(${formulaName(name)})`));
    return { kind: 'field', name, type: formulaType(this.scope.records().field(name).type()) };
  }

  private callByName(node: Call): Expression {
    const isNamed = (name: string): boolean => name.toLowerCase() === fold(node.text);
    const name = NAMED.find(isNamed);
    if (name) return this.apply(name, node);
    const aggregate = AGGREGATE_NAMES.find(isNamed);
    if (aggregate) return this.aggregate(aggregate, node);
    const known = [...NAMED, ...(this.isOverCells ? AGGREGATE_NAMES : [])];
    const span = { start: node.start, end: node.start + node.text.length };
    this.fail(span, t('There is no function {0}.', quoted(node.text)) + suggestion(known, node.text, String));
  }

  private aggregate(name: AggregateName, node: Call): Expression {
    if (!this.scope.aggregate)
      this.fail(node, t("{0} is an aggregate. Use it in a value's formula, not in a field's.", name));
    if (!this.isOverCells) this.fail(node, t('An aggregate cannot stand within another.'));
    const { takesP, isFinal } = AGGREGATES[name];
    if (isFinal) this.fail(node, t('Nothing can be calculated from {0}.', name));
    const [argument, share] = node.args;
    if (!argument && name === 'count') return this.scope.aggregate(name, undefined, undefined);
    if (node.args.length !== (takesP ? 2 : 1)) this.fail(node, t('Write {0}.', `${name}(value${takesP ? ', p' : ''})`));
    const p = share && (share.kind === 'number' ? Number(share.text) : NaN);
    if (share && !(p >= 0 && p <= 1)) this.fail(share, t('p must be a number from 0 to 1.'));
    const expression = new Binder(this.formula, this.scope, false).bind(argument);
    return this.scope.aggregate(name, this.asField(expression, argument), p);
  }

  private apply(name: FunctionName, node: Call): Expression {
    const { takes, fewest = takes.length, repeats, gives, help } = FUNCTIONS[name];
    if (node.args.length < fewest || (node.args.length > takes.length && !repeats))
      this.fail(node, t('Write {0}.', `${name}(${help?.parameters})`));
    const args = node.args.map((argument) => this.bind(argument));
    if ((name === '=' || name === '!=') && args.some(isBlank)) {
      const test = call('isBlank', 'boolean', args.find((argument) => !isBlank(argument)) ?? args[0]);
      return name === '=' ? test : call('not', 'boolean', test);
    }
    // Spark and DuckDB round to a constant number of decimals only.
    if (name === 'round' && args[1] && !(args[1].kind === 'literal' && /^-?\d{1,2}$/.test(args[1].text)))
      this.fail(node.args[1], t('The number of decimals must be a whole number such as 2.'));
    const wanted = args.map((_, i) => takes[Math.min(i, takes.length - 1)]);
    const common = this.commonType(node, args, wanted);
    const converted = args.map((argument, i) => {
      const type = isShared(wanted[i]) ? common : wanted[i];
      return this.convert(argument, node.args[i], type) ?? this.failType(node, i, argument.type, type);
    });
    return call(name, gives === 'same' ? common : gives, ...converted);
  }

  private commonType(node: Call, args: Expression[], wanted: ParameterType[]): FormulaType {
    const shared = [...args.keys()].filter((i) => isShared(wanted[i]) && !isBlank(args[i]));
    const present = PREFERRED.filter((type) => shared.some((i) => args[i].type === type));
    const candidates =
      present.length > 1 && wanted.includes('ordered') ? present.filter((type) => type !== 'text') : present;
    const suits = (type: FormulaType): boolean =>
      shared.every((i) => this.suits(args[i], node.args[i], type, wanted[i]));
    return candidates.find(suits) ?? candidates[0] ?? 'text';
  }

  /** Where any type would do, text stays text unless it is clear that it holds the other type. */
  private suits(expression: Expression, node: Syntax, type: FormulaType, wanted: ParameterType): boolean {
    if (expression.type === 'text' && type !== 'text' && wanted === 'same') {
      if (expression.kind === 'call') return false;
      if (expression.kind === 'field' && type === 'number') return this.asField(expression, node).holdsNumbers();
    }
    return this.convert(expression, node, type) !== undefined;
  }

  private convert(expression: Expression, node: Syntax, type: FormulaType): Expression | undefined {
    if (expression.type === type || isBlank(expression)) return { ...expression, type };
    if (expression.kind === 'literal') {
      const text = LITERAL_AS[type](expression.text);
      return text === undefined ? undefined : { kind: 'literal', type, text };
    }
    if (expression.kind !== 'field') {
      if (type === 'text') return call('asText', type, expression);
      if (type === 'number' && expression.type === 'boolean') return call('asNumber', type, expression);
      if (this.isOverCells) return undefined;
    }
    if (type === 'boolean' || (type === 'number' && expression.type === 'date')) return undefined;
    // As a field, text is read by the rules for files, and what doesn't fit gets a notice.
    const field = this.asField(expression, node);
    return canBeRead(field, type) ? { kind: 'field', name: field.name, type } : undefined;
  }

  private asField(expression: Expression, { start, end }: Span): Field {
    if (expression.kind === 'field') return this.scope.records().field(expression.name);
    return this.scope.hide(expression, this.formula.slice(start, end));
  }

  private failType(node: Call, index: number, found: FormulaType, wanted: FormulaType): never {
    const { start, end } = node.args[index];
    const written = quoted(this.formula.slice(start, end));
    const reason = t('{0} is {1}, but {2} is needed here.', written, typeLabel(found), typeLabel(wanted));
    const hint =
      node.text === '-' && found === 'date'
        ? 'days(end, start)'
        : node.text === '+' && found === 'text'
          ? 'concat(a, b)'
          : '';
    this.fail({ start, end }, hint ? `${reason} ${t('Did you mean {0}?', hint)}` : reason);
  }

  private fail(span: Span, reason: string): never {
    throw new FormulaError(this.formula, span, reason);
  }
}

function isShared(type: ParameterType): type is 'same' | 'ordered' {
  return type === 'same' || type === 'ordered';
}

/** A field of nothing but blanks can be read as anything. */
function canBeRead(field: Field, type: FormulaType): boolean {
  if (type === 'text') return true;
  if (type === 'number') return field.numbers().counts.numbers > 0 || field.numbers().counts.texts === 0;
  const { count, undecided } = field.datesByHour().dates();
  if (undecided.length > 0) throw undecidedDatesError(field.name, undecided);
  return count > 0 || field.keys().set().keys.every(field.missingTest());
}

function numberOperand(text: string): string | undefined {
  const seconds = parseDuration(text);
  const number = seconds === undefined ? parseNumber(text, '.') : decimalOfNumber(seconds);
  return number && decimalText(number);
}

const LITERAL_AS: Record<FormulaType, (text: string) => string | undefined> = {
  text: (text) => text,
  number: (text) => numberOperand(text === 'true' ? '1' : text === 'false' ? '0' : text),
  date: dateOperand,
  boolean: (text) => parseBoolean(text, false)?.toString(),
};

function suggestion(names: readonly string[], wanted: string, spell: (name: string) => string): string {
  const near = nearestName(names, wanted);
  return near === undefined ? '' : ` ${t('Did you mean {0}?', spell(near))}`;
}
