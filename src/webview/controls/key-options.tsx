import type { VNode } from 'preact';
import { BUCKETS } from '../../core/functions/buckets';
import { t } from '../../core/l10n';
import type { KeySpec } from '../../core/spec/spec';
import { KEY_ORDERS } from '../../core/spec/words';
import { abridged } from '../../core/text';
import type { FieldType } from '../../core/values/field-type';
import type { Capabilities } from '../../sources/source';
import { Checkbox, type Option } from '../toolkit';
import { BucketOptions } from './bucket-options';
import { Choice, Entry, needsFileOrder, wholeNumberOf } from './inputs';

const FIRST_TOP = 10;
const LONGEST_LIST = 28;

/** What a key's chip says after the field's name. */
export function keyDetail({ bucket, top, bottom }: KeySpec): string {
  const parts = [bucket && BUCKETS[bucket].label(), top && t('top {0}', top), bottom && t('bottom {0}', bottom)];
  return parts.filter(Boolean).join(' · ');
}

export function orderOptions({ top, bottom, order }: KeySpec, can: Capabilities): Option<KeySpec['order']>[] {
  const isRanked = (top ?? bottom) !== undefined;
  const labels = {
    ascending: t('Ascending'),
    descending: t('Descending'),
    natural: t('Natural (2 before 10)'),
    calendar: t('Calendar order'),
    appearance: t('As first seen'),
  };
  // With no order given, the top keys come by rank and others ascend.
  const orders = KEY_ORDERS.map((name): Option<KeySpec['order']> => ({
    value: name === 'ascending' && !isRanked ? undefined : name,
    label: labels[name],
    unavailable: name === 'appearance' && !can.keepOrder ? needsFileOrder() : undefined,
  }));
  const listed = Array.isArray(order) ? [{ value: order, label: abridged(order.join(', '), LONGEST_LIST) }] : [];
  return [...(isRanked ? [{ value: undefined, label: t('By rank') }] : []), ...orders, ...listed];
}

interface Props {
  keySpec: KeySpec;
  type: FieldType | undefined;
  can: Capabilities;
  onChange(changes: Partial<KeySpec>): void;
}

export function KeyOptions({ keySpec, type, can, onChange }: Props): VNode {
  const { bucket, order, merge, top, bottom, other } = keySpec;
  const count = top ?? bottom;
  const end = top ? 'top' : bottom ? 'bottom' : undefined;
  const keep = (next: typeof end): void =>
    onChange({
      top: undefined,
      bottom: undefined,
      other: next && other,
      ...(next && { [next]: count ?? FIRST_TOP }),
      // A top list starts in the order of its ranks.
      ...(next && !end && !bucket && { order: undefined }),
    });
  return (
    <>
      <BucketOptions bucketing={keySpec} type={type} asksStartMonth={order === 'calendar'} onChange={onChange} />
      <Choice
        label={t('Order')}
        value={order === 'ascending' && !end ? undefined : order}
        options={orderOptions(keySpec, can)}
        onChange={(next) => onChange({ order: next })}
      />
      <Choice<typeof end>
        label={t('Keep')}
        value={end}
        options={[
          { value: undefined, label: t('All') },
          { value: 'top', label: t('The top') },
          { value: 'bottom', label: t('The bottom') },
        ]}
        onChange={keep}
      />
      {end && (
        <>
          <Entry
            label={t('How many')}
            value={String(count)}
            onCommit={(text) => onChange({ [end]: wholeNumberOf(text, 1) ?? count })}
          />
          <Checkbox checked={other ?? true} onChange={(on) => onChange({ other: on ? undefined : false })}>
            {t('Gather the rest as Other')}
          </Checkbox>
        </>
      )}
      {!bucket && (
        <Checkbox
          checked={merge ?? false}
          unavailable={can.mergeKeys ? undefined : t('Spark keeps such keys apart.')}
          onChange={(on) => onChange({ merge: on || undefined })}
        >
          {t('Merge keys that differ only in case or width')}
        </Checkbox>
      )}
    </>
  );
}
