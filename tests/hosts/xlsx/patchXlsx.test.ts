import fc from 'fast-check';
import { simulate } from '../../../src/engine/run/simulate';
import { createXlsx } from '../../../src/hosts/xlsx/createXlsx';
import { parseXml } from '../../../src/hosts/xlsx/package/parseXml';
import { PACKAGE_ROOT, XlsxPackage } from '../../../src/hosts/xlsx/package/xlsxPackage';
import { patchOfSimulation } from '../../../src/hosts/xlsx/patchOfSimulation';
import { patchXlsx } from '../../../src/hosts/xlsx/patchXlsx';
import { readXlsx } from '../../../src/hosts/xlsx/readXlsx';
import { pageBreaks } from '../../../src/hosts/xlsx/write/pageBreaks';
import { storedFormula } from '../../../src/hosts/xlsx/write/storedFormula';
import { modelFingerprint } from '../../../src/persistence/modelFingerprint';
import { formatPosition, parseRange } from '../../../src/workbook/address';
import { isReportSheet } from '../../../src/workbook/reportMarker';
import { snapshotOfPlans } from '../../../src/workbook/snapshotOfPlans';
import {
  at,
  DYNAMIC_METADATA,
  element,
  parts,
  relationships,
  RICH_ERROR_METADATA,
  strictAndPrefixed,
  typedRows,
  unzip,
  xlsx,
  zip,
} from './files';

const SHEET = 'xl/worksheets/sheet1.xml';
const box = (text) => parseRange(text)!;
const address = (cell) => ({ sheet: 'Model', row: box(cell).top, column: box(cell).left });
const namesIn = (xml) => parseXml(xml, '').children.map(({ name }) => name);
const sheetData = (bytes) => /<sheetData>(.*)<\/sheetData>/s.exec(unzip(bytes)[SHEET])![1];

const report = (charts = 1, name = 'Sim Model'): any => ({
  name,
  isReport: true,
  columnWidths: [30],
  merges: [box('A9:B9')],
  printArea: box('A1:H200'),
  cells: [
    { ...address('A1'), value: '=cmd|calc', style: { bold: true, fill: '#DDEBF7', ruleBelow: '#000000', wrap: true } },
    { ...address('B1'), value: 0.25, style: { format: '0.0%' } },
  ],
  charts: Array.from({ length: charts }, (_, i) => ({
    type: i === 0 ? 'histogram' : 'line',
    title: '<img onerror=x>',
    box: box(`A${10 + 20 * i}:H${28 + 20 * i}`),
    series: [{ name: 'Loss', x: box('A1'), y: box('B1'), color: '#1F4E79' }],
  })),
});

/** Every part is reached from the root, and every relationship and content type has its part. */
function expectWhole(bytes) {
  const file = new XlsxPackage(bytes);
  const reached = new Set([PACKAGE_ROOT]);
  for (const part of reached) for (const { target } of file.relationships(part)) reached.add(target);
  const described = file.names
    .filter((name) => name !== '[Content_Types].xml')
    .map((name) => name.replace(/_rels\/(.*)\.rels$/, '$1'));
  expect([...new Set(described)].sort()).toEqual([...reached].sort());
  const typed = file.xml('[Content_Types].xml').children.flatMap(({ attributes }) => attributes.PartName ?? []);
  expect(typed).toEqual([...new Set(typed)].filter((name) => file.has(name)));
  for (const name of file.names) if (!name.endsWith('.bin')) file.xml(name);
}

