import { t } from '../../l10n';
import { decimalCell, meanOf, unitsCell } from '../../values/cell';
import { POWERS_OF_TEN, round, unitsAt } from '../../values/decimal';
import { spelled } from '../code/code';
import { plainAggregate } from '../code/groups';
import type { Aggregate } from './aggregate';
import { ExactSums } from './exact-sums';

export const sum: Aggregate = {
  label: () => t('sum'),
  kind: 'arithmetic',
  addsUp: true,
  spelling: plainAggregate('sum', '@1.sum(min_count=1)'),
  compute({ field }, groups) {
    const column = field.numbers();
    const { scale } = column;
    const sums = new ExactSums(field, groups);
    return (group) => {
      if (sums.count(group) === 0) return null;
      const units = sums.short(group);
      return Number.isNaN(units) ? decimalCell(sums.exact(group)) : unitsCell(units, scale);
    };
  },
};

export const avg: Aggregate = {
  label: () => t('avg'),
  kind: 'arithmetic',
  isApproximate: true,
  spelling: ({ value }) =>
    spelled({
      duckdb: 'avg($1)',
      // Spark's own rounds decimals, or adds doubles.
      spark: 'CAST(sum($1) AS DOUBLE) / nullif(count($1), 0)',
      pandas: 'over(@1, lambda values: Decimal(sum(values)) / len(values))',
    })(value),
  compute({ field }, groups) {
    const column = field.numbers();
    const sums = new ExactSums(field, groups);
    return (group) => {
      const count = sums.count(group);
      if (count === 0) return null;
      const units = sums.short(group);
      const divisor = count * POWERS_OF_TEN[column.scale];
      if (!Number.isNaN(units) && Number.isSafeInteger(divisor)) return units / divisor;
      // A mean that never ends gets its digits by the field's decimals, not by how the sum happens to be held.
      const scale = column.counts.maxScale;
      return meanOf({ units: unitsAt(round(sums.exact(group), scale), scale), scale }, count);
    };
  },
};
