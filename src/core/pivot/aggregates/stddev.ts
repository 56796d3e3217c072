import { POWERS_OF_TEN } from '../../table/decimal';
import type { Aggregate } from './aggregate';
import { exactSums } from './sum';

/** The sample standard deviation. Deviations from the exact mean keep it right for large values that lie close. */
export const stddev: Aggregate = {
  reads: 'numbers',
  needsNumbers: true,
  compute(field, grouping) {
    const column = field.numbers();
    const { small, large, count, exact } = exactSums(column, grouping);
    // Whole units near each mean, so that subtracting is exact.
    const centres = small.map((sum, group) => Math.round((sum + Number(large.get(group) ?? 0)) / count(group)));
    const offsets = new Float64Array(grouping.size + 1);
    const squares = new Float64Array(grouping.size + 1);
    const add = (group: number, offset: number): void => {
      offsets[group] += offset;
      squares[group] += offset * offset;
    };
    const perUnit = column.wide ? 1 : POWERS_OF_TEN[column.scale];
    grouping.eachBlock((groups, block) => {
      if (column.wide) {
        column.bigUnits(block).forEach((units, i) => {
          const group = groups[i];
          if (units === undefined) return;
          add(group, Number(`${units - exact(group).units / BigInt(count(group))}e-${column.scale}`));
        });
      } else {
        const units = column.units(block);
        for (let i = 0; i < groups.length; i++)
          if (!Number.isNaN(units[i])) add(groups[i], units[i] - centres[groups[i]]);
      }
    });
    return (group) => {
      const n = count(group);
      if (n < 2) return null;
      const deviation = Math.sqrt(Math.max(0, squares[group] - offsets[group] ** 2 / n) / (n - 1));
      return Number.isFinite(deviation) ? deviation / perUnit : null;
    };
  },
};
