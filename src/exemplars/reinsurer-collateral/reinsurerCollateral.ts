import { exactFigures } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, input, output, published, type Series } from '../../sheets/series';
import { plansOf, SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import type { Exemplar } from '../exemplar';
import {
  addsToOne,
  checked,
  inputCheck,
  lengthen,
  numbersFrom,
  optional,
  OWN_DATA,
  selectedOr,
  withRoom,
} from '../ownData';

const { money, percent, year } = FORMATS;
const WALKER = 'Walker';
const [REINSURERS, SCENARIOS] = [10, 20];
const NUMBERS = numbersFrom(1, REINSURERS).map(String);

const BALANCES = {
  PaidLoss: 'Paid loss',
  PaidExpense: 'Paid LAE',
  CaseLoss: 'Case reserves, loss',
  CaseExpense: 'Case reserves, LAE',
  IbnrExpense: 'IBNR, LAE',
  Unearned: 'Unearned premium',
  Commission: 'Contingent commission',
  Payable: 'Less ceded balances payable',
  OtherDue: 'Less other amounts due',
  BookedIbnr: 'IBNR loss allocated, if not the mean',
} as const;

interface Example {
  readonly name: string;
  readonly story: string;
  readonly reinsurers: readonly string[];
  readonly collateral: readonly number[];
  readonly balances: Partial<Record<keyof typeof BALANCES, readonly number[]>>;
  readonly scenarios: readonly (readonly [name: string, probability: number, ibnr: readonly number[]])[];
  readonly printed: readonly Series[];
  readonly printedTotals: { readonly ibnr?: number; readonly shortfall: number };
  readonly notes: readonly string[];
}

/** The least amount whose cumulative probability reaches the level, allowing for the rounding of a sum. */
const PROBABLE_MAXIMUM =
  'LET(ibnr,INDEX(Ceded,0,[number])*1,below,MMULT(--(TRANSPOSE(ibnr)<=ibnr),Probability*1),MIN(IF((Probability>0)*(below>=Level-0.000000001),ibnr)))';

function exampleSheet({
  name,
  story,
  reinsurers,
  collateral,
  balances,
  scenarios,
  printed,
  printedTotals,
  notes,
}: Example): SheetBuilder {
  const sheet = new SheetBuilder(name, {
    title: `Reinsurers’ collateral: ${name}`,
    subtitle: `${story} ${OWN_DATA}`,
    columns: REINSURERS + 2,
    labelWidth: 40,
    columnWidth: 11,
  });
  const accounts = withRoom(REINSURERS, [
    input('Reinsurer', reinsurers, { publish: 'Reinsurer' }),
    input(
      'Must post security (1 or 0)',
      reinsurers.map(() => 1),
      { publish: 'MustPost', format: year },
    ),
    input('Collateral held', collateral, { publish: 'Held', format: money }),
    ...Object.entries(BALANCES).map(([key, label]) =>
      optional(label, balances[key as keyof typeof BALANCES] ?? [], { publish: key, format: money }),
    ),
  ]);
  const outcomes = withRoom(SCENARIOS, [
    input(
      'Scenario',
      scenarios.map(([label]) => label),
      { publish: 'Scenario' },
    ),
    optional(
      'Ceded IBNR loss',
      scenarios.map(([, , ibnr]) => ibnr),
      { publish: 'Ceded', parts: NUMBERS, format: money },
    ),
    input(
      'Probability',
      scenarios.map(([, probability]) => probability),
      { publish: 'Probability', format: percent },
    ),
    calculated('Unsecured', 'SUM(IF((Reinsurer<>"")*(MustPost=1),IF([Ceded:parts]>Room,[Ceded:parts]-Room,0),0))', {
      publish: 'Unsecured',
      format: money,
      onArrays: true,
    }),
  ]);
  inputCheck(sheet, [
    ...accounts.faults,
    ...outcomes.faults,
    addsToOne('Probability', 'The probabilities'),
    ['MIN(Probability)<0', 'No probability may be negative.'],
    ['OR((MustPost<>0)*(MustPost<>1))', 'Must post security is 1 or 0.'],
    ['OR((Ceded<>"")*(Reinsurer=""))', 'Name each reinsurer that has IBNR in a scenario.'],
    ['OR(Level<=0,Level>1)', 'The level must be above 0 and at most 100%.'],
  ]);
  sheet.list([
    input('Level of the probable maximum', 1, {
      publish: 'Level',
      format: percent,
      note: '100% is the worst scenario.',
    }),
  ]);
  sheet.section('Is each reinsurer’s share secured?');
  exactFigures(sheet, WALKER, [
    ['Ceded IBNR loss, as allocated', 'CededIbnr', 'SUM(Allocated)', money, printedTotals.ibnr],
    ['Sum of the probable maxima', 'Maxima', checked('SUM(ProbableMaximum)'), money],
    ['Exposure to misallocation', 'Misallocation', 'Maxima-CededIbnr', money],
    [
      'Further collateral needed',
      'Needed',
      output(checked('SUM(Shortfall)'), `Further collateral, ${name}`, 'upper'),
      money,
    ],
    ['Probability of an unsecured amount', 'ShortChance', checked('SUMIF(Unsecured,">0",Probability)'), percent],
    [
      'Expected amount unsecured',
      'MeanUnsecured',
      checked('SUMPRODUCT(Probability,Unsecured)'),
      money,
      printedTotals.shortfall,
    ],
  ]);
  const amount = (label: string, key: string, formula: string): Series =>
    calculated(label, formula, { publish: key, format: money });
  sheet.rows(NUMBERS, [
    ...lengthen(REINSURERS, 'Reinsurer', [
      calculated('Reinsurer', '[Reinsurer]'),
      amount(
        'IBNR loss allocated',
        'Allocated',
        selectedOr('[BookedIbnr]', 'SUMPRODUCT(Probability,INDEX(Ceded,0,[number]))'),
      ),
      amount('Total recoverable', 'Recoverable', 'SUM([PaidLoss]:[Commission])+[Allocated]'),
      amount('Net recoverable', 'NetRecoverable', '[Recoverable]-[Payable]-[OtherDue]'),
      amount('Unsecured as allocated', 'BookedShortfall', '[MustPost]*MAX(0,[NetRecoverable]-[Held])'),
      amount('IBNR that the collateral would cover', 'Room', '[Held]-[NetRecoverable]+[Allocated]'),
      { ...amount('Probable maximum IBNR', 'ProbableMaximum', PROBABLE_MAXIMUM), onArrays: true },
      amount('Security required', 'Required', '[MustPost]*MAX(0,[NetRecoverable]-[Allocated]+[ProbableMaximum])'),
      { ...amount('Shortfall', 'Shortfall', 'MAX(0,[Required]-[Held])'), look: 'key' },
    ]),
    ...printed,
  ]);
  sheet.section('Balances with each reinsurer');
  sheet.note('An empty balance is 0.');
  sheet.list([data('Number', numbersFrom(1, REINSURERS), { name: 'number', look: 'heading' }), ...accounts.series]);
  sheet.section('How the ceded IBNR may emerge');
  sheet.columns(outcomes.series);
  return withNotes(sheet, [
    ...notes,
    'The paper has no formulas, and gives no level for its probable maximum. Each reinsurer’s is taken alone here: sharing out a percentile of the total would bring the fault back.',
    'The probable maxima size collateral, and must not be booked as ceded IBNR. This is not the statutory provision for reinsurance. Nor is it Vaughn and Tinney’s allocation, which the discussion does not specify.',
  ]);
}

const TWO_BUILDINGS: Example = {
  name: 'two buildings',
  story: 'Each building is wholly ceded to its own reinsurer. One has been lost, and nobody yet knows which.',
  reinsurers: ['A', 'B'],
  collateral: [500, 500],
  balances: {},
  scenarios: [
    ['The first is lost', 0.5, [1000, 0]],
    ['The second is lost', 0.5, [0, 1000]],
  ],
  printed: [
    published('IBNR allocated, Walker', [500, 500], { format: money }),
    published('Probable maximum, Walker', [1000, 1000], { format: money }),
  ],
  printedTotals: { ibnr: 1000, shortfall: 500 },
  notes: ['Equal odds are inferred from the paper’s even split. Any level above 50% gives its answer.'],
};

const SCHEDULE_F: Example = {
  name: 'Schedule F',
  story: 'Table 1: the funds held match the recoverable, until the IBNR emerges at twice its allocation.',
  reinsurers: ['A'],
  collateral: [5000],
  balances: {
    PaidLoss: [1000],
    PaidExpense: [200],
    CaseLoss: [1100],
    CaseExpense: [200],
    Unearned: [2000],
    BookedIbnr: [500],
  },
  scenarios: [['As it emerges', 1, [1000]]],
  printed: [published('Net recoverable, Walker', [5000], { format: money })],
  printedTotals: { ibnr: 500, shortfall: 500 },
  notes: ['The allocation of 500 is a given: the paper does not show how it was made.'],
};

export const reinsurerCollateral: Exemplar = {
  name: 'reinsurer-collateral',
  group: 'reinsurance',
  title: 'Reinsurers’ collateral',
  paper: 'Walker (2005), Discussion of The Modified Bornhuetter-Ferguson Approach to IBNR Allocation',
  question: 'How much collateral should each reinsurer post, when its share of the IBNR is only an allocation?',
  build: () => plansOf([TWO_BUILDINGS, SCHEDULE_F].map(exampleSheet)),
};
