import { t } from '../../l10n';
import { cached } from '../../lazy';
import type { Notice } from '../../notice';
import type { RecordRef, Table } from '../../columns/table';
import { isZeroPadded } from '../../values/parse-number';
import { holdsValues, isPeriod, kindAt, kindsOf, type Row, ROWS_JUDGED, typedColumns } from '../shape/cell-kind';
import { compareRefs, firstRecords, lastRecords, type RecordCells } from '../shape/edge-records';
import { FlatTable } from './flat-table';
import { type Fields, weighKey } from './group-sums';
import type { Overlap } from './overlap-notices';
import { findSuspectKeys, type Label, RECORDS_SEARCHED, type SuspectKey } from './suspect-keys';
import { groupsToSuspect, isTotalLabel, labelGround, mayBeTotalLabel, startsAsTotal } from './total-label';
import { checkSums, MOST } from './total-sums';

export interface TotalsRows {
  dropped: RecordRef[];
  overlaps: Overlap[];
  notices: Notice[];
}

export const NO_TOTALS: TotalsRows = { dropped: [], overlaps: [], notices: [] };

/** From each end, since amounts may stand before rates or after codes. */
const AMOUNTS_CHECKED = 3;
const KEYS_WEIGHED = 12;
const FIELDS_WITH_NAMED_TOTALS = 4;

/**
 * Finds the rows that repeat the sums of other rows. A label isn't proof, since Total is also a company:
 * the numbers must add up, or the row must be the last and lack the keys that other records have.
 */
export function findTotalsRows(table: Table, labels: readonly Label[]): TotalsRows {
  if (table.records < 2) return NO_TOTALS;
  const edges = { first: firstRecords(table, ROWS_JUDGED), last: lastRecords(table, 2) };
  const fields = sortFields(edges.first, edges.last[1]);
  if (fields.amounts.length === 0) return NO_TOTALS;
  const { dropped, overlaps } = new TotalsSearch(table, fields, edges, labels).run();
  const notices = table
    .tally(dropped)
    .notices('totalsRow', (count) => t('Totals rows were left out, as they would double the sums ({0}).', count), [
      { label: t('Keep them'), action: 'read', read: { keepTotals: true } },
    ]);
  return { dropped, overlaps, notices };
}

function sortFields(first: readonly RecordCells[], last: RecordCells): Fields {
  const rows = first.map(({ cells }) => cells);
  const typed = typedColumns(rows);
  const all = [...last.cells.keys()];
  const isNumeric = (field: number): boolean =>
    typed.get(field) === 'number' ||
    (rows.every((row) => kindAt(row, field) === 'blank') && kindAt(last.cells, field) === 'number');
  const numeric = all.filter(isNumeric);
  // Years and codes beside the amounts say nothing.
  const isKey = (field: number): boolean =>
    rows.every((row) => !row[field] || isPeriod(row[field])) || rows.some((row) => isZeroPadded(row[field]));
  // Nor does a running number, whose third is the sum of the first two.
  const counts = (field: number): boolean =>
    rows.every((row, index) => index === 0 || +row[field] === +rows[index - 1][field] + 1);
  const amounts = numeric.filter((field) => !(isKey(field) || counts(field)) || field === numeric.at(-1));
  // A total may leave out the amounts that don't add up.
  const totalled = last.cells.some(isTotalLabel)
    ? amounts.filter((field) => kindAt(last.cells, field) === 'number')
    : amounts;
  return {
    all,
    texts: all.filter((field) => !numeric.includes(field)),
    allAmounts: amounts,
    amounts: [...new Set([...totalled.slice(-AMOUNTS_CHECKED).reverse(), ...amounts.slice(0, AMOUNTS_CHECKED)])],
  };
}

class TotalsSearch {
  private readonly dropped = new Map<number, RecordRef>();
  private readonly overlaps = new Map<string, Overlap>();
  private readonly flat: FlatTable;
  private readonly keys: SuspectKey[];
  private readonly last: RecordCells;

