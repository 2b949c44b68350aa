import { calculated, input } from '../../src/sheets/series';
import { plansOf, SheetBuilder } from '../../src/sheets/sheetBuilder';

function formulasOf(formula) {
  const [total, line] = ['Total', 'Motor fleet'].map((name) => new SheetBuilder(name, { title: name }));
  total.rows([2001, 2002], [calculated('Loss', formula, { name: 'loss' })]);
  line.gap();
  line.rows([2001, 2002], [input('Loss', [1, 2], { name: 'loss' })]);
  return plansOf([total, line])[0].cells.flatMap((cell) => cell.formula ?? []);
}

test('a formula names a series of another sheet, item for item', () => {
  expect(formulasOf('[Motor fleet!loss]/SUM([Motor fleet!loss:all])')).toEqual([
    "'Motor fleet'!B5/SUM('Motor fleet'!$B$5:$C$5)",
    "'Motor fleet'!C5/SUM('Motor fleet'!$B$5:$C$5)",
  ]);
  expect(() => formulasOf('[Home!loss]')).toThrow('[Home!loss] points at nothing');
});

test('a defined name needs no sheet, unless two others have it', () => {
  const [total, ...rules] = ['Total', 'Rules', 'More rules'].map((name) => new SheetBuilder(name, { title: name }));
  total.list([calculated('Tax', '100*[TaxRate]')]);
  for (const sheet of rules) sheet.list([input('Rate', 0.35, { publish: 'TaxRate' })]);
  expect(total.plan([rules[0]]).cells.flatMap((cell) => cell.formula ?? [])).toEqual(['100*Rules!TaxRate']);
  expect(() => total.plan(rules)).toThrow('TaxRate is on the sheets Rules, More rules.');
});

test('only `publish` makes a defined name, whatever the case of its letters', () => {
  const sheet = new SheetBuilder('Plan', { title: 'Plan' });
  sheet.list([input('Rate', 0.1, { name: 'Rate' }), input('Margin', 0.2, { publish: 'margin' })]);
  expect(sheet.plan().names!.map(({ name }) => name)).toEqual(['margin']);
});

test.each([
  ['2*Margn', 'The name MARGN'],
  ['2*Rate', 'The name RATE'],
  ['SUM(Plans!A1:A2)', 'The sheet Plans'],
  ['[Margn]', '[Margn]'],
  ['LET(x,Margin,y)', 'The name Y'],
])('a misspelt reference fails when the sheet is built: %s', (formula, stray) => {
  const sheet = new SheetBuilder('Plan', { title: 'Plan' });
  sheet.list([input('Rate', 0.1, { name: 'Rate' }), input('Margin', 0.2, { publish: 'Margin' })]);
  sheet.list([calculated('Sound', 'LET(x,Margin,x*[Rate])'), calculated('Misspelt', formula)]);
  expect(() => sheet.plan()).toThrow(`${stray} points at nothing`);
});
