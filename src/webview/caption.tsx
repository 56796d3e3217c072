import type { VNode } from 'preact';
import { t } from '../core/l10n';
import type { TableSummary } from '../shared/protocol';
import { keysOn, withKeys } from './spec-edits';
import type { Store } from './store';
import { useQuery, useSettled } from './use-query';

/** Typing goes first. */
const SETTLE_MS = 400;

/** One line over the table: what all its records share, and what those of one cell don't. */
export function Caption({ store, table }: { store: Store; table: TableSummary }): VNode {
  const { value } = useQuery('caption', {}, [table.specId, useSettled(table.revision, SETTLE_MS)]);
  const { shared = [], mixed = [] } = value ?? {};
  const { spec } = store.state;
  // On Spark the table stays as it is until a change is applied.
  const isUsed = (field: string): boolean => keysOn(spec, 'rows').some((key) => key.field === field);
  const combined = table.combinesRecords ? mixed : [];
  return (
    <p class="caption" tabIndex={0}>
      {shared.map(({ field, text }) => (
        <span key={field} title={t('All records shown have this value')}>
          {field}: <b>{text}</b>
        </span>
      ))}
      <span hidden={table.rowCount === 0}>
        {!table.combinesRecords
          ? t('One record per cell')
          : combined.length > 0
            ? t('Combined across')
            : t('Some cells combine several records')}
      </span>
      {combined.map(({ key, texts }) => (
        <button
          key={key.field}
          class="link"
          disabled={isUsed(key.field)}
          title={t('Add {0} to the rows', key.field)}
          onClick={() => store.change(withKeys(spec, 'rows', [...keysOn(spec, 'rows'), key]))}
        >
          {key.field}
          {texts.length > 0 && ` (${texts.map((text) => text || t('(blank)')).join(', ')})`}
        </button>
      ))}
    </p>
  );
}