test.each([
  ['DFA.TVAR(A1,0.99)&"DFA.MEAN(x)"', '_xldudf_DFA_TVAR(A1,0.99)&"DFA.MEAN(x)"'],
  ['_xludf.dfa.mean(A1)+[2]!_xldudf_DFA_VAR(A1,)', '_xldudf_DFA_MEAN(A1)+_xldudf_DFA_VAR(A1,)'],
  ['NORM.S.INV(RAND())+NORMSINV(0.5)', '_xlfn.NORM.S.INV(RAND())+NORMSINV(0.5)'],
  ['SORT(FILTER(A:A,B:B>0))', '_xlfn._xlws.SORT(_xlfn._xlws.FILTER(A:A,B:B>0))'],
  ["SUM('a b'!B2#)*@C1:INDEX(C:C,3)", "SUM(_xlfn.ANCHORARRAY('a b'!B2))*_xlfn.SINGLE(C1:INDEX(C:C,3))"],
  ['LET(x,x+{1,2},y,x,x*y*z)+y', '_xlfn.LET(_xlpm.x,x+{1,2},_xlpm.y,_xlpm.x,_xlpm.x*_xlpm.y*z)+y'],
  ['LET(f,LAMBDA(a,[b],a+b),f(1))', '_xlfn.LET(_xlpm.f,_xlfn.LAMBDA(_xlpm.a,_xlop.b,_xlpm.a+_xlpm.b),_xlpm.f(1))'],
  ['Claims[@Paid]', 'Claims[[#This Row],[Paid]]'],
])('%s is stored as Excel stores it', (typed, stored) => {
  expect(storedFormula(typed)).toBe(stored);
  expect(storedFormula(stored)).toBe(stored);
});

describe('a new workbook', () => {
  test('reads back as it was planned', () => {
    const text = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.constantFrom('_x0041_x0042_', ' a\r\n', '\uD800', '=1+1', ']]>', '007'),
    );
    const value = fc.oneof(
      text,
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
      fc.boolean(),
      fc.constant({ error: '#N/A' }),
    );
    const style = fc.record(
      { fill: fc.constant('#DDEBF7'), format: fc.constantFrom('0.0%', '"<&>"0') },
      { requiredKeys: [] },
    );
    const cell = fc.record({
      row: fc.nat(9),
      column: fc.nat(30),
      value,
      style,
      formula: fc.constantFrom(undefined, 'A1&"<"'),
    });
    fc.assert(
      fc.property(fc.array(cell), (cells) => {
        const plans: any = [{ name: `It's "R&D" 年`, cells, names: [{ name: 'Loss', box: box('B2:C3') }] }];
        const [written, planned] = [readXlsx(createXlsx(plans)), snapshotOfPlans(plans)];
        expect([written.sheets[0].cells, written.names]).toEqual([planned.sheets[0].cells, planned.names]);
      }),
      { numRuns: 40 },
    );
  });

  test("keeps the schema's order, and marks a custom function as Excel does", () => {
    const model = { name: 'Model', cells: [{ ...address('B2'), formula: 'DFA.MEAN(A1)', value: 3 }] };
    const bytes = createXlsx([model, report(3), { name: 'Secret', hidden: true, cells: [] }]);
    const written = unzip(bytes);
    expectWhole(bytes);
    expect(written[SHEET]).toMatch(
      /<c r="B2" s="\d+" cm="1"><f t="array" ref="B2">_xldudf_DFA_MEAN\(A1\)<\/f><v>3<\/v>/,
    );
    expect(namesIn(written['xl/metadata.xml'])).toEqual(['metadataTypes', 'futureMetadata', 'cellMetadata']);
    expect(namesIn(written['xl/workbook.xml'])).toEqual(['bookViews', 'sheets', 'definedNames', 'calcPr']);
    expect(namesIn(written['xl/styles.xml']).join(' ')).toBe(
      'numFmts fonts fills borders cellStyleXfs cellXfs cellStyles',
    );
    expect(namesIn(written['xl/worksheets/sheet2.xml']).join(' ')).toBe(
      'sheetPr dimension sheetViews sheetFormatPr cols sheetData mergeCells pageMargins pageSetup rowBreaks drawing',
    );
    expect(written['xl/workbook.xml']).toContain('name="Secret" sheetId="3" state="veryHidden"');
    expect(written['xl/styles.xml']).toContain('quotePrefix="1"');
    expect(written['xl/charts/chart1.xml']).toMatch(/&lt;img.*'Sim Model'!\$B\$1<\/c:f><c:numCache>.*<c:v>0.25</);
  });

  test('starts a printed page where a chart would be cut', () => expect(pageBreaks(report(3))).toEqual([29, 49]));

  test.each(['model', 'a/b', 'x'.repeat(32)])('refuses a second sheet named %s', (name) => {
    expect(() =>
      createXlsx([
        { name: 'Model', cells: [] },
        { name, cells: [] },
      ]),
    ).toThrow(`A sheet cannot be named "${name}"`);
  });
});

