import type { VNode } from 'preact';
import { SHOW_AS } from '../../core/functions/show-as';
import { t } from '../../core/l10n';
import type { Spec, ValueSpec } from '../../core/spec/spec';
import { valueName } from '../../core/spec/questions';
import { AGGREGATE_NAMES, SHOW_AS_NAMES } from '../../core/spec/words';
import type { Capabilities } from '../../sources/source';
import { aggregateOf } from '../spec-edits';
import { Dropdown, type Option } from '../toolkit';
import { Choice, Entry, literalOf, needsFileOrder } from './inputs';

const DECIMALS = [0, 1, 2, 3, 4, 5, 6];

/** Scales without the noise of binary fractions: 0.07 is 7, not 7.000000000000001. */
const times = (value: number, factor: number): number => Number((value * factor).toPrecision(12));

/** What a value's chip says after its name. */
export function valueDetail(spec: Spec, value: ValueSpec): string {
  const { p, showAs, along } = value;
  const arrow = directionOptions(spec, value).length === 0 ? '' : along === 'rows' ? ' ↓' : ' →';
  return [p !== undefined && `p${times(p, 100)}`, showAs && SHOW_AS[showAs].label() + arrow]
    .filter(Boolean)
    .join(' · ');
}

interface Props {
  value: ValueSpec;
  onChange(changes: Partial<ValueSpec>): void;
}

export function AggregatePicker({ value, can, onChange }: Props & { can: Capabilities }): VNode {
  const options = AGGREGATE_NAMES.map((agg) => {
    const { label, needsOrder } = aggregateOf({ agg })!;
    return { value: agg, label: label(), unavailable: needsOrder && !can.keepOrder ? needsFileOrder() : undefined };
  });
  return (
    <Dropdown
      label={t('Aggregate of {0}', value.field ?? '')}
      value={value.agg}
      options={options}
      onChange={(agg) => onChange({ agg })}
    />
  );
}

export function showAsOptions(value: ValueSpec): Option<ValueSpec['showAs']>[] {
  const unavailable = aggregateOf(value)?.isFinal && t('This aggregate has no total.');
  return [
    { value: undefined, label: t('The value') },
    ...SHOW_AS_NAMES.map((name) => ({ value: name, label: SHOW_AS[name].label(), unavailable })),
  ];
}

/** None, unless the value runs along an axis and there are two to choose from. */
export function directionOptions({ rows, columns }: Spec, { showAs }: ValueSpec): Option<ValueSpec['along']>[] {
  if (!showAs || !SHOW_AS[showAs].runsAlong || !rows?.length || !columns?.length) return [];
  return [
    { value: 'columns', label: t('Across the columns') },
    { value: 'rows', label: t('Down the rows') },
  ];
}

export function styleOptions(): Option<NonNullable<ValueSpec['format']>['style']>[] {
  return [
    { value: undefined, label: t('Automatic') },
    { value: 'plain', label: t('Plain (1,234)') },
    { value: 'percent', label: t('Percent (12%)') },
    { value: 'compact', label: t('Compact (1.2M)') },
  ];
}

export function ValueOptions({ spec, value, onChange }: Props & { spec: Spec }): VNode {
  const { p, formula, name, showAs, along, format } = value;
  const directions = directionOptions(spec, value);
  const setFormat = (changes: ValueSpec['format']): void => {
    const { style, decimals } = { ...format, ...changes };
    onChange({ format: (style ?? decimals) === undefined ? undefined : { style, decimals } });
  };
  const setPercentile = (text: string): void => {
    const percent = literalOf(text);
    if (typeof percent === 'number' && percent >= 0 && percent <= 100) onChange({ p: times(percent, 0.01) });
  };
  return (
    <>
      {aggregateOf(value)?.takesP && (
        <Entry
          label={t('Percentile, 0–100')}
          value={p === undefined ? '' : String(times(p, 100))}
          onCommit={setPercentile}
        />
      )}
      <Choice
        label={t('Show as')}
        value={showAs}
        options={showAsOptions(value)}
        onChange={(next) => onChange({ showAs: next })}
      />
      {directions.length > 0 && (
        <Choice
          label={t('Direction')}
          value={along ?? 'columns'}
          options={directions}
          onChange={(next) => onChange({ along: next })}
        />
      )}
      <Choice
        label={t('Number format')}
        value={format?.style}
        options={styleOptions()}
        onChange={(style) => setFormat({ style })}
      />
      <Choice<number | undefined>
        label={t('Decimals')}
        value={format?.decimals}
        options={[
          { value: undefined, label: t('Automatic') },
          ...DECIMALS.map((count) => ({ value: count, label: String(count) })),
        ]}
        onChange={(decimals) => setFormat({ decimals })}
      />
      {formula === undefined && (
        <Entry
          label={t('Name')}
          value={name ?? ''}
          placeholder={valueName({ ...value, name: undefined })}
          onCommit={(text) => onChange({ name: text.trim() || undefined })}
        />
      )}
    </>
  );
}
