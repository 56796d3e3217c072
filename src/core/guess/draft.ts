// Turns a choice of keys and measures into a spec: aggregates, filters and the order of keys.
import { sameItems } from '../arrays';
import type { KeySpec, Spec, ValueSpec } from '../spec/spec';
import { isPlainAscii } from '../text';
import { calendarPosition } from '../values/calendar-order';
import type { Key } from '../values/key-order';
import { aggregateFor, comparable } from './aggregates';
import { hidesTotal, keysToSeparate, select, type Selection } from './apart';
import { best, cross, determines } from './groups';
import { detailToCount, parentToCount } from './joins';
import { isAscending, orderFor } from './key-orders';
import { extentOf, type Label, namesRecords } from './labels';
import type { Measure } from './measures';
import { nameSuggests } from './names';
import type { Column } from './sample';
import type { Survey } from './survey';

export type Guess = Required<Pick<Spec, 'rows' | 'columns' | 'values'>> &
  Pick<Spec, 'read' | 'unpivot' | 'computed' | 'filters' | 'sort'>;

/** What the source can do. */
export interface Abilities {
  keepOrder: boolean;
}

export interface Draft {
  rows: Label[];
  columns: Label[];
  /** With none, records are counted. */
  measures: Measure[];
  /** Whether each cell lists its numbers, so that none are combined. */
  isListed?: boolean;
  /** Fields to show as they are written. */
  details?: Column[];
  /** Whether the count of records comes before the measures. */
  withCount?: boolean;
  /** Keys to hold at one value, besides units and indicators. */
  fixed?: Label[];
  /** Whether the rows may be sorted by size and their tail cut. */
  bySize?: boolean;
}

const MOST_ROWS = 60;
const MOST_PRINTED_ROWS = 120;
const TOP = 20;
export const ROWS_AT_A_GLANCE = 15;

/** A draft with the records that it shows. Its rows tell namesakes apart. */
export interface Selected extends Draft, Selection {
  separate: Label[];
  main?: Measure;
}

export function selected(survey: Survey, draft: Draft): Selected {
  const { columns, measures, fixed = [] } = draft;
  const parting = namesakesApart(survey, draft);
  // A bare code that tells two namesakes apart would only scatter the list if it came first.
  const isOuter = ({ merit }: Label): boolean => merit > -0.5;
  const rows = [...parting.filter(isOuter), ...draft.rows, ...parting.filter((label) => !isOuter(label))];
  // What is added up decides which records must be kept apart.
  const main = measures.find(({ kind }) => kind === 'flow' || kind === 'stock') ?? measures.at(0);
  const separate = [...keysToSeparate(survey, main), ...fixed];
  return { ...draft, ...select(survey, [...rows, ...columns], main, separate), rows, separate, main };
}

