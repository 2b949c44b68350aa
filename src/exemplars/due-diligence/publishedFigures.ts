/**
 * From Bohra and Weist (2001), "Preliminary Due Diligence of DFA Insurance Company", and the Schedule P of the
 * Casualty Actuarial Society's case study. Amounts are in thousands of dollars.
 */
export const PAPER = 'Bohra and Weist';

export const LINES = ['Home', 'Private auto', 'Commercial auto', 'Workers comp', 'Multi-peril', 'Short tail', 'Other'];
export const YEARS = ['1990', '1991', '1992', '1993', '1994', '1995', '1996', '1997', '1998', '1999'];

/** Net, by line and accident year. */
export const EARNED_PREMIUM = [
  [182960, 196945, 215241, 232865, 242880, 259957, 284348, 304432, 320240, 324779],
  [335080, 380573, 419726, 518045, 576354, 582729, 618378, 640517, 629561, 601444],
  [121206, 128555, 124279, 123834, 131029, 143954, 140865, 152933, 159345, 163010],
  [204428, 228937, 245414, 243405, 257538, 273523, 276367, 254089, 222768, 209180],
  [268061, 291919, 274640, 246992, 249014, 279522, 285944, 291659, 312958, 333786],
  [441540, 467598, 464489, 493330, 499335, 522913, 559841, 569171, 620257, 660625],
  [43219, 42682, 31820, 21268, 23582, 44856, 43469, 64015, 69883, 60804],
];
export const ULTIMATE_LOSS = [
  [120685, 125893, 156249, 159270, 159595, 226454, 200922, 256783, 221905, 268705],
  [292586, 291313, 319877, 346747, 364089, 394819, 418199, 452051, 477071, 471228],
  [85808, 86450, 75554, 73827, 88182, 111201, 104985, 119508, 124085, 125758],
  [179289, 193143, 180741, 166470, 158958, 155457, 146620, 152291, 151739, 167356],
  [165814, 165802, 153881, 135555, 165538, 219830, 195372, 208735, 220713, 258721],
  [241096, 232770, 246014, 248145, 254311, 324017, 370764, 391454, 410052, 428379],
  [24645, 17616, 16598, 12125, 13812, 33143, 33705, 45456, 40095, 39530],
];

export const FITTED = {
  mean: [212326, 439214, 115850, 145123, 221173, 387456, 37140],
  sd: [9000, 42993, 11514, 24806, 28879, 50295, 6639],
  mu: [12.265, 12.989, 11.655, 11.872, 12.299, 12.86],
  sigma: [0.043, 0.096, 0.102, 0.171, 0.132, 0.13],
};

export const YIELD_CURVE = {
  terms: [1, 2, 3, 5, 7, 10, 20, 30],
  yields: [0.061, 0.0629, 0.0634, 0.0616, 0.0607, 0.0597, 0.0598, 0.0598],
};

export const BONDS = [
  { name: 'Treasury, 1-year', value: 10173, term: 1, coupon: 0.08, spread: 0 },
  { name: 'Treasury, 3-year', value: 262238, term: 3, coupon: 0.08, spread: 0 },
  { name: 'Treasury, 12-year', value: 14199, term: 12, coupon: 0.08, spread: 0 },
  { name: 'Municipal, 1-year', value: 94154, term: 1, coupon: 0.06, spread: -0.0011 },
  { name: 'Municipal AA, 5-year', value: 698317, term: 5, coupon: 0.06, spread: -0.0164 },
  { name: 'Municipal AA, 12-year', value: 1641392, term: 12, coupon: 0.06, spread: -0.014 },
  { name: 'Municipal AAA, 20-year', value: 212602, term: 20, coupon: 0.06, spread: -0.0128 },
  { name: 'Corporate, 1-year', value: 13653, term: 1, coupon: 0.08, spread: 0.002 },
  { name: 'Corporate AA, 2-year', value: 122455, term: 2, coupon: 0.08, spread: 0.003 },
  { name: 'Corporate AA, 5-year', value: 197255, term: 5, coupon: 0.08, spread: 0.0037 },
  { name: 'Corporate AA, 10-year', value: 51314, term: 10, coupon: 0.08, spread: 0.0052 },
  { name: 'Municipal junk, 5-year', value: 6255, term: 5, coupon: 0.06, spread: 0.0625 },
];

export const ALLOCATION = {
  capital: [216500, 386700, 71300, 182900, 223400, 485100, 38200],
  income: [9100, -23200, -300, 8200, 12800, 56900, 6000],
  returns: [0.042, -0.06, -0.005, 0.045, 0.057, 0.117, 0.157],
};

export const STOP_LOSS = {
  mean: [null, 16088, 17248, 17867],
  sd: [null, 42196, 50147, 56684],
  surplus: [1786000, 1772000, 1760000, 1752000],
};

/** For the current structure and each stop loss: a measure of risk, and its trade-off ratios. */
export const STOP_LOSS_RISKS = {
  Sd: { risk: [336000, 326000, 321000, 317000], ratio: [null, 0.261, 0.456, 0.348] },
  Severe: { risk: [0.0036, 0.0024, 0.0018, 0.001], ratio: [null, 0.024, 0.026, 0.01] },
  Moderate: { risk: [0.012, 0.0052, 0.0046, 0.0048], ratio: [null, 0.014, 0.057, -0.105] },
  Any: { risk: [0.0812, 0.0676, 0.0848, 0.0976], ratio: [null, 0.047, -0.026, -0.03] },
};

/** Surplus after five years. */
export const EQUITIES = {
  shares: [0.12, 0.17, 0.22, 0.27, 0.32, 0.37],
  surplus: [3542000, 3638000, 3741000, 3846000, 3952000, 4059000],
  risk: [793000, 798000, 814000, 841000, 879000, 926000],
  ratio: [null, 4.03, 1.4, 0.85, 0.61, 0.5],
};
