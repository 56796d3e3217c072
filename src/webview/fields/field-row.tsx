import type { RefObject, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../core/l10n';
import type { FieldInfo } from '../../core/guess/profile';
import { draggable } from '../controls/dragging';
import { TypeIcon, typeNames } from '../controls/inputs';
import { Popover, usePopover } from '../controls/popover';
import { shelfTitles } from '../controls/shelf';
import { withoutUses } from '../field-edits';
import { LongName } from '../long-name';
import type { Store } from '../store';
import { Icon } from '../toolkit';
import { useQuery } from '../use-query';
import { Bars, countsText, examplesText } from './distribution';
import { FieldDetails } from './field-details';
import { summaryRequest } from './known-fields';
import { likelyShelf, shelvesWith, withField } from './placement';

interface Props {
  store: Store;
  field: FieldInfo;
  id: string;
  /** Changes when the records may have. */
  version: unknown;
  /** One row of the list is a stop for the Tab key, and the arrows lead to the others. */
  isTabStop: boolean;
  onFocus(): void;
}

export function FieldRow({ store, field, id, version, isTabStop, onFocus }: Props): VNode {
  const { spec } = store.state;
  const { name, type } = field;
  const row = useRef<HTMLLIElement>(null);
  const more = useRef<HTMLButtonElement>(null);
  const [anchor, toggle] = usePopover();
  const { value: summary, error } = useQuery(
    'fieldSummary',
    useIsInView(row) ? summaryRequest(spec, name) : undefined,
    version,
  );
  const used = shelvesWith(spec, name);
  const shelf = likelyShelf(spec, field, summary);
  const place = (slot: Parameters<typeof withField>[2]): void =>
    store.change(withField(store.state.spec, field, slot, summary));
  const tabIndex = isTabStop ? 0 : -1;
  const detailsLabel = t('Details of {0}', name);
  return (
    <li ref={row} class="field">
      <button
        class="field-use"
        aria-label={name}
        aria-describedby={id}
        aria-pressed={used.length > 0}
        title={`${name} (${typeNames()[type]})\n${used.length > 0 ? t('Click to take it out of the pivot.') : t('Click to add it to {0}, or drag it.', shelfTitles()[shelf])}`}
        tabIndex={tabIndex}
        onFocus={onFocus}
        onClick={() => (used.length > 0 ? store.change(withoutUses(spec, name)) : place({ shelf }))}
        onContextMenu={(event) => {
          event.preventDefault();
          toggle(more.current!);
        }}
        {...draggable({ field: name, place })}
      >
        <span class="field-title">
          <TypeIcon type={type} />
          <LongName text={name} />
          {used.length > 0 && <Icon name="check" />}
          {summary?.histogram && summary.distinct > 1 && <Bars counts={summary.histogram.counts} />}
        </span>
        <span id={id} class="name detail" aria-hidden>
          {summary ? [countsText(summary), examplesText(summary)].filter(Boolean).join(' · ') : error}
        </span>
      </button>
      <button
        ref={more}
        class="field-more"
        aria-label={detailsLabel}
        title={detailsLabel}
        aria-haspopup="dialog"
        aria-expanded={anchor !== undefined}
        tabIndex={tabIndex}
        onFocus={onFocus}
        onClick={() => toggle(more.current!)}
      >
        <Icon name="chevron-right" />
      </button>
      {anchor && (
        <Popover label={detailsLabel} anchor={anchor} onClose={() => toggle()}>
          <FieldDetails store={store} field={field} known={summary} version={version} close={() => toggle()} />
        </Popover>
      )}
    </li>
  );
}

function useIsInView(element: RefObject<HTMLElement>): boolean {
  const [isInView, setIsInView] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setIsInView(entries.at(-1)!.isIntersecting));
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  return isInView;
}
