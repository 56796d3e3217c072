import type { JSX, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../core/l10n';
import { keyOf } from '../../core/spec/questions';
import { COMPARISONS } from '../../core/spec/words';
import type { FilterSpec } from '../../core/spec/spec';
import type { Key } from '../../core/values/key-order';
import { fold } from '../../core/text';
import { keyLabel } from '../../shared/labels';
import { fieldOf, fieldsOf } from '../fields/known-fields';
import { itemsOn } from '../spec-edits';
import type { Store } from '../store';
import { useQuery } from '../use-query';
import { BucketOptions } from './bucket-options';
import { CheckList } from './check-list';
import { Chip } from './chip';
import { dragged } from './dragging';
import { FieldPicker } from './field-picker';
import { filterDetail, type Op, opLabels } from './filter-words';
import { Choice, Entry, literalOf, TypeIcon } from './inputs';
import { PopoverButton } from './popover';

let justAdded: FilterSpec | undefined;

/** Adds a filter that keeps everything, and opens it. */
export function addFilter(store: Store, field: string): void {
  const { spec } = store.state;
  justAdded = { field, op: 'notIn', values: [] };
  store.change({ ...spec, filters: [...(spec.filters ?? []), justAdded] });
  justAdded = undefined;
}

export function Filters({ store }: { store: Store }): VNode {
  const { spec, source } = store.state;
  const filters = spec.filters ?? [];
  const [isDropTarget, setIsDropTarget] = useState(false);
  const set = (next: FilterSpec[]): void => store.change({ ...spec, filters: next.length > 0 ? next : undefined });
  const draggedField = (): string | undefined => {
    const item = dragged();
    return item && ('field' in item ? item.field : itemsOn(spec, item.slot.shelf)[item.slot.index].field);
  };
  const dropTarget: JSX.HTMLAttributes<HTMLDivElement> = {
    onDragOver: (event) => {
      if (draggedField() === undefined) return;
      event.preventDefault();
      setIsDropTarget(true);
    },
    onDragLeave: () => setIsDropTarget(false),
    onDrop: (event) => {
      event.preventDefault();
      setIsDropTarget(false);
      addFilter(store, draggedField()!);
    },
  };
  return (
    <div
      class={`shelf filters${isDropTarget ? ' drop-target' : ''}`}
      role="group"
      aria-label={t('Filters')}
      {...dropTarget}
    >
      <span class="shelf-title" aria-hidden>
        {t('Filters')}
      </span>
      {filters.map((filter, index) => (
        <Chip
          key={`${index} ${filter.field}`}
          name={filter.field}
          detail={filterDetail(filter)}
          icon={source && <TypeIcon type={fieldOf(store.state, filter.field)?.type} />}
          startsOpen={filter === justAdded}
          onRemove={() => set(filters.toSpliced(index, 1))}
        >
          {() => <FilterEditor store={store} filter={filter} onChange={(next) => set(filters.with(index, next))} />}
        </Chip>
      ))}
      <PopoverButton label={t('Add a filter')} icon="add" disabled={!source}>
        {(close) => (
          <FieldPicker
            fields={fieldsOf(store.state)}
            onPick={({ name }) => {
              close();
              addFilter(store, name);
            }}
          />
        )}
      </PopoverButton>
    </div>
  );
}

interface EditorProps {
  store: Store;
  filter: FilterSpec;
  onChange(filter: FilterSpec): void;
}

function FilterEditor({ store, filter, onChange }: EditorProps): VNode {
  const { field, value } = filter;
  // A comparison waits here until it has a value.
  const [op, setOp] = useState<Op>(filter.op === 'notIn' ? 'in' : filter.op);
  const type = fieldOf(store.state, field)?.type;
  const labels = opLabels();
  const ops: Op[] = ['in', ...COMPARISONS, 'contains', 'blank', 'notBlank'];
  const takesValue = (which: Op): boolean => !['in', 'blank', 'notBlank'].includes(which);
  const choose = (next: Op): void => {
    setOp(next);
    if (next === 'in') onChange({ field, op: 'notIn', values: [] });
    else if (!takesValue(next)) onChange({ field, op: next });
    else if (value !== undefined) onChange({ field, op: next, value });
  };
  return (
    <>
      <Choice
        label={t('Condition')}
        value={op}
        options={ops.map((each) => ({ value: each, label: labels[each] }))}
        onChange={choose}
      />
      {op === 'in' && (type === 'date' || filter.bucket) && (
        <BucketOptions
          bucketing={filter}
          type={type}
          onChange={(changes) => onChange({ ...filter, ...changes, op: 'notIn', values: [] })}
        />
      )}
      {op === 'in' && <ValueList store={store} filter={filter} onChange={onChange} />}
      {takesValue(op) && (
        <Entry
          label={t('Value')}
          value={String(value ?? '')}
          placeholder={type === 'date' ? '2024-01-31' : undefined}
          onCommit={(text) =>
            text !== '' &&
            onChange({ field, op, value: type === 'number' && op !== 'contains' ? literalOf(text) : text })
          }
        />
      )}
    </>
  );
}

function ValueList({ store, filter, onChange }: EditorProps): VNode {
  const { field, op, values = [], bucket, startMonth, size } = filter;
  const { can, table } = store.state;
  const [search, setSearch] = useState('');
  // Where each count is a job, the list is fetched once and searched here.
  const { value, error } = useQuery(
    'choices',
    { field, bucket, startMonth, size, search: can.answerAtOnce ? search : '' },
    can.answerAtOnce && table?.revision,
  );
  const items = value?.items.filter(({ keys }) => can.answerAtOnce || fold(keyLabel(keys[0])).includes(fold(search)));
  const listed = values.map(keyOf);
  const check = ([key]: Key[], checked: boolean): void =>
    onChange({
      ...filter,
      values: checked === (op === 'in') ? [...listed, key] : listed.filter((other) => other !== key),
    });
  return (
    <CheckList
      choices={value && { ...value, items: items! }}
      error={error}
      search={search}
      onSearch={setSearch}
      isChecked={([key]) => listed.includes(key) === (op === 'in')}
      onCheck={check}
      onAll={() => onChange({ ...filter, op: 'notIn', values: [] })}
      onNone={() => onChange({ ...filter, op: 'in', values: [] })}
    />
  );
}