  constructor(
    private readonly table: Table,
    private readonly fields: Fields,
    private readonly edges: { first: RecordCells[]; last: RecordCells[] },
    labels: readonly Label[],
  ) {
    this.flat = new FlatTable(table);
    const last = (this.last = edges.last[1]);
    const isSmall = table.records <= RECORDS_SEARCHED;
    const edgeLabels = [edges.first[0], last].flatMap(({ ref, cells }) =>
      cells.flatMap((text, field) => (isTotalLabel(text) ? [{ ...ref, field, text }] : [])),
    );
    const showsLabel = (field: number): boolean =>
      [...edges.first, last].some(({ cells }) => labelGround(cells[field]));
    // A key of numbers, such as an age, can have a total among them too.
    const hasLabel = (field: number): boolean =>
      table.fields[field]
        .numbers('number')
        .batches.some((batch) => batch.oddCells().some(({ text }) => labelGround(text)));
    const numeric = fields.all.filter((field) => !fields.texts.includes(field));
    const searched = [
      ...fields.texts.filter((field) => isSmall || showsLabel(field)),
      ...numeric.filter(isSmall ? hasLabel : showsLabel),
    ];
    const unseen = edgeLabels.filter(
      (label) => !labels.some((seen) => this.idOf(seen) === this.idOf(label) && seen.field === label.field),
    );
    this.keys = findSuspectKeys(table, searched, [...labels, ...unseen]);
  }

  run(): Pick<TotalsRows, 'dropped' | 'overlaps'> {
    const labelled = this.keys.filter(({ ground }) => ground === 'label');
    const rows = this.inOrder([
      ...labelled.flatMap((key) => key.rows),
      ...(this.lastIsHinted() ? [this.last.ref] : []),
    ]);
    const { addsUp, isLarge } = this.checkRuns(rows);
    if (addsUp.size === rows.length) this.drop(rows);

    const open = this.keys.filter((key) => key.ground !== 'blank' && this.isOpen(key));
    const weighed = mostFrequent(open);
    for (const key of weighed) this.settleByGroups(key);
    this.settleByRuns(rows, addsUp, isLarge);
    for (const key of labelled) {
      const isDoubtful = (ref: RecordRef): boolean =>
        !this.isDropped(ref) && (addsUp.has(this.idOf(ref)) || isLarge.has(this.idOf(ref)));
      const wasWeighed = weighed.includes(key) && key.rows.length > 1;
      if (!wasWeighed && key.rows.some(isDoubtful)) this.suspect(key.field, [key.text], 'largest');
    }

    this.settleRollup();
    this.settleKeyless();
    if (this.dropped.size === 0 && this.overlaps.size === 0) this.suspectEdges();
    const overlaps = [...this.overlaps.values()].flatMap((overlap) => {
      const gone = this.keys.filter((key) => this.table.names[key.field] === overlap.field && !this.isOpen(key));
      const keys = [...new Set(overlap.keys)].filter((text) => !gone.some((key) => key.text === text));
      return keys.length > 0 ? [{ ...overlap, keys }] : [];
    });
    return { dropped: this.inOrder([...this.dropped.values()]), overlaps };
  }

  /** Which of these rows, given in order, equal the records beside them in some field, and which at least could. */
  private checkRuns(rows: readonly RecordRef[]): { addsUp: Set<number>; isLarge: Set<number> } {
    const [addsUp, isLarge] = [new Set<number>(), new Set<number>()];
    for (const field of this.fields.amounts) {
      if (addsUp.size === rows.length) break;
      const check = checkSums(this.table.fields[field].numbers(), rows);
      rows.forEach((ref, index) => {
        if (check.addsUp[index]) addsUp.add(this.idOf(ref));
        if (!check.tooSmall[index]) isLarge.add(this.idOf(ref));
      });
    }
    return { addsUp, isLarge };
  }

