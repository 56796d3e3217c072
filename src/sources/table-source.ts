import { cached } from '../core/lazy';
import { type Guess, guessPivot, otherPivots, type Suggestion, withGuess } from '../core/guess/guess';
import { headingsToFill } from '../core/guess/headings';
import { filtersForTotals } from '../core/guess/overlaps';
import { fieldInfos } from '../core/guess/profile';
import type { CellPosition, Result } from '../core/layout/result';
import { doubleCountNotices, repeatedValueNotices } from '../core/engine/double-counts';
import { pivotedRecords, refuseCollisions, type Run, runPivot } from '../core/engine/run';
import type { Spec } from '../core/spec/spec';
import { keySpec } from '../core/spec/questions';
import type { ReadTable } from '../core/formats/table-reader';
import { indexOfField } from '../core/columns/field-name';
import type { RecordRef, Table } from '../core/columns/table';
import { fold, shortened } from '../core/text';
import { CODE_TARGETS, type CodeTarget, type GeneratedCode } from '../core/codegen/targets';
import {
  type Capabilities,
  CHARACTERS_LISTED,
  type Choices,
  type Description,
  FIELDS_LISTED,
  type Pivoted,
  type RecordPage,
  type Source,
} from './source';

type SourceTable = Pick<ReadTable, 'table' | 'notices'> & Partial<Pick<ReadTable, 'reading' | 'overlaps'>>;

/** A source whose records are all at hand, so that the engine pivots them. */
export abstract class TableSource implements Source {
  readonly can: Capabilities = {
    keepOrder: true,
    takeReadOptions: true,
    mergeKeys: true,
    answerAtOnce: true,
    codeTargets: CODE_TARGETS,
  };

  /** The same table must come back while the content and the reading options are unchanged. */
  abstract read(spec: Spec): SourceTable | Promise<SourceTable>;

  abstract code(spec: Spec, target: CodeTarget): Promise<GeneratedCode>;

  async records(spec: Spec): Promise<Table> {
    return pivotedRecords((await this.read(spec)).table, spec);
  }

  async describe(spec: Spec): Promise<Description> {
    const { table: source, reading, notices } = await this.read(spec);
    // The pivot reports what is wrong. The fields are needed to put it right.
    const table = pivotedRecords(source, spec, () => undefined);
    const used = [...[...(spec.rows ?? []), ...(spec.columns ?? [])].map(keySpec), ...(spec.values ?? [])];
    const exact = used.flatMap(({ field }) =>
      field === undefined ? [] : (table.fields[indexOfField(table.names, field)] ?? []),
    );
    return { sourceFields: source.names, fields: fieldInfos(table, exact), reading, notices };
  }

  async guess(spec: Spec): Promise<Guess> {
    const guess = await this.guessFromRecords(spec);
    return withoutTotals(await this.read(withGuess(spec, guess)), spec, guess);
  }

  async suggest(spec: Spec): Promise<Suggestion[]> {
    const others = otherPivots(await this.records(spec), this.can);
    const read = await this.read(spec);
    return others.map(({ title, pivot }) => ({ title, pivot: withoutTotals(read, spec, pivot) }));
  }

  private async guessFromRecords(spec: Spec): Promise<Guess> {
    const table = await this.records(spec);
    const fillDown = spec.read?.fillDown || spec.filters?.length ? [] : headingsToFill(table);
    if (fillDown.length === 0) return guessPivot(table, this.can, spec);
    const read = { ...spec.read, fillDown };
    return { ...guessPivot(await this.records({ ...spec, read }), this.can, spec), read };
  }

  async pivot(spec: Spec): Promise<Pivoted> {
    const { table, overlaps } = await this.read(spec);
    const run = runPivot(table, spec);
    return {
      result: run.result,
      selectedRecords: run.selectedRecords,
      allRecords: run.table.records,
      notices: [...doubleCountNotices(run, overlaps), ...repeatedValueNotices(run, spec), ...run.notices],
      whole: async (): Promise<Result> => {
        refuseCollisions(run);
        return run.pivot ? run.result.expanded() : run.result;
      },
      recordsOf: async (cell, skip, limit) => recordPage(run, cell, skip, limit),
      columnChoices: async (search, limit) => matching(run.pivot?.columnChoices() ?? [], search, limit),
      cellAt: (line) => cellAt(run, line),
    };
  }

  async choices(spec: Spec, field: string, search: string, limit: number): Promise<Choices> {
    const column = (await this.records(spec)).field(field).keys();
    const counts = column.countKeys();
    return matching(
      column.set().keys.map((key, rank) => ({ keys: [key], records: counts[rank] })),
      search,
      limit,
    );
  }
}

function withoutTotals({ table, overlaps = [] }: SourceTable, spec: Spec, guess: Guess): Guess {
  const filters = filtersForTotals(table, overlaps, withGuess(spec, guess));
  return filters.length > 0 ? { ...guess, filters: [...(guess.filters ?? []), ...filters] } : guess;
}

export function matching(items: Choices['items'], search: string, limit: number): Choices {
  const wanted = fold(search);
  const found = wanted ? items.filter(({ keys }) => keys.some((key) => fold(key ?? '').includes(wanted))) : items;
  return { items: found.slice(0, limit), more: found.length > limit };
}

function recordPage(
  { table, pivot, result }: Run,
  { row, column }: CellPosition,
  skip: number,
  limit: number,
): RecordPage {
  const { total, records } = pivot
    ? pivot.recordsOf(result.row(row).keys, result.column(column).keys, skip, limit)
    : { total: 1, records: [result.record(row)] };
  return { total, fields: table.names.slice(0, FIELDS_LISTED), records: listRecords(table, records) };
}

export function listRecords(table: Table, refs: RecordRef[]): RecordPage['records'] {
  const byBlock = new Map<number, number[]>();
  for (const { block, record } of refs) cached(byBlock, block, () => []).push(record);
  return [...byBlock].flatMap(([block, records]) => {
    const columns = table.fields.slice(0, FIELDS_LISTED).map((field) => field.texts(block, records));
    return records.map((record, i) => ({
      line: table.lineOf({ block, record }),
      cells: columns.map((texts) => shortened(texts[i], CHARACTERS_LISTED)),
    }));
  });
}

function cellAt(run: Run, line: number): CellPosition | undefined {
  const [record, another] = run.table.recordsAt(line, 2);
  // Unpivoted records share a line by design; in minified JSON a line tells nothing.
  if (!record || (another && !run.plan.unpivot)) return undefined;
  if (run.pivot) {
    const keys = run.pivot.keysOf(record);
    return keys && run.result.find(keys.rowKeys, keys.columnKeys);
  }
  const row = run.result.rowOf(record);
  return row < 0 ? undefined : { row, column: 0 };
}
