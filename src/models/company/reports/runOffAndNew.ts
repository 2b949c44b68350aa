import { FORMATS } from '../../../sheets/houseStyle';
import { calculated, type Name, nameOf, naming, type Series, type SeriesOptions } from '../../../sheets/series';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { withNotes } from '../../../sheets/withNotes';
import { type Frame, INDEX, LAST_AGE, PERCENT, quotient, RATE, sum, TOTAL } from '../frame';
import { scenariosOf } from '../inputs/settingSheets';
import { bondPrice, holdingsOf } from '../model/assetClasses';

const MONEY: SeriesOptions = { format: FORMATS.money };
const row = (label: string, name: Name, formula: string, options = MONEY): Series =>
  calculated(label, formula, { ...naming(name), ...MONEY, ...options });

/** Lays out tables with a column for each scenario. */
class ByScenario {
  private readonly scenarios: string[];

  constructor(
    readonly frame: Frame,
    readonly sheet: SheetBuilder,
  ) {
    this.scenarios = scenariosOf(frame);
  }

  rows(rows: readonly Series[], heading = ''): void {
    this.sheet.rows(this.scenarios, rows, heading);
  }

  block(
    heading: string,
    name: Name,
    parts: readonly string[],
    formula: (part: string, i: number) => string,
    options = MONEY,
  ): void {
    const block = calculated(
      '',
      this.scenarios.map(() => parts.map(formula)),
      { ...naming(name), parts, ...options },
    );
    this.rows(
      [
        block,
        ...(options === MONEY ? [row('Total', `${nameOf(block)}Total`, `SUM([${nameOf(block)}:parts])`, TOTAL)] : []),
      ],
      heading,
    );
  }

  byLine(heading: string, name: Name, formula: (line: string, i: number) => string, options = MONEY): void {
    this.block(heading, name, this.frame.lines, formula, options);
  }
}

function results(tables: ByScenario): void {
  const { sheet, frame } = tables;
  sheet.section('The company, over one year');
  tables.rows([
    row('Economic surplus at the opening', 'surplus', `[EconomicSurplus:${frame.opening}]+[InputFaults]`),
    row('Tied up by run-off', 'forRunOff', '[runOffSurplusTotal]'),
    row('Tied up by the new year’s policies', 'forNew', '[newSurplusTotal]'),
    row('Free surplus', { publish: 'FreeSurplus' }, '[surplus]-[forRunOff]-[forNew]', TOTAL),
    row('Return on run-off', { publish: 'RunOffReturn' }, quotient('[runOffGainTotal]', '[forRunOff]'), PERCENT),
    row('Return on new business', { publish: 'NewReturn' }, quotient('[newGainTotal]', '[forNew]'), PERCENT),
    row('Return on free surplus', 'freeReturn', '[assetReturn]', PERCENT),
    row(
      'Return on all surplus',
      { publish: 'SurplusReturn' },
      quotient('([runOffGainTotal]+[newGainTotal]+[FreeSurplus]*[freeReturn])', '[surplus]'),
      { ...PERCENT, ...TOTAL },
    ),
    row(
      'Capital that the business releases',
      { publish: 'Released' },
      '[forRunOff]+[runOffGainTotal]+[forNew]+[newGainTotal]-[nextSurplusTotal]',
    ),
    row(
      'Free surplus a year on, before dividends',
      { publish: 'NextFreeSurplus' },
      '[FreeSurplus]*(1+[freeReturn])+[Released]',
      TOTAL,
    ),
  ]);
  sheet.section('Return on the surplus that each ties up');
  tables.byLine('Run-off', { publish: 'LineRunOffReturn' }, () => quotient('[runOffGain]', '[runOffSurplus]'), PERCENT);
  tables.byLine('New business', { publish: 'LineNewReturn' }, () => quotient('[newGain]', '[newSurplus]'), PERCENT);
}

function bondReturn({ opening }: Frame, name: string, i: number, holdings: readonly string[]): string {
  const yearOn = holdings.map((holding) => {
    const [par, coupon, term] = ['Pars', 'Coupons', 'Terms'].map((key) => `[${key}${i + 1}:${holding}]`);
    return `${par}*${bondPrice(`[${name}!yield:${opening}:${holding}]+[YieldRatio:${name}]*[RateShock]`, `${term}-1`, coupon)}`;
  });
  const market = `[${name}!market:${opening}]`;
  const coupons = `SUMPRODUCT([Pars${i + 1}:all],[Coupons${i + 1}:all])`;
  const afterTax = `(${coupons}*(1-[TaxRate]*IF([Exempt:${name}]=1,[Proration],1))+(1-[TaxRate])*(${sum(yearOn)}-${market}))`;
  const fresh = `[${name}!newCoupon:${opening + 1}]`;
  const ofNew = `${fresh}*(1-[TaxRate]*IF([Exempt:${name}]=1,[Proration],1))+(1-[TaxRate])*(${bondPrice(`${fresh}+[YieldRatio:${name}]*[RateShock]`, `[NewTerm:${name}]-1`, fresh)}-1)`;
  return `IF(${market}>0,${afterTax}/${market},${ofNew})-(1-[TaxRate])*[DefaultRate:${name}]*(1-[DefaultRecovery:${name}])`;
}

