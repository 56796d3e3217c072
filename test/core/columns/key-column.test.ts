import { expect, it } from 'vitest';
import { pivot } from '../../helpers';
import { brief } from '../formats/helpers';

function keys(cells, options = {}) {
  const text = `g,v\n${cells.map((cell) => `${cell},1\n`).join('')}`;
  const { rows, notices } = pivot(text, { read: options, rows: ['g'] });
  return [rows.slice(1).map(([key]) => key), ...brief(notices)];
}

it.each([
  [
    ['2024/10/1', '2024年1月5日', '2024-01-05'],
    ['2024-01-05', '2024-10-01'],
  ],
  [
    ['02/03/2024', '25/03/2024'],
    ['2024-03-02', '2024-03-25'],
  ],
  [
    ['02/03/2024', '03/25/2024'],
    ['2024-02-03', '2024-03-25'],
  ],
  [
    ['01/01/2024', '02/02/2024'],
    ['2024-01-01', '2024-02-02'],
  ],
  [
    ['2024-01-05 00:00:00', '2024-01-06T00:00:00'],
    ['2024-01-05', '2024-01-06'],
  ],
  [
    ['2024-01-05 09:00', '2024-01-05'],
    ['2024-01-05T00:00:00', '2024-01-05T09:00:00'],
  ],
  [
    ['10', '9', '-1.5'],
    ['-1.5', '9', '10'],
  ],
  [
    ['100', '9', '0', '90071992547409931', '21', '90071992547409930', '12'],
    ['0', '9', '12', '21', '100', '90071992547409930', '90071992547409931'],
  ],
  [
    ['b', '"a"', 'a', 'か\u3099', 'が'],
    ['a', 'b', 'が'],
  ],
  [
    ['😀', '！'],
    ['！', '😀'],
  ],
])('makes %j the keys %j', (cells, expected) => expect(keys(cells)).toEqual([expected]));

it.each([
  [['02/03/2024', '04/05/2024'], 'dateOrder 3'],
  [['03/25/2024', '25/03/2024'], 'dateOrder 3'],
  [['2024/1/5', '2024/1/6', 'soon'], 'notDate 4'],
  [['007', '7'], 'similarKeys 2,3'],
  [['ABC', 'ＡＢＣ'], 'similarKeys 2,3'],
])('leaves %j as written, with a notice', (cells, notice) => expect(keys(cells)).toEqual([cells, notice]));

it.each([
  ['dmy', '2004-03-02'],
  ['mdy', '2004-02-03'],
  ['ymd', '2002-03-04'],
])('follows the date order %s', (dateOrder, day) => expect(keys(['02/03/04'], { dateOrder })).toEqual([[day]]));
