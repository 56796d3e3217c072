import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { builtInFormat, numberReader, numberText } from '../../../src/core/formats/xlsx/number-formats';
import { fixtureBytes, pivotOf, readAll, sourceOf, sums } from './sources';

const relationships = (targets) =>
  `<Relationships>${targets.map(([type, target], i) => `<Relationship Id="r${i}" Type="x/${type}" Target="${target}"/>`).join('')}</Relationships>`;

/** A cell is a number, a text, nothing, or XML of its own. */
function cellXml(cell) {
  if (cell === null) return '<c/>';
  if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
  return cell.startsWith('<c') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
}

/** Written by hand here, since no library writes all that Excel does. */
function workbook(sheets, { strings = '', styles = '', tableRange = '' } = {}) {
  const rowXml = (row) => (Array.isArray(row) ? `<row>${row.map(cellXml).join('')}</row>` : row);
  const sheetXml = ({ rows, before = '', merges = [] }) =>
    `<worksheet>${before}<sheetData>${rows.map(rowXml).join('')}</sheetData>${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</worksheet>`;
  const listed = sheets.map(
    ({ name = 'S', state = 'visible' }, i) => `<sheet name="${name}" state="${state}" r:id="r${i}"/>`,
  );
  const files = {
    '[Content_Types].xml': '<Types/>',
    '_rels/.rels': relationships([['officeDocument', '/xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...sheets.map((_, i) => ['worksheet', `${i}.xml`]),
      ['sharedStrings', 'strings.xml'],
      ['styles', '../xl/styles.xml'],
    ]),
    'xl/_rels/0.xml.rels': relationships([['table', 'table.xml']]),
    'xl/table.xml': `<table ref="${tableRange}"/>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
    ...Object.fromEntries(sheets.map((sheet, i) => [`xl/${i}.xml`, sheet.xml ?? sheetXml(sheet)])),
  };
  return { 'book.xlsx': zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]))) };
}

const table = (text) =>
  text.split(';').map((row) => row.split(',').map((cell) => (cell === '' ? null : /^\d+$/.test(cell) ? +cell : cell)));
const noticeAbout = (pattern, more) => expect.objectContaining({ message: expect.stringMatching(pattern), ...more });

describe('cells', () => {
  const strings =
    '<si/><si><r><t>東</t></r><r><rPr><b/></rPr><t>京</t></r><rPh sb="0" eb="2"><t>トウキョウ</t></rPh><phoneticPr/></si>';
  const styles =
    '<numFmts><numFmt numFmtId="176" formatCode="000"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>' +
    '<cellXfs><xf numFmtId="0"/><xf numFmtId="176"><alignment/></xf><xf numFmtId="57"/></cellXfs>';

  it.each([
    ['<c t="s"><v>1</v></c>', '東京'],
    ['<c t="s"><v>0</v></c>', ''],
    ['<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>', '0.3'],
    ['<c t="str"><f>A1&amp;"x"</f><v>a&#x26;&#10;_x005F_x0041_</v></c>', 'a&\n_x0041_'],
    ['<c t="e"><v>#DIV/0!</v></c>', '#DIV/0!'],
    ['<c t="b"><v>0</v></c>', 'FALSE'],
    ['<c t="d"><v>2024-01-05T00:00:00</v></c>', '2024-01-05'],
    ['<c s="1"><v>7</v></c>', '007'],
    ['<c s="2"><v>45296</v></c>', '2024-01-05'],
    ["<c r = 'B2' t='inlineStr'><!-- <v>1</v> --><x:is><x:t><![CDATA[<&>]]>!</x:t></x:is></c>", '<&>!'],
  ])('%s', async (cell, text) => {
    const { records } = await readAll(
      workbook(
        [
          {
            rows: [
              ['g', 'v'],
              ['a', cell],
            ],
          },
        ],
        { strings, styles },
      ),
      { headerLine: 1, keepFootnotes: true },
    );
    expect(records[1]).toEqual(['a', text]);
  });

  it.each([
    ['[$-411]ge\\.m\\.d;@', 45296, '2024-01-05'],
    ['m"月"d"日"', 45296.5, '2024-01-05 12:00:00'],
    ['[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', 59, '1900-02-28'],
    ['mmm', 61, '1900-03-01'],
    ['yyyy/m/d h:mm', 45296.999999999, '2024-01-06'],
    ['yyyy/m/d', -1, undefined],
    ['mm:ss.0', 1.5 / 86_400, '00:00:01.5'],
    ['h:mm AM/PM', 1, '24:00:00'],
    [builtInFormat(32), 0.5, '12:00:00'],
    ['[mm]:ss', -0.5, '-12:00:00'],
    ['0000', 12345, '12345'],
    ['000', 1.5, undefined],
    ['[<=999]000;[<=99999]000\\-00;000\\-0000', 600001, '060-0001'],
    ['[<=999]000;[<=99999]000\\-00;000\\-0000', 60, '060'],
    ...['General', 'G/標準', '0.00E+00', '#,##0_);[Red](#,##0)', '0"days"', '[$¥-411]#,##0', '@', 'General"h"'].map(
      (format) => [format, 5, undefined],
    ),
  ])('under the format %s, %d is %s', (format, value, text) => expect(numberReader(format, 1900)?.(value)).toBe(text));

  it.each([
    ['1.1000000000000001', '1.1'],
    ['1.50', '1.5'],
    ['1.2E-3', '0.0012'],
    ['-0', '0'],
    ['123456789012345', '123456789012345'],
  ])('the stored number %s is %s', (stored, text) => expect(numberText(stored)).toBe(text));
});

it('leaves titles, totals and notes to the rules for delimited text, and counts lines as rows', async () => {
  const rows = [
    ['Sales report'],
    '<row r="3"/>',
    ...table('g,k,v;a,two\nlines,1;b,x,2;Total,,3'),
    [],
    ['Source: a survey.'],
  ];
  const { rows: result, recordsOf } = await pivotOf(workbook([{ rows, merges: ['A1:C1'] }]), {
    rows: ['g'],
    values: sums('v'),
  });
  expect(result.join(';')).toBe('g,sum(v);a,1;b,2');
  expect((await recordsOf({ row: 1, column: 0 }, 0, 9)).records).toEqual([{ line: 6, cells: ['b', 'x', '2'] }]);
});

it('takes the header of a table that was made in Excel', async () => {
  const rows = table('some,words,above;1,2,3;4,5,6;7,8,9');
  expect((await readAll(workbook([{ rows }], { tableRange: 'A2:C4' }))).records.join(';')).toBe('1,2,3;4,5,6;7,8,9');
  expect((await readAll(workbook([{ rows }], { tableRange: 'C3:C4' }))).records[0]).toEqual(rows[0]);
});

it('repeats a merged label in its rows, but counts a merged amount once', async () => {
  const rows = table('year,area,item,fee;2023,east,a,500;,,b,;,west,c,300;2024,west,d,100');
  const { records, notices } = await readAll(workbook([{ rows, merges: ['A2:A4', 'B2:B3', 'D2:D3'] }]));
  expect(records.slice(1).join(';')).toBe('2023,east,a,500;2023,east,b,;2023,west,c,300;2024,west,d,100');
  expect(notices).toEqual([noticeAbout(/every row/, { count: 3 }), noticeAbout(/column D.*once/, { lines: [2] })]);
});

it('mentions what is hidden, and formulas without a result', async () => {
  const rows = [
    ['g', 'v'],
    ['a', 1],
    '<row hidden="1"><c t="str"><v>b</v></c><c><v>2</v></c></row>',
    ['c', '<c><f>1+2</f><v/></c>'],
    ['d', 4],
  ];
  const { records, notices } = await readAll(
    workbook([{ rows, before: '<cols><col min="2" max="9" hidden="true"/></cols>' }]),
  );
  expect(records.join(';')).toBe('g,v;a,1;b,2;c,;d,4');
  expect(notices).toEqual([
    noticeAbout(/hidden or filtered/, { lines: [3] }),
    noticeAbout(/Hidden columns.*: B\.$/),
    noticeAbout(/no saved result/, { lines: [4] }),
  ]);
});

describe('sheets', () => {
  const book = workbook([
    { name: 'old', state: 'veryHidden', rows: table('g,v;a,1') },
    { name: 'blank', rows: [[null]] },
    { name: '２０２４', rows: table('g,v;b,2') },
  ]);

  it('the first that is shown and has values is read, and the others are named', async () => {
    const { input, notices } = await sourceOf(book).describe({ version: 1 });
    expect(input).toMatchObject({ format: 'xlsx', sheet: '２０２４', sheets: ['old', 'blank', '２０２４'] });
    expect(notices).toEqual([noticeAbout(/"blank", "old" \(hidden\)/)]);
  });

  it.each([
    ['old', 'a'],
    ['2024', 'b'],
  ])('%s can be chosen', async (sheet, key) => expect((await readAll(book, { sheet })).records[1][0]).toBe(key));

  it.each([
    ['new', /no sheet "new".*"old"/],
    ['blank', /"blank" is empty/],
  ])('%s is refused, with others to choose', (sheet, message) =>
    expect(readAll(book, { sheet })).rejects.toEqual(
      noticeAbout(message, {
        fixes: expect.arrayContaining([expect.objectContaining({ read: { sheet: '２０２４' } })]),
      }),
    ),
  );
});

describe('bad input', () => {
  const container = (stream) => {
    const bytes = Buffer.alloc(1024);
    bytes.write('d0cf11e0a1b11ae1', 'hex');
    bytes.write(stream, 640, 'utf16le');
    return { 'book.xlsx': new Uint8Array(bytes) };
  };

  it.each([
    [/xlsx file is truncated/, { 'book.xlsx': fixtureBytes('openpyxl.xlsx').subarray(0, 3000) }],
    [/xlsx file is truncated/, workbook([{ xml: '<worksheet><sheetData><row><c><v>1</v></c></row>' }])],
    [/xlsx file is truncated/, workbook([{ rows: [['<c t="s"><v>9</v></c>']] }])],
    [/password/, container('EncryptedPackage')],
    [/old Excel workbook \(xls\)/, container('Workbook')],
    [/no worksheet/, workbook([])],
    [/is empty/, workbook([{ rows: [] }])],
    [/sheets: the limit is 1,000/, workbook(Array(1001).fill({ rows: [] }))],
    [/XFD1048576.*limit/, workbook([{ rows: [['a'], '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'] }])],
    [
      /limit is 1 GB/,
      workbook([{ rows: Array(1100).fill(['<c t="s"><v>0</v></c>']) }], {
        strings: `<si><t>${'x'.repeat(2 ** 20)}</t></si>`,
      }),
    ],
  ])('%s', (message, files) => expect(readAll(files)).rejects.toThrow(message));
});

describe('the guess', () => {
  const sales = { name: 'Sales', rows: table('shop,amount;a,5;b,3;a,4') };
  const guessOf = (first, spec = {}) =>
    sourceOf(workbook([first, { name: 'Chart', rows: [] }, sales])).guess({ version: 1, ...spec });
  const contents = { name: '目次', rows: table('No,表題;1,売上;2,費用;3,利益') };

  it.each([
    ['is called a list of contents', contents],
    ['lists the other sheets', { name: 'S', rows: table('Sheet,About;Chart,A picture;Sales,Takings') }],
    ['is a cover', { name: 'S', rows: table('Annual report;Printed in May;Draft') }],
    ['holds a pivot', { name: 'S', rows: table('Row Labels,Sum of amount;a,9;b,3') }],
    ['is called a dashboard', { name: 'HR Dashboard', rows: table('Figure,Value;Staff,90;Leavers,4;Hires,7') }],
    ['explains the data', { name: 'RAW_EXPLANATION', rows: table('Step,What;first,Typed in;then,Sorted') }],
    ['explains the fields', { name: 'Sales notes', rows: table('Field,Meaning;shop,Where;amount,How much') }],
    [
      'is a dashboard',
      {
        name: 'S',
        rows: [
          ['Orders', null, null, 'Takings', null, null, 'Returns'],
          [456, null, null, 38000, null, null, 23],
          ['Shop', 'Orders'],
          ['a', 9],
          ['b', 4],
        ],
      },
    ],
  ])('turns past a sheet that %s', async (_, first) => {
    expect(await guessOf(first)).toMatchObject({ read: { sheet: 'Sales' }, rows: ['shop'] });
  });

  it.each(['hidden', 'veryHidden'])('never turns to a sheet that is %s', async (state) => {
    const draft = { ...sales, name: 'Draft', state };
    const readOf = async (sheets) => (await sourceOf(workbook(sheets)).guess({ version: 1 })).read;
    expect(await readOf([contents, draft, sales])).toEqual({ sheet: 'Sales' });
    expect(await readOf([contents, draft])).toBeUndefined();
  });

  it('passes over a short summary for the records behind it', async () => {
    const lines = Array.from({ length: 40 }, (_, i) => `${'ab'[i % 2]},${(i * 7) % 11}`);
    const log = { name: 'Log', rows: table(['shop,amount', ...lines].join(';')) };
    expect((await sourceOf(workbook([contents, sales, log])).guess({ version: 1 })).read).toEqual({ sheet: 'Log' });
  });

  it('stays on a sheet that has figures, or that the spec speaks of', async () => {
    expect((await guessOf({ name: 'Index', rows: table('year,price;2022,99;2023,98') })).read).toBeUndefined();
    expect((await guessOf(contents, { read: { sheet: '目次' } })).read).toBeUndefined();
    expect((await guessOf(contents, { filters: [{ field: 'No', op: '>', value: 1 }] })).read).toBeUndefined();
  });

  it('leaves a pivot without a sheet on the first', async () => {
    expect((await pivotOf(workbook([contents, sales]), { values: sums('No') })).rows.map(String)).toEqual([
      'sum(No)',
      '6',
    ]);
  });
});
