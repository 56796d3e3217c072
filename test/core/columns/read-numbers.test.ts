import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Dictionary } from '../../../src/core/columns/dictionary';
import { codedTexts, PLAIN_TEXT } from '../../../src/core/columns/made-block';
import { NumberReader } from '../../../src/core/columns/read-numbers';
import { decimalText } from '../../../src/core/values/decimal';
import { decimalAt } from '../../../src/core/values/decimals';

const SYNTAX = { ...PLAIN_TEXT, bareNumbersHavePoint: false };

function contentOf(batch) {
  const decimals = batch.decimals();
  const values = Array.from(decimals.units, (_, i) => decimalAt(decimals, i));
  return { values: values.map((value) => value && decimalText(value)), counts: batch.counts, odd: batch.oddCells() };
}

/** `parsed` has each cell go through the general parser. */
function read(cells, mark) {
  const { entries } = codedTexts(cells, []);
  const dictionary = new Dictionary(SYNTAX);
  const reader = new NumberReader(dictionary, mark);
  const scan = reader.scan(entries, cells.length);
  const parsed = contentOf(reader.ofCodes(dictionary.codesOf(entries, cells.length)));
  return { left: scan.others.length, quick: contentOf(reader.ofScan(scan)), parsed };
}

test('formatted numbers are read by their patterns as the general parser reads them', () => {
  const body = fc.stringMatching(/^[0019]{1,4}([,. ][0019]{3}){0,4}([.,][005]{0,4})?(e-?[01])?$/);
  const affixes = [
    '¥#',
    '$#',
    '-$#',
    '(#)',
    '▲#',
    '#%',
    '-#%',
    '# €',
    '#円',
    '+#',
    '#-',
    '１#',
    '０#',
    '#０',
    'EUR #',
    '#x',
  ];
  const cell = fc.tuple(fc.constantFrom(...affixes), body).map(([around, digits]) => around.replace('#', () => digits));
  const property = fc.property(fc.array(cell, { maxLength: 4 }), fc.constantFrom('.', ','), (cells, mark) => {
    const { quick, parsed } = read(cells, mark);
    expect(quick).toEqual(parsed);
  });
  fc.assert(property, { seed: 15, numRuns: 1500 });
});

test('only cells that follow no pattern are left to it', () => {
  const { left, quick } = read(['¥1,200', '¥3,450', '▲0.05', '▲0.00', '12.5%', '１２', '$1e3', 'n/a'], '.');
  expect(quick.values).toEqual(['1200', '3450', '-0.05', '0', '0.125', '12', '1000', undefined]);
  expect(left).toBe(3);
});
