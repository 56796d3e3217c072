import { between } from '../core/between';
import { captionOf } from '../core/guess/caption';
import { t } from '../core/l10n';
import type { KeySpec, Spec } from '../core/spec/spec';
import { cellText } from '../core/values/cell';
import type { ControlQueries, SourceInfo } from '../shared/protocol';
import type { Choices, Description, Source } from '../sources/source';
import { matching } from '../sources/table-source';
import type { Answers } from './answers';
import { summarizeField } from './field-summary';
import { checkFormula } from './formula-preview';
import type { GridAnswers } from './grid-answers';
import { plainRecords } from './plain-records';

const CHOICES_LISTED = 200;
const COLUMNS_LISTED = 10_000;
/** Counting more records for every field in the list would hold up the table. */
const RECORDS_SUMMARIZED = 100_000;

export interface PanelContext {
  source(): Promise<Source>;
  /** The spec that was last asked for, which may not have given a table. */
  spec(): Spec;
  grid: GridAnswers;
}

export function sourceInfo({ sourceFields, fields, input }: Description): SourceInfo {
  return { sourceFields, fields, input };
}

/** Answers what the controls and the list of records ask. */
export function controlAnswers({ source, spec, grid }: PanelContext): Answers<ControlQueries> {
  return {
    records: async ({ cell, skip, limit }) => {
      if (!cell) return plainRecords(await source(), spec(), skip, limit);
      const position = grid.last.view.locate(cell);
      return position && grid.last.pivoted.recordsOf(position, skip, limit);
    },
    choices: async ({ search, ...key }) =>
      key.bucket
        ? matching(await bucketChoices(await source(), spec(), key), search, CHOICES_LISTED)
        : (await source()).choices(spec(), key.field, search, CHOICES_LISTED),
    columnChoices: () => grid.last.pivoted.columnChoices('', COLUMNS_LISTED),
    formula: async (request) => checkFormula(await source(), request),
    suggestions: async () => {
      const from = await source();
      const plain = { version: 1, read: spec().read } as const;
      const first = { title: t('The first guess'), pivot: await from.guess(plain) };
      return [first, ...(await from.suggest(plain))];
    },
    caption: async () => {
      const shown = grid.last;
      const { combinesRecords } = shown.pivoted.result;
      return (shown.caption ??= captionOf(await (await source()).records(shown.spec), shown.spec, combinesRecords));
    },
    fieldSummary: async ({ field, computed, whole }) => {
      const from = await source();
      const all = await from.records({ ...spec(), computed });
      const table = whole || all.records <= RECORDS_SUMMARIZED ? all : all.sample();
      return {
        ...summarizeField(table.field(field), all.field(field)),
        isSample: table !== all || !from.can.answerAtOnce,
      };
    },
  };
}

/** The keys of a bucket are the rows of a pivot that counts them. */
async function bucketChoices(
  source: Source,
  { read, unpivot, computed }: Spec,
  key: KeySpec,
): Promise<Choices['items']> {
  const { result } = await source.pivot({ version: 1, read, unpivot, computed, rows: [key] });
  return between(0, result.rowCount).map((row) => ({
    keys: result.row(row).keys,
    records: Number(cellText(result.cells(row, 0, 1)[0])),
  }));
}