describe('reports', () => {
  const model = xlsx(typedRows([[1]]));

  test('a rerun replaces ours in place, and leaves nothing behind', () => {
    const mine = {
      name: 'Mine',
      cells: [{ ...address('A1'), formula: "'Sim Model'!B1" }],
      names: [{ name: 'Local', box: box('A1') }],
    };
    const first = patchXlsx(model, { sheets: [report(1), mine] });
    const more = patchXlsx(first, { sheets: [report(3)] });
    const again = patchXlsx(more, { sheets: [report(1)] });
    [first, more, again].forEach(expectWhole);
    expect(Object.keys(unzip(again)).sort()).toEqual(Object.keys(unzip(first)).sort());
    expect(unzip(again)['xl/styles.xml']).toBe(unzip(first)['xl/styles.xml']);
    expect(readXlsx(again).sheets).toEqual(readXlsx(first).sheets);
    expect(
      readXlsx(again)
        .names.map(({ sheet, name }) => `${sheet}!${name}`)
        .sort(),
    ).toEqual(['Mine!Local', 'Sim Model!_DFA_Report', 'Sim Model!_DFA_Written', 'Sim Model!_xlnm.Print_Area']);
  });

  test("a user's sheet of the same name is not touched", () => {
    const bytes = patchXlsx(model, { sheets: [report(1, 'MODEL')] });
    const { sheets, names } = readXlsx(bytes);
    expect(sheets.map(({ name }) => [name, isReportSheet(names, name)])).toEqual([
      ['Model', false],
      ['MODEL #2', true],
    ]);
    expect(unzip(bytes)[SHEET]).toBe(unzip(model)[SHEET]);
  });

  test('a strict file with prefixes stays so', () => {
    const strict = zip(
      strictAndPrefixed(
        parts(typedRows([[1, '=DFA.MEAN(A1)']]), { related: { styles: element('styleSheet', '<fonts/>') } }),
      ),
    );
    const bytes = patchXlsx(strict, { sheets: [report()], inputs: [{ address: address('A3'), value: 'new' }] });
    const written = unzip(bytes);
    expectWhole(bytes);
    expect(Object.values(written).join()).not.toMatch(/openxmlformats.org\/(spreadsheetml|drawingml|officeDocument)/);
    for (const part of [SHEET, 'xl/workbook.xml', 'xl/styles.xml']) expect(written[part]).not.toMatch(/<\/?\w+[ />]/);
    expect([at(readXlsx(bytes), 'A3').value, at(readXlsx(bytes), 'Sim Model!B1').format]).toEqual(['new', '0.0%']);
  });
});

