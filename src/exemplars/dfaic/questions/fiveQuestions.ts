import type { ExtraSheet } from '../../../models/company/companySheets';
import type { Frame } from '../../../models/company/frame';
import { overHorizon } from '../../../models/company/reports/capital';
import { type ComparedFigure, comparison } from '../../../sheets/comparison';
import { FORMATS } from '../../../sheets/houseStyle';
import { calculated, input, type Series } from '../../../sheets/series';
import { SheetBuilder } from '../../../sheets/sheetBuilder';
import { withNotes } from '../../../sheets/withNotes';
import { inMillions, papersSay } from './answers';
import { allocation, returns, unitGains } from './lineQuestions';
import { ON_CAPITAL } from './papersAnswers';
import { assetMix, bestOf, reinsurance } from './strategyQuestions';

const { money, percent, share, decimal, factor, count } = FORMATS;

/** The model's own inputs that make the papers differ. */
const STANDARD = [
  input('Risk measure', 'xtvar', {
    publish: 'CapitalMeasure',
    note: 'xtvar or xvar, from the mean; tvar or var, from today’s surplus; or sd.',
  }),
  input('Its parameter', 0.01, {
    publish: 'CapitalLevel',
    format: factor,
    note: 'The worst share of the trials. For sd, the number of deviations.',
  }),
  input('Horizon, in years', 1, {
    publish: 'CapitalHorizon',
    format: count,
    note: 'From 1 to 5. A longer one takes longer to run.',
  }),
  input('Basis', 'economic', {
    publish: 'CapitalBasis',
    note: 'economic sees reserves to ultimate and bonds at market; statutory, only what is booked.',
  }),
  input('Price of reinsurance', 1, {
    publish: 'ReinsurancePrice',
    format: decimal,
    note: 'Multiplies every premium. At 0.5 the excess of loss costs just its recoveries.',
  }),
];

function choices(sheet: SheetBuilder): void {
  sheet.section('The choices on which the papers differ');
  sheet.list([
    ...STANDARD,
    input('Method of allocation', 'comeasure', {
      publish: 'AllocationMethod',
      note: 'comeasure, covariance, marginal or shapley.',
    }),
    input('Cost of capital, beyond interest', 0.08, {
      publish: 'CostOfCapital',
      format: percent,
      note: 'After tax. Meyers’s target of 15%, less his interest of 7%.',
    }),
    input('Least surplus, as a multiple of risk-based capital', 2, {
      publish: 'RbcMultiple',
      format: decimal,
      note: 'As Philbrick and Painter hold.',
    }),
  ]);
}

function inBrief(sheet: SheetBuilder): void {
  const answer = (label: string, name: string, formula: string): Series =>
    calculated(label, formula, { publish: name, align: 'left', look: 'key', onArrays: true });
  const ranked = (rank: number): string =>
    `INDEX(UnitName,MATCH(LARGE(UnitShare,${rank}),UnitShare,0))&" "&TEXT(LARGE(UnitShare,${rank}),"0%")`;
  const isBeaten = 'SUMPRODUCT((MixGain>2*MixGainError)*(MixCapital<-2*MixCapitalError))>0';
  sheet.section('In brief');
  sheet.list([
    answer(
      '1. Is capital adequate?',
      'CapitalAnswer',
      `IF(ABS(SpareCapital)<=2*SpareCapitalError,"Too close to call.",IF(SpareCapital>0,"Yes, with "&${inMillions('SpareCapital')}&" to spare.","No: it is "&${inMillions('-SpareCapital')}&" short."))`,
    ),
    answer('2. How is it allocated?', 'AllocationAnswer', `${[1, 2, 3].map(ranked).join('&", "&')}&"."`),
    answer(
      '3. Which lines pay for their risk?',
      'ReturnsAnswer',
      // COUNTIF would pass over errors, and so answer for a model that has not been run.
      'IF(SUMPRODUCT(--(UnitPays="yes"))=0,"None clearly does",TEXTJOIN(", ",TRUE,IF(UnitPays="yes",UnitName,"")))&"."',
    ),
    answer('4. More or less reinsurance?', 'ReinsuranceAnswer', bestOf('Cover')),
    answer(
      '5. Is the asset mix efficient?',
      'MixAnswer',
      `IF(${isBeaten},"No: another gains more on less capital. ","None gains more on less capital. ")&${bestOf('Mix')}`,
    ),
  ]);
}

