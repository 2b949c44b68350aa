import fc from 'fast-check';
import { check } from '../../../src/engine/check';
import { readXlsx } from '../../../src/hosts/xlsx/readXlsx';
import { LIMITS } from '../../../src/workbook/limits';
import { WorkbookError } from '../../../src/workbook/problem';
import {
  at,
  DYNAMIC_METADATA,
  element,
  parts,
  relationships,
  RICH_ERROR_METADATA,
  strictAndPrefixed,
  typedRows,
  xlsx,
  zip,
} from './files';

const read = (rows, extras = {}) => readXlsx(xlsx(rows, extras));
const row = (cells, extras = {}) => [...read(`<row>${cells}</row>`, extras).sheets[0].cells.values()];

describe('values', () => {
  const sharedStrings = element(
    'sst',
    '<si><t xml:space="preserve"> a </t></si><si><r><t>Line </t></r><r><rPr><b/></rPr><t>A</t></r><rPh><t>guide</t></rPh></si>',
  );
  test.each([
    ['<c><v>1.5E-3</v></c>', 0.0015],
    ['<c t="b"><v>0</v></c>', false],
    ['<c t="e"><v>#DIV/0!</v></c>', { error: '#DIV/0!' }],
    ['<c t="s"><v>0</v></c>', ' a '],
    ['<c t="s"><v>1</v></c>', 'Line A'],
    ['<c t="inlineStr"><is><r><t>&lt;a</t></r><r><t><![CDATA[&b]]></t></r></is></c>', '<a&b'],
    ['<c t="str"><v>a_x000D_b_x005F_x0041_</v></c>', 'a\rb_x0041_'],
    ['<c t="str"><f>""</f><v></v></c>', ''],
    ['<c t="str"><f>""</f></c>', undefined],
    ['<c><f>1+1</f><v/></c>', undefined],
    ['<c t="d"><v>2024-01-01T18:00:00Z</v></c>', 45292.75],
    ['<c t="d"><v>1900-02-28</v></c>', 59],
    ['<c t="d"><v>06:00:00</v></c>', 0.25],
    ['<c><v>1,5</v></c>', expect.objectContaining({ error: '#NUM!' })],
    ['<c t="s"><v>2</v></c>', expect.objectContaining({ error: '#VALUE!' })],
  ])('%s', (cell, value) => expect(row(cell, { related: { sharedStrings } })[0].value).toEqual(value));

  test('the 1904 system', () => {
    const snapshot = read('<row><c t="d"><v>1904-01-03</v></c></row>', { properties: '<workbookPr date1904="true"/>' });
    expect([snapshot.date1904, at(snapshot, 'A1').value]).toEqual([true, 2]);
  });

  test('a newer error is found behind its #VALUE!', () => {
    const related = {
      sheetMetadata: RICH_ERROR_METADATA,
      rdRichValue: '<rvData><rv s="0"><v>3</v><v>13</v></rv></rvData>',
      rdRichValueStructure: '<rvStructures><s t="_error"><k n="subType"/><k n="errorType"/></s></rvStructures>',
    };
    expect(row('<c t="e" vm="1"><v>#VALUE!</v></c>', { related })[0].value).toEqual({ error: '#CALC!' });
  });

  test('a row or cell with no address follows the last', () => {
    const snapshot = read('<row r="3"><c r="AA3"><v>1</v></c><c/><c><v>2</v></c></row><row><c><v>3</v></c></row>');
    expect(['AA3', 'AC3', 'A4'].map((cell) => at(snapshot, cell).value)).toEqual([1, 2, 3]);
  });
});

