import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { t } from '../core/l10n';
import { Caption } from './caption';
import { ChartPane } from './chart/chart-pane';
import { Controls } from './controls/controls';
import type { Folds } from './controls/view-bar';
import { FieldList } from './fields/field-list';
import { Grid } from './grid/grid';
import { storedState, storeState } from './host';
import { Messages } from './messages';
import type { CellAddress } from '../shared/protocol';
import { Records } from './records';
import { Status } from './status';
import type { Store } from './store';
import { Suggestions, useSuggestions } from './suggestions';

/** In a narrower panel the field list folds until it is asked for, to leave the table its room. */
const roomForFields = matchMedia('(width >= 760px)');
const fieldsFit = (): boolean => roomForFields.matches && (storedState()?.showsFields ?? true);
const isGrid = (target: EventTarget | null): boolean => target instanceof Element && target.matches('.grid');

export function App({ store }: { store: Store }): VNode {
  const { table, window, spec, problem, source } = store.state;
  const [showsFields, setShowsFields] = useState(fieldsFit);
  useEffect(() => roomForFields.addEventListener('change', () => setShowsFields(fieldsFit())), []);
  const [listed, setListed] = useState<{ cell?: CellAddress; specId?: number }>();
  const hasCells = table && window && table.rowFields.length + table.columnCount > 0;
  const listsAll = listed !== undefined && !listed.cell;
  const suggestions = useSuggestions(store.state);
  const folds: Folds = {
    suggestions,
    fields: {
      isOpen: showsFields,
      toggle: () => {
        storeState({ showsFields: !showsFields });
        setShowsFields(!showsFields);
      },
    },
    records: { isOpen: listsAll, toggle: () => setListed(listsAll ? undefined : {}) },
  };
  const closeRecords = (): void => {
    setListed(undefined);
    document.querySelector<HTMLElement>('.grid')?.focus();
  };
  return (
    <>
      <Controls store={store} folds={folds} />
      <Messages store={store} />
      <div class="body">
        {showsFields && source && <FieldList store={store} />}
        <main onKeyDown={({ key, target }) => key === 'Escape' && isGrid(target) && setListed(undefined)}>
          {hasCells && spec.view?.chart && <ChartPane store={store} kind={spec.view.chart} revision={table.revision} />}
          {hasCells && <Caption store={store} table={table} />}
          {hasCells ? (
            <Grid
              store={store}
              table={table}
              window={window}
              onDrill={(cell) => setListed({ cell, specId: table.specId })}
            />
          ) : (
            <p class="placeholder">
              {table ? t('Add a row key, a column key or a value.') : !problem && t('Loading…')}
            </p>
          )}
        </main>
      </div>
      {listed && (listsAll || (hasCells && listed.specId === table.specId)) && (
        <Records key={JSON.stringify(listed)} state={store.state} cell={listed.cell} onClose={closeRecords} />
      )}
      {suggestions.isOpen && <Suggestions store={store} {...suggestions} />}
      <Status state={store.state} />
    </>
  );
}
