// A computed field is read like any other, from blocks that its formula makes.
import type { Block } from '../columns/block';
import type { Field } from '../columns/field';
import { FieldStore } from '../columns/field-store';
import { type Coded as CodedCells, codedTexts, madeBlock, PLAIN_TEXT } from '../columns/made-block';
import { StoredField } from '../columns/stored-field';
import { Table } from '../columns/table';
import { unpivot } from '../columns/unpivot';
import type { KeyType } from '../columns/vocabulary';
import { valueText } from '../functions/formulas/text';
import { keep, type Kept } from '../kept';
import { cached, Derived, Recent } from '../lazy';
import type { ComputedPlan, FormulaType, RecordsPlan } from '../plan/plan';
import { type FieldRead, readsOf } from '../plan/scan';
import type { Decimals } from '../values/decimals';
import type { FieldType } from '../values/field-type';
import { evaluateBlock, isCoded, numbersOf, truths, valueAt, type Vector } from './vectors';

/** Each holds a whole column, and typing a formula makes a new one with every key. */
const FORMULAS_KEPT = 16;
/** With more keys than this, most of them would not be in any one block. */
const MOST_SHARED_ENTRIES = 4096;

const tables = new WeakMap<Table, Recent<Table>>();
/** What is kept of formulas across edits. */
const memories = new WeakMap<object, Recent<{ store: FieldStore; blocks: Derived<Block> }>>();

/** The source's records after the unpivot, with the computed fields. */
export function recordsOf(source: Table, plan: RecordsPlan): Table {
  return plan.computed.reduce(withComputed, plan.unpivot ? unpivot(source, plan.unpivot) : source);
}

export function withoutHidden(table: Table, plan: RecordsPlan): Table {
  const hidden = plan.computed.filter(({ hidden }) => hidden).map(({ name }) => name);
  if (hidden.length === 0) return table;
  return new Table(table.parts, {
    fields: () => table.fields.filter(({ name }) => !hidden.includes(name)),
    sample: () => withoutHidden(table.sample(), plan),
  });
}

function withComputed(table: Table, computed: ComputedPlan): Table {
  return cached(tables, table, () => new Recent<Table>(2)).get(
    JSON.stringify(computed),
    () =>
      new Table(table.parts, {
        fields: () => [...table.fields, computedField(table, computed)],
        sample: () => withComputed(table.sample(), computed),
      }),
  );
}

class ComputedField extends StoredField {
  protected override get keyType(): KeyType {
    return this.declared === 'text' ? 'formulaText' : this.declared;
  }
}

function computedField(table: Table, { name, expression }: ComputedPlan): Field {
  const { store, blocks } = cached(memories, table.lifetime, () => new Recent(FORMULAS_KEPT)).get(
    JSON.stringify([expression, table.isSample]),
    () => ({ store: new FieldStore(0, PLAIN_TEXT), blocks: new Derived<Block>() }),
  );
  const fieldOf = ({ name: read, ignoresTime }: FieldRead): Field =>
    ignoresTime ? table.field(read).datesByHour() : table.field(read);
  const reads = readsOf(expression);
  const blockAt = (block: number): Block => {
    const like = table.blocks[block];
    const inputs = reads.flatMap((read) => inputsOf(fieldOf(read), read.as, block));
    return blocks.get(like, inputs, () => {
      const vector = evaluateBlock(expression, {
        records: like.records,
        field: (read) => vectorOf(fieldOf(read), read.as, block),
        lineOf: (record) => table.lineOf({ block, record }),
      });
      return vectorBlock(like, keep(vector), expression.type);
    });
  };
  return new ComputedField(table, { name, store, type: expression.type }, blockAt);
}

/** While these stay the very same, so do a block's values. */
function inputsOf(field: Field, as: FieldType, block: number): unknown[] {
  if (as === 'number' || as === 'boolean') return [field.numbers().kept(block)];
  return [field.keys().blocks[block], field.keys().vocabulary];
}

function vectorOf(field: Field, as: FieldType, block: number): Vector {
  if (as === 'number') return field.numbers().block(block);
  if (as === 'boolean') return truths(field.numbers().units(block));
  const { keys, rankOfCode } = field.keys().set();
  const iso = as === 'date' ? field.dates().iso : undefined;
  const entry = (rank: number): string | null => (iso ? (iso[rank] ?? null) : keys[rank]);
  const codes = field.keys().blocks[block]();
  const ranks = new Int32Array(codes.length);
  for (let i = 0; i < codes.length; i++) ranks[i] = rankOfCode[codes[i]];
  if (keys.length <= MOST_SHARED_ENTRIES) return { entries: keys.map((_, rank) => entry(rank)), indexes: ranks };
  return { entries: Array.from(ranks, entry), indexes: ranks.map((_, record) => record) };
}

function asNumbers(vector: Vector, { records }: Block): Decimals {
  return isCoded(vector) ? numbersOf(records, (record) => valueAt(vector, record)) : vector;
}

function vectorBlock(like: Block, vector: Kept<Vector>, type: FormulaType): Block {
  const numbers = type === 'number' ? (): Decimals => asNumbers(vector(), like) : undefined;
  return madeBlock(like, () => cellsOf(vector(), like.records), numbers);
}

function cellsOf(vector: Vector, records: number): CodedCells {
  if (isCoded(vector)) return codedTexts(vector.entries.map(valueText), vector.indexes ?? new Int32Array(records));
  const texts: string[] = [];
  const add = (record: number): number => texts.push(valueText(valueAt(vector, record))) - 1;
  const unitsTellAll = typeof vector.scale === 'number' && !vector.tails && !vector.outliers;
  const indexOfUnits = new Map<number, number>();
  const indexes = new Int32Array(records).map((_, record) =>
    unitsTellAll ? cached(indexOfUnits, vector.units[record], () => add(record)) : add(record),
  );
  return codedTexts(texts, indexes);
}
