import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../core/l10n';
import type { FieldInfo } from '../../core/guess/profile';
import { fold } from '../../core/text';
import { LongName } from '../long-name';
import { Icon } from '../toolkit';
import { Search, TypeIcon, typeNames } from './inputs';

export const MOST_LISTED = 200;

interface Props {
  fields: FieldInfo[];
  /** The field that a pick replaces. */
  current?: string;
  onPick(field: FieldInfo): void;
  /** Further items, after the fields. */
  children?: ComponentChildren;
}

export function FieldPicker({ fields, current, onPick, children }: Props): VNode {
  const [search, setSearch] = useState('');
  const found = fields.filter(({ name }) => fold(name).includes(fold(search)));
  const pickFirst = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.isComposing || found.length === 0 || (current && !search)) return;
    // Otherwise the same key press would land on the button that gets the focus back.
    event.preventDefault();
    onPick(found.find(({ name }) => fold(name) === fold(search)) ?? found[0]);
  };
  return (
    <>
      <div onKeyDown={pickFirst}>
        <Search value={search} placeholder={current && t('Change the field')} onInput={setSearch} />
      </div>
      <div class={current ? 'list short' : 'list'}>
        {found.slice(0, MOST_LISTED).map((field, index) => (
          <button
            key={field.name}
            // The arrows lead through the list, so that Tab gets past it.
            tabIndex={index === 0 ? 0 : -1}
            class="item"
            aria-label={field.name}
            aria-description={typeNames()[field.type]}
            aria-current={field.name === current}
            onClick={() => onPick(field)}
          >
            <TypeIcon type={field.type} />
            <LongName text={field.name} />
            {field.name === current && <Icon name="check" />}
            <span class="detail" aria-hidden>
              {typeNames()[field.type]}
            </span>
          </button>
        ))}
        {search === '' && children}
        <ListEnd shown={found.length} more={found.length > MOST_LISTED} />
      </div>
    </>
  );
}

export function Item(props: { icon: string; label: string; detail?: string; onClick(item: HTMLElement): void }): VNode {
  const { icon, label, detail, onClick } = props;
  return (
    <button class="item" aria-label={label} aria-description={detail} onClick={(event) => onClick(event.currentTarget)}>
      <Icon name={icon} />
      <span class="name">{label}</span>
      {detail && <span class="detail">{detail}</span>}
    </button>
  );
}

export function ListEnd({ shown, more }: { shown: number; more: boolean }): VNode | null {
  if (more) return <p class="hint">{t('There are more. Search to find them.')}</p>;
  return shown === 0 ? <p class="hint">{t('Nothing matches.')}</p> : null;
}