describe('cells', () => {
  const results = (shown) =>
    Object.entries<any>(shown).map(([cell, each]) => ({ address: address(cell), shown: each }));
  const spill =
    '<row r="1"><c r="A1" s="2" cm="1"><f t="array" ref="A1:A2">X</f><v>1</v></c><c r="D1"><v>9</v></c></row><row r="2"><c r="A2" s="2"><v>2</v></c></row>';
  const patched = (rows, patch, extras = {}) =>
    patchXlsx(xlsx(rows, { related: { sheetMetadata: DYNAMIC_METADATA }, ...extras }), patch);

  test('a spill grows into new cells and rows, in the styles of their columns', () => {
    const before = '<dimension ref="A1:D2"/><cols><col min="2" max="2" style="5"/></cols>';
    const bytes = patched(
      spill,
      {
        results: results({
          A1: [
            [3, 'a'],
            [true, { error: '#SPILL!' }],
            [4, 5],
          ],
        }),
      },
      { before },
    );
    expect(sheetData(bytes)).toBe(
      '<row r="1"><c r="A1" s="2" cm="1"><f t="array" ref="A1:B3">X</f><v>3</v></c><c r="B1" s="5" t="str"><v>a</v></c><c r="D1"><v>9</v></c></row>' +
        '<row r="2"><c r="A2" s="2" t="b"><v>1</v></c><c r="B2" s="5" t="e"><v>#VALUE!</v></c></row>' +
        '<row r="3"><c r="A3"><v>4</v></c><c r="B3" s="5"><v>5</v></c></row>',
    );
    expect(unzip(bytes)[SHEET]).toContain('<dimension ref="A1:D3"/>');
  });

  test.each([
    [7, '<f t="array" ref="A1">X</f><v>7</v>'],
    [undefined, '<f t="array" ref="A1:A2">X</f>'],
  ])('a spill that now shows %s leaves no old value', (shown, first) => {
    expect(sheetData(patched(spill, { results: results({ A1: shown }) }))).toBe(
      `<row r="1"><c r="A1" s="2" cm="1">${first}</c><c r="D1"><v>9</v></c></row><row r="2"><c r="A2" s="2"/></row>`,
    );
  });

  test('an input over the first of some shared formulas spares the others, and drops the calculation chain', () => {
    const rows =
      '<row><c><f t="shared" si="0" ref="A1:B1">A2*2</f><v>0</v></c><c><f t="shared" si="0"/><v>8</v></c></row>';
    const bytes = patched(
      rows,
      { inputs: [{ address: address('A1'), value: 5 }] },
      { related: { calcChain: element('calcChain', '<c r="A1" i="1"/>') } },
    );
    expectWhole(bytes);
    expect(sheetData(bytes)).toBe('<row><c r="A1"><v>5</v></c><c r="B1"><f>B2*2</f><v>8</v></c></row>');
    expect(unzip(bytes)['xl/calcChain.xml']).toBeUndefined();
  });

  test('inputs land in order anywhere, and disturb no other cell', () => {
    const position = fc.record({ row: fc.nat(5), column: fc.nat(5) });
    const rows =
      '<row r="2"><c r="B2"><v>-1</v></c><c><v>-2</v></c><c r="E2"><v>-3</v></c></row><row/><row r="5" spans="1:1"><c><v>-4</v></c></row>';
    fc.assert(
      fc.property(fc.array(position), (positions) => {
        const inputs = positions.map((each, value) => ({ address: { sheet: 'Model', ...each }, value }));
        const expected = {
          B2: -1,
          C2: -2,
          E2: -3,
          A5: -4,
          ...Object.fromEntries(positions.map((each, i) => [formatPosition(each), i])),
        };
        const inReadingOrder = Object.entries(expected).sort(([a], [b]) => (a[1] + a[0]).localeCompare(b[1] + b[0]));
        const snapshot = readXlsx(patched(rows, { inputs }));
        expect([...snapshot.sheets[0].cells.values()]).toEqual(inReadingOrder.map(([, value]) => ({ value })));
        expect(inReadingOrder.map(([cell]) => [cell, at(snapshot, cell).value])).toEqual(inReadingOrder);
      }),
      { numRuns: 30 },
    );
  });

  test('plain DFA calls are restored, after any metadata that is there', () => {
    const rows = '<row><c><f t="shared" si="0" ref="A1:B1">dfa.mean(A2)</f></c><c><f t="shared" si="0"/></c></row>';
    const workbook = '<definedNames><definedName name="Draw">DFA.NORMAL(0,1)</definedName></definedNames>';
    const bytes = patched(rows, {}, { workbook, related: { sheetMetadata: RICH_ERROR_METADATA } });
    expect(sheetData(bytes)).toContain('<c r="B1" cm="1"><f t="array" ref="B1">_xldudf_DFA_MEAN(B2)</f></c>');
    expect(readXlsx(bytes).names[0].formula).toBe('_xldudf_DFA_NORMAL(0,1)');
    const metadata = unzip(bytes)['xl/sheetMetadata.xml'];
    expect(namesIn(metadata).join(' ')).toBe('metadataTypes futureMetadata futureMetadata cellMetadata valueMetadata');
    expect(metadata).toContain('<cellMetadata count="1"><bk><rc t="2" v="0"/>');
    expect(unzip(patchXlsx(bytes, {}))).toEqual(unzip(bytes));
  });
});

