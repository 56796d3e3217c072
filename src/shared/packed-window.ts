// A window crosses two threads and VS Code's own channel on each edit, and objects cost many times what strings do.
import { cached } from '../core/lazy';
import type { PackedCell, PackedCells, PackedWindow, ShownCell, TableWindow } from './grid-protocol';

/** An edit leaves most lines as the very same lists. */
const textOfLine = new WeakMap<PackedCell[], string>();

export function packWindow({ cells, ...frame }: PackedCells): PackedWindow {
  const lines = cells.map((line) => cached(textOfLine, line, () => JSON.stringify(line)));
  return { json: `{"cells":[${lines.join()}],${JSON.stringify(frame).slice(1)}` };
}

export function unpackWindow({ json }: PackedWindow): TableWindow {
  const window = JSON.parse(json) as PackedCells;
  return { ...window, cells: window.cells.map((line) => line.map(unpackCell)) };
}

function unpackCell(cell: PackedCell): ShownCell | null {
  if (typeof cell !== 'string') return cell;
  const digits = cell.replaceAll(',', '');
  const exact = digits.includes('.') ? digits.replace(/\.?0*$/, '') : digits;
  return exact === cell ? { kind: 'number', text: cell } : { kind: 'number', text: cell, exact };
}
