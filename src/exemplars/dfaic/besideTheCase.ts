import type { ExtraSheet } from '../../models/company/companySheets';
import { PERCENT } from '../../models/company/frame';
import { comparison } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, published } from '../../sheets/series';
import { withNotes } from '../../sheets/withNotes';
import { CASE_BALANCES, CASE_INCOME, CASE_LINES } from './caseFigures';

const { money, percent } = FORMATS;

const exact = (label: string, name: string, formula: string, printed: number) =>
  ({ label, name, formula, published: printed, format: money, isExact: true }) as const;
const mean = (label: string, name: string, formula: string, printed: number) =>
  ({ label, name, formula: `DFA.MEAN([${formula}:2000])`, published: printed, format: money }) as const;

export const besideTheCase: ExtraSheet = {
  holds: 'The opening balance sheet and the first projected year, beside the case’s own figures.',
  build(frame) {
    const sheet = frame.sheet(
      'Beside the case',
      'The model beside the case',
      'The case gives the statements of 1999 and no method. Every other input is labelled as an assumption.',
    );
    sheet.section('At the end of 1999');
    comparison(sheet, 'The case', [
      exact('Assets', 'CaseAssets', '[OpeningAssets]', CASE_BALANCES.assets),
      exact('Liabilities', 'CaseLiabilities', '[OpeningLiabilities]', CASE_BALANCES.liabilities),
      exact('Surplus', 'CaseSurplus', '[OpeningSurplus]', CASE_BALANCES.surplus),
      exact('Bonds at market value', 'CaseBonds', '[Investments!bondMarket:1999]', CASE_BALANCES.bondsAtMarket),
    ]);
    sheet.section('The mean of 2000, beside the actual 1999');
    comparison(sheet, '1999', [
      mean('Net earned premium', 'CaseEarned', 'NetEarned', CASE_INCOME.netEarned),
      mean('Underwriting expenses', 'CaseExpenses', 'Statutory!expenses', CASE_INCOME.expenses),
      mean('Underwriting gain', 'CaseUnderwriting', 'UnderwritingGain', CASE_INCOME.underwritingGain),
      mean('Net investment income', 'CaseInvestment', 'InvestmentIncome', CASE_INCOME.investmentIncome),
      mean('Realised gains', 'CaseGains', 'RealisedGains', CASE_INCOME.realisedGains),
      mean('Tax', 'CaseTax', 'TaxCharge', CASE_INCOME.tax),
      mean('Net income', 'CaseIncome', 'NetIncome', CASE_INCOME.netIncome),
      { ...mean('Combined ratio', 'CaseCombined', 'CombinedRatio', 1.051), format: percent },
    ]);
    sheet.section('Net loss ratios of an accident year, with adjustment expenses');
    sheet.columns([
      data('Line', frame.lines),
      calculated('Expected, at 1999’s rates', '[NetRatio]/[NetPremiumRatio]', {
        publish: 'CaseLossRatio',
        look: 'key',
        ...PERCENT,
      }),
      published(
        'The case',
        CASE_LINES.map(({ lossRatios }) => lossRatios),
        { parts: ['1997', '1998', '1999'], ...PERCENT },
      ),
    ]);
    withNotes(sheet, [
      'The case’s bonds, at the yields that it states, earn 213 million, and its cash and stocks cannot lift that to the 337 million reported. The model keeps the stated yields and the municipal bonds, so its investment income and net income are lower.',
      'Accident year 1999 ran at 82.0% and the calendar year at 75.6%, through releases from reserves. The model expects the mean of 1997–99, and assumes that reserves are a further 2% redundant.',
      'Direct less net written premium is 214 million. The model’s treaties, priced as Christofides and Smith do, cost less; the rest may be pools and other cessions, which are not modelled. The opening unearned premium is net, and is taken as gross too.',
      'The catastrophe curve is chosen so that the net loss of a 1-in-100 event is about 10% of surplus, as the case says. The property treaty’s cap on each occurrence is left out, since large claims occur singly.',
      'The 12% in “equities” is more than half preferred stock. Real estate, mortgages and accrued income are among the other assets.',
    ]);
    return sheet;
  },
};
