import { comparison } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { plansOf, type SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import type { SheetPlan } from '../../workbook/sheetPlan';
import type { Exemplar } from '../exemplar';
import { type Company, companySheet, partsOf, sharedDraws } from './company';
import { managementRule } from './managementRule';
import { powerTable, tvarTable, varTable } from './measureTables';
import { KREPS, OUTCOMES, type PublishedOutcome } from './publishedFigures';

const { money, percent, probability } = FORMATS;

const BASICS: Company = { sheet: 'basics', question: 'What does the company earn, and how often is it ruined?' };

/** A sheet of the workbook, on the draws that all share. */
const paired = (company: Company): SheetBuilder => companySheet({ ...company, drawnOn: BASICS.sheet });

function basics(): SheetBuilder {
  const sheet = paired({ ...BASICS, marksSurplus: true });
  sheet.section('Over all the simulated years');
  comparison(sheet, KREPS, [
    { label: 'Mean income', name: 'SimulatedMean', formula: 'DFA.MEAN(TotalIncome)', format: money },
    { label: 'Standard deviation of income', name: 'IncomeSd', formula: 'DFA.STDEV(TotalIncome)', format: money },
    {
      label: 'Mean return on surplus',
      name: 'MeanReturn',
      formula: 'DFA.MEAN(ReturnOnSurplus)',
      format: percent,
      published: OUTCOMES.basics.meanReturn,
    },
    {
      label: 'Mean income in the worst 2% of years',
      name: 'WorstYears',
      formula: 'DFA.TVAR(TotalIncome,0.02,"lower")',
      format: money,
      published: OUTCOMES.basics.tvar,
    },
    {
      label: 'Probability of ruin',
      name: 'Ruin',
      formula: 'DFA.PROB(EndingSurplus,0)',
      format: probability,
      published: 'under 0.1%',
    },
  ]);
  sharedDraws(sheet);
  return withNotes(sheet, [
    'The model is that of Rodney Kreps, “Riskiness Leverage Models” (2005), section 6.',
    'The paper calls 10,000,000 and 8,000,000 the lines’ mean surplus. They are read as mean losses, which gives its results.',
    'Losses are lognormal. So is one plus the yield, which is independent of them. The results are incomes, so the bad tail is the low one.',
  ]);
}

function tvars(): SheetBuilder {
  const company: Company = { sheet: 'TVARs', question: 'How bad are the bad years, and which part causes them?' };
  const sheet = paired(company);
  tvarTable(sheet);
  managementRule(sheet, partsOf(company), OUTCOMES.basics);
  varTable(sheet);
  powerTable(sheet);
  return withNotes(sheet, [
    'The paper calls 9,000,000 sufficient, but its own TVAR times 1.5 is about 9,240,000. The shortfall is shown as it is.',
    'The printed figures carry simulation noise too. It matters most for the small share of investment, and so for the return on that share.',
    'The paper’s VAR uses “a 1% interval” and does not say of what. Here the band runs from 0.9 to 1.1 times the percentile. Few trials fall in it, so the workbook runs 500,000.',
    'The total at power N is the (N+1)th root of the mean of shortfall^(N+1), over the years below the mean alone. Its shares measure each part from its own mean.',
  ]);
}

function alternative(company: Company, printed: PublishedOutcome, notes: readonly string[]): SheetBuilder {
  const sheet = paired(company);
  managementRule(sheet, partsOf(company), printed);
  return withNotes(sheet, notes);
}

const TREATY_NOTE =
  'The treaty’s share is negative because it pays in the bad years: it supplies surplus. Its return is then the cost of that surplus, so lower is better.';

export const miniDfa: Exemplar = {
  name: 'mini-dfa',
  group: 'capital',
  title: 'Mini DFA',
  paper: 'Kreps (2005), Riskiness Leverage Models',
  question: 'How much surplus do we need, which line uses it, and would a new mix or reinsurance release some?',
  // The band round the 0.1% VAR then holds 100 trials.
  trials: 500_000,
  build: () =>
    plansOf([
      basics(),
      tvars(),
      alternative(
        {
          sheet: 'change volume',
          question: 'What if we write more of line A and less of line B?',
          volumes: [1.6, 0.25],
        },
        OUTCOMES.changeVolume,
        [
          'The paper says that the standard deviation is proportional to volume. Its results need the variance to be, as for a sum of independent policies, and that reading is taken.',
        ],
      ),
      alternative(
        { sheet: 'reinsurance', question: 'What if we reinsure line B instead?', isReinsured: true },
        OUTCOMES.reinsurance,
        [TREATY_NOTE, 'The price is the mean recovery plus the load times its standard deviation.'],
      ),
      alternative(
        {
          sheet: 'reinsurance (2)',
          question: 'With the treaty in place, does less surplus restore the return?',
          isReinsured: true,
          surplus: 7_250_000,
        },
        OUTCOMES.lessSurplus,
        [
          TREATY_NOTE,
          'The paper kept the previous sheet’s threshold for this TVAR; here it is this sheet’s own. Neither counts any income on the surplus already released.',
        ],
      ),
    ]),
};

/** The basic company alone, with its four incomes as outputs and no statistics but, if wanted, Kreps's TVAR table. */
export function miniDfaBasics({ withTvars = false } = {}): SheetPlan {
  const sheet = companySheet(BASICS);
  if (withTvars) tvarTable(sheet, false);
  return sheet.plan();
}
