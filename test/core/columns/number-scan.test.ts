import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codedTexts } from '../../../src/core/columns/made-block';
import { scanNumbers } from '../../../src/core/columns/number-scan';
import { decimalText } from '../../../src/core/values/decimal';
import { decimalAt } from '../../../src/core/values/decimals';
import { parseNumber } from '../../../src/core/values/parse-number';

const scan = (cells, mark = '.', bareHavePoint = false) =>
  scanNumbers(codedTexts(cells, []).entries, cells.length, mark.charCodeAt(0), bareHavePoint);
const valuesOf = ({ decimals }) =>
  Array.from(decimals.units, (_, i) => decimalAt(decimals, i)).map((value) => value && decimalText(value));

test('reads every plain number as the general parser does, and leaves the rest to it', () => {
  const plain = fc.stringMatching(/^-?[0-9]{1,15}(\.[0-9]{1,15})?([eE][-+]?[0-4]?[0-9])?$/);
  const jumble = fc.stringMatching(/^[-0-9.,e+é]{1,20}$/);
  const property = fc.property(fc.array(plain), fc.array(jumble), (numbers, others) => {
    const cells = [...numbers, ...others];
    const found = scan(cells);
    expect(found.others.every((record) => record >= numbers.length)).toBe(true);
    const parsed = cells.map((cell, i) => (found.others.includes(i) ? undefined : decimalText(parseNumber(cell, '.'))));
    expect(valuesOf(found)).toEqual(parsed);
  });
  fc.assert(property, { seed: 15, numRuns: 500 });
});

test('takes quotes and leading spaces, and ends each cell where it ends', () => {
  const found = scan(['12', '34', ' "5,5"', '""', '', '"', '1.', '.5', '1'.repeat(31)], ',');
  expect(valuesOf(found).slice(0, 3)).toEqual(['12', '34', '5.5']);
  expect([...found.others]).toEqual([5, 6, 7, 8]);
});

test('counts the evidence for the mark, which a bare JSON number is not', () => {
  const cells = ['1.234', '0.234', '1234.567', '1.5', '007', '-07', '"2.345"'];
  expect(scan(cells).counts).toMatchObject({ ambiguous: 2, proofs: 3, zeroPadded: 1, maxScale: 3, maxWhole: 4 });
  expect(scan(cells, '.', true).counts).toMatchObject({ ambiguous: 1, proofs: 0 });
});

test('reads cells that lie far apart, and more of them than usual', () => {
  const bytes = new TextEncoder().encode(`1.5${' '.repeat(5000)}-2`);
  const spans = { bytes, starts: Int32Array.of(5003, 0), ends: Int32Array.of(5005, 3) };
  expect(valuesOf(scanNumbers(spans, 2, 0x2e, false))).toEqual(['-2', '1.5']);
  const { counts, decimals } = scan(Array.from({ length: 150_000 }, (_, i) => String(i)));
  expect([counts.numbers, decimals.units.at(-1)]).toEqual([150_000, 149_999]);
});

test('short numbers are read and counted as they are after a minus sign, which takes the general way', () => {
  const cell = fc.tuple(fc.stringMatching(/^[1-9][0-9.,é/:]{0,8}$/), fc.boolean());
  const settings = [fc.constantFrom('.', ','), fc.boolean()];
  const property = fc.property(fc.array(cell, { maxLength: 3 }), ...settings, (cells, mark, bareHavePoint) => {
    const [plain, signed] = ['', '-'].map((sign) =>
      scan(
        cells.map(([text, isQuoted]) => (isQuoted ? `"${sign}${text}"` : sign + text)),
        mark,
        bareHavePoint,
      ),
    );
    expect([plain.counts, plain.others]).toEqual([signed.counts, signed.others]);
    expect(valuesOf(plain).map((text) => text && `-${text}`)).toEqual(valuesOf(signed));
  });
  fc.assert(property, { seed: 15, numRuns: 1000 });
});
