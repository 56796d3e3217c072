// The fields of the records that a pivot sees: those of the source, the two of an unpivot, and computed ones.
import type { Field } from '../../columns/field';
import type { Table } from '../../columns/table';
import { recordsOf } from '../../engine/computed';
import { type Code, type Rule, when } from '../../functions/code/code';
import { and, coalesce, compare, isAmong, isBlank, isFilled } from '../../functions/code/logic';
import { FUNCTIONS } from '../../functions/formulas';
import { t } from '../../l10n';
import { cached, lazy } from '../../lazy';
import type { ComputedPlan, Plan } from '../../plan/plan';
import { parseEitherNumber } from '../../values/parse-number';
import type { Input } from '../input';
import { type Context, FieldCode, type Supply } from './field-code';
import { nameOf } from './flow';
import { dayCode, formulaCode, type Term } from './formula';
import type { Source } from './source';
import { storedSupply } from './stored';

export class Records {
  private readonly fields = new Map<string, FieldCode>();
  private readonly made = new Map<string, unknown>();
  private readonly table: Table;
  /** Rises in the order of the records. */
  readonly line = lazy(() => this.context.layers.add('parsed', 'line', this.source.line));

  constructor(
    readonly context: Context,
    private readonly plan: Plan,
    private readonly input: Input,
    private readonly source: Source,
  ) {
    this.table = recordsOf(input.table, plan);
  }

  field(name: string): FieldCode {
    return cached(this.fields, name, () => {
      const { context, plan, input } = this;
      const sample = this.table.field(name);
      const computed = plan.computed.find((one) => one.name === name);
      if (computed) return new FieldCode(context, sample, this.computedSupply(computed));
      const { value, stored } = this.source.cellOf(name);
      if (name === plan.unpivot?.name) return new FieldCode(context, sample, { text: () => value, step: 'parsed' });
      if (name === plan.unpivot?.value) return this.stackedField(sample, value);
      const own = input.table.field(name);
      const isAdded = input.fields.some((one) => one.name === name && one.code);
      const supply: Supply = stored
        ? storedSupply(value, stored, 'files' in input.origin, (digits) => field.reading.fromPlain(digits))
        : { text: () => value, cells: input.cells && !isAdded ? lazy(() => input.cells!(name)) : undefined };
      const field: FieldCode = new FieldCode(context, own, supply);
      return field;
    });
  }

  once<T>(key: string, make: () => T): T {
    return cached(this.made, key, make) as T;
  }

  /** A field's key, in a column that nothing else reads: totals make it blank, and `top` replaces it. */
  ownKey(field: FieldCode): Code {
    const { rows, columns, aggregates } = this.plan;
    const uses = [...rows, ...columns, ...aggregates].filter((use) => use.field === field.name);
    return uses.length > 1 ? this.context.layers.copy('keyed', `${field.name}_key`, field.key()) : field.key();
  }

  /**
   * A key's value if it is a number, and whether all keys are. Undefined for a field that has no number today, which
   * is taken for text.
   */
  allNumbers(field: FieldCode, key: Code): { value: Code; valueOf: Rule; holds: Code } | undefined {
    const { sample, type } = field;
    if (
      type === 'boolean' ||
      (sample.declared === 'text' && !this.plan.computed.some(({ name }) => name === field.name))
    )
      return undefined;
    if (field.reading.texts().some(Boolean) && !field.reading.texts().some(parseEitherNumber)) return undefined;
    return this.once(`numbers ${nameOf(key)}`, () => {
      const { layers, target, remarks } = this.context;
      const mark = sample.keys().set().numberMark ?? field.reading.mark();
      const valueOf: Rule = (text) => field.nearNumber(text, mark);
      const value =
        target === 'spark-sql' ? layers.add('with_numbers', `${field.name}_number`, valueOf(key)) : valueOf(key);
      const isText = isBlank(value.kind === 'column' ? value : field.reading.plainNumber(mark)(key));
      remarks.limits.add(t('The code orders numeric keys as text if one has a rare spelling, such as 5-.'));
      return { value, valueOf, holds: layers.fact('all_numbers', and(isFilled(key), isText)) };
    });
  }

  /** Each field of an unpivot is read under its own notation. */
  private stackedField(sample: Field, value: Code): FieldCode {
    const { context, input } = this;
    const { fields, name } = this.plan.unpivot!;
    const groups = new Map<string, Field[]>();
    for (const { name: melted, type, mark, dates } of this.plan.scan.filter((field) => fields.includes(field.name))) {
      const kind = type === 'date' || type === 'duration' || type === 'boolean' ? type : mark;
      const isEmpty = input.table
        .field(melted)
        .keys()
        .vocabulary.texts.every((text) => text === '');
      if (!isEmpty || groups.size === 0)
        cached(groups, JSON.stringify([kind, dates]), () => []).push(input.table.field(melted));
    }
    const cellsOf = (members: Field[]): Supply['cells'] =>
      input.cells && lazy(() => members.flatMap((field) => input.cells!(field.name)));
    const all = [...groups.values()];
    if (all.length === 1) return new FieldCode(context, sample, { text: () => value, cells: cellsOf(all[0]) }, all[0]);
    const label = this.source.cellOf(name).value;
    const parts = all.map((members) => {
      const text = (): Code =>
        when(
          isAmong(
            label,
            members.map((field) => field.name),
          ),
          value,
        );
      return new FieldCode(context, members[0], { text, cells: cellsOf(members) }, members);
    });
    const key = lazy(() => context.layers.add('parsed', sample.name, coalesce(...parts.map((part) => part.key()))));
    const areNumbers = parts.every(({ type }) => type === 'number' || type === 'text');
    const number = (): Code => coalesce(...parts.map((part) => part.number()));
    const loose = (): Code => coalesce(...parts.map((part) => part.looseNumber()));
    return new FieldCode(context, sample, {
      text: key,
      step: 'parsed',
      ...(areNumbers && { parts: { number, loose } }),
    });
  }

  private computedSupply({ name, expression }: ComputedPlan): Supply {
    const { code, shape } = formulaCode(expression, (part, onlyDay) =>
      this.leaf(part as typeof part & { kind: 'field' }, onlyDay),
    );
    const value = this.context.layers.copy('computed', name, code);
    const { type } = expression;
    const text = (): Code => (type === 'text' ? value : FUNCTIONS.asText.spelling([value], { type, shapes: [] }));
    const supply: Supply = { text, step: 'computed' };
    if (type === 'number') return { ...supply, number: () => value };
    if (type === 'boolean')
      return { ...supply, number: () => FUNCTIONS.asNumber.spelling([value], { type, shapes: [] }) };
    if (type === 'text' || !shape) return supply;
    return { ...supply, day: () => (shape.length === 10 ? value : dayCode(value)) };
  }

  private leaf({ name, type }: { name: string; type: string }, onlyDay: boolean): Term {
    const field = this.field(name);
    if (type === 'text') return { code: field.key() };
    if (type === 'number') return { code: field.number() };
    if (type === 'boolean') return { code: compare(field.number(), '=', 1) };
    return onlyDay
      ? { code: field.day(), shape: { length: 10, mayHaveZone: false } }
      : { code: field.iso(), shape: field.shape() };
  }
}