describe('formulas', () => {
  test.each([
    ['A1+$A1+A$1+$A$1', 'B3+$A3+B$1+$A$1'],
    ['SUM(A:A,$1:2,Z9:AA10)', 'SUM(B:B,$1:4,AA11:AB12)'],
    [`'Q1 B2'!A1&amp;"A1"&amp;LOG10(Rate1x)`, `'Q1 B2'!B3&"A1"&LOG10(Rate1x)`],
    ['Jan:Feb!A1+[1]Data!A1+Claims[Q1]', 'Jan:Feb!B3+[1]Data!B3+Claims[Q1]'],
    ['XFD1048576', 'A2'],
  ])('%s, shared two down and one across', (first, moved) => {
    const rows = `<row r="5"><c r="C5"><f t="shared" si="7" ref="C5:D7">${first}</f></c></row><row r="7"><c r="D7"><f t="shared" si="7"/></c></row>`;
    expect(at(read(rows), 'D7').formula).toBe(moved);
  });

  test.each([
    ['<c><f t="array" ref="A1:B3">X</f></c>', 'X', { rows: 3, columns: 2, dynamic: false }],
    ['<c cm="1"><f t="array" ref="A1:A2">X</f></c>', 'X', { rows: 2, columns: 1, dynamic: true }],
    [
      '<c><f t="dataTable" ref="A1:A9" dt2D="0" dtr="0" r1="F1"/></c>',
      'TABLE(,F1)',
      { rows: 9, columns: 1, dynamic: false },
    ],
    ['<c><f t="dataTable" ref="A1:B1" dtr="1" r1="F1"/></c>', 'TABLE(F1,)', { rows: 1, columns: 2, dynamic: false }],
    [
      '<c><f t="dataTable" ref="A1:B2" dt2D="1" r1="F1" r2="F2" del2="1"/></c>',
      'TABLE(F1,#REF!)',
      { rows: 2, columns: 2, dynamic: false },
    ],
    ['<c><f ca="1"/><v>1</v></c>', undefined, undefined],
    ['<c><f>DFA.COPULA(B1:C2)</f></c>', 'DFA.COPULA(B1:C2)', { rows: 1, columns: 1, dynamic: true }],
    ['<c><f>_xldudf_DFA_COPULA(B1:C2)</f><v>0.5</v></c>', '_xldudf_DFA_COPULA(B1:C2)', undefined],
    ['<c><f>"DFA.MEAN(1)"</f></c>', '"DFA.MEAN(1)"', undefined],
  ])('%s', (xml, formula, array) => {
    const [cell] = row(xml, { related: { sheetMetadata: DYNAMIC_METADATA } });
    expect([cell.formula, cell.array]).toEqual([formula, array]);
  });

  test("Google Sheets' wrapped formulas are formulas again, with their spills", () => {
    const wrapped = (text, value) => `<c><f>IFERROR(__xludf.DUMMYFUNCTION(${text}),${value})</f><v>${value}</v></c>`;
    const spilled = wrapped('"""COMPUTED_VALUE"""', 4);
    const cells = row(`${wrapped('"ARRAYFORMULA(C1:D1*"&amp;"LEN("")""&amp;1))"', 2)}${spilled}<c><v>1</v></c>`);
    expect(cells.slice(0, 2)).toEqual([
      { formula: '(C1:D1*LEN(")"&1))', value: 2, array: { rows: 1, columns: 2, dynamic: true } },
      { value: 4 },
    ]);
  });

  test.each([
    ['XlsxWriter, with one result given', 'calcId="124519" fullCalcOnLoad="1"', 7, [0, undefined, undefined, 7]],
    ['a writer that saves only zeros', 'fullCalcOnLoad="1"', 0, [0, undefined, undefined, undefined]],
    ['a writer that calculates', 'fullCalcOnLoad="1"', 7, [0, 0, 0, 7]],
    ['Excel 2007', 'calcId="124519"', 0, [0, 0, 0, 0]],
  ])('saved zeros from %s', (_, calculation, last, values) => {
    const cells = `<c><v>0</v></c><c><f t="array" ref="B1:C1">X</f><v>0</v></c><c><v>0</v></c><c><f>Y</f><v>${last}</v></c>`;
    expect(row(cells, { workbook: `<calcPr ${calculation}/>` }).map(({ value }) => value)).toEqual(values);
  });

  test.each([
    ['calcMode="manual"', true],
    ['fullCalcOnLoad="1"', true],
    ['calcCompleted="0"', true],
    ['calcId="191029"', undefined],
  ])('whether saved values may be out of date, with %s', (calculation, expected) =>
    expect(readXlsx(xlsx('', { workbook: `<calcPr ${calculation}/>` })).mayBeOutOfDate).toBe(expected),
  );

  test.each([
    ['fullPrecision="0"', true],
    ['fullPrecision="false"', true],
    ['fullPrecision="1"', undefined],
    ['calcId="191029"', undefined],
  ])('whether precision is as displayed, with %s', (calculation, expected) =>
    expect(readXlsx(xlsx('', { workbook: `<calcPr ${calculation}/>` })).roundsAsDisplayed).toBe(expected),
  );
});

