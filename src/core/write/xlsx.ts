import writeXlsxFile, { type Cell as XlsxCell } from 'write-excel-file/universal';
import { t } from '../l10n';
import { type Notice, PivotError } from '../notice';
import { type Cell, cellText, isExact } from '../pivot/cell';
import type { Sheet } from './sheet';

const MAX_ROWS = 1_048_576;
const MAX_COLUMNS = 16_384;
const MAX_CELL_CHARACTERS = 32_767;
const EXCEL_DIGITS = 15;

export async function xlsx(sheet: Sheet): Promise<{ bytes: Uint8Array; notices: Notice[] }> {
  const { header, rowCount, keyColumns, shares } = sheet;
  if (rowCount + 1 > MAX_ROWS || header.length > MAX_COLUMNS) {
    throw new PivotError(
      t(
        'The result has {0} rows and {1} columns, but an Excel sheet holds {2} and {3}. Save it as CSV.',
        rowCount + 1,
        header.length,
        MAX_ROWS,
        MAX_COLUMNS,
      ),
    );
  }

  let longNumbers = 0;
  const convert = (cell: Cell, column: number): XlsxCell => {
    if (cell === null) return null;
    const isLong = isExact(cell) && cell.digits.replace(/^[-0.]+|\.|0+$/g, '').length > EXCEL_DIGITS;
    const isLongInteger = typeof cell === 'number' && Number.isInteger(cell) && /\d{15}[1-9]/.test(cellText(cell));
    if (isLong || isLongInteger) longNumbers++;
    else if (typeof cell === 'number' || isExact(cell)) {
      const value = Number(cellText(cell));
      return shares[column] ? { value, type: Number, format: '0.0%' } : value;
    }
    return { value: spreadsheetText(cellText(cell)), type: String };
  };

  const data: XlsxCell[][] = [
    header.map((name) => ({ value: spreadsheetText(name), type: String, fontWeight: 'bold' })),
  ];
  for (const row of sheet.rows()) data.push(row.map(convert));
  const blob = await writeXlsxFile(data, {
    sheet: 'Pivot',
    stickyRowsCount: 1,
    stickyColumnsCount: keyColumns,
    columns: header.map((name) => ({ width: Math.min(40, Math.max(12, name.length * 2)) })),
  }).toBlob();

  const message = t(
    'Numbers with more than 15 digits were written as text, since Excel would round them ({0}).',
    longNumbers,
  );
  return {
    bytes: new Uint8Array(await blob.arrayBuffer()),
    notices: longNumbers > 0 ? [{ kind: 'export', message, count: longNumbers }] : [],
  };
}

/** XML can't hold control characters. The format writes them as _x0001_, so that spelling is escaped as well. */
function spreadsheetText(text: string): string {
  if (text.length > MAX_CELL_CHARACTERS) {
    throw new PivotError(
      t('A cell has {0} characters, but Excel holds {1}. Save the result as CSV.', text.length, MAX_CELL_CHARACTERS),
    );
  }
  return text.replace(/_(?=x[\dA-Fa-f]{4}_)|(?![\t\n])[\p{Cc}\p{Noncharacter_Code_Point}\ufffd]/gu, (char) =>
    char.replace(/[^]/g, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`),
  );
}
