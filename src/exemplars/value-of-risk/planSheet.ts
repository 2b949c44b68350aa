import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, input, type Name, naming, output, type Series } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import { ASSETS } from './economySheet';
import { ACCOUNTS, BY_LINE, LINES, YEARS } from './publishedFigures';
import { rolling } from './rolling';

const { money, percent, factor, decimal, count } = FORMATS;
/** Short tail, which comes last, has no large claims. */
const LARGE_LINES = LINES.slice(0, -1);
/** Closest where most trials fall, and where the curve bends. */
const CURVE_POINTS = [
  -1500, -1000, -750, -600, -500, -400, -300, -250, -200, -150, -100, -50, -25, 0, 25, 50, 75, 100, 125, 150, 175, 200,
  250, 300, 350, 400, 500, 600, 800, 1200,
].map((millions) => 1000 * millions);

const amount = (label: string, name: Name, formulas: string | string[] | string[][]): Series =>
  calculated(label, formulas, { ...naming(name), format: money });

function lines(sheet: SheetBuilder): void {
  const given = (label: string, name: Name, values: number[]): Series =>
    input(label, values, { ...naming(name), format: money });
  sheet.section('The lines in 2000');
  sheet.list([
    input('Agents’ balances', 445_133, { publish: 'Agents', format: money }),
    input('Reinsurance due', 49_609, { publish: 'ReinsuranceDue', format: money }),
    input('Drafts', 186_209, { publish: 'Drafts', format: money }),
  ]);
  sheet.rows(LINES, [
    given('Net premium, with today’s cover', 'basePremium', BY_LINE.earned),
    given('Commission and expenses', 'expenses', BY_LINE.expenses),
    given('Mean attritional loss', 'attritional', BY_LINE.attritional),
    input('Its coefficient of variation', BY_LINE.variation, { name: 'variation', format: percent }),
    calculated('The deviation of its log', 'SQRT(LN(1+[variation]^2))', { name: 'sigma', format: factor }),
    calculated('The mean of its log', 'LN([attritional])-[sigma]^2/2', { publish: 'LogMean', format: factor }),
    input('Inflation to payment (fitted)', BY_LINE.toPayment, { name: 'toPayment', format: factor }),
    given('Reserves', { publish: 'Reserves' }, BY_LINE.reserves),
    given('Unearned premium', { publish: 'Unearned' }, BY_LINE.unearned),
    amount(
      'Funds invested',
      { publish: 'Funds' },
      '[Reserves]*(1+(Drafts-ReinsuranceDue)/SUM(Reserves))+[Unearned]*(1-Agents/SUM(Unearned))',
    ),
    input('Mix', BY_LINE.mix, { publish: 'Mix', parts: ASSETS, format: percent }),
  ]);
  sheet.rows(ASSETS, [
    input('Capital account, stocks aside', [0, 0, 0, 0.05, 0.1, 0.45, 0.05], {
      publish: 'CapitalMix',
      format: percent,
    }),
  ]);
}

