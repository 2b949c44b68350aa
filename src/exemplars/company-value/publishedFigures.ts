export const BLACKBURN = 'Blackburn and others';

/** Exhibits 7 to 17, in $000, from 2002; capital from 2001. */
export const PRINTED_ROWS = {
  capital: [42131, 46506, 51328, 55362, 58890, 62150, 65288, 68388, 71500, 74652, 77864],
  income: [10445, 12054, 13187, 14153, 14977, 15752, 16507, 17248, 17976, 18713],
  underwriting: [390, 408, 426, 440, 457, 478, 496, 514, 535, 557],
  investment: [10410, 11685, 12683, 13525, 14277, 14984, 15677, 16368, 17068, 17780],
  tax: [3867, 3982, 4200, 4373, 4574, 4765, 4955, 5156, 5385, 5622],
  dividends: [6070, 7232, 9153, 10625, 11717, 12614, 13407, 14136, 14824, 15501],
  assets: [213090, 233984, 251262, 266218, 279994, 293292, 306473, 319754, 333230, 346972],
  reserves: [126175, 140678, 152257, 161965, 170680, 178971, 187110, 195258, 203474, 211810],
  rbc: [23253, 25664, 27681, 29445, 31075, 32644, 34194, 35750, 37326, 38932],
  equity: [54214, 59844, 64630, 68857, 72809, 76636, 80428, 84247, 88142, 92141],
};

/** Exhibit 7: the forecast years, the terminal value and their total. */
export const PRINTED_VALUES = { dcf: [54694, 33332, 88026], eva: [73941, 14085, 88026] };

/** Tables 1 to 6. `dcf` and `eva` are the forecast years' parts. */
export const PRINTED_EXAMPLES = [
  { margin: 0.055, growth: 0, dcf: 75.28, eva: 100, total: 100 },
  { margin: 0.055, growth: 0.03, dcf: 66.78, eva: 100, total: 100 },
  { margin: 0.05, growth: 0, dcf: 70.26, eva: 94.98, total: 93.33 },
  { margin: 0.06, growth: 0, dcf: 80.3, eva: 105.02, total: 106.67 },
  { margin: 0.05, growth: 0.03, dcf: 61.22, eva: 94.43, total: 91.67 },
  { margin: 0.06, growth: 0.03, dcf: 72.35, eva: 105.57, total: 108.33 },
  { margin: 0, growth: 0, dcf: 20.08, eva: 44.79, total: 26.67 },
  { margin: 0, growth: 0.03, dcf: 5.57, eva: 38.78, total: 8.33 },
];

/** Table 7 and exhibit 21. */
export const PRINTED_SENSITIVITIES: readonly [change: string, value: number][] = [
  ['Capital at 2.5 times RBC', 77701],
  ['Loss ratios up 2 points', 76400],
  ['Loss ratios down 2 points', 99500],
  ['Premium growth of 0%', 84440],
  ['Premium growth of 6%', 89761],
  ['Hurdle rate of 12%', 118913],
  ['Hurdle rate of 18%', 69259],
];