export function finish(survey: Survey, draft: Selected, can: Abilities): Guess {
  const { measures, details = [], main, separate, filters, isOnePerCell } = draft;
  const { rows, columns } = withUnits(survey, draft);
  const axes = [...rows, ...columns];
  const cells = cross(survey.records, axes);
  const times = survey.grain?.times ?? survey.labels.filter(({ time }) => time).slice(0, 1);
  // Where nearly every cell is one record, a second record is the same stock again.
  const hasDoubles = !isOnePerCell && cells.size >= survey.records * 0.95;
  const cell = {
    isOneRecord: isOnePerCell && survey.isWhole,
    // Without a grain, the same stock may be in several records.
    isOneTime:
      !hasDoubles && (survey.grain !== undefined || isOnePerCell) && times.every((time) => determines(cells, time)),
    hasTime: axes.some(({ time }) => time),
    hasIndicator: axes.some((label) => separate.includes(label)),
    hasHiddenTotal: isOnePerCell && main !== undefined && axes.some((label) => hidesTotal(label, main)),
  };
  const isListed = can.keepOrder && !isOnePerCell && (draft.isListed === true || isForPrint(survey, draft, cells.size));
  const measured =
    isListed || isOnePerCell
      ? measures.map((measure): ValueSpec => ({
          agg: isListed ? 'list' : aggregateFor(measure, cell),
          field: measure.name,
        }))
      : comparable(measures, cell);
  const told = (can.keepOrder ? details : []).map(({ name }): ValueSpec => ({
    agg: cell.isOneRecord ? 'first' : 'list',
    field: name,
  }));
  const values = [...told, ...measured];
  const keyOf = (label: Label): KeySpec => {
    if (isListed) return { ...label.key, order: 'appearance' };
    if (label.key.bucket) return label.key;
    if (label.column.type !== 'text')
      return { ...label.key, ...(label.column.hasWords && label.size > 10 && { order: 'natural' }) };
    // Both sides of a table of results must come in the same order.
    const isCrossed = details.length > 0 && columns.length > 0 && rows[0].size === columns[0].size;
    const keepOrder = can.keepOrder && !isCrossed && survey.grain?.others.includes(label) && hasCustomaryOrder(label);
    if (label.time === 'month' && yearTurnsInJanuary(survey, label)) return { ...label.key, order: 'calendar' };
    const all = (): Key[] => survey.table.field(label.key.field).keys().set().keys;
    const needed = orderFor(label.keys, survey.isWhole || label.column.formula ? undefined : all);
    // The file's own order says the same as a list, and takes in new keys too.
    const isAsInFile = keepOrder && (!needed || (Array.isArray(needed.order) && sameItems(needed.order, label.keys)));
    return { ...label.key, ...(isAsInFile ? { order: 'appearance' } : needed) };
  };
  // Where a list has namesakes that nothing tells apart, their count shows it.
  const withCount =
    !isListed &&
    told.length === 0 &&
    (draft.withCount ?? (columns.length === 0 && !isOnePerCell && rows.some(namesRecords)));
  const detail = values.length === 0 && detailToCount(survey);
  const parent = values.length === 0 && !detail && parentToCount(survey, axes);
  const counted = detail || parent;
  const count: ValueSpec = { agg: parent ? 'countDistinct' : 'count', ...(counted && { field: counted.name }) };
  const rowKeys = rows.map(keyOf);
  const guess: Guess = {
    // A source with no order has no first value, so there a detail is one more key.
    rows: [...rowKeys.map(shortest), ...(can.keepOrder ? [] : details.slice(0, 1).map(({ name }) => name))],
    columns: columns.map(keyOf).map(shortest),
    values: values.length > 0 && !withCount ? values : [count, ...values],
    ...(filters.length > 0 && { filters }),
  };

  const [row] = rows;
  const adds = (guess.values[0] === count || addsUp(guess.values[0])) && !cell.hasIndicator;
  // Names that come once each have no top by their count.
  if (!draft.bySize || !row || !adds || row.time || (withCount && namesRecords(row))) return guess;
  // Other would add up the units.
  if (extentOf(row) > MOST_ROWS && rows.length === draft.rows.length)
    return { ...guess, rows: [{ ...row.key, top: TOP }] };
  const hasOwnOrder = row.column.numbers ?? rowKeys[0].order;
  const isSorted = !hasOwnOrder && row.size > (columns.length > 0 ? ROWS_AT_A_GLANCE : 3);
  return isSorted ? { ...guess, sort: { descending: true } } : guess;
}

/** A key may settle the currency or the unit, as a country does, but doesn't show it. */
function withUnits({ records }: Survey, { rows, columns, separate, kept }: Selected): Pick<Draft, 'rows' | 'columns'> {
  const unseen = separate.filter(
    (label) =>
      (nameSuggests('currency', label.key.field) || nameSuggests('unit', label.key.field)) &&
      ![...rows, ...columns].includes(label) &&
      kept.some((record) => label.codes[record] !== label.codes[kept[0]]),
  );
  const down = unseen.filter((label) => determines(cross(records, rows), label));
  const across = unseen.filter((label) => !down.includes(label) && determines(cross(records, columns), label));
  return { rows: [...rows, ...down], columns: [...columns, ...across] };
}

