import { FORMATS } from '../../sheets/houseStyle';
import { calculated, type Content, input, published, type Series } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import { withPrinted } from '../withPrinted';

const { money, percent, share } = FORMATS;
const YEARS = [1997, 1998, 1999, 2000, 2001];

const fromSecondYear = (first: Content, later: string): Content[] => YEARS.map((_, i) => (i === 0 ? first : later));

function assumptions(sheet: SheetBuilder): void {
  sheet.section('How do rates answer last year’s loss ratio? (Exhibit 3)');
  sheet.list([
    input('Premium written in 1997', 18656, {
      publish: 'OpeningPremium',
      format: money,
      note: 'Workers compensation.',
    }),
    input('Target loss ratio', 0.819, { publish: 'Target', format: percent }),
    input('Cap on a rate change', 0.1, { publish: 'Cap', format: percent }),
    input('Share earned in the year written', 0.865, { publish: 'Earned', format: percent }),
    input('Past risk-free rate', 0.06, { publish: 'PastRate', format: percent }),
    input('Past wage inflation', 0.032, {
      publish: 'PastWages',
      format: percent,
      note: 'Both inflations scale with last year’s risk-free rate.',
    }),
    input('Past loss inflation', 0.047, { publish: 'PastCosts', format: percent }),
  ]);
  sheet.rows(YEARS, [
    input('Loss ratio drawn', [0.715, 0.716, 0.824, 0.755, 0.79], { name: 'force', format: percent }),
    input('Risk-free rate drawn', [0.073, 0.092, 0.06, 0.051, 0.039], { name: 'riskFree', format: percent }),
  ]);
}

/** `reading` ends each name, since the exhibit is calculated twice. */
function projection(sheet: SheetBuilder, reading: 'A' | 'B', firstWages: number): void {
  const own = (name: string, shift = ''): string => `[${name}${reading}${shift}]`;
  const asEarned = (name: string): string => `(1+Earned*${own(name)}+(1-Earned)*${own(name, '-1')})`;
  const row = (
    label: string,
    name: string,
    first: Content,
    later: string,
    printed: (number | null)[],
    format: string = percent,
  ): Series[] =>
    withPrinted(calculated(label, fromSecondYear(first, later), { publish: name + reading, format }), printed);
  sheet.rows(
    YEARS,
    [
      ...row('Rate change', 'RateChange', 0, `MAX(-Cap,MIN(Cap,${own('LossRatio', '-1')}/Target-1))`, [
        null,
        -0.1,
        -0.025,
        0.067,
        -0.1,
      ]),
      ...row(
        'Wage inflation (1997 inferred)',
        'Wages',
        { value: firstWages, look: 'input' },
        'PastWages*[riskFree-1]/PastRate',
        [null, 0.039, 0.049, 0.032, 0.027],
      ),
      ...row(
        'Premium written',
        'Written',
        'OpeningPremium',
        `${own('Written', '-1')}*(1+${own('RateChange')})*(1+${own('Wages')})`,
        [18656, 17441, 17842, 19648, 18161],
        money,
      ),
      ...row(
        'Effect of rates on the loss ratio',
        'RateEffect',
        0,
        `1/${asEarned('RateChange')}-1`,
        [0, 0.095, 0.036, -0.052, 0.084],
      ),
      ...row(
        'Effect of inflation on it',
        'InflationEffect',
        0,
        `(1+PastCosts*[riskFree-1]/PastRate)/${asEarned('Wages')}-1`,
        [null, 0.023, 0.023, 0.012, 0.012],
      ),
      ...withPrinted(
        calculated('Loss ratio', `[force]*(1+${own('RateEffect')})*(1+${own('InflationEffect')})`, {
          publish: `LossRatio${reading}`,
          format: percent,
          look: 'key',
        }),
        [0.715, 0.802, 0.871, 0.726, 0.867],
      ),
    ],
    reading === 'A' ? 'Reading A: the printed premiums' : 'Reading B: the printed loss ratios',
  );
}

function portfolioYield(sheet: SheetBuilder): void {
  const flow = (label: string, name: string, amounts: number[]): Series =>
    input(label, [null, ...amounts], { name, format: money });
  const during = '[income]+[realised]+[unrealised]+[sold]-[bought]';
  sheet.section('What did the portfolio yield? (Exhibit 1)');
  sheet.rows(
    [1996, ...YEARS],
    [
      input('Book value', [500000, null, null, null, null, 650000], { name: 'book', format: money }),
      flow('Investment income', 'income', [40000, 38000, 44000, 43000, 45000]),
      flow('Realised gains', 'realised', [2000, -1000, 1000, 8000, -3000]),
      flow('Unrealised gains', 'unrealised', [10000, -4000, -10000, 26000, -1000]),
      flow('Matured or sold', 'sold', [100000, 110000, 120000, 130000, 140000]),
      flow('Bought', 'bought', [120000, 135000, 150000, 165000, 180000]),
      ...withPrinted(
        calculated('Cash flow', ['-[book]', ...YEARS.slice(1).map(() => during), `${during}+[book]`], {
          publish: 'Flows',
          format: money,
          look: 'total',
        }),
        [-500000, 32000, 8000, 5000, 42000, 651000],
      ),
    ],
  );
  sheet.list([
    calculated('Internal rate of return', 'IRR(Flows)', { publish: 'Yield', format: share, look: 'key' }),
    published('  as printed', 0.0866, { format: share }),
  ]);
}

export function planSheet(): SheetBuilder {
  const sheet = new SheetBuilder('Plan', { title: 'New business, and the yield on assets', columns: 6 });
  assumptions(sheet);
  projection(sheet, 'A', 0.032);
  projection(sheet, 'B', 0);
  portfolioYield(sheet);
  withNotes(sheet, [
    'No one calculation gives all of Exhibit 3. Its rate changes and premiums need wage inflation of 3.2% in 1997, and its loss ratios need none. Both readings are shown.',
    'As in the paper, a rate change stays in the premium for good, but moves the loss ratio only while it is being earned.',
  ]);
  return sheet;
}
