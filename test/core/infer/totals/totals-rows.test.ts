import { expect, it } from 'vitest';
import { outcome } from '../../formats/helpers';

const asRead = (text) => text.trim().replaceAll(',', '|').replaceAll('\n', ' / ');

it.each(['Total', 'TOTAL:', 'Grand Total', '合計', '合\u3000計', '総計', '計', 'Summe', 'Итого', 'All', 'Total sales'])(
  'leaves out a last row labelled %s that adds up',
  (label) => expect(outcome(`g,v\na,1\nb,5\n${label},6\n`)).toEqual(['g|v / a|1 / b|5', 'totalsRow 4']),
);

it.each([
  ['g,k,v\na,x,1\nb,y,5\nTotal,,9\n', '4'],
  ['g,k,v\na,x,1\nb,y,5\n,Total,6\n', '4'],
  ['g,k,v\na,x,1\nb,y,5\nTotal,Total,6\n', '4'],
  ['g,k,v\nTotal,,6\na,x,1\nb,y,5\n', '2'],
  ['g,k,v\n全国,計,6\na,x,1\nb,y,5\n', '2'],
  ['g,k,v\na,x,1\na Total,,1\nb,y,5\nb Total,,5\nGrand Total,,6\n', '3,5,6'],
])('leaves out the totals of %j', (text, lines) => {
  expect(outcome(text)).toEqual(['g|k|v / a|x|1 / b|y|5', `totalsRow ${lines}`]);
});

it.each([
  ['g,v\na,5\nTotal,5\n', 'g|v / a|5', '3'],
  ['g,v\na,5\nb,-5\nTotal,0\n', 'g|v / a|5 / b|-5', '4'],
  ['g,v\na,333\nb,333\nc,333\nTotal,"1,000"\n', 'g|v / a|333 / b|333 / c|333', '5'],
  ['g,k,v\na,x,1\na,y,2\nb,x,3\nTotal,x,4\nTotal,y,2\n', 'g|k|v / a|x|1 / a|y|2 / b|x|3', '5,6'],
  ['g,k,v\na,x,1\na,y,2\na,小計,3\nb,x,4\nb,小計,4\n', 'g|k|v / a|x|1 / a|y|2 / b|x|4', '4,6'],
  ['g,v\nShell,9\nTotal,2\nBP,8\nGrand Total,19\n', 'g|v / Shell|9 / Total|2 / BP|8', '5'],
  ['g,v\na,1\nb,5\nTotal,6\n* rounded\n', 'g|v / a|1 / b|5', '4'],
])('leaves out the totals of %j', (text, records, lines) => {
  const [read, ...notices] = outcome(text);
  expect([read, notices.at(-1)]).toEqual([records, `totalsRow ${lines}`]);
});

it.each([
  'g,k,v\nShell,x,9\nTotal,x,7\nBP,y,8\n',
  'g,v\nShell,9\nBP,8\nTotal,7\n',
  'g,v\nShell,9\nTotal,\n',
  'g,y,v\nShell,2022,9\nTotal,2022,7\nShell,2023,8\nTotal,2023,6\nShell,2024,9\nTotal,2024,5\n',
  'g,v\na,1\nb,5\nAll,9\n',
  'g,v\n机,1\n椅子,5\n時計,6\n',
  'g,v\na,1\nb,5\nTotal Recall,9\n',
  'g,k\na,x\nTotal,y\n',
  'g,k,v\na,x,1\nb,y,5\n,,9\n',
])('keeps every record of %j, with no notice', (text) => expect(outcome(text)).toEqual([asRead(text)]));

it('keeps totals when asked', () => {
  expect(outcome('g,v\na,1\nb,5\nTotal,6\n', { keepTotals: true })).toEqual(['g|v / a|1 / b|5 / Total|6']);
});

it.each([3, 700])('leaves out the totals of %i groups in a key of numbers that stands far to the right', (groups) => {
  const ages = [0, 5, 10, 15, 20, 25, 30, 35];
  const lines = Array.from({ length: groups }, (_, group) => {
    const counts = ages.map((age) => 1 + ((group * 7 + age * 3) % 40));
    const total = counts.reduce((a, b) => a + b);
    return [...ages.map((age, i) => `x,g${group},m,${age},${counts[i]}`), `x,g${group},m,TOT,${total}`];
  });
  const [records, notice] = outcome(`place,group,sex,age,n\n${lines.flat().join('\n')}\n`);
  expect([records.includes('TOT'), records.split(' / ').length]).toEqual([false, 1 + groups * ages.length]);
  expect(notice).toMatch(/^totalsRow 10,19,28/);
});

it('finds totals in a key of numbers although neither end of a long table has one', () => {
  const ages = Array.from({ length: 60 }, (_, age) => age);
  const lines = Array.from({ length: 100 }, (_, group) => {
    const counts = ages.map((age) => 1 + ((group * 7 + age * 3) % 40));
    const parts = ages.map((age, i) => `x,g${group},m,${age},${counts[i]}`);
    return group === 99 ? parts : [...parts, `x,g${group},m,TOT,${counts.reduce((a, b) => a + b)}`];
  });
  const [records, notice] = outcome(`place,group,sex,age,n\n${lines.flat().join('\n')}\n`);
  expect([records.includes('TOT'), records.split(' / ').length]).toEqual([false, 1 + 100 * ages.length]);
  expect(notice).toMatch(/^totalsRow 62,123,184/);
});

it('leaves out the career total of a player', () => {
  const [records] = outcome('年度,球団,試合\n2020,東,23\n2021,東,69\n2022,西,55\n,通　算,147\n');
  expect(records).toBe('年度|球団|試合 / 2020|東|23 / 2021|東|69 / 2022|西|55');
});