function economy(tables: ByScenario): void {
  const { sheet, frame } = tables;
  const { opening, bonds, stocks, classes } = frame;
  const returns = [
    ...bonds.map((name, i) => bondReturn(frame, name, i, holdingsOf(frame, i))),
    ...stocks.map(
      (name) =>
        `(1-[TaxRate])*([OpeningRate]+[Beta:${name}]*([EquityPremium]+[StockShock]))+[TaxRate]*(1-[Proration])*[DividendDeduction]*[DividendYield:${name}]`,
    ),
    '(1-[TaxRate])*([OpeningRate]+[RateShock]/2)',
  ];
  const beyondCash = classes.map((name) => `[${name}!weight]*([classReturn:${name}]-[classReturn:Cash])`);
  sheet.section('Working: the economy');
  tables.block('Return after tax', 'classReturn', [...classes, 'Cash'], (_, i) => returns[i], PERCENT);
  tables.rows([
    row(
      'Return on the mix, after expenses and tax',
      'assetReturn',
      `${sum(['[classReturn:Cash]', ...beyondCash])}-(1-[TaxRate])*[InvestmentExpense]`,
      RATE,
    ),
    row('Discount rate: the three-year yield', 'yield', `[Curves!ParYield:${opening}:Year 3]+[RateShock]`, RATE),
    row('Unexpected inflation', 'surprise', '[InflationShock]/(1+[ExpectedInflation])', RATE),
    row(
      'The catastrophe, net of its cover',
      'event',
      '[EventShock]-[CatastropheOn]*[CatastrophePlaced]*MIN([CatastropheLimit],MAX(0,[EventShock]-[CatastropheRetention]))',
    ),
  ]);
}

function business(tables: ByScenario): void {
  const { sheet, frame } = tables;
  const growth = (line: string): string =>
    `(1+[Growth:${line}:${frame.opening + 1}])*(1+[ExpectedInflation]+[Trend:${line}])`;
  const presentValue = (line: string, payments: string): string => {
    const flows = `[Run-off!${payments}:1 to ${LAST_AGE}]`;
    return `SQRT(1+[yield])*((1-[Indexed:${line}])*NPV([yield],${flows})+[Indexed:${line}]*NPV((1+[yield])/(1+[surprise])-1,${flows}))`;
  };
  const ofEvent = (line: string): string =>
    `[event]*${quotient(`[CatastropheShare:${line}]`, 'SUM([CatastropheShare:all])')}*(1-[QuotaCeded:${line}])`;
  const lossCost = (line: string): string => `[NetRatio:${line}]*(1+[LossShock])*[newValue]`;
  sheet.section('Working: run-off, with the unexpired policies');
  tables.byLine(
    'Reserves, discounted',
    'reserves',
    (line, i) => `(1+[Deficiency:${line}])*(1+[ReserveShock])*${presentValue(line, `oldPaid${i}`)}`,
  );
  tables.byLine('Present value of 1 of new losses', 'newValue', (line, i) => presentValue(line, `paid${i}`), INDEX);
  tables.byLine(
    'Net liability',
    'liability',
    (line) =>
      `[reserves]+[Unearned:${line}]*(${lossCost(line)}+[CededRatio:${line}])+[UnearnedShare:${line}]*${ofEvent(line)}`,
  );
  tables.byLine('Surplus tied up', 'runOffSurplus', (line) => `[reserves:Base]/[ReserveLeverage:${line}]`);
  tables.byLine(
    'Gain after tax',
    'runOffGain',
    () => '([runOffSurplus]+[liability:Base])*[assetReturn]-(1-[TaxRate])*([liability]*(1+[yield])-[liability:Base])',
  );
  sheet.section('Working: the new year’s policies');
  tables.byLine('Planned gross premium', 'premium', (line) => `[Premium:${line}]*[Volume:${line}]*${growth(line)}`);
  tables.byLine(
    'Surplus tied up',
    'newSurplus',
    (line) => `[premium]*[NetPremiumRatio:${line}]/[PremiumLeverage:${line}]`,
  );
  tables.byLine(
    'Their whole profit, valued at the year’s end',
    'profit',
    (line) =>
      `[premium]*((1-[CededRatio:${line}]-[ExpenseRatio:${line}])*SQRT(1+[yield])-${lossCost(line)}*(1+[yield])^(1-[UnearnedShare:${line}]))-(1-[UnearnedShare:${line}])*${ofEvent(line)}`,
  );
  tables.byLine('Gain after tax', 'newGain', () => '[newSurplus]*[assetReturn]+(1-[TaxRate])*[profit]');
  sheet.section('Working: a year on');
  tables.byLine('Surplus tied up', 'nextSurplus', (line, i) => {
    const earned = `([Unearned:${line}]+(1-[UnearnedShare:${line}])*[premium])`;
    const old = `[reserves]*(1+[yield])-(1+[Deficiency:${line}])*(1+[ReserveShock])*[Run-off!oldPaid${i}:1]*SQRT(1+[yield])`;
    const fresh = `${earned}*[NetRatio:${line}]*(1+[LossShock])*([newValue]*(1+[yield])-[Run-off!paid${i}:1]*SQRT(1+[yield]))`;
    return `(${old}+${fresh})/[ReserveLeverage:${line}]+[newSurplus]*${growth(line)}`;
  });
}

export function runOffAndNewSheet(frame: Frame): SheetBuilder {
  const sheet = frame.sheet(
    'Run-off and new',
    'Run-off, new business and free surplus',
    'The view of Hodes and others: expected cash flows at market value, under each named scenario. It needs no run.',
    scenariosOf(frame).length,
  );
  const tables = new ByScenario(frame, sheet);
  for (const section of [results, economy, business]) section(tables);
  withNotes(sheet, [
    'Surplus is tied up by the leverage ratios of the sheet “Lines”. Run-off earns the return on its assets, less the growth of its discounted liability. A new year’s profit is counted at once.',
    'This is a simpler reckoning than the statements: one discount rate, a flat tax, rates that just keep up with expected costs, the linear model’s premium on stocks, and no cycle, stop loss or other income. For a scenario’s full statements, name it on the sheet “Scenarios”.',
  ]);
  return sheet;
}
