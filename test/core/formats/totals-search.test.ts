import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SourceText } from '../../../src/core/formats/source-text';
import { TableReader } from '../../../src/core/formats/table-reader';
import { totalsOf } from '../../../src/core/formats/totals-search';
import { RECORDS_SEARCHED } from '../../../src/core/infer/totals/suspect-keys';
import { findTotalsRows } from '../../../src/core/infer/totals/totals-rows';

const BODY = Array.from({ length: RECORDS_SEARCHED + 100 }, (_, i) => `g${i % 9},k${i % 4},${(i % 3) + 1}`);
const SUM = BODY.reduce((sum, _, i) => sum + (i % 3) + 1, 0);
const EDGES = ['g1,k1,0', `Total,,${SUM}`, `,,${SUM}`, `All,All,${SUM}`, `g1,,${SUM}`, `-,-,${SUM}`, 'g1,k1,'];

test('a large table is spared the search only where that finds nothing, whatever was read before', () => {
  const reader = new TableReader();
  let found = 0;
  const edge = fc.constantFrom(EDGES[0], EDGES[0], ...EDGES);
  const property = fc.property(edge, edge, (first, last) => {
    const text = SourceText.ofString(['g,k,v', first, ...BODY, last, ''].join('\n'), 2 ** 12);
    const { table } = reader.read({ text, notices: [] }, 'data.csv', { keepTotals: true, headerRows: 1 });
    const searched = findTotalsRows(table, []);
    expect(totalsOf(table, [])).toEqual(searched);
    found += searched.dropped.length;
  });
  fc.assert(property, { seed: 15, numRuns: 40 });
  expect(found).toBeGreaterThan(5);
});
