import type { VNode } from 'preact';
import { t } from '../../core/l10n';
import { withRead } from '../field-edits';
import { sameSpec, SHELVES, swapped } from '../spec-edits';
import type { Store } from '../store';
import { Button, Dropdown, Icon } from '../toolkit';
import { ExportMenu } from './export-menu';
import { Filters } from './filters';
import { Popover, PopoverButton, usePopover } from './popover';
import { ReadOptions } from './read-options';
import { Shelf } from './shelf';
import { UnpivotOptions } from './unpivot-options';
import { type Folds, ViewBar } from './view-bar';

export function Controls({ store, folds }: { store: Store; folds: Folds }): VNode {
  const { spec, applied, past, future, table, source, problem, can } = store.state;
  const isApplied = sameSpec(spec, applied);
  return (
    <header>
      <div class="toolbar">
        <SheetPicker store={store} />
        <TablePicker store={store} />
        <Reading store={store} />
        {!can.answerAtOnce && (
          <Button label={t('Apply')} primary disabled={isApplied && !problem} onClick={store.apply} />
        )}
        <Button label={t('Undo')} icon="discard" disabled={past.length === 0} onClick={store.undo} />
        <Button label={t('Redo')} icon="redo" disabled={future.length === 0} onClick={store.redo} />
        <Button
          label={t('Swap rows and columns')}
          icon="arrow-swap"
          disabled={!source}
          onClick={() => store.change(swapped(spec))}
        />
        <PopoverButton
          label={t('Unpivot')}
          icon="ungroup-by-ref-type"
          pressed={spec.unpivot !== undefined}
          disabled={!source}
        >
          {() => <UnpivotOptions store={store} />}
        </PopoverButton>
        {/* A stale table must not leave the panel looking current. */}
        <PopoverButton label={t('Export')} icon="export" disabled={!table || problem !== undefined || !isApplied}>
          {(close) => <ExportMenu codeTargets={can.codeTargets} close={close} />}
        </PopoverButton>
      </div>
      <div class="shelves">
        {SHELVES.map((shelf) => (
          <Shelf key={shelf} store={store} shelf={shelf} />
        ))}
        <Filters store={store} />
      </div>
      <ViewBar store={store} folds={folds} />
    </header>
  );
}

function SheetPicker({ store }: { store: Store }): VNode | null {
  const { spec, source } = store.state;
  const { sheet, sheets = [] } = source?.input ?? {};
  if (sheets.length < 2) return null;
  return (
    <Dropdown
      label={t('Sheet')}
      value={sheets.find((name) => name === spec.read?.sheet) ?? sheet}
      options={sheets.map((name) => ({ value: name, label: name }))}
      onChange={(name) => store.change(withRead(spec, { sheet: name }))}
    />
  );
}

function TablePicker({ store }: { store: Store }): VNode | null {
  const { spec, source } = store.state;
  const { table = 1, tables = [] } = source?.input ?? {};
  if (tables.length < 2 && (spec.read?.table ?? 1) === 1) return null;
  const labels = tables.length > 0 ? tables.map(({ label }) => label) : [t('The first table')];
  return (
    <Dropdown
      label={t('Table')}
      value={spec.read?.table ?? table}
      options={[
        ...labels.map((label, index) => ({ value: index + 1, label: `${index + 1}. ${label}` })),
        { value: 0, label: t('All as one table') },
      ]}
      onChange={(next) => store.change(withRead(spec, { table: next }))}
    />
  );
}

function Reading({ store }: { store: Store }): VNode {
  const { source, can, spec } = store.state;
  const [anchor, toggle] = usePopover();
  const label = t('How the file is read');
  const summary = source?.input?.summary ?? (can.takeReadOptions ? label : 'Spark Connect');
  // The first guess may have turned this on, and no chip shows it.
  const filled = spec.read?.fillDown?.map((field) => t('{0} filled down', field)) ?? [];
  return (
    <>
      <button
        class="reading"
        disabled={!can.takeReadOptions}
        title={can.takeReadOptions ? label : t('Spark reads this table, so the reading options do not apply.')}
        aria-haspopup="dialog"
        onClick={(event) => toggle(event.currentTarget)}
      >
        <span class="name">{[summary, ...filled].join(' · ')}</span>
        {can.takeReadOptions && <Icon name="chevron-down" />}
      </button>
      {anchor && (
        <Popover label={label} anchor={anchor} onClose={() => toggle()}>
          <ReadOptions store={store} />
        </Popover>
      )}
    </>
  );
}
