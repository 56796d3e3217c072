import { describe, expect, it } from 'vitest';
import { outcome, refusal } from '../../formats/helpers';

const SERIES = '2020,91.5\n2021,93.0\n2022,97.2\n';
const VALUES = '2020|91.5 / 2021|93.0 / 2022|97.2';
const CARD = '2024/5/2,本屋,1800,1,1800\n2024/5/9,薬局,640,1,640\n';
const CHARGES = '2024/5/2|本屋|1800|1|1800 / 2024/5/9|薬局|640|1|640';
const UNNAMED = 'column_1|column_2|column_3|column_4|column_5';

describe('above the records', () => {
  it.each([
    [`Title,Prices\nCode,P1\nUnit,Index\nNotes,\n${SERIES}`, `Title|Prices / ${VALUES}`, 'header 2,3,4'],
    [`Title,Prices\nUnit,Index\nYear,Value\n${SERIES}`, `Year|Value / ${VALUES}`, 'skippedLines 1,2'],
    ['表題,売上\n作成者,総務課\n単位,円\n店,金額\na,1\nb,2\nc,3\n', '店|金額 / a|1 / b|2 / c|3', 'skippedLines 1,2,3'],
    [
      ',港,港\n,港,港\n日,水温,水温\n,,品質\n2024/2/1,10.5,8\n2024/2/2,10.2,8\n',
      '日|港_水温|港_水温_品質 / 2024/2/1|10.5|8 / 2024/2/2|10.2|8',
      'header 2,3,4',
    ],
    [
      ',人口,,世帯,\n地域,,,,\n,男,女,男,女\n東,5,6,7,8\n西,9,1,2,3\n',
      '地域|人口_男|人口_女|世帯_男|世帯_女 / 東|5|6|7|8 / 西|9|1|2|3',
      'header 2,3',
    ],
    [
      'id,Days?,,Age\n,Mon,Tue,Response\n1,Mon,,young\n2,,Tue,old\n',
      'id|Days?_Mon|Days?_Tue|Age_Response / 1|Mon||young / 2||Tue|old',
      'header 2',
    ],
    [
      'id,Cycle?,Age\n,Response,Response\n1,Yes,young\n2,No,old\n',
      'id|Cycle?|Age / 1|Yes|young / 2|No|old',
      'header 2',
    ],
    [`見本 様,1234-****-****-1***,カード\n${CARD}`, `${UNNAMED} / ${CHARGES}`, 'skippedLines 1'],
    [`見本 様,1234-****-****-1***,カード,,\n${CARD}`, `${UNNAMED} / ${CHARGES}`, 'skippedLines 1'],
    [
      'Account,Checking\nOpening balance,10\nClosing balance,13\n\ng,k,v\na,x,1\nb,y,2\n',
      'g|k|v / a|x|1 / b|y|2',
      'skippedLines 1,2,3',
    ],
    [
      'code,A1,A2,A3\n,2020,2020,2021\n地域,人口,世帯,面積\n東,5,6,7\n西,8,9,1\n',
      'code|A1|A2|A3 / 東|5|6|7 / 西|8|9|1',
      'header 2,3',
    ],
    [
      'words,at,,the top\nor,,,\ng,k,v,w\na,x,1,2\nb,y,3,4\nc,z,5,6\n',
      'g|k|v|w / a|x|1|2 / b|y|3|4 / c|z|5|6',
      'skippedLines 1,2',
    ],
  ])('%j', (text, records, notice) => expect(outcome(text).slice(0, 2)).toEqual([records, notice]));
});

describe('among the records', () => {
  const HEADER = '日,店,額,回,今回\n';

  it.each([
    '****-0000 見本',
    '見本 様,1234-****-****-2***,家族カード',
    '見本 様,1234-****-****-2***,家族カード,,',
    ',【見本 様】,,,',
  ])('%j is left out, unless it is kept', (line) => {
    const text = `${HEADER}${CARD}${line}\n${CARD}`;
    expect(outcome(text)).toEqual([`日|店|額|回|今回 / ${CHARGES} / ${CHARGES}`, 'footnote 4']);
    expect(outcome(text, { keepFootnotes: true })[0].split(' / ')).toHaveLength(6);
  });

  it.each(['2024/5/10,,,,', '未定,本屋,900,1,900', ',本屋,900,,'])('%j is a record', (line) => {
    expect(outcome(`${HEADER}${CARD}${line}\n${CARD}`)).toEqual([
      `日|店|額|回|今回 / ${CHARGES} / ${line.replaceAll(',', '|')} / ${CHARGES}`,
    ]);
  });
});

describe('below the records', () => {
  it.each(['(2 行)', '(2 Zeilen)', '(2 行処理されました)', '2 rows in set (0.01 sec)'])('%j is a note', (footer) => {
    expect(outcome(`g,v\na,1\nb,2\n${footer}\n`)).toEqual(['g|v / a|1 / b|2', 'footnote 4']);
  });

  it('words strewn over the cells are notes', () => {
    const text = 'g,k,u,v,w\na,x,1,2,3\nb,y,4,5,6\nSome,,,,\n,,at the,bottom,\n';
    expect(outcome(text)).toEqual(['g|k|u|v|w / a|x|1|2|3 / b|y|4|5|6', 'footnote 4,5']);
  });

  it('a heading behind an id starts the notes', () => {
    const text = 'id,g,v\n0,a,1\n1,b,2\n2,Source: World Bank,\n3,Last updated: 2024-01-01,\n';
    expect(outcome(text)).toEqual(['id|g|v / 0|a|1 / 1|b|2', 'footnote 4,5']);
  });

  it('a source behind an index is a note', () => {
    const text = ',town,v\n0,Ashby,1\n1,Brill,2\n2,County Waste Office Annual Returns,\n';
    expect(outcome(text)).toEqual(['column_1|town|v / 0|Ashby|1 / 1|Brill|2', 'header 1', 'footnote 4']);
  });

  it.each(['id,qty\n--,---\na,1\n', 'g,v\n-,-\na,1\n\n(1 rows affected)\n'])(
    "sqlcmd's rule in %j is no record",
    (text) => {
      expect(outcome(text)[0]).toMatch(/^\w+\|\w+ \/ a\|1$/);
    },
  );
});

