// What the numbers of a pivot are of, beyond what its keys show.
import { between } from '../between';
import type { Table } from '../columns/table';
import { runPivot } from '../engine/run';
import type { Result } from '../layout/result';
import { cached } from '../lazy';
import { attempt } from '../notice';
import { keySpec } from '../spec/questions';
import type { KeySpec, Spec } from '../spec/spec';
import { SPEC_VERSION } from '../spec/words';
import { shortened } from '../text';
import { cellNumber } from '../values/cell';
import { ranked } from './groups';
import { type Label, labelOf, readable, withoutTwins } from './labels';
import { isBlank } from './merit';
import { nameSuggests } from './names';
import { sampleOf } from './sample';

export interface Caption {
  /** The fields that have one value in all the records shown, such as a unit. */
  shared: { field: string; text: string }[];
  /** Keys on which the records of a cell differ. A key with very few values comes with them. */
  mixed: { key: KeySpec; texts: string[] }[];
}

const MOST_SHARED = 2;
const MOST_MIXED = 4;
const MOST_TEXTS = 3;
const MOST_CHARACTERS = 40;
const FIELDS_SEEN = 50;
const FIELDS_TRIED = 24;
const CELLS_TRIED = 2000;
/** To say that all records agree, all must be read. */
const MOST_RECORDS_READ = 1_000_000;

interface Sampled {
  taken: Table;
  /** The fields that a caption may name. */
  candidates: Label[];
}

/** A change of keys leaves the table, and so its sample, the same. */
const samples = new WeakMap<Table, Sampled>();

function sampled(table: Table): Sampled {
  const { columns, taken } = sampleOf(table, FIELDS_SEEN);
  const candidates = columns
    .filter(({ filled }) => filled > 0)
    .map((column) => labelOf(column, table))
    .filter((label) => !label.column.numbers || label.time !== undefined || nameSuggests('basis', label.key.field));
  return { taken, candidates };
}

/** `table` has the records as the pivot sees them before its filters. */
export function captionOf(table: Table, spec: Spec, combinesRecords = true): Caption {
  const { taken, candidates } = cached(samples, table, () => sampled(table));
  const axes = [...(spec.rows ?? []), ...(spec.columns ?? [])].map(keySpec);
  const used = [...axes, ...(spec.values ?? [])].map(({ field }) => field);
  const labels = candidates.filter(({ key }) => !used.includes(key.field));
  const caption: Caption = { shared: [], mixed: [] };
  const describe = (): void => {
    if (combinesRecords) caption.mixed = mixedIn(taken, spec, axes, labels);
    if (table.isSample || table.records > MOST_RECORDS_READ) return;
    const isPicked = ({ key }: Label): boolean =>
      spec.filters?.some(({ field, op }) => field === key.field && (op === 'in' || op === '=')) ?? false;
    const told = labels.filter((label) => !isPicked(label) && (qualifies(label) || !isAside(label)));
    const likely = sharedIn(taken, spec, ranked(told, (label) => +qualifies(label)).slice(0, FIELDS_TRIED));
    const first = told.filter(({ key }) => likely.slice(0, MOST_SHARED).some(({ field }) => field === key.field));
    caption.shared = sharedIn(table, spec, first);
  };
  // What is wrong with a pivot is reported when it is run.
  attempt(describe, () => undefined);
  return caption;
}

/** Whether the field says what the numbers of its record mean. */
function qualifies({ key: { field } }: Label): boolean {
  return (['unit', 'currency', 'indicator', 'basis'] as const).some((hint) => nameSuggests(hint, field));
}

/** Figures of several years are easily taken for those of one, however many records leave the year blank. */
function isWorthNaming(label: Label): boolean {
  return label.merit > -1.5 || qualifies(label) || (label.time === 'year' && !isAside(label));
}

function isAside({ key: { field }, column }: Label): boolean {
  const hints = ['remark', 'technical', 'code', 'sideDate'] as const;
  return column.type === 'boolean' || hints.some((hint) => nameSuggests(hint, field));
}

/** A row for each cell, with the number of different values that each label has there. */
function distinctCounts(table: Table, { filters }: Spec, rows: KeySpec[], labels: Label[]): Result {
  const values = labels.map(({ key: { field } }) => ({ agg: 'countDistinct', field }) as const);
  return runPivot(table, { version: SPEC_VERSION, filters, rows, values }).result;
}

function mixedIn(sample: Table, spec: Spec, axes: KeySpec[], unused: Label[]): Caption['mixed'] {
  const labels = withoutTwins(unused.filter((label) => label.size > 1 && isWorthNaming(label))).slice(0, FIELDS_TRIED);
  if (labels.length === 0) return [];
  // A sample has a top of its own.
  const rows = axes.map(({ field, bucket, size, startMonth, merge }) => ({ field, bucket, size, startMonth, merge }));
  const counts = distinctCounts(sample, spec, rows, labels);
  const cells = between(0, Math.min(counts.rowCount, CELLS_TRIED)).map((row) => counts.cells(row, 0, labels.length));
  const shares = labels.map((_, index) => cells.filter((cell) => cellNumber(cell[index]) > 1).length / cells.length);
  const shareMixed = (label: Label): number => shares[labels.indexOf(label)];
  // Few keys that meet in most cells are the likeliest to be different measures.
  const worth = (label: Label): number =>
    shareMixed(label) + +(qualifies(label) || label.time === 'year') + label.merit / 4 - Math.log10(label.size) / 4;
  return ranked(labels.filter(shareMixed), worth)
    .slice(0, MOST_MIXED)
    .map((label) => ({
      key: readable(label, 'rows').key,
      texts: label.size <= MOST_TEXTS && !label.time ? textsOf(sample, spec, label.key.field, MOST_TEXTS) : [],
    }));
}

function sharedIn(table: Table, spec: Spec, labels: Label[]): Caption['shared'] {
  return labels.flatMap(({ key: { field }, size }) => {
    if (size > 1 && !spec.filters?.length) return [];
    const [text, another] = textsOf(table, spec, field, 2);
    return text && !isBlank(text) && another === undefined ? { field, text } : [];
  });
}

/** The first keys of a field among the records that pass the filters. A blank is one too. */
function textsOf(table: Table, { filters }: Spec, field: string, most: number): string[] {
  const { result } = runPivot(table, { version: SPEC_VERSION, filters, rows: [field] });
  return between(0, Math.min(result.rowCount, most)).map((row) =>
    shortened(result.row(row).keys[0] ?? '', MOST_CHARACTERS),
  );
}
