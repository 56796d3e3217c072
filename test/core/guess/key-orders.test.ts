import { describe, expect, it } from 'vitest';
import { guessPivot } from '../../../src/core/guess/guess';
import { arePeriods, orderFor } from '../../../src/core/guess/key-orders';
import { pivot } from '../../helpers';
import { grid, guessOf, noise, shown, tableOf, textOf } from './tables';

/** The keys as a pivot shows them under the order that they are given. */
function ordered(keys) {
  const given = keys.toSorted().reverse();
  const text = textOf(
    'k,v',
    given.map((key) => `"${key}",1`),
  );
  const { rows } = pivot(text, { rows: [{ field: 'k', ...orderFor(given) }] });
  return rows.slice(1).map(([key]) => key);
}

describe('keys come in order', () => {
  it.each([
    '昭和63年|平成元年|平成30年|令和元年|令和2年|令和10年',
    '平成３０年度（2018）|令和元年度（2019）|令和２年度（2020）',
    '平成30年度4月|平成30年度12月|平成30年度1月|令和元年度4月',
    'S63|H9|H30|R1|R2',
    "Nov '20|Dec '20|Jan '21|May '21",
    'Nov 20|Dec 20|Jan 21|Feb 21',
    '20-Nov|20-Dec|21-Jan|21-Feb',
    'Jan/20|Feb/20|Apr/20|Jan/21',
    'NOV2020|DEC2020|JAN2021',
    'Jan_2020|Apr_2020|Jan_2021',
    '28DEC2023|05JAN2024|02FEB2024',
    'Spring 2020|Fall 2020|Spring 2021',
    'Jan 05|Feb 02|Mar 01|Apr 05',
    '30-Nov|5-Dec|12-Dec|2-Jan',
    '12am|9am|11am|12pm|1pm',
    '午前9時|午前10時|午後1時',
    '<18|18-24|25-34|65+|Unknown',
    'Under 18|18-24 years|25 to 64|Over 64',
    '10歳未満|10代|90代|100歳以上|不詳',
    '～19歳|20～29歳|30歳～',
    'None|$500|$25K-$50K|$100K|$1M+',
    '5000円未満|5000円～|1万円～|1億円以上',
    '30 minutes|1-2 hours|3 days|6 months|Less than 1 year|1-3 years',
    '0.25 mg|0.5 mg|1 mg',
    'XS|S|M|L|XL|XXL',
    'Low|Medium|High|Critical|Unknown',
    'very_low|low|high|very_high',
    'Low income|Lower middle income|Upper middle income|High income',
    'Strongly disagree|Disagree|Neither agree nor disagree|Agree|Strongly agree',
    'StronglyDisagree|Disagree|Agree|StronglyAgree',
    'Not at all worried|Not so worried|Somewhat worried|Very worried|Extremely worried',
    '不満|やや不満|どちらでもない|やや満足|満足|とても満足',
    '全くそう思わない|そう思わない|あまりそう思わない|ややそう思う|そう思う',
    'Poor|Below Average|Fair|Average|Above Average|Good|Excellent',
    'Never|Rarely|Sometimes|Often|Always',
    "some high school|high school|some college|bachelor's degree|master's degree|PhD",
    '春|夏|秋|冬',
    '上旬|中旬|下旬',
    'janvier|février|mars|avril',
    '北海道|青森県|東京都|京都府|大阪府|沖縄県',
    '東京|京都|福岡',
  ])('%s', (keys) => expect(ordered(keys.split('|'))).toEqual(keys.split('|')));

  it.each([
    'Compact|Large|Midsize|Small|Sporty|Van',
    'L|M|U',
    'Goodwin|Highgate|Lowell',
    'Bad|Good',
    '1_Good|2_Fair|3_Poor',
    '1. 満足|2. やや満足|3. 不満',
    '1 K Street|2 Elm Street|3 Oak Street',
    'constructor 1|constructor 2',
  ])('with no list for %s', (keys) => expect(orderFor(keys.split('|'))).toBeUndefined());

  it('with no list where the natural order is right', () => {
    expect(orderFor(['10 Main St', '9 Elm St', '100 Oak St'])).toEqual({ order: 'natural' });
    expect(orderFor(['R10', 'R2', 'R1'])).toEqual({ order: 'natural' });
  });
});

it('takes labels for periods only if they tell a year', () => {
  const lists = [
    ['平成30年', '令和元年'],
    ["May '21", "Jun '21"],
    ['Jan 5', 'Feb 2'],
    ['H1', 'H2'],
    ['May', 'tea 21'],
  ];
  expect(lists.map(arePeriods)).toEqual([true, true, false, false, false]);
});

describe('the first pivot', () => {
  it('has the years of eras across, in order', () => {
    const records = grid(['令和2年度', '平成30年度', '令和元年度'], ['茶', '米', '酒']).map((keys, i) => [
      ...keys,
      noise(i, 900),
    ]);
    expect(shown('期,品目,売上', records)[0]).toBe('品目,平成30年度,令和元年度,令和2年度');
  });

  it('lists a key that its sample lacks', () => {
    const sizeOf = (i) => (i === 30_011 ? 'XS' : ['L', 'S', 'M'][noise(i, 3) - 1]);
    const records = grid(60_000).map(([i]) => [sizeOf(i), noise(i + 5, 900)]);
    expect(guessOf('size,sales', records).rows).toEqual([{ field: 'size', order: ['XS', 'S', 'M', 'L'] }]);
  });

  it('needs no list where the file has that order', () => {
    const records = grid([2022, 2023, 2024], ['北海道', '青森県', '岩手県', '東京都']).map((keys, i) => [
      ...keys,
      noise(i, 900),
    ]);
    const { rows } = guessPivot(tableOf('年,都道府県,件数', records), { keepOrder: true });
    expect(rows).toEqual([{ field: '都道府県', order: 'appearance' }]);
  });

  it('orders the answers to like questions', () => {
    const answers = ['Agree', 'Disagree', 'Neutral'];
    const records = grid(40).map(([i]) => grid(5).map(([j]) => answers[noise(i * 5 + j, 3) - 1]));
    expect(shown('a,b,c,d,e', records)[0]).toBe('question,Disagree,Neutral,Agree');
  });
});