function adequacy(sheet: SheetBuilder, { opening, last }: Frame): void {
  const figure = (label: string, name: string, formula: string, more?: Partial<ComparedFigure>): ComparedFigure => ({
    label,
    name,
    formula,
    format: money,
    ...more,
  });
  sheet.section('1. Is capital adequate?');
  comparison(sheet, '', [
    figure('Surplus held, on the basis chosen', 'HeldOnBasis', '[CapitalHeld]', { isExact: true }),
    figure('Capital that the risk measure needs', 'NeededByMeasure', '[CapitalNeeded]'),
    figure('Statutory surplus', 'HeldByStatute', '[OpeningSurplus]', { isExact: true }),
    figure('Least surplus, by risk-based capital', 'NeededByStatute', `RbcMultiple*[RiskBasedCapital:${opening}]`, {
      isExact: true,
    }),
    figure(
      'To spare, by the stricter of the two',
      'SpareCapital',
      'MIN(HeldOnBasis-NeededByMeasure,HeldByStatute-NeededByStatute)',
    ),
    figure(`Chance of impairment by ${last}`, 'CaseImpaired', '[ImpairedChance]', { format: share }),
    figure(`Chance of ruin by ${last}`, 'CaseRuined', '[RuinedChance]', { format: share }),
  ]);
  papersSay(sheet, ON_CAPITAL);
}

function yardsticks(sheet: SheetBuilder, frame: Frame): void {
  const { opening, last } = frame;
  const impaired = `INDEX([EverImpaired:${opening + 1} to ${last}],CapitalHorizon)`;
  sheet.section('Working: today’s figures, which each alternative recalculates');
  sheet.list([
    calculated('Economic gain over the horizon, in this trial', `${overHorizon(frame, 'EconomicGain')}+[InputFaults]`, {
      publish: 'EconomicOutcome',
      format: money,
    }),
  ]);
  comparison(sheet, '', [
    {
      label: 'Mean economic gain, after tax',
      name: 'MeanHorizonGain',
      formula: 'DFA.MEAN(EconomicOutcome)',
      format: money,
    },
    {
      label: 'Chance of impairment within the horizon',
      name: 'HorizonImpaired',
      formula: `DFA.MEAN(${impaired})`,
      format: share,
    },
  ]);
}

export const fiveQuestions: ExtraSheet = {
  holds: 'The case’s five questions, with this model’s answers and the papers’.',
  takesOver: STANDARD.map(({ publish }) => publish!),
  build(frame) {
    const sheet = new SheetBuilder('Five questions', {
      title: 'The five questions',
      subtitle: `What the case asks, answered from the last run, in ${frame.spec.units}. Change any blue cell, then Simulate. Cream cells are the papers’ answers, from models of their own.`,
      columns: frame.lines.length + 1,
      labelWidth: 50,
      columnWidth: 16,
    });
    for (const section of [inBrief, choices, adequacy, allocation, returns, reinsurance, assetMix])
      section(sheet, frame);
    withNotes(sheet, [
      'The case gives no expenses by line, treaty prices, large losses, catastrophe curve or plan. These answers rest on our assumptions for them, which are labelled on the input sheets. A standard error measures only the noise of the simulation.',
      'The alternatives are on the sheet “Alternatives”. Each runs through the whole model, tax included, on today’s draws, so its change is far sharper than its level. Its gain is economic on either basis, since a statutory gain would reward merely selling bonds that stand above their book value. An answer counts a difference only beyond two standard errors.',
      'Capital is charged in proportion to what the measure needs. That treats the extra return on stocks as a gain; Christofides and Smith would deduct the market’s price for its risk, as the exemplar “The value of risk” does. No rating agency’s model is included, and one may well ask for more.',
    ]);
    sheet.endPrintArea();
    unitGains(sheet, frame);
    yardsticks(sheet, frame);
    return sheet;
  },
};