function reinsurance(sheet: SheetBuilder): void {
  const large = (label: string, name: string, formula: string): Series =>
    amount(
      label,
      name,
      LARGE_LINES.map(() => formula),
    );
  const pareto = '"singlepareto",[shape],Threshold';
  const event = (limit: string): string => `DFA.LIMITEDMEAN(${limit},"lognormal",EventMean,EventDeviation)`;
  sheet.section('Large claims, catastrophes and their cover');
  sheet.list([
    input('Least large claim', 250, { publish: 'Threshold', format: money }),
    input('Catastrophes a year', 1.266, { publish: 'Events', format: factor, note: 'Fitted, as are the next two.' }),
    input('Mean catastrophe', 39_040, { publish: 'EventMean', format: money }),
    input('Its deviation', 28_540, { publish: 'EventDeviation', format: money }),
    input('Catastrophe retention', 50_000, { publish: 'Retention', format: money }),
    input('Limit', 150_000, { publish: 'Limit', format: money }),
    input('Share placed', 0.9, { publish: 'Placed', format: percent }),
    amount(
      'Its mean recovery',
      { publish: 'EventRecovery' },
      `Events*Placed*(${event('Retention+Limit')}-${event('Retention')})`,
    ),
  ]);
  sheet.rows(LINES, [
    input('Large claims a year', [38, 60, 23, 51, 46, 38], { name: 'claimCount', format: count }),
    input('Pareto shape', [1.6, 1.5, 1.5, 1.5, 1.4, 1.5], { name: 'shape', format: decimal }),
    input('Mean large claim', [620, 700, 700, 700, 734, 700], { name: 'claimMean', format: money }),
    input('Retention of the class cover', [1000, 500, 500, 500, 1000, 500], { name: 'classRetention', format: money }),
    large('The cap that gives that mean', 'cap', 'Threshold*(1-([claimMean]/Threshold-1)*([shape]-1))^(1/(1-[shape]))'),
    large('Most kept of one claim', 'kept', 'IF(Value!ClassCover,MIN([classRetention],[cap]),[cap])'),
    large('Mean large claims kept', 'largeMean', `[claimCount]*DFA.LIMITEDMEAN([kept],${pareto})`),
    large('Their deviation', 'largeDeviation', `SQRT([claimCount]*DFA.LIMITEDMOMENT([kept],2,${pareto}))`),
    input('Share of catastrophes', [0.8, 0, 0, 0, 0.2, 0, 0], { name: 'eventShare', format: percent }),
    input('Premium for the class cover', BY_LINE.classPremium, { name: 'classPremium', format: money }),
    input('Premium for the catastrophe cover', BY_LINE.catastrophePremium, { name: 'eventPremium', format: money }),
    amount(
      'Mean recoveries, in this strategy',
      'recovery',
      LINES.map(
        (line) =>
          `[toPayment]*(Value!EventCover*[eventShare]*EventRecovery${LARGE_LINES.includes(line) ? '+[claimCount]*[claimMean]-[largeMean]' : ''})`,
      ),
    ),
    amount(
      'Net premium, in this strategy',
      'netPremium',
      '[basePremium]+[classPremium]+[eventPremium]-IF(Value!AtCost,[recovery],Value!ClassCover*[classPremium]+Value!EventCover*[eventPremium])',
    ),
  ]);
}

function profits(sheet: SheetBuilder): void {
  const claims = (line: string): string => {
    const large = LARGE_LINES.includes(line) ? '+DFA.LOGNORMAL([largeMean:part],[largeDeviation:part])' : '';
    const drawn = `DFA.LOGNORMALFROMLOGS([LogMean:part],[sigma:part])${large}+[eventShare:part]*[catastrophes]`;
    return `[level]*((${drawn})*[toPayment:part]*(1+[surprise])+[Reserves:part]*[surprise])`;
  };
  const lineProfit = '[level]*([netPremium:part]-[expenses:part]+[Funds:part]*[fundReturn])-[claims]';
  sheet.section('One random plan (F9 draws another)');
  sheet.rows(
    YEARS,
    [
      calculated(
        'Price level',
        YEARS.map((_, i) => (i === 0 ? 1 : '[level-1]*(1+[Economy!inflation-1])')),
        {
          name: 'level',
          format: factor,
        },
      ),
      calculated('Unexpected inflation', '(1+[Economy!inflation])/(1+Economy!MeanInflation)-1', {
        name: 'surprise',
        format: FORMATS.share,
      }),
      amount(
        'Catastrophes kept, in money of 2000',
        'catastrophes',
        'DFA.COMPOUND(DFA.POISSON(Events),LET(loss,DFA.LOGNORMAL(EventMean,EventDeviation),loss-Value!EventCover*Placed*MIN(MAX(loss-Retention,0),Limit)))',
      ),
      {
        ...amount(
          'Claims',
          'claims',
          YEARS.map(() => LINES.map(claims)),
        ),
        parts: LINES,
      },
      calculated('Return', 'MMULT(TRANSPOSE(Mix),[Economy!return:parts])', {
        name: 'fundReturn',
        parts: LINES,
        spills: 'parts',
        format: FORMATS.share,
      }),
      calculated(
        'Return, Capital account',
        'Value!StockShare*[Economy!return:Stocks]+(1-Value!StockShare)*SUM(IF(Value!Matched,MMULT(Funds,[fundReturn:parts])/SUM(Funds),MMULT(CapitalMix,[Economy!return:parts])/SUM(CapitalMix)))',
        { name: 'capitalReturn', format: FORMATS.share, onArrays: true },
      ),
      {
        ...amount(
          'Profit',
          'profit',
          YEARS.map(() => [...LINES.map(() => lineProfit), '[opening]*[capitalReturn]']),
        ),
        parts: ACCOUNTS,
      },
      { ...amount('Ideal profit', { publish: 'Ideal' }, 'SUM([profit:parts])'), look: 'total' },
    ],
    'Year',
  );
}

