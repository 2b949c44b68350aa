import { simulate } from '../../src/engine/run/simulate';
import { calculated, data, input, output } from '../../src/sheets/series';
import { SheetBuilder } from '../../src/sheets/sheetBuilder';
import { formatPosition } from '../../src/workbook/address';
import { findInputs, isBlue } from '../../src/workbook/inputs';
import { snapshotOfPlans } from '../../src/workbook/snapshotOfPlans';
import { book } from '../support/books';

describe('blue', () => {
  // Excel's standard blues, the tints of its 2007, 2013 and 2023 themes, its old palette, and Google's.
  test.each(
    '0000FF 0070C0 00B0F0 002060 DCE6F1 C5D9F1 DAEEF3 DDEBF7 D9E1F2 BDD7EE 4472C4 C0E6F5 DAE9F8 CCFFFF 99CCFF CCCCFF CFE2F3 F0F8FF'.split(
      ' ',
    ),
  )('#%s is', (hex) => expect(isBlue(`#${hex}`)).toBe(true));

  test.each('FFFFFF 000000 F2F2F2 F8F9FA E2EFDA FFF2CC FCE4D6 E4DFEC 7030A0 CCFFCC'.split(' '))('#%s is not', (hex) =>
    expect(isBlue(`#${hex}`)).toBe(false),
  );
});

describe('inputs and their labels', () => {
  const blue = (value) => ({ value, fill: '#DDEBF7' });
  const navy = (value) => ({ value, fill: '#1F3864' });
  const found = (rows, overrides?) =>
    findInputs(book({ A1: rows }), overrides).map(({ address, label }) => `${formatPosition(address)} ${label}`);

  test.each([
    [
      'a list',
      [
        ['Item', 'Value'],
        ['Rate:', blue(1)],
        ['Cap', blue('5%')],
      ],
      ['B2 Rate', 'B3 Cap'],
    ],
    [
      'a table',
      [
        [navy('Line'), navy('Motor')],
        ['Mean', blue(1)],
      ],
      ['B2 Mean, Motor'],
    ],
    [
      'words as an input',
      [
        ['Method', blue('gamma')],
        ['Mean', blue(1)],
      ],
      ['B1 Method', 'B2 Mean'],
    ],
    ['words among inputs', [['Motor', blue(2), blue('gamma'), blue(3)]], ['B1 Motor', 'C1 Motor', 'D1 Motor']],
    ['a shaded label', [[blue('Rate'), blue(1)]], ['B1 Rate']],
    ['a label to the right', [[blue(1), 'Rate']], ['A1 Rate']],
    ['a blue title', [[blue('Plan')], [blue(null)], [{ formula: '1', value: 1, fill: '#DDEBF7' }]], []],
    [
      'blue headings after a plain corner',
      [
        ['Line', blue('Motor'), blue('Home')],
        ['Mean', 1, 2],
      ],
      [],
    ],
    [
      'years across',
      [['Year', 2024, 2025].map(navy).concat(navy(2026)), ['Growth', 1, blue(5), 1]],
      ['C2 Growth, 2025'],
    ],
    [
      'years down',
      [
        [navy('Year'), navy('Paid')],
        [navy(2024), 1],
        [navy(2025), blue(9)],
        [navy(2026), 1],
      ],
      ['B3 2025, Paid'],
    ],
    [
      'inputs that happen to count up',
      [
        ['Layers', blue(1), blue(2), blue(3)],
        ['Cost', 5, 5, 5],
      ],
      ['B1 Layers', 'C1 Layers', 'D1 Layers'],
    ],
    ['a blue spill', [[{ formula: '{1,2}', array: { rows: 1, columns: 2, dynamic: true } }, blue(2)]], []],
  ])('%s', (_, rows, expected) => expect(found(rows)).toEqual(expected));

  test('overrides win over the fill', () => {
    expect(found([[blue(1), 2]], { include: ['Sheet1!B1'], exclude: ['Sheet1!A1'] })).toEqual(['B1 Sheet1!B1']);
  });
});

describe('the sheet kit', () => {
  function formulasOf(formula) {
    const sheet = new SheetBuilder('Kit', { title: 'Kit' });
    sheet.rows(['X', 'Y'], [data('Row', [1, 2], { publish: 'Row' })]);
    sheet.columns([
      data('Item', ['X', 'Y']),
      data('Block', 0, { name: 'block', parts: ['P', 'Q'] }),
      calculated('Result', formula, { parts: ['P', 'Q'] }),
    ]);
    return sheet.plan().cells.flatMap((cell) => cell.formula ?? []);
  }

  test.each([
    ['[Row]', 'B4 B4 C4 C4'],
    ['[Row:Y]', '$C$4 $C$4 $C$4 $C$4'],
    ['[Row:part]', 'B4 C4 B4 C4'],
    ['[block]', 'B8 C8 B9 C9'],
    ['[block:Q]', 'C8 C8 C9 C9'],
    ['[block:parts]', 'B8:C8 B8:C8 B9:C9 B9:C9'],
    ['[block:Y:P]', '$B$9 $B$9 $B$9 $B$9'],
    ['[block:X to Y:Q]', '$C$8:$C$9 $C$8:$C$9 $C$8:$C$9 $C$8:$C$9'],
    [[null, '[block-1:parts]'], 'B8:C8 B8:C8'],
    [[null, '[block-1]&"[Row]"'], 'B8&"[Row]" C8&"[Row]"'],
    [['[block:all]'], '$B$8:$C$9 $B$8:$C$9'],
  ])('expands %s', (formula, expected) => expect(formulasOf(formula).join(' ')).toBe(expected));

  test.each(['[Missing]', '[Row-1]', '[Row:Z]'])('refuses %s', (formula) =>
    expect(() => formulasOf(formula)).toThrow(`${formula} points at nothing`),
  );

  test('refuses a name that Excel would read as an address', () => {
    expect(() => new SheetBuilder('Kit', { title: 'Kit' }).list([data('Tax', 1, { publish: 'Tax1' })])).toThrow('Tax1');
  });

  test('builds a model that runs', async () => {
    const sheet = new SheetBuilder('My plan', { title: 'Plan' });
    sheet.rows(
      [2024, 2025],
      [
        input('Premium', [100, 200], { publish: 'Premium', total: { formula: 'SUM(Premium)' } }),
        calculated('To date', ['[Premium]', output('[soFar-1]+[Premium]+TotalPremium', 'A "name"')], { name: 'soFar' }),
      ],
    );
    const snapshot = snapshotOfPlans([sheet.plan()]);
    const [{ name, sample }] = (await simulate(snapshot, { trials: 1 })).outputs;
    expect([name, sample.values[0]]).toEqual(['A "name"', 600]);
    expect(findInputs(snapshot).map(({ label }) => label)).toEqual(['Premium, 2024', 'Premium, 2025']);
  });
});