describe('row names', () => {
  it.each([
    ['"g","v"\n"1","a",5\n"2","b",6\n', 'column_1|g|v / 1|a|5 / 2|b|6'],
    ['"mpg"\t"cyl"\n"Fiat"\t32.4\t4\n"Lotus"\t30.4\t4\n', 'column_1|mpg|cyl / Fiat|32.4|4 / Lotus|30.4|4'],
    ['"g" "v"\n"1" "a b" 5\n"2" "c" 6\n', 'column_1|g|v / 1|a b|5 / 2|c|6'],
    ['g\tv\n1\ta\t5\n4\tb\t6\n', 'column_1|g|v / 1|a|5 / 4|b|6'],
    ['v,g\n0,0.7,a\n1,0.8,b\n2,0.6,a\n', 'column_1|v|g / 0|0.7|a / 1|0.8|b / 2|0.6|a'],
  ])('get a field of their own in %j', (text, records) => expect(outcome(text)).toEqual([records, 'header 1']));

  it.each([
    ['id,v\n1,5,x\n2,6,y\n', {}],
    ['id,v\n0,5,x\n1,6,y\n', {}],
    ['g,v\na,1,200\nb,2,300\n', {}],
    ['"g","v"\n"1","a",5\n"2","b",6\n', { headerRows: 1 }],
  ])('are not assumed in %j with %j', (text, options) => expect(outcome(text, options)[1]).toBe('longRow 2,3'));
});

describe('cells', () => {
  const STRAY = 'g\tk\tv\na\t"Big\t1\nb\tx\t2\nc\t12"\t4\n';

  it.each([
    [STRAY, 'g|k|v / a|"Big|1 / b|x|2 / c|12"|4'],
    ['g\tk\tv\na\t"Big\t1\nb\tx\t2\n', 'g|k|v / a|"Big|1 / b|x|2'],
  ])('are not joined by the stray quote of %j', (text, records) =>
    expect(outcome(text)).toEqual([records, 'strayQuote 2']),
  );

  it('are joined by quotes when the user says so, or when the lines are no records', () => {
    expect(outcome(STRAY, { quotes: true })).toEqual(['g|k|v / a|Big\t1\nb\tx\t2\nc\t12|4']);
    expect(refusal('g\tv\n"a\t1\n', { quotes: true })).toBe('2: A quote opens here and is not closed.');
    expect(outcome('g\tk\tv\na\t"two\nlines"\t1\n')).toEqual(['g|k|v / a|two\nlines|1']);
  });

  it('between commas follow their quotes, with a notice if those enclose records', () => {
    const text = STRAY.replaceAll('\t', ',');
    expect(outcome(text)).toEqual(['g|k|v / a|Big,1\nb,x,2\nc,12|4', 'strayQuote 2']);
    expect(outcome(text, { quotes: false })).toEqual(['g|k|v / a|"Big|1 / b|x|2 / c|12"|4']);
  });

  it.each([
    ['g,v,note\na,1,200,\nb,300,x\nc,400,\n', ['g|v|note / a|1|200 / b|300|x / c|400|', 'longRow 2']],
    ['g,v\n="001",1\n"=""002""",2\n="1,5",3\n=A1,4\n', ['g|v / 001|1 / 002|2 / 1,5|3 / =A1|4']],
    ['g\x01v\na,b\x011\n', ['g|v / a,b|1']],
  ])('of %j', (text, expected) => expect(outcome(text)).toEqual(expected));
});

it('takes years from centuries back, with gaps, for the header', () => {
  const text = 'CO2,1751,1755,1762,1763,1764,1800\nAlbania,3,1,4,1,5,9\nAlgeria,2,6,5,3,5,8\n';
  expect(outcome(text)).toEqual([
    'CO2|1751|1755|1762|1763|1764|1800 / Albania|3|1|4|1|5|9 / Algeria|2|6|5|3|5|8',
    'header 1',
  ]);
});

it('takes a first row of texts for a record if those below differ from it only in their digits', () => {
  const [records] = outcome('0才,2021年生\n1才,2020年生\n2才,2019年生\n3才,2018年生\n');
  expect(records).toMatch(/^column_1\|column_2 \/ 0才\|2021年生 \/ 1才/);
});

it('reads the header of a series that pandas wrote with no name', () => {
  expect(outcome(',0\n1993-01-01,45.5\n1993-02-01,46.5\n')[0]).toBe('column_1|0 / 1993-01-01|45.5 / 1993-02-01|46.5');
});

it('keeps the codes with letters that a list of numeric codes starts with', () => {
  const counties = Array.from({ length: 30 }, (_, i) => `${10001 + i * 2},County ${i}x`);
  const [records] = outcome(['fips,title', 'US000,Nation', 'USCMS,Combined', 'USMSA,Metro', ...counties].join('\n'));
  expect(records).toMatch(/^fips\|title \/ US000\|Nation \/ USCMS/);
});