function surplus(sheet: SheetBuilder): void {
  const friction = (_: number, i: number): string =>
    `LET(x,[Ideal],k,MATCH(MEDIAN(x,MIN(Points),LARGE(Points,2)),Points),low,INDEX(Points,k),cost,INDEX(Curve${YEARS[i]},k),cost+(x-low)*(INDEX(Curve${YEARS[i]},k+1)-cost)/(INDEX(Points,k+1)-low))`;
  sheet.section('Surplus, in that trial');
  sheet.rows(
    YEARS,
    [
      amount('Net premium', { publish: 'Premium' }, '[level]*SUM([netPremium:all])'),
      amount('Claims', { publish: 'Claims' }, 'SUM([claims:parts])'),
      amount('Commission and expenses', { publish: 'Costs' }, '[level]*SUM([expenses:all])'),
      { ...amount('Underwriting result', { publish: 'Operating' }, '[Premium]-[Claims]-[Costs]'), look: 'total' },
      amount('Opening surplus', 'opening', rolling('Surplus', 'Value!OpeningSurplus', String)),
      amount('Frictional cost, from the curve', { publish: 'Friction' }, YEARS.map(friction)),
      amount('Profit after that and tax', { publish: 'AfterTax' }, '([Ideal]-[Friction])*(1-Value!TaxRate)'),
      amount('Dividend', { publish: 'Dividend' }, 'MAX([opening]+[AfterTax]-Value!TargetRatio*[Premium],0)'),
      { ...amount('Closing surplus', { publish: 'Surplus' }, '[opening]+[AfterTax]-[Dividend]'), look: 'total' },
      calculated('Surplus over premium', '[Surplus]/[Premium]', { publish: 'Solvency', format: percent }),
    ],
    'Year',
  );
  sheet.list([
    calculated('Lowest surplus over premium', output('MIN(Solvency)', 'Lowest surplus over premium', 'lower'), {
      publish: 'Lowest',
      format: percent,
    }),
    amount('Deflated dividends', { publish: 'DeflatedDividends' }, 'SUMPRODUCT(Dividend,Economy!Deflator)'),
    amount('Deflated closing surplus', { publish: 'DeflatedSurplus' }, `[Surplus:2004]*[Economy!Deflator:2004]`),
    amount(
      'Deflated frictional cost, a year',
      { publish: 'DeflatedFriction' },
      'SUMPRODUCT(Friction,Economy!Deflator)/COUNT(Friction)',
    ),
    amount(
      'Mean ideal profit, a year',
      { publish: 'MeanIdeal' },
      output('AVERAGE(Ideal)', 'Ideal profit a year', 'lower'),
    ),
  ]);
}

function curves(sheet: SheetBuilder): void {
  sheet.section('The frictional cost of each profit');
  sheet.charts({
    type: 'line',
    title: 'Frictional cost against ideal profit ($000)',
    series: [YEARS[0], YEARS.at(-1)].map((year) => ({ name: String(year), x: 'Points', y: `Curve${year}` })),
    xAxis: { format: '#,##0', min: -300_000, max: 600_000 },
    yAxis: { format: '#,##0', min: 0, max: 600_000 },
  });
  sheet.columns([
    data('Ideal profit', CURVE_POINTS, { publish: 'Points', format: money, align: 'right' }),
    ...YEARS.map((year) =>
      calculated(
        String(year),
        `DFA.FRICTIONALCOST([Ideal:${year}],Value!FrictionIndex,Points,[Economy!Deflator:${year}])`,
        {
          publish: `Curve${year}`,
          spills: 'whole',
          format: money,
        },
      ),
    ),
  ]);
}

export function planSheet(): SheetBuilder {
  const sheet = new SheetBuilder('Plan', {
    title: 'DFAIC’s five-year plan',
    subtitle:
      'In $000. Inputs are the paper’s unless marked. The frictional cost rests on statistics, so it and the surplus appear once you Simulate.',
    columns: LINES.length,
    columnWidth: 16,
  });
  for (const section of [lines, reinsurance, profits, surplus, curves]) section(sheet);
  return sheet;
}
