import { FORMATS } from '../../sheets/houseStyle';
import { calculated, errorsOf, published } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import type { SheetPlan } from '../../workbook/sheetPlan';
import type { Exemplar } from '../exemplar';
import { adequacy, company, oneYear } from './accounts';
import { catastrophe, fittedLines, history, withPrinted } from './lossModel';
import { ALLOCATION, LINES, PAPER } from './publishedFigures';
import { equities, errorsIfAny, stopLoss } from './strategies';

const { money, percent } = FORMATS;

function allocation(sheet: SheetBuilder): void {
  const covariance = '[LossSd]*([LossSd]+Correlation*(SUM(LossSd)-[LossSd]))';
  const rescaled = '[Capital]*(SUM(CapitalPublished)-[CapitalPublished:Home])/(Surplus-[Capital:Home])';
  const simulated = calculated('Capital, simulated', 'IFERROR(Surplus*DFA.ALLOCATE(Loss,"variance"),"unsettled")', {
    publish: 'SimulatedCapital',
    spills: 'whole',
    format: money,
  });
  const returns = calculated('Mean underwriting return after tax', 'DFA.MEAN([Underwriting])*(1-TaxRate)/[Capital]', {
    publish: 'MeanReturn',
    format: percent,
    look: 'key',
  });
  const spread = calculated('Standard deviation of that return', 'DFA.STDEV([Underwriting])*(1-TaxRate)/[Capital]', {
    publish: 'ReturnSd',
    format: percent,
  });
  sheet.section('Which lines use the capital, and what do they earn on it?');
  sheet.rows(LINES, [
    calculated(
      'Covariance with the total, in millions',
      LINES.map((_, i) => `(${covariance}${i === 0 ? '+INDEX(CatSd,Root)^2' : ''})/10^6`),
      { publish: 'Covariance', total: 'SUM(Covariance)', format: money },
    ),
    ...withPrinted(
      calculated('Capital', 'Surplus*[Covariance]/TotalCovariance', {
        publish: 'Capital',
        total: 'SUM(Capital)',
        format: money,
        look: 'key',
      }),
      ALLOCATION.capital,
    ),
    calculated(
      'Ours, scaled to their total without home',
      LINES.map((_, i) => (i === 0 ? null : rescaled)),
      { publish: 'Rescaled', format: money },
    ),
    simulated,
    errorsIfAny(simulated),
  ]);
  sheet.rows(LINES, [
    returns,
    errorsOf(returns),
    spread,
    errorsOf(spread),
    published(`${PAPER}, net income`, ALLOCATION.income, { publish: 'IncomePublished', format: money }),
    ...withPrinted(
      calculated('That income over their capital', '[IncomePublished]/[CapitalPublished]', {
        publish: 'NetReturn',
        format: percent,
      }),
      ALLOCATION.returns,
      `${PAPER}, return`,
    ),
  ]);
  sheet.note(
    'Capital is shared by covariance with the total, which is the Shapley value of the variance. The paper speaks of net income, but its split of the six lines other than home follows from next year’s losses alone, so those are used. Its home figure needs a catastrophe standard deviation of about 37,000, which neither root gives.',
  );
  sheet.note(
    'The paper does not say how it shares investment income and reserve risk among the lines. The returns here leave both out.',
  );
}

function build(): SheetPlan[] {
  const sheet = new SheetBuilder('due diligence', {
    title: 'Due diligence from public statements',
    subtitle:
      'A buyer’s view of DFA Insurance Company, in thousands of dollars. The answers come first, and the inputs and one random year follow. Change any blue cell, then Simulate. Cream cells are the figures that Bohra and Weist (2001) print for the original inputs.',
    labelWidth: 42,
    columnWidth: 15,
  });
  for (const section of [adequacy, stopLoss, equities, allocation, company, fittedLines, catastrophe, oneYear, history])
    section(sheet);
  return [sheet.plan()];
}

export const dueDiligence: Exemplar = {
  name: 'due-diligence',
  group: 'company',
  title: 'Due diligence',
  paper: 'Bohra and Weist (2001), Preliminary Due Diligence of DFA Insurance Company',
  question: 'From its public statements alone, is a company well capitalised, reinsured and invested?',
  // Under the widest cover, a fall of a quarter comes about five times in a million.
  trials: 1_000_000,
  build,
};