test('an add-in is named once, beside any other', () => {
  const naming = (bytes, id, store) => patchXlsx(bytes, { addin: { id, version: '1.0.0.0', store } });
  const two = naming(naming(xlsx(''), 'a1', 'central'), 'b2', '\\\\server\\addins');
  const written = unzip(two);
  expectWhole(two);
  expect(written['xl/webextensions/taskpanes.xml'].match(/<wetp:taskpane /g)).toHaveLength(2);
  expect(written['xl/webextensions/webextension1.xml']).toContain('store="EXCatalog" storeType="EXCatalog"');
  expect(written['xl/webextensions/webextension2.xml']).toContain('store="\\\\server\\addins" storeType="FileSystem"');
  expect(unzip(naming(two, 'A1', 'developer'))).toEqual(written);
});

test('a run leaves charts, pivot tables, comments, conditional formats, macros and add-ins as they were', async () => {
  const after =
    '<conditionalFormatting sqref="B1"><cfRule type="cellIs" priority=\'1\' operator="lessThan"><formula>0</formula></cfRule></conditionalFormatting>\r\n<drawing r:id="rId1"/><legacyDrawing r:id="rId3"/>';
  const others = {
    '_rels/.rels': relationships(
      ['officeDocument', 'xl/workbook.xml'],
      ['webextensiontaskpanes', 'xl/webextensions/taskpanes.xml'],
    ),
    'xl/webextensions/taskpanes.xml': '<taskpanes/>',
    'xl/worksheets/_rels/sheet1.xml.rels': relationships(
      ['drawing', '../drawings/drawing1.xml'],
      ['comments', '../comments1.xml'],
      ['vmlDrawing', '../drawings/vmlDrawing1.vml'],
      ['pivotTable', '../pivotTables/pivotTable1.xml'],
      ['vbaProject', '../vbaProject.bin'],
    ),
    'xl/drawings/drawing1.xml': '<wsDr/>',
    'xl/drawings/_rels/drawing1.xml.rels': relationships(['chart', '../charts/chart1.xml']),
    'xl/charts/chart1.xml': '\uFEFF<chartSpace >\r\n</chartSpace>',
    'xl/comments1.xml': '<comments>é</comments>',
    'xl/drawings/vmlDrawing1.vml': '<xml/>',
    'xl/pivotTables/pivotTable1.xml': '<pivotTableDefinition/>',
    'xl/vbaProject.bin': Uint8Array.from({ length: 512 }, (_, i) => i * 7),
  };
  const input = xlsx(typedRows([[10, '=A1*RAND()', '=DFA.MEAN(B1)', '=NOSUCH(B1)']]), { after, others });
  const simulation = await simulate(readXlsx(input), { trials: 100, set: { A1: 20 } });
  const output = [1, 2].reduce((bytes) => patchXlsx(bytes, patchOfSimulation(simulation, [report()])), input);
  const [was, now] = [unzip(input), unzip(output)];
  expectWhole(output);
  expect(Object.keys(was).filter((name) => was[name] !== now[name])).toEqual([
    '[Content_Types].xml',
    'xl/workbook.xml',
    'xl/_rels/workbook.xml.rels',
    SHEET,
  ]);
  expect(now[SHEET].endsWith(`</sheetData>${after}</worksheet>`)).toBe(true);
  const snapshot = readXlsx(output);
  const firstTrial = simulation.trial(1)[0].shown;
  expect(['A1', 'B1', 'C1', 'D1'].map((cell) => at(snapshot, cell).value)).toEqual([
    20,
    firstTrial,
    simulation.statistics.get('Model!C1'),
    undefined,
  ]);
  expect(modelFingerprint(snapshot)).toBe(modelFingerprint(simulation.snapshot));
});
