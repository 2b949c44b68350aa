import { FORMATS } from '../../sheets/houseStyle';
import { input, type Series } from '../../sheets/series';

const { percent } = FORMATS;

/** A treaty on line 1. Its formulas give positive amounts. */
export interface Treaty {
  readonly terms: readonly Series[];
  readonly premium: string;
  readonly commission: string | number;
  readonly recovery: string;
  readonly meanRecovery: string;
  readonly note: string;
}

export interface PrintedReturns {
  readonly capital: readonly number[];
  readonly rorac: number;
  readonly rroc: number;
}

/** One of Bear's (2005) examples, with what its exhibits 2 and 3 print. */
export interface Example {
  readonly sheet: string;
  readonly question: string;
  readonly multiple: number;
  readonly treaty?: Treaty;
  readonly printed: {
    readonly Gross: PrintedReturns;
    readonly Net?: PrintedReturns;
    readonly released?: readonly number[];
  };
}

const STOP_LOSS: Treaty = {
  terms: [
    input('Stop loss attaches at a loss ratio of', 0.9, { publish: 'Attachment', format: percent }),
    input('Its width', 0.3, { publish: 'Width', format: percent }),
    input('Its rate, on line 1’s premium', 0.1, { publish: 'TreatyRate', format: percent }),
  ],
  premium: 'TreatyRate*[Premium:Line 1]',
  commission: 0,
  recovery: 'MIN(Width*[Premium:Line 1],MAX(0,[Loss:Line 1]-Attachment*[Premium:Line 1]))',
  meanRecovery: 'DFA.MEAN(Recovery)',
  note: 'The paper gives the stop loss “a 10% rate” and no more. It is read as 10% of line 1’s premium, with no commission.',
};

const QUOTA_SHARE: Treaty = {
  terms: [input('Share of line 1 ceded', 0.5, { publish: 'Ceded', format: percent })],
  premium: 'Ceded*[Premium:Line 1]',
  commission: '[Expense:Line 1]',
  recovery: 'Ceded*[Loss:Line 1]',
  meanRecovery: 'Ceded*[MeanLoss:Line 1]',
  note: 'The commission on the quota share just covers line 1’s variable expense.',
};

const GROSS_AT_150 = { capital: [4_886_073, 443_376, 379_403], rorac: 0.1755, rroc: 0.0997 };

export const EXAMPLES: readonly Example[] = [
  {
    sheet: 'no reinsurance',
    question: 'What does each line earn on the capital that it uses?',
    multiple: 1.5,
    printed: { Gross: { ...GROSS_AT_150, rorac: 0.175, rroc: 0.0995 } },
  },
  {
    sheet: 'stop loss',
    question: 'Does a stop loss on line 1 raise the return?',
    multiple: 1.5,
    treaty: STOP_LOSS,
    printed: {
      Gross: { capital: [4_919_918, 453_766, 353_859], rorac: 0.175, rroc: 0.0994 },
      Net: { capital: [4_892_514, 450_304, 385_446, -424_327], rorac: 0.1788, rroc: 0.1005 },
      released: [0.126, 0.086],
    },
  },
  {
    sheet: 'quota share',
    question: 'Does ceding half of line 1 do better?',
    multiple: 1.5,
    treaty: QUOTA_SHARE,
    printed: {
      Gross: GROSS_AT_150,
      Net: { capital: [4_069_551, 440_592, 916_596, -2_034_776], rorac: 0.2574, rroc: 0.1536 },
      released: [0.056, 0.021],
    },
  },
  {
    sheet: 'quota share (2)',
    question: 'And with capital of twice XTVAR, enough for the rating agencies?',
    multiple: 2,
    treaty: QUOTA_SHARE,
    printed: {
      Gross: { capital: [6_514_764, 591_168, 505_871], rorac: 0.1396, rroc: 0.0748 },
      Net: { capital: [5_426_069, 587_457, 1_222_128, -2_713_034], rorac: 0.2022, rroc: 0.1152 },
      released: [0.048, 0.016],
    },
  },
];
