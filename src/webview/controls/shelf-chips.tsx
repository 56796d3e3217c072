// The chips of keys and values, with what each opens, and what the button that adds one opens.
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FieldInfo } from '../../core/guess/profile';
import { t } from '../../core/l10n';
import type { KeySpec, Spec, ValueSpec } from '../../core/spec/spec';
import { ComputedEditor, ValueFormulaEditor } from '../formula/editors';
import { fieldOf, fieldsOf, summaryRequest } from '../fields/known-fields';
import { keyFor } from '../fields/placement';
import { query } from '../host';
import {
  keyAs,
  keysOn,
  type Shelf,
  valueAs,
  valueFor,
  valuesOn,
  withKey,
  withKeys,
  withValue,
  withValues,
} from '../spec-edits';
import type { Store } from '../store';
import { Icon } from '../toolkit';
import { Chip, type Movable } from './chip';
import { FieldPicker, Item } from './field-picker';
import { TypeIcon } from './inputs';
import { keyDetail, KeyOptions } from './key-options';
import { AggregatePicker, valueDetail, ValueOptions } from './value-options';

interface ChipProps {
  store: Store;
  index: number;
  movable: Movable;
}

const typeIcon = (store: Store, name: string): VNode | undefined =>
  store.state.source && <TypeIcon type={fieldOf(store.state, name)?.type} />;

/** For a value, the fields that add up come first. */
function fieldsFor({ state }: Store, isValue = false): FieldInfo[] {
  const adds = (field: FieldInfo): number => Number(isValue && valueFor(field).agg === 'sum');
  return fieldsOf(state).sort((a, b) => adds(b) - adds(a));
}

async function suitedKey(spec: Spec, field: FieldInfo): Promise<KeySpec> {
  return keyFor(field, await query('fieldSummary', summaryRequest(spec, field.name)).catch(() => undefined));
}

export function KeyChip({ store, shelf, index, movable }: ChipProps & { shelf: 'rows' | 'columns' }): VNode {
  const { spec, can } = store.state;
  const key = keysOn(spec, shelf)[index];
  const onChange = (changes: object): void => store.change(withKey(store.state.spec, shelf, index, changes));
  const pick = async (field: FieldInfo): Promise<void> => {
    const kept = keyAs(key, field);
    const isSettled = field.type === 'date' ? kept.bucket : field.type !== 'text' || (kept.top ?? kept.bottom);
    onChange(isSettled ? kept : { ...kept, ...(await suitedKey(spec, field)) });
  };
  const own = fieldOf(store.state, key.field);
  const setOptions = (changes: Partial<KeySpec>): void => {
    const next = { ...key, ...changes };
    const leavesRanks = (key.top ?? key.bottom) && !(next.top ?? next.bottom ?? next.order);
    if (leavesRanks && own?.type === 'text')
      void suitedKey(spec, own).then((suited) => onChange({ ...changes, ...suited }));
    else onChange(changes);
  };
  return (
    <Chip name={key.field} detail={keyDetail(key)} icon={typeIcon(store, key.field)} {...movable}>
      {(close) => (
        <ChipOptions store={store} field={key.field} close={close} onPick={(field) => void pick(field!)}>
          <KeyOptions keySpec={key} type={own?.type} can={can} onChange={setOptions} />
        </ChipOptions>
      )}
    </Chip>
  );
}

export function ValueChip({ store, index, movable }: ChipProps): VNode {
  const { spec, can } = store.state;
  const value = valuesOn(spec)[index];
  const { field, formula, name } = value;
  const onChange = (changes: Partial<ValueSpec>): void => store.change(withValue(spec, index, changes));
  const options = <ValueOptions spec={spec} value={value} onChange={onChange} />;
  const pick = (next: FieldInfo | undefined): void =>
    onChange(valueAs(value, field === undefined ? undefined : fieldOf(store.state, field), next));
  return (
    <Chip
      name={name ?? formula ?? field ?? t('Count of records')}
      detail={valueDetail(spec, value)}
      icon={
        formula !== undefined ? (
          <Icon name="symbol-operator" label={t('Formula')} />
        ) : (
          field !== undefined && typeIcon(store, field)
        )
      }
      before={field !== undefined && <AggregatePicker value={value} can={can} onChange={onChange} />}
      {...movable}
    >
      {(close) =>
        formula === undefined ? (
          <ChipOptions store={store} field={field} isValue close={close} onPick={pick}>
            {options}
          </ChipOptions>
        ) : (
          <>
            <ValueFormulaEditor store={store} value={value} onSave={onChange} close={close} />
            {options}
          </>
        )
      }
    </Chip>
  );
}

interface OptionsProps {
  store: Store;
  field: string | undefined;
  isValue?: boolean;
  onPick(field: FieldInfo | undefined): void;
  close(): void;
  children: ComponentChildren;
}

function ChipOptions({ store, field, isValue, onPick, close, children }: OptionsProps): VNode {
  const [isEditing, setIsEditing] = useState(false);
  const computed = store.state.spec.computed?.find(({ name }) => name === field);
  if (isEditing) return <ComputedEditor store={store} computed={computed} close={close} />;
  const pick = (next?: FieldInfo): void => {
    close();
    if (next?.name !== field) onPick(next);
  };
  return (
    <>
      <FieldPicker fields={fieldsFor(store, isValue)} current={field ?? t('Count of records')} onPick={pick}>
        {isValue && <Item icon="list-ordered" label={t('Count of records')} onClick={() => pick()} />}
      </FieldPicker>
      {computed && <Item icon="edit" label={t('Edit the formula…')} onClick={() => setIsEditing(true)} />}
      {children}
    </>
  );
}

export function NewChip({ store, shelf, close }: { store: Store; shelf: Shelf; close(): void }): VNode {
  const { spec } = store.state;
  const [writing, setWriting] = useState<'field' | 'value'>();
  const withAdded = (base: Spec, field: FieldInfo | undefined, key?: KeySpec): Spec =>
    shelf === 'values'
      ? withValues(base, [...valuesOn(base), valueFor(field)])
      : withKeys(base, shelf, [...keysOn(base, shelf), key ?? { field: field!.name }]);
  const add = async (field?: FieldInfo): Promise<void> => {
    const key = shelf !== 'values' && field?.type === 'text' ? await suitedKey(spec, field) : undefined;
    store.change(withAdded(store.state.spec, field, key));
  };
  const pick = (field?: FieldInfo): void => {
    close();
    void add(field);
  };
  if (writing === 'field') return <ComputedEditor store={store} use={withAdded} close={close} />;
  if (writing === 'value') {
    const save = (value: ValueSpec): void => store.change(withValues(spec, [...valuesOn(spec), value]));
    return <ValueFormulaEditor store={store} onSave={save} close={close} />;
  }
  return (
    <>
      <FieldPicker fields={fieldsFor(store, shelf === 'values')} onPick={pick}>
        {shelf === 'values' && <Item icon="list-ordered" label={t('Count of records')} onClick={() => pick()} />}
      </FieldPicker>
      <div class="more-items">
        <Item icon="add" label={t('Computed field…')} detail="a * b" onClick={() => setWriting('field')} />
        {shelf === 'values' && (
          <Item icon="add" label={t('Formula…')} detail="sum(a) / sum(b)" onClick={() => setWriting('value')} />
        )}
      </div>
    </>
  );
}
