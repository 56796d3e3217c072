import { BUCKETS } from '../../core/functions/buckets';
import { t } from '../../core/l10n';
import { keyOf } from '../../core/spec/questions';
import type { FilterSpec } from '../../core/spec/spec';
import { keyLabel } from '../../shared/labels';

export type Op = FilterSpec['op'];

export function opLabels(): Record<Op, string> {
  const signs = { '=': '=', '!=': '≠', '<': '<', '<=': '≤', '>': '>', '>=': '≥' };
  return {
    ...signs,
    in: t('is one of'),
    notIn: t('is not'),
    contains: t('contains'),
    blank: t('is blank'),
    notBlank: t('is not blank'),
  };
}

function condition({ op, value, values }: FilterSpec): string {
  if (!values) return `${opLabels()[op]} ${value ?? ''}`.trim();
  if (values.length === 0) return op === 'in' ? t('None') : t('All');
  const first = values.slice(0, 2).map((entry) => keyLabel(keyOf(entry)));
  return `${op === 'in' ? '=' : '≠'} ${first.join(', ')}${values.length > 2 ? ` +${values.length - 2}` : ''}`;
}

/** What is said of a filter after its field's name. */
export function filterDetail(filter: FilterSpec): string {
  return [filter.bucket && BUCKETS[filter.bucket].label(), condition(filter)].filter(Boolean).join(' ');
}
