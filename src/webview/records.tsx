import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { t } from '../core/l10n';
import type { RowHead } from '../core/layout/result';
import { headLabel } from '../shared/heads';
import { namesValues, recordCount } from '../shared/labels';
import type { CellAddress, SourceInfo, TableSummary } from '../shared/protocol';
import type { RecordPage } from '../sources/source';
import { LongName } from './long-name';
import { Place } from './place';
import type { State } from './store';
import { Button } from './toolkit';
import { useQuery } from './use-query';

const PAGE = 100;

interface Props {
  state: State;
  /** Without a cell, all records are listed. */
  cell?: CellAddress;
  onClose(): void;
}

/** The records of the source, or those behind one cell, a page at a time. */
export function Records({ state: { table, source, updates }, cell, onClose }: Props): VNode {
  const [skip, setSkip] = useState(0);
  const request = { cell, skip, limit: PAGE };
  const { value: page, error, answered } = useQuery('records', request, cell ? table?.revision : updates);
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => scroller.current?.scrollTo({ top: 0 }), [skip]);
  // An edit may have removed the records of this page.
  if (page && skip > 0 && skip >= page.total) setSkip(0);
  const label = cell ? t('Records behind the cell') : t('All records');
  return (
    <section class="pane records" aria-label={label} onKeyDown={(event) => event.key === 'Escape' && onClose()}>
      <div class="pane-title">
        <strong class="name">{cell && table ? cellTitle(table, cell) : label}</strong>
        {page && <Pager page={page} skip={skip} isCell={cell !== undefined} onTurn={setSkip} />}
        <Button icon="close" label={t('Close')} onClick={onClose} />
      </div>
      {!page && <p class="hint">{error ?? (answered ? t('This cell is no longer in the table.') : t('Loading…'))}</p>}
      {page && (
        <div ref={scroller} class="scroller" role="group" aria-label={t('Records')} tabIndex={0}>
          <RecordTable page={page} source={source} />
        </div>
      )}
    </section>
  );
}

function cellTitle(table: TableSummary, { rowHead, columnHead }: CellAddress): string {
  const labels = (head: RowHead, fields: string[]): string[] => fields.map((_, level) => headLabel(head, level));
  const value = namesValues(table) ? (table.values[columnHead.value]?.name ?? '') : '';
  return [labels(rowHead, table.rowFields), [...labels(columnHead, table.columnFields), value]]
    .map((parts) => parts.filter(Boolean).join(' / '))
    .filter(Boolean)
    .join(' × ');
}

function Pager(props: { page: RecordPage; skip: number; isCell: boolean; onTurn(skip: number): void }): VNode {
  const { page, skip, isCell, onTurn } = props;
  const { total, records, isSample } = page;
  if (isSample && !isCell) return <span class="detail">{t('From a sample of {0} records.', total)}</span>;
  if (isSample || total <= PAGE) return <span class="detail">{recordCount(records.length, total)}</span>;
  const last = Math.floor((total - 1) / PAGE) * PAGE;
  const turn = (label: string, icon: string, to: number): VNode => (
    <Button label={label} icon={icon} disabled={to === skip} onClick={() => onTurn(to)} />
  );
  return (
    <span class="pager">
      <span class="detail">{t('{0}–{1} of {2} records', skip + 1, Math.min(skip + PAGE, total), total)}</span>
      {turn(t('First page'), 'fold-up', 0)}
      {turn(t('Previous page'), 'chevron-up', Math.max(0, skip - PAGE))}
      {turn(t('Next page'), 'chevron-down', Math.min(last, skip + PAGE))}
      {turn(t('Last page'), 'fold-down', last)}
    </span>
  );
}

function RecordTable({ page, source }: { page: RecordPage; source: SourceInfo | undefined }): VNode {
  const numbers = new Set(source?.fields.filter(({ type }) => type === 'number').map(({ name }) => name));
  const classes = page.fields.map((field) => (numbers.has(field) ? 'number' : undefined));
  return (
    <table>
      <thead>
        <tr>
          <td />
          {page.fields.map((field, column) => (
            <th key={field} class={classes[column]} aria-label={field}>
              <LongName text={field} />
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {page.records.map(({ cells, ...place }, index) => (
          <tr key={index}>
            <td>
              <Place source={source} {...place} />
            </td>
            {cells.map((text, column) => (
              <td key={column} class={classes[column]}>
                {text}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