  private settleByRuns(rows: readonly RecordRef[], addsUp: Set<number>, isLarge: Set<number>): void {
    const open = rows.filter((ref) => !this.isDropped(ref));
    const mostAddUp = open.filter((ref) => addsUp.has(this.idOf(ref))).length >= open.length * MOST;
    const { first, last } = this.edges;
    const labelled = new Set(
      this.keys.flatMap(({ ground, rows }) => (ground === 'label' ? rows.map((ref) => this.idOf(ref)) : [])),
    );
    if (this.last.cells.some(startsAsTotal)) labelled.add(this.idOf(this.last.ref));
    const ends = [first, last.toReversed()];
    const isTotal = (ref: RecordRef): boolean => {
      const id = this.idOf(ref);
      if (addsUp.has(id)) return mostAddUp || id === this.idOf(this.last.ref);
      const lacksKeys = ends.some(([end, next]) => this.idOf(end.ref) === id && lacksKeysOf(end.cells, next.cells));
      return labelled.has(id) && (lacksKeys || (mostAddUp && isLarge.has(id)));
    };
    this.drop(open.filter(isTotal));
  }

  private settleByGroups(key: SuspectKey): boolean {
    const { field, text, ground } = key;
    const own = new Set(key.rows.map((ref) => this.idOf(ref)));
    // Totals of another field are parts only where this key has such totals too.
    const crossed = this.keys.filter(
      (other) => other.field !== field && other.rows.some((ref) => own.has(this.idOf(ref))),
    );
    const isTotalKey = (other: SuspectKey): boolean => other.ground === 'label' || !this.isOpen(other);
    const others = this.keys.filter((other) => isTotalKey(other) && !crossed.some((key) => key.field === other.field));
    const { totals, extraKeys, largestIn, isExceeded } = weighKey(
      this.flat,
      this.fields,
      key,
      others.flatMap(({ rows }) => rows),
    );

    if (totals.length > 0 && ground === 'position') this.suspect(field, [text], 'addsUp');
    else this.drop(totals);
    if (extraKeys.length > 0) this.suspect(field, extraKeys, 'addsUp');
    if (largestIn >= groupsToSuspect(text) && totals.length === 0)
      this.suspect(field, [text], isExceeded ? 'partial' : 'largest');
    return totals.length > 0;
  }

  /** SQL's subtotals have blanks for their inner keys, so the innermost are weighed first. */
  private settleRollup(): void {
    const blanks = this.keys.filter(({ ground }) => ground === 'blank');
    for (const key of blanks.toReversed()) {
      const outer = new Set(
        blanks.flatMap(({ field, rows }) => (field < key.field ? rows.map((ref) => this.idOf(ref)) : [])),
      );
      const rows = key.rows.filter((ref) => !outer.has(this.idOf(ref)) && !this.isDropped(ref));
      const neither = [...key.rows, ...this.dropped.values()];
      if (rows.length > 0) this.drop(weighKey(this.flat, this.fields, { ...key, rows }, neither).totals);
    }
  }

  /** Rows with amounts and no keys are totals if they add up, and else records whose keys are missing. */
  private settleKeyless(): void {
    const { first, last } = this.edges;
    const keyFields = this.fields.texts.filter(
      (field) => first.filter(({ cells }) => cells[field]).length * 2 > first.length,
    );
    if (keyFields.length === 0 || this.table.records < 3) return;
    const blanks = new Map<number, { ref: RecordRef; fields: number }>();
    for (const { rows } of this.keys.filter(({ ground, field }) => ground === 'blank' && keyFields.includes(field)))
      for (const ref of rows) cached(blanks, this.idOf(ref), () => ({ ref, fields: 0 })).fields++;
    const all = [...blanks.values()].filter(({ fields }) => fields === keyFields.length).map(({ ref }) => ref);
    const isKeyless = ({ cells }: RecordCells): boolean => keyFields.every((field) => kindAt(cells, field) === 'blank');
    // Beside another row without keys, it is how the file writes a repeated key.
    const atEdges = [first, last.toReversed()].filter(([edge, next]) => isKeyless(edge) && !isKeyless(next));

    for (const rows of [all, ...atEdges.map(([{ ref }]) => [ref])]) {
      const open = rows.filter((ref) => !this.isDropped(ref));
      if (open.length === 0 || open.length * 2 >= this.table.records) continue;
      if (this.areProved(open)) this.drop(open);
    }
  }