describe('styles', () => {
  const theme =
    '<theme><themeElements><clrScheme><dk1><sysClr val="windowText" lastClr="000000"/></dk1><accent1><srgbClr val="5B9BD5"/></accent1></clrScheme></themeElements></theme>';
  const styled = (fill, numFmtId = 0) => {
    const formats = '<numFmts><numFmt numFmtId="164" formatCode="0.0&quot;m&quot;"/></numFmts>';
    const lists = `<fills><fill/><fill>${fill}</fill></fills><cellXfs><xf/><xf fillId="1" numFmtId="${numFmtId}"/></cellXfs>`;
    return row('<c s="1"><v>1</v></c>', { related: { styles: element('styleSheet', formats + lists), theme } })[0];
  };
  const solid = (color) => `<patternFill patternType="solid"><fgColor ${color}/><bgColor indexed="64"/></patternFill>`;

  // The tints are those of Excel's colour picker.
  test.each([
    [solid('rgb="00ddebf7"'), '#DDEBF7'],
    [solid('indexed="44"'), '#99CCFF'],
    [solid('theme="4" tint="0.79998168889431442"'), '#DEEBF7'],
    [solid('theme="4" tint="-0.499984740745262"'), '#1F4E79'],
    [solid('theme="0" tint="-0.14999847407452621"'), '#D9D9D9'],
    [solid('theme="1"'), '#000000'],
    [solid('indexed="64"'), undefined],
    ['<patternFill patternType="none"><fgColor rgb="FF0000FF"/></patternFill>', undefined],
    ['<gradientFill><stop><color theme="0"/></stop><stop><color theme="4"/></stop></gradientFill>', '#5B9BD5'],
  ])('%s', (fill, color) => expect(styled(fill).fill).toBe(color));

  test('number formats', () =>
    expect([0, 10, 164].map((id) => styled('', id).format)).toEqual([undefined, '0.00%', '0.0"m"']));
});

describe('the workbook', () => {
  const everything = parts('<row hidden="1"><c><f>[1]Rates!B2*Load</f><v>6</v></c></row>', {
    sheets:
      '<sheet name="Chart" sheetId="2" r:id="rId2"/><sheet name="Año &amp; 年" sheetId="3" state="veryHidden" r:id="rId3"/>',
    workbook:
      '<externalReferences><externalReference r:id="rId4"/></externalReferences><definedNames><definedName name="Load">2</definedName>' +
      '<definedName name="Load" localSheetId="2" hidden="1">5</definedName><definedName name="_xlfn.SINGLE" hidden="1">#NAME?</definedName></definedNames>',
    related: {
      chartsheet: element('chartsheet'),
      worksheet: element('worksheet', '<sheetData/>'),
      externalLink: element(
        'externalLink',
        '<externalBook><sheetNames><sheetName val="Unsaved"/><sheetName val="Rates"/></sheetNames><sheetDataSet><sheetData sheetId="0"/>' +
          '<sheetData sheetId="1"><row r="2"><cell r="B2"><v>3</v></cell></row></sheetData></sheetDataSet></externalBook>',
      ),
    },
    others: {
      'xl/worksheets/_rels/sheet1.xml.rels': relationships(['table', '../tables/table1.xml']),
      'xl/tables/table1.xml':
        '<table name="T1" displayName="Claims" ref="C2:D9" totalsRowCount="1"><autoFilter><filterColumn><top10 val="1"/></filterColumn></autoFilter>' +
        '<tableColumns><tableColumn name="Paid_x000a_loss"/><tableColumn name="Year"/></tableColumns></table>',
    },
  });
  const snapshot = readXlsx(zip(everything));

  test('has its sheets, names, tables and linked values', () => {
    expect(snapshot.sheets).toMatchObject([
      { name: 'Model', hiddenRows: new Set([0]), filtered: true },
      { name: 'Chart' },
      { name: 'Año & 年', hidden: true, filtered: false },
      { name: '[1]Rates', linked: true },
    ]);
    expect(snapshot.names).toEqual([
      { name: 'Load', formula: '2' },
      { name: 'Load', formula: '5', sheet: 'Año & 年', hidden: true },
    ]);
    const box = { top: 1, left: 2, bottom: 8, right: 3 };
    expect(snapshot.tables).toEqual([
      { name: 'Claims', sheet: 'Model', box, columns: ['Paid\nloss', 'Year'], hasHeaders: true, hasTotals: true },
    ]);
    expect(check(snapshot, { all: true })).toMatchObject({ checked: 1, matched: 1 });
  });

  const mapParts = (change) => Object.fromEntries(Object.entries(everything).map(([name, xml]) => change(name, xml)));
  test.each([
    ['strict Open XML with prefixes', strictAndPrefixed(everything)],
    ['UTF-16', mapParts((name, xml) => [name, new Uint8Array(Buffer.from(`\uFEFF${xml}`, 'utf16le'))])],
    ['backslashes and capitals', mapParts((name, xml) => [name.replaceAll('/', '\\').toUpperCase(), xml])],
    [
      'absolute and encoded paths',
      mapParts((name, xml) => [
        name.replace('sheet1', 'my sheet'),
        xml.replace('"worksheets/sheet1', '"/xl/./worksheets/my%20sheet'),
      ]),
    ],
  ])('reads the same from %s', (_, variant) => expect(readXlsx(zip(variant))).toEqual(snapshot));
});

