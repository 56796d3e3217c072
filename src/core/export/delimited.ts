import { LF } from '../bytes';
import { type Cell, cellText } from '../values/cell';
import { ByteWriter } from './byte-writer';
import type { Sheet, WriteOptions } from './sheet';

const FORMULA_START = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
/** Signed numbers and a lone dash are harmless, and common as keys. */
const HARMLESS = /^(?:[-+]?(?:\d[\d,]*(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?%?|-)$/i;

const PIECE_BYTES = 2 ** 16;

function fieldText(cell: Cell, delimiter: string, { guardFormulas }: WriteOptions): string {
  let text = cellText(cell);
  if (cell === null || typeof cell === 'number') return text;
  if (guardFormulas && FORMULA_START.test(text) && !HARMLESS.test(text)) text = `'${text}`;
  // Outer spaces are quoted because readers, ours too, trim unquoted cells.
  return text.includes(delimiter) || /["\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** An empty line would be skipped as no row at all. */
const EMPTY_ROW = '""';

export function delimitedLine(cells: readonly Cell[], delimiter: string, options: WriteOptions): string {
  return `${cells.map((cell) => fieldText(cell, delimiter, options)).join(delimiter) || EMPTY_ROW}\n`;
}

/** The same lines for a whole sheet, as UTF-8 in pieces. */
export function* delimitedBytes(sheet: Sheet, delimiter: string, options: WriteOptions): Iterable<Uint8Array> {
  const out = new ByteWriter();
  const separator = delimiter.charCodeAt(0);
  out.text(delimitedLine(sheet.header, delimiter, options));
  for (const row of sheet.rows()) {
    const start = out.length;
    for (let column = 0; column < row.length; column++) {
      const cell = row[column];
      if (column > 0) out.byte(separator);
      if (cell === null || (typeof cell === 'number' && out.shortNumber(cell))) continue;
      if (!out.word(cellText(cell))) out.text(fieldText(cell, delimiter, options));
    }
    if (out.length === start) out.text(EMPTY_ROW);
    out.byte(LF);
    if (out.length >= PIECE_BYTES) yield out.take();
  }
  yield out.take();
}
