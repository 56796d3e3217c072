// Lists the keys that may stand for a total. Only their numbers can tell whether they do.
import { cached } from '../../lazy';
import type { Block } from '../../columns/block';
import type { FieldStore } from '../../columns/field-store';
import type { RecordRef, Table } from '../../columns/table';
import { isMissingMark } from '../../values/parse-number';
import { compareRefs } from '../shape/edge-records';
import { labelGround } from './total-label';

/** Why a key is suspected: it is `Total`, it is like `All`, it is missing, or it only heads or ends the table. */
export type Ground = 'label' | 'hint' | 'blank' | 'position';

/** A label that a format came across while it scanned. One that stands outside the fields marks the first of them. */
export interface Label extends RecordRef {
  field: number;
  text: string;
}

export interface SuspectKey {
  field: number;
  text: string;
  ground: Ground;
  /** In file order. */
  rows: RecordRef[];
}

/** A table up to this size is searched in full, and a larger one's fields are judged by as many records. */
export const RECORDS_SEARCHED = 5000;
/** A field with more distinct keys than this share of its records identifies them, and costs much to search. */
const DISTINCT_SHARE = 0.9;
const FIELDS_WITH_BLANKS = 6;

type Suspicion = { text: string; ground: Ground } | null;

const suspicionOfCode = new WeakMap<FieldStore, Map<number, Suspicion>>();
const searches = new WeakMap<Block, WeakMap<FieldStore, { records: number; found: Found }>>();

interface Found {
  codes: Set<number>;
  records: Map<number, number[]>;
}

/** `keyFields` are searched. In the others, `labels` are all that is known. */
export function findSuspectKeys(table: Table, keyFields: readonly number[], labels: readonly Label[]): SuspectKey[] {
  const keys = new Map<string, SuspectKey>();
  const rowsOf = (field: number, text: string, ground: Ground): RecordRef[] =>
    cached(keys, `${field} ${ground} ${text}`, () => ({ field, text, ground, rows: [] })).rows;

  const searched = new Set<number>();
  for (const [index, field] of keyFields.entries()) {
    const { store } = table.parts.columns[field];
    const takesBlanks = table.records <= RECORDS_SEARCHED && index < FIELDS_WITH_BLANKS;
    if (table.records > RECORDS_SEARCHED && !hasFewKeys(table, store)) continue;
    searched.add(field);
    table.blocks.forEach((block, at) => {
      const found = [...search(block, store, block.records).records];
      const suspects = found.filter(([code]) => takesBlanks || suspicion(store, code)!.ground !== 'blank');
      for (const [code, records] of suspects) {
        const { text, ground } = suspicion(store, code)!;
        const rows = rowsOf(field, text, ground);
        for (const record of records) rows.push({ block: at, record });
      }
    });
  }
  const grounds = new Map<string, Ground | null>();
  for (const { field, text, block, record } of labels) {
    const ground = cached(grounds, text, () => labelGround(text) ?? null);
    if (!searched.has(field) || !ground) rowsOf(field, text, ground ?? 'label').push({ block, record });
  }

  // Neither the order of the keys nor that of their rows may depend on where blocks end.
  const all = [...keys.values()];
  for (const { rows } of all) rows.sort(compareRefs);
  return all.sort((a, b) => a.field - b.field || compareRefs(a.rows[0], b.rows[0]));
}

function hasFewKeys(table: Table, store: FieldStore): boolean {
  const first: Found[] = [];
  for (let block = 0, left = RECORDS_SEARCHED; left > 0; left -= table.blocks[block++].records) {
    first.push(search(table.blocks[block], store, Math.min(left, table.blocks[block].records)));
  }
  return new Set(first.flatMap(({ codes }) => [...codes])).size < RECORDS_SEARCHED * DISTINCT_SHARE;
}

/** The suspect codes among a block's first `records`. */
function search(block: Block, store: FieldStore, records: number): Found {
  const ofBlock = cached(searches, block, () => new WeakMap());
  const known = ofBlock.get(store);
  if (known?.records === records) return known.found;
  const codes = store.codes(block)().subarray(0, records);
  const found: Found = { codes: new Set(codes), records: new Map() };
  for (const code of found.codes) if (suspicion(store, code)) found.records.set(code, []);
  if (found.records.size > 0) codes.forEach((code, record) => found.records.get(code)?.push(record));
  ofBlock.set(store, { records, found });
  return found;
}

function suspicion(store: FieldStore, code: number): Suspicion {
  const known = cached(suspicionOfCode, store, () => new Map<number, Suspicion>());
  return cached(known, code, (): Suspicion => {
    const text = store.dictionary.text(code);
    if (text === '' || isMissingMark(text)) return { text, ground: 'blank' };
    const ground = labelGround(text);
    return ground ? { text, ground } : null;
  });
}
