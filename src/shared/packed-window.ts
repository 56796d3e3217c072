// A window crosses two threads and VS Code's own channel on each edit, and objects cost many times what strings do.
import type { PackedCell, PackedWindow, ShownCell, TableWindow } from './grid-protocol';

export function unpackWindow(window: PackedWindow): TableWindow {
  return { ...window, cells: window.cells.map((line) => line.map(unpackCell)) };
}

function unpackCell(cell: PackedCell): ShownCell | null {
  if (typeof cell !== 'string') return cell;
  const digits = cell.replaceAll(',', '');
  const exact = digits.includes('.') ? digits.replace(/\.?0*$/, '') : digits;
  return exact === cell ? { kind: 'number', text: cell } : { kind: 'number', text: cell, exact };
}
