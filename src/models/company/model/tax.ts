import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { type Frame, quotient, rise, TOTAL } from '../frame';

export function taxSheet(frame: Frame): SheetBuilder {
  const sheet = frame.sheet(
    'Tax',
    'Income tax',
    'A year’s tax is paid, or its refund received, at the start of the next.',
  );
  const within = (years: number, amount: string): string => `IF([CarryBackYears]>=${years},${amount},0)`;
  frame.table(sheet, 'Taxable income', [
    frame.flow('Statutory income before tax', 'income', '[PreTaxIncome]'),
    frame.flow(
      'Plus part of the rise in unearned premium',
      'unearned',
      `[UnearnedAddBack]*${rise('All lines!unearned')}`,
    ),
    frame.flow('Plus the rise in the discount on reserves', 'discount', rise('All lines!taxDiscount')),
    frame.flow(
      'Less sheltered income, after proration',
      'sheltered',
      '(1-[Proration])*([Investments!exempt]+[DividendDeduction]*[Investments!dividends])',
    ),
    frame.flow('Taxable income', { publish: 'TaxableIncome' }, '[income]+[unearned]+[discount]-[sheltered]', TOTAL),
  ]);
  frame.table(
    sheet,
    'Regular tax',
    [
      frame.flow('Losses of earlier years used', 'used', 'MIN([losses-1],MAX(0,[TaxableIncome]))'),
      frame.flow('Regular tax', 'regular', '[TaxRate]*(MAX(0,[TaxableIncome])-[used])'),
      frame.flow(
        'Refund from carrying a loss back',
        'refund',
        'MIN([TaxRate]*MAX(0,-[TaxableIncome]),[latest-1]+[second-1]+[third-1])',
      ),
      frame.balance(
        'Losses carried forward',
        'losses',
        '[OpeningCarryForward]',
        `[losses-1]-[used]+MAX(0,-[TaxableIncome])-${quotient('[refund]', '[TaxRate]')}`,
      ),
      frame.balance(
        'Tax still recoverable: this year’s',
        'latest',
        within(1, '[PastTax]'),
        within(1, '[regular]-[creditUsed]'),
      ),
      frame.balance(
        'Tax still recoverable: last year’s',
        'second',
        within(2, '[PastTax]'),
        within(2, '[latest-1]-MAX(0,[refund]-[third-1]-[second-1])'),
      ),
      frame.balance(
        'Tax still recoverable: that of the year before',
        'third',
        within(3, '[PastTax]'),
        within(3, 'MAX(0,[second-1]-MAX(0,[refund]-[third-1]))'),
      ),
    ],
    'A loss goes back to the oldest year first. What is carried forward never expires.',
  );
  frame.table(
    sheet,
    'Minimum tax',
    [
      frame.flow('Income for the minimum tax', 'minimumIncome', '[TaxableIncome]+[MinimumAddBack]*[sheltered]'),
      frame.flow(
        'Losses of earlier years used',
        'minimumUsed',
        'MIN([minimumLosses-1],[MinimumLossLimit]*MAX(0,[minimumIncome]))',
      ),
      frame.flow('Minimum tax', 'minimum', '[MinimumRate]*(MAX(0,[minimumIncome])-[minimumUsed])'),
      frame.balance(
        'Losses carried forward',
        'minimumLosses',
        '[OpeningCarryForward]',
        '[minimumLosses-1]-[minimumUsed]+MAX(0,-[minimumIncome])',
      ),
      frame.flow('Credit used', 'creditUsed', 'MIN([credit-1],MAX(0,[regular]-[minimum]))'),
      frame.balance('Credit carried forward', 'credit', '0', '[credit-1]-[creditUsed]+MAX(0,[minimum]-[regular])'),
    ],
    'What it adds to the regular tax is a credit against later years. Its own losses go forward only.',
  );
  frame.table(sheet, 'Tax', [
    frame.flow('Tax for the year', { publish: 'TaxCharge' }, 'MAX([regular],[minimum])-[creditUsed]-[refund]', {
      look: 'key',
    }),
    frame.balance(
      'Tax paid early, and carry-overs, as an asset',
      'prepaid',
      true,
      '[TaxRate]*([UnearnedAddBack]*[All lines!unearned]+[All lines!taxDiscount])+[CarryOverValue]*([TaxRate]*[losses]+[credit])',
    ),
  ]);
  return sheet;
}
