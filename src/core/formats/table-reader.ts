import { t } from '../l10n';
import { Latest } from '../lazy';
import type { Notice } from '../notice';
import { noProgress, type Progress } from '../progress';
import { type FieldUse, Table } from '../columns/table';
import { CsvFormat } from './csv/csv-format';
import type { CsvSiblings } from './csv/dialect-reader';
import { Siblings } from './csv/siblings';
import { dropRecords } from '../infer/shape/drop-records';
import type { CsvReading, Format, JsonReading } from './format';
import { isJson } from './json/detect';
import { JsonFormat, type JsonSiblings } from './json/json-format';
import type { OpenedText } from './open-bytes';
import type { ReadOptions } from '../read-options';
import { SHEET_OPTIONS } from './sheet-text';
import type { Overlap } from '../infer/totals/overlap-notices';
import { NO_TOTALS } from '../infer/totals/totals-rows';
import { totalsOf } from './totals-search';

/** How a file was read. */
export type Reading = (CsvReading | JsonReading) & { encoding: string; hasByteOrderMark: boolean };

export interface ReadTable {
  table: Table;
  reading: Reading;
  notices: Notice[];
  /** How many totals rows were left out. */
  totalsRows: number;
  /** Keys that were kept, though they seem to count others again. */
  overlaps?: Overlap[];
}

/** What the readers of a source's parts have in common. */
export class SharedByParts {
  readonly csv: CsvSiblings = new Siblings();
  readonly json: JsonSiblings = new Latest();
}

/** Reads one file again and again as it is edited, reusing all that an edit left alone. */
export class TableReader {
  private readonly formats: Record<'csv' | 'json', Format>;

  constructor(
    private readonly progress: Progress = noProgress,
    private readonly shared?: SharedByParts,
  ) {
    this.formats = { csv: new CsvFormat(shared?.csv), json: new JsonFormat(shared?.json) };
  }

  read(opened: OpenedText, fileName: string, given: ReadOptions = {}, uses: readonly FieldUse[] = []): ReadTable {
    const { text, encoding, hasByteOrderMark, isSheet } = opened;
    const options = isSheet ? { ...given, ...SHEET_OPTIONS } : given;
    const format = this.formats[options.format ?? (isJson(text, fileName) ? 'json' : 'csv')];
    const { parts, reading, notices, labels } = format.read({
      text,
      fileName,
      options,
      uses,
      progress: this.progress,
    });
    const siblings = reading.format === 'csv' ? this.shared?.csv : undefined;
    const totals = options.keepTotals ? NO_TOTALS : totalsOf(Table.of(parts), labels, siblings);
    return {
      table: Table.of(dropRecords(parts, totals.dropped)),
      reading: { ...reading, encoding, hasByteOrderMark },
      notices: [...opened.notices, ...notices, ...totals.notices],
      totalsRows: totals.dropped.length,
      overlaps: totals.overlaps,
    };
  }
}

const DELIMITER_NAMES = new Map<string, () => string>([
  [',', (): string => t('comma')],
  ['\t', (): string => t('tab')],
  [';', (): string => t('semicolon')],
  ['|', (): string => t('pipe')],
  [' ', (): string => t('space')],
  ['\x01', (): string => 'Ctrl-A'],
]);

/** One line for the panel. */
export function describeReading(reading: Reading): string {
  const encoding = reading.encoding.toUpperCase().replace('SHIFT_JIS', 'Shift_JIS');
  if (reading.format === 'json') {
    const layouts = {
      array: t('JSON array'),
      lines: 'JSON Lines',
      split: 'JSON (split)',
      columns: 'JSON (columns)',
      index: 'JSON (index)',
    };
    return [layouts[reading.layout], encoding, ...(reading.path ? [t('records at {0}', reading.path)] : [])].join(
      ' · ',
    );
  }
  const header = reading.headerLine > 0 ? t('header on line {0}', reading.headerLine) : t('no header');
  return [
    'CSV',
    encoding,
    DELIMITER_NAMES.get(reading.delimiter)?.() ?? JSON.stringify(reading.delimiter),
    header,
  ].join(' · ');
}
