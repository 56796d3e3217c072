import type { FieldUse } from '../../columns/table';
import { quoted, t } from '../../l10n';
import { Latest } from '../../lazy';
import { type Fix, type Notice, PivotError } from '../../notice';
import type { Progress } from '../../progress';
import type { ReadOptions } from '../../read-options';
import { fold } from '../../text';
import { EmptyFileError, emptyFileError } from '../file-kind';
import type { OpenedText } from '../open-bytes';
import type { PartContent } from '../parts/part-table';
import { listNames } from '../parts/places';
import { sheetText } from '../sheet-text';
import type { ReadTable, TableReader } from '../table-reader';
import { parseReference } from './cell-reference';
import { fillMerges, mergedCellNotices } from './merged-cells';
import { readSheetCells, type SheetCells } from './sheet-cells';
import type { Sheet, Workbook } from './workbook';

interface OpenSheet {
  sheet: Sheet;
  /** Its rows are kept only where merged cells need them. */
  cells: SheetCells;
  opened: OpenedText;
  headerLine?: number;
}

const SHEETS_NAMED = 20;
const SHEETS_OFFERED = 3;

/** Chooses a sheet, and has its table found by the rules for delimited text. */
export class WorkbookReader {
  private readonly latest = new Latest<OpenSheet>();

  constructor(
    private readonly workbook: Workbook,
    private readonly name: string,
    private readonly progress: Progress,
  ) {}

  read(reader: TableReader, options: ReadOptions, uses: readonly FieldUse[]): PartContent {
    const {
      sheet,
      cells,
      headerLine,
      opened: written,
    } = this.latest.get(JSON.stringify([options.sheet]), () => this.open(options.sheet));
    let opened = written;
    let read = reader.read(opened, this.name, options, cells.merges.length > 0 ? [] : uses);
    const isGuessed = (options.headerLine ?? options.headerRows ?? options.table) === undefined;
    if (isGuessed && headerLine !== undefined && dataLineOf(read) !== headerLine + 1) {
      options = { ...options, headerLine, headerRows: 1 };
      read = reader.read(opened, this.name, options, uses);
    }
    // Only a first reading tells where the header ends.
    const merged = fillMerges(cells, dataLineOf(read) - 1);
    if (merged.filled.count > 0) read = reader.read((opened = sheetText(merged.rows)), this.name, options, uses);

    const { sheets } = this.workbook;
    return {
      ...read,
      format: 'xlsx',
      text: opened.text,
      sheet: sheet.name,
      sheets: sheets.map(({ name }) => name),
      hiddenSheets: sheets.filter(({ isHidden }) => isHidden).map(({ name }) => name),
      mergedCells: merged.filled.count,
      paddedCells: cells.paddedCells,
      notices: [
        ...(options.sheet === undefined ? sheetNotices(sheet, sheets) : []),
        ...cellNotices(cells),
        ...mergedCellNotices(merged),
        ...read.notices,
      ],
    };
  }

  /** Unless one is named, the first sheet that has values, and a hidden one only as a last resort. */
  private open(wanted: string | undefined): OpenSheet {
    const { sheets } = this.workbook;
    const candidates =
      wanted === undefined ? sheets.toSorted((a, b) => +a.isHidden - +b.isHidden) : [sheetNamed(wanted, sheets)];
    for (const sheet of candidates) {
      const cells = readSheetCells(this.workbook, sheet, this.progress);
      if (cells.rows.length === 0) continue;
      return {
        sheet,
        headerLine: statedHeaderLine(sheet, cells),
        opened: sheetText(cells.rows),
        cells: cells.merges.length > 0 ? cells : { ...cells, rows: [] },
      };
    }
    if (wanted === undefined) throw emptyFileError();
    const others = sheets.filter((sheet) => sheet !== candidates[0]);
    throw new EmptyFileError(t('The sheet {0} is empty.', quoted(wanted)), undefined, offers(others));
  }
}

function dataLineOf({ reading }: ReadTable): number {
  return reading.format === 'csv' ? reading.dataLine : 1;
}

/** Where most of a sheet was made into a table in Excel, its header needs no guessing. */
function statedHeaderLine(sheet: Sheet, { rows }: SheetCells): number | undefined {
  const [range, another] = sheet.tableRanges();
  if (!range || another) return undefined;
  const [first, last = first] = range.split(':').map(parseReference);
  const cellCount = (some: string[][]): number => some.reduce((sum, row) => sum + row.length, 0);
  const inside = rows.slice(first.row, last.row + 1).map((row) => row.slice(first.column, last.column + 1));
  return cellCount(inside) * 2 > cellCount(rows) ? first.row + 1 : undefined;
}

function sheetNamed(wanted: string, sheets: Sheet[]): Sheet {
  const loosely = (name: string): string => fold(name).trim();
  const sheet =
    sheets.find(({ name }) => name === wanted) ?? sheets.find(({ name }) => loosely(name) === loosely(wanted));
  if (sheet) return sheet;
  const message = t('There is no sheet {0}. The workbook has {1}.', quoted(wanted), namesOf(sheets));
  throw new PivotError(message, undefined, offers(sheets));
}

function sheetNotices(sheet: Sheet, sheets: Sheet[]): Notice[] {
  const others = sheets.filter((other) => other !== sheet).sort((a, b) => +a.isHidden - +b.isHidden);
  if (others.length === 0) return [];
  const message = t('The sheet {0} was read. The workbook also has {1}.', namesOf([sheet]), namesOf(others));
  return [{ kind: 'workbook', message, fixes: offers(others) }];
}

function namesOf(sheets: Sheet[]): string {
  return listNames(
    sheets.map(({ name, isHidden }) => (isHidden ? t('{0} (hidden)', quoted(name)) : quoted(name))),
    SHEETS_NAMED,
  );
}

function offers(sheets: Sheet[]): Fix[] {
  return sheets
    .slice(0, SHEETS_OFFERED)
    .map(({ name }) => ({ label: t('Read the sheet {0}', quoted(name)), action: 'read', read: { sheet: name } }));
}

function cellNotices({ hiddenRows, hiddenColumns, uncalculated }: SheetCells): Notice[] {
  const columns: Notice = {
    kind: 'workbook',
    message: t('Hidden columns were read too: {0}.', listNames(hiddenColumns)),
  };
  return [
    ...hiddenRows.notices('workbook', (count) => t('Rows that are hidden or filtered out were read too ({0}).', count)),
    ...(hiddenColumns.length > 0 ? [columns] : []),
    ...uncalculated.notices('workbook', (count) =>
      t('Formulas with no saved result were read as blank ({0}). Open the workbook in Excel and save it.', count),
    ),
  ];
}
