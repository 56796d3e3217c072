// A workbook may open with a cover, a list of contents or a dashboard, and have its tables behind that.
import type { Table } from '../columns/table';
import { PivotError } from '../notice';
import { fold } from '../text';
import { isUnnamed } from './names';
import { type Sample, sampleOf } from './sample';

const FRONT_MATTER =
  /^(?:(?:table of )?contents?|toc|index|cover(?: ?(?:sheet|page))?|title|read ?me|about|notes?|info(?:rmation)?|intro(?:duction)?|instructions|rules|meta ?data|m[eé]th?od(?:o?s|ology)?|legend|definitions?|(?:data )?dictionary|codebook|glossary|sources?|[ií]ndice|inhalt|sommaire)$|(?<![a-z])(?:notes?|explanations?)(?![a-z])|目次|表紙|凡例|^(?:はじめに|説明|解説|定義|注意事項|利用上の注意)$/;
/** These have figures, which are made from the tables behind them. */
const DIGEST = /^(?:kpis?|key figures|pivots?(?: ?tables?)? ?\d*|meta ?data)$|dashboard|ダッシュボード|^ピボット/;
/** What Excel writes in the corner of its own pivots. */
const PIVOT_CORNER = /^(?:Row Labels|行ラベル)$/;
const MOST_ENTRIES = 300;
const MOST_TRIED = 20;
/** A later sheet with this many records is preferred to a short summary before it. */
const ENOUGH_RECORDS = 30;

interface Workbook {
  /** The one that was read. */
  sheet: string;
  sheets: string[];
  hiddenSheets: string[];
}

/** The first later sheet that is visible and has a table, if the one that was read is front matter. */
export async function sheetWithTable(
  table: Table,
  { sheet, sheets, hiddenSheets }: Workbook,
  read: (sheet: string) => Promise<Table>,
): Promise<string | undefined> {
  if (!isFrontMatter(table, sheet, sheets)) return undefined;
  const visible = sheets.slice(sheets.indexOf(sheet) + 1).filter((name) => !hiddenSheets.includes(name));
  let short: string | undefined;
  for (const later of visible.slice(0, MOST_TRIED)) {
    try {
      const found = await read(later);
      if (isFrontMatter(found, later, sheets)) continue;
      if (found.records >= ENOUGH_RECORDS) return later;
      short ??= later;
    } catch (error) {
      // A sheet that is empty or can't be read is no better.
      if (!(error instanceof PivotError)) throw error;
    }
  }
  return short;
}

/** Tiles and small blocks strewn over a sheet leave most of its cells empty, and most of its columns without a name. */
function isDashboard({ columns, records }: Sample): boolean {
  if (columns.some(({ name, keys }) => [name, ...keys].some((key) => key && PIVOT_CORNER.test(key)))) return true;
  const filled = columns.reduce((sum, column) => sum + column.filled, 0);
  const unnamed = columns.filter(({ name }) => isUnnamed(name));
  return filled * 2 < records * columns.length && unnamed.length * 2 > columns.length && records < ENOUGH_RECORDS;
}

function isFrontMatter(table: Table, sheet: string, sheets: string[]): boolean {
  if (sheets.length < 2 || table.records > MOST_ENTRIES) return false;
  const sample = sampleOf(table);
  if (isDashboard(sample) || (table.records < ENOUGH_RECORDS && DIGEST.test(fold(sheet).trim()))) return true;
  const { columns, records } = sample;
  // The numbers of tables and pages only rise.
  const hasFigures = columns.some(({ numbers }) => {
    const filled = numbers?.filter(Number.isFinite);
    return filled?.some((value, index) => value < filled[index - 1]);
  });
  if (hasFigures) return false;
  const others = sheets.filter((other) => other !== sheet).map(fold);
  const listsSheets = columns.some(
    ({ keys }) => keys.filter((key) => key && others.includes(fold(key))).length >= Math.max(2, keys.length / 2),
  );
  const isProse = columns.filter(({ keys }) => keys.some(Boolean)).length < 2 || records < 2;
  const hasNumbers = columns.some(({ numbers }) => numbers?.some(Number.isFinite));
  return FRONT_MATTER.test(fold(sheet).trim()) || (!hasNumbers && (listsSheets || isProse));
}