/**
 * Whether the table was laid out for print, where a heading such as Other comes again under others that are left blank.
 * Nothing then says what a row is of, so no two are combined.
 */
function isForPrint({ grain, isWhole, records, columns }: Survey, draft: Draft, cells: number): boolean {
  const isUnexplained = !grain && isWhole && records <= MOST_PRINTED_ROWS && draft.measures.length > 0;
  const hasBlanks = !draft.bySize && draft.rows.some(({ keys }) => keys.includes(null));
  const hasTwins = hasTwinFields(columns);
  const areHeadings =
    draft.columns.length === 0 &&
    (cells * 2 > records || hasBlanks || hasTwins) &&
    draft.rows.every(({ column }) => column.type === 'text');
  const filled = columns.filter(({ size }) => size > 2);
  const isMostlyNumbers = filled.filter(({ numbers }) => numbers).length * 2 >= filled.length;
  const hasGaps = hasBlanks || hasTwins || draft.measures.every(({ filled }) => filled < 1);
  return isUnexplained && areHeadings && isMostlyNumbers && hasGaps;
}

/** A table that goes on beside itself has the same fields again, which the reader numbers. */
function hasTwinFields(columns: Column[]): boolean {
  const names = new Set(columns.map(({ name }) => name));
  return [...names].filter((name) => names.has(`${name}_2`)).length >= 2;
}

/** The keys that tell namesakes apart, as the prefecture does for towns, where each cell should be one record. */
function namesakesApart(survey: Survey, draft: Draft): Label[] {
  const { records, labels } = survey;
  const { rows, columns, measures, bySize } = draft;
  const cells = cross(records, [...rows, ...columns]);
  if (
    bySize ||
    measures.length === 0 ||
    cells.size === records ||
    cells.size < records * (columns.length > 0 ? 0.9 : 0.55)
  )
    return [];
  const isMeasure = ({ key }: Label): boolean => survey.measures.some(({ name }) => name === key.field);
  const outer = labels
    .filter((label) => !isMeasure(label))
    .filter(({ time, size }) => !time && rows.some((row) => size < row.size || namesRecords(row)));
  const shareParted = (label: Label): number =>
    (cross(records, [cells, label]).size - cells.size) / (records - cells.size);
  const parting = outer.filter((label) => shareParted(label) > 0);
  const key = best(parting, (label) => 2 * shareParted(label) + label.merit - (namesRecords(label) ? 0.5 : 0));
  return key ? [key, ...namesakesApart(survey, { ...draft, rows: [...rows, key] })] : [];
}

/** A file may start in April without counting in fiscal years. */
function yearTurnsInJanuary({ labels }: Survey, { keys, codes }: Label): boolean {
  const year = labels.find(({ time }) => time === 'year')?.codes;
  const turn = year?.findIndex((code) => code !== year[0]) ?? -1;
  return turn > 0 && calendarPosition(keys[codes[turn]]) === 0;
}

/** Whether the file goes through these keys in an order of its own, as it does for prefectures or income brackets. */
function hasCustomaryOrder({ keys, codes, size }: Label): boolean {
  const texts = keys.map((key) => key ?? '');
  // Many names in the alphabet are easier to search when sorted, unless the file is a list of them: it may be a ranking.
  const isBetterSorted = size > 12 && size < codes.length && texts.every(isPlainAscii);
  if (isAscending(texts) || size < 3 || isBetterSorted) return false;
  const changes = codes.map((code, record) => code - codes[record - 1]).filter(Boolean);
  return changes.filter((change) => change === 1 || change === 1 - size).length >= changes.length * 0.8;
}

export function addsUp({ agg }: ValueSpec): boolean {
  return agg === 'sum' || agg === 'count';
}

export function shortest(key: KeySpec): string | KeySpec {
  return Object.keys(key).length === 1 ? key.field : key;
}
