// The user's word on single fields: their types, and whether blanks repeat the value above.
import type { Kept } from '../kept';
import { cached, Derived, Latest } from '../lazy';
import { attempt, type PivotError } from '../notice';
import type { ReadOptions } from '../read-options';
import type { Block, Codes } from './block';
import { indexOfField, requireField } from './field-name';
import { FieldStore } from './field-store';
import { type Coded, madeBlock } from './made-block';
import { StoredField } from './stored-field';
import { Table } from './table';

const overridden = new WeakMap<Table, Latest<Table>>();
const filledFields = new WeakMap<FieldStore, { store: FieldStore; blocks: Derived<Block> }>();

/** `table` is as it was read. With `onError`, a name that it lacks is passed over. */
export function withOverrides(
  table: Table,
  { types = {}, fillDown = [] }: ReadOptions = {},
  onError?: (error: PivotError) => void,
): Table {
  const names = [...Object.keys(types), ...fillDown];
  if (names.length === 0) return table;
  for (const name of names) attempt(() => requireField(table.names, name), onError);
  return cached(overridden, table, () => new Latest<Table>()).get(JSON.stringify([types, fillDown]), () => {
    const indexOf = (name: string): number => indexOfField(table.names, name);
    const typeOf = new Map(Object.entries(types).map(([name, type]) => [indexOf(name), type]));
    const filled = new Set(fillDown.map(indexOf));
    return new Table(table.parts, {
      fields: (records) =>
        table.parts.columns.map((read, index) => {
          const column = { ...read, type: typeOf.get(index) ?? read.type };
          if (!filled.has(index)) return new StoredField(records, column);
          const { store, blocks } = filledDown(table, read.store);
          return new StoredField(records, { ...column, store }, (block) => blocks[block]);
        }),
      sample: () => withOverrides(table.sample(), { types, fillDown }, onError),
    });
  });
}

function filledDown(table: Table, source: FieldStore): { store: FieldStore; blocks: Block[] } {
  const kept = cached(filledFields, source, () => ({
    store: new FieldStore(0, source.syntax),
    blocks: new Derived<Block>(),
  }));
  const blanks = new Map<number, boolean>();
  const isBlank = (code: number): boolean => cached(blanks, code, () => source.dictionary.text(code).trim() === '');
  let last: number | undefined;
  const blocks = table.mapBlocks((block) => {
    const codes = source.codes(block);
    const above = last;
    last = lastFilled(codes(), isBlank) ?? last;
    return kept.blocks.get(block, [above], () => madeBlock(block, filler(codes, above, isBlank, source)));
  });
  return { store: kept.store, blocks };
}

function lastFilled(codes: Codes, isBlank: (code: number) => boolean): number | undefined {
  for (let i = codes.length - 1; i >= 0; i--) if (!isBlank(codes[i])) return codes[i];
  return undefined;
}

function filler(
  codes: Kept<Codes>,
  above: number | undefined,
  isBlank: (code: number) => boolean,
  { dictionary }: FieldStore,
): () => Coded {
  return () => {
    const entries = above === undefined ? [] : [above];
    const indexes = new Int32Array(codes().length);
    codes().forEach((code, record) => {
      if (entries.length === 0 || !isBlank(code)) entries.push(code);
      indexes[record] = entries.length - 1;
    });
    const { bytes, starts, ends } = dictionary.spans(entries);
    const size = entries.length;
    return { entries: { bytes, starts: starts.slice(0, size), ends: ends.slice(0, size) }, size, indexes };
  };
}