  /** With no label to go by, at least half of the rows' amounts must be exact sums, and none beyond belief. */
  private areProved(rows: readonly RecordRef[]): boolean {
    const all = this.inOrder([...rows, ...this.dropped.values()]);
    const own = new Set(rows.map((ref) => this.idOf(ref)));
    const [{ block, record }] = rows;
    const checks = this.fields.amounts
      .map((field) => this.table.fields[field].numbers())
      .filter((column) => !Number.isNaN(column.units(block)[record]))
      .map((column) => checkSums(column, all));
    const proofs = checks.filter(
      ({ isProved, addsUp }) => isProved && all.every((ref, index) => addsUp[index] || !own.has(this.idOf(ref))),
    );
    return proofs.length > 0 && proofs.length * 2 >= checks.length && !checks.some(({ isRefuted }) => isRefuted);
  }

  /** A city above its wards has an ordinary name, so it is only pointed out. */
  private suspectEdges(): void {
    if (this.table.records > RECORDS_SEARCHED) return;
    for (const { ref, cells } of [this.edges.first[0], this.last]) {
      const named = this.fields.texts.filter((field) => kindAt(cells, field) === 'text');
      for (const field of named.slice(0, FIELDS_WITH_NAMED_TOTALS)) {
        const { store } = this.table.parts.columns[field];
        const code = store.codes(this.table.blocks[ref.block])()[ref.record];
        const rows: RecordRef[] = [];
        this.table.blocks.forEach((each, block) =>
          store
            .codes(each)()
            .forEach((other, record) => other === code && rows.push({ block, record })),
        );
        if (this.settleByGroups({ field, text: cells[field], ground: 'position', rows })) return;
      }
    }
  }

  private lastIsHinted(): boolean {
    return this.table.records > 2 && holdsOnlyLabels(this.last.cells) && this.last.cells.some(mayBeTotalLabel);
  }

  private inOrder(rows: RecordRef[]): RecordRef[] {
    return rows.sort(compareRefs).filter((ref, at) => at === 0 || compareRefs(ref, rows[at - 1]) !== 0);
  }

  private idOf(ref: RecordRef): number {
    return this.flat.indexOf(ref);
  }

  private drop(rows: readonly RecordRef[]): void {
    for (const ref of rows) this.dropped.set(this.idOf(ref), ref);
  }

  private isDropped(ref: RecordRef): boolean {
    return this.dropped.has(this.idOf(ref));
  }

  private isOpen({ rows }: SuspectKey): boolean {
    return rows.some((ref) => !this.isDropped(ref));
  }

  private suspect(index: number, keys: string[], evidence: Overlap['evidence']): void {
    const field = this.table.names[index];
    const isKnown = [...this.overlaps.values()].some((known) => known.field === field && known.keys.includes(keys[0]));
    if (!isKnown)
      cached(this.overlaps, `${index} ${evidence}`, () => ({ field, keys: [], evidence })).keys.push(...keys);
  }
}

function holdsOnlyLabels(row: Row): boolean {
  return kindsOf(row).every(
    (kind, field) => kind === 'blank' || kind === 'number' || isTotalLabel(row[field]) || mayBeTotalLabel(row[field]),
  );
}

function lacksKeysOf(row: Row, record: Row): boolean {
  const lacks = (cell: string, field: number): boolean =>
    /^-*$/.test(cell) && ['text', 'date'].includes(kindAt(record, field));
  return holdsOnlyLabels(row) && holdsValues(row) && row.some(lacks);
}

function mostFrequent(keys: readonly SuspectKey[]): SuspectKey[] {
  const isLabel = ({ ground }: SuspectKey): number => Number(ground === 'label');
  return keys.toSorted((a, b) => isLabel(b) - isLabel(a) || b.rows.length - a.rows.length).slice(0, KEYS_WEIGHED);
}