describe('other files', () => {
  const good = xlsx(typedRows([[1, 'text', '=A1*2']]));
  const compound = (stream) => {
    const bytes = Buffer.alloc(2048);
    bytes.write('d0cf11e0a1b11ae1', 'hex');
    bytes.write(stream, 1152, 'utf16le');
    return bytes;
  };
  /** The directory states this size for the sheet. */
  const statingSize = (bytes, size) => {
    const copy = Buffer.from(bytes);
    copy.writeUInt32LE(size, copy.lastIndexOf('xl/worksheets/sheet1.xml') - 22);
    return copy;
  };

  test.each([
    ['an .xls', compound('Workbook'), /97-2003.*save it as an Excel Workbook/],
    ['an encrypted one', compound('EncryptedPackage'), /is encrypted.*remove its password/],
    [
      'an .xlsb',
      zip({ '_rels/.rels': relationships(['officeDocument', 'xl/workbook.bin']), 'xl/workbook.bin': '' }),
      /\.xlsb.*save it as/,
    ],
    ['an .ods', zip({ 'content.xml': '<a/>' }), /OpenDocument.*save it as/],
    [
      'a .docx',
      zip({ '_rels/.rels': relationships(['officeDocument', 'd.xml']), 'd.xml': '<document/>' }),
      /another kind of Office/,
    ],
    ['a .csv', Buffer.from('PK,b\n1,2\n'), /CSV.*save it as/],
    ['an empty one', new Uint8Array(0), /is empty/],
    ['half of one', good.slice(0, good.length / 2), /cut short/],
    ['broken XML', xlsx('<row><c></row>'), /sheet1.xml is not well-formed/],
    ['an entity', xlsx('<row><c><v>&big;</v></c></row>'), /not well-formed/],
    ['a cell off the grid', xlsx('<row><c r="XFE1"/></row>'), /outside the grid/],
    ['a lost shared formula', xlsx('<row><c><f t="shared" si="0"/><v>1</v></c></row>'), /Model!A1 shares a formula/],
    ['one past the limit', statingSize(good, LIMITS.unpackedBytes), /unpacks to 501 MB, and the limit is 500 MB/],
    ['one that hides its size', statingSize(xlsx(' '.repeat(1e6)), 300), /does not unpack to its stated size/],
  ])('%s is refused by name', (_, bytes, message) => {
    expect(() => readXlsx(bytes, 'plan.xlsx')).toThrow(WorkbookError);
    expect(() => readXlsx(bytes, 'plan.xlsx')).toThrow(new RegExp(`^plan.xlsx .*${message.source}`));
  });

  test('a changed byte is refused or harmless, never misread', () => {
    const expected = readXlsx(good);
    const outcome = (bytes) => {
      try {
        return readXlsx(bytes);
      } catch (error) {
        return error instanceof WorkbookError ? expected : error;
      }
    };
    fc.assert(
      fc.property(fc.nat(good.length - 1), fc.integer({ min: 1, max: 255 }), (place, flip) =>
        expect(outcome(good.map((byte, i) => (i === place ? byte ^ flip : byte)))).toEqual(expected),
      ),
      { numRuns: 300 },
    );
  });
});
