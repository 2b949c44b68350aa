/** The inputs and results that Meyers (2001) prints in "The Cost of Financing Insurance". */

export const LINES = ['GL', 'PL', 'Auto', 'Prop', 'Cat'];

/** Line, accident year, mean unpaid loss and CV. Newest first, so that a line's rows are also its run-off. */
export const SEGMENTS: readonly (readonly [string, number, number, number])[] = [
  ['GL', 2002, 70000000, 0.06],
  ['GL', 2001, 45000000, 0.09],
  ['GL', 2000, 25000000, 0.12],
  ['GL', 1999, 10000000, 0.18],
  ['GL', 1998, 2000000, 0.27],
  ['PL', 2002, 70000000, 0.08],
  ['PL', 2001, 50000000, 0.1],
  ['PL', 2000, 30000000, 0.15],
  ['PL', 1999, 15000000, 0.2],
  ['PL', 1998, 5000000, 0.3],
  ['Auto', 2002, 70000000, 0.05],
  ['Auto', 2001, 35000000, 0.08],
  ['Auto', 2000, 10000000, 0.14],
  ['Prop', 2002, 35000000, 0.09],
];

export interface PrintedProgramme {
  readonly capital: number;
  /** By segment, and then the catastrophe's. */
  readonly allocated: readonly number[];
  /** The cost of capital by line. */
  readonly costs: readonly number[];
  readonly financing: number;
}

export interface PrintedStandard {
  readonly Gross: PrintedProgramme;
  readonly Net: PrintedProgramme;
  /** The best retention and its cost, at each of `LOSS_RATIOS`. */
  readonly retentions: readonly (readonly number[])[];
  readonly pricing?: {
    readonly premiums: readonly number[];
    readonly ratios: readonly number[];
    readonly overall: number;
  };
}

export const LOSS_RATIOS = [0.5, 0.6, 0.7, 0.8, 0.9];

export const BY_TVAR: PrintedStandard = {
  Gross: {
    capital: 299061737,
    allocated: [
      12608532, 8287757, 4596421, 1824675, 352263, 13132455, 9466647, 5866709, 2886530, 934536, 12409354, 6264344,
      1779193, 6339801, 212312521,
    ],
    costs: [1349742, 1548761, 1040404, 339632, 11373885],
    financing: 15652425,
  },
  Net: {
    capital: 181542163,
    allocated: [
      25182800, 16639770, 9227838, 3657516, 700033, 26455614, 19115879, 11933116, 5855714, 1884050, 24694178, 12496319,
      3544543, 12682572, 7472223,
    ],
    costs: [2702376, 3128662, 2071998, 679423, 400298],
    financing: 11582757,
  },
  retentions: [
    [40976282, 11572039],
    [29012942, 10639167],
    [21219679, 9943190],
    [14660548, 9404707],
    [8136819, 8974210],
  ],
  pricing: {
    premiums: [103862622, 103030037, 103153422, 52934399, 11709539],
    ratios: [1.0414, 1.0474, 1.0261, 1.0075, 0.7569],
    overall: 1.0251,
  },
};

export const BY_SD: PrintedStandard = {
  Gross: {
    capital: 196396239,
    allocated: [
      26387924, 17127344, 9547925, 3823801, 760840, 26603226, 19114682, 11584905, 5789442, 1922229, 26303408, 13273618,
      3805861, 13304169, 17046865,
    ],
    costs: [2812338, 3120415, 2206546, 712723, 913225],
    financing: 9765247,
  },
  Net: {
    capital: 181542163,
    allocated: [
      26710263, 17255957, 9586429, 3829925, 761117, 26931284, 19276662, 11642098, 5803446, 1923821, 26623518, 13349315,
      3811929, 13380227, 656175,
    ],
    costs: [2837645, 3148768, 2227575, 716798, 35152],
    financing: 11565938,
  },
  retentions: [
    [250000000, 9765247],
    [250000000, 9765247],
    [212024801, 9748414],
    [119610539, 9551183],
    [52467114, 9254743],
  ],
};
