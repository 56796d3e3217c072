import type { JSX, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../core/l10n';
import { fieldsOf } from '../fields/known-fields';
import { itemsOn, moved, type Shelf as ShelfName, SHELVES, type Slot, without } from '../spec-edits';
import type { Store } from '../store';
import type { Movable } from './chip';
import { ColumnChooser } from './column-chooser';
import { draggable, dragged } from './dragging';
import { PopoverButton } from './popover';
import { KeyChip, NewChip, ValueChip } from './shelf-chips';

export const shelfTitles = (): Record<ShelfName, string> => ({
  rows: t('Rows'),
  columns: t('Columns'),
  values: t('Values'),
});

/** Of more values than this, only the first shows until the rest are asked for. */
const MOST_UNFOLDED = 4;

const slotId = ({ shelf, index }: Slot): string => `chip-${shelf}-${index}`;

/** Many values that arrive at once are folded. One that the user adds or takes out leaves them all in sight. */
function useFold(size: number): [boolean, (isFolded: boolean) => void] {
  const [fold, setFold] = useState({ size, isFolded: true });
  const isFolded = fold.size === size ? fold.isFolded : Math.abs(size - fold.size) > 1;
  if (fold.size !== size) setFold({ size, isFolded });
  return [isFolded && size > MOST_UNFOLDED, (next) => setFold({ size, isFolded: next })];
}

/** The row keys, the column keys or the values. */
export function Shelf({ store, shelf }: { store: Store; shelf: ShelfName }): VNode {
  const { spec, source } = store.state;
  const [dropAt, setDropAt] = useState<number>();
  const sizeOf = (name: ShelfName): number => itemsOn(spec, name).length;
  const [isFolded, setFolded] = useFold(shelf === 'values' ? sizeOf(shelf) : 0);
  const title = shelfTitles()[shelf];
  const addLabel = { rows: t('Add a row key'), columns: t('Add a column key'), values: t('Add a value') }[shelf];

  const move = (from: Slot, to: Slot): void => {
    const next = moved(spec, from, to, fieldsOf(store.state));
    if (next === spec) return;
    store.change(next);
    setFolded(false);
    document.getElementById(slotId(to))?.focus();
  };
  const onKey = (event: KeyboardEvent, from: Slot): void => {
    const across = event.altKey ? { ArrowLeft: -1, ArrowRight: 1 }[event.key] : undefined;
    const other = event.altKey
      ? SHELVES[SHELVES.indexOf(shelf) + ({ ArrowUp: -1, ArrowDown: 1 }[event.key] ?? NaN)]
      : undefined;
    if (event.key === 'Delete' || event.key === 'Backspace') remove(from);
    else if (across) move(from, { shelf, index: Math.max(0, Math.min(sizeOf(shelf) - 1, from.index + across)) });
    else if (other) move(from, { shelf: other, index: sizeOf(other) });
    else return;
    event.preventDefault();
    // VS Code would also act on it.
    event.stopPropagation();
  };
  const remove = (slot: Slot): void => {
    store.change(without(spec, slot));
    document.querySelector<HTMLElement>(`.shelf.${shelf} > vscode-button`)?.focus();
  };
  const movable = (index: number): Movable => ({
    onRemove: () => remove({ shelf, index }),
    outer: {
      class: dropAt === index ? 'chip drop-before' : 'chip',
      ...draggable({ slot: { shelf, index } }),
    },
    inner: {
      id: slotId({ shelf, index }),
      title: t('Drag to move, or press Alt and an arrow key.'),
      onKeyDown: (event) => onKey(event, { shelf, index }),
    },
  });

  const dropIndex = ({ currentTarget, clientX, clientY }: JSX.TargetedDragEvent<HTMLElement>): number =>
    [...currentTarget.querySelectorAll('.chip')]
      .map((chip) => chip.getBoundingClientRect())
      .filter(
        ({ top, bottom, left, width }) => clientY > bottom + 2 || (clientY >= top - 2 && clientX > left + width / 2),
      ).length;
  const dropTarget: JSX.HTMLAttributes<HTMLDivElement> = {
    onDragOver: (event) => {
      if (!dragged()) return;
      event.preventDefault();
      setDropAt(dropIndex(event));
    },
    onDragLeave: () => setDropAt(undefined),
    onDrop: (event) => {
      event.preventDefault();
      setDropAt(undefined);
      const index = dropIndex(event);
      const item = dragged();
      if (!item) return;
      if ('field' in item) return item.place({ shelf, index });
      move(item.slot, { shelf, index: item.slot.shelf === shelf && item.slot.index < index ? index - 1 : index });
    },
  };

  const chips = itemsOn(spec, shelf).map((_, index) =>
    shelf === 'values' ? (
      <ValueChip key={index} store={store} index={index} movable={movable(index)} />
    ) : (
      <KeyChip key={index} store={store} shelf={shelf} index={index} movable={movable(index)} />
    ),
  );
  return (
    <div
      class={`shelf ${shelf}${dropAt === undefined ? '' : ' drop-target'}`}
      role="group"
      aria-label={title}
      {...dropTarget}
    >
      <span class="shelf-title" aria-hidden>
        {title}
      </span>
      {isFolded ? chips.slice(0, 1) : chips}
      {shelf === 'values' && chips.length > MOST_UNFOLDED && (
        <button class="toggle link" aria-expanded={!isFolded} onClick={() => setFolded(!isFolded)}>
          {isFolded ? t('{0} more', chips.length - 1) : t('Show fewer')}
        </button>
      )}
      <PopoverButton label={addLabel} icon="add" disabled={!source}>
        {(close) => <NewChip store={store} shelf={shelf} close={close} />}
      </PopoverButton>
      {shelf === 'columns' && sizeOf(shelf) > 0 && (
        <PopoverButton label={t('Choose which columns show')} icon={spec.columnValues ? 'filter-filled' : 'checklist'}>
          {() => <ColumnChooser store={store} />}
        </PopoverButton>
      )}
    </div>
  );
}
