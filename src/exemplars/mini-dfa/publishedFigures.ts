/** The figures printed in section 6 of Kreps (2005), "Riskiness Leverage Models". Shares are of line A, line B and investment. */
export const KREPS = 'Kreps (2005)';

export const TAIL_LEVELS = [0.001, 0.002, 0.004, 0.01, 0.02, 0.05, 0.1];

export const TVAR_TABLE = {
  thresholds: [-8_892_260, -7_967_851, -7_024_056, -5_749_362, -4_732_795, -3_309_641, -2_143_327],
  totals: [-10_197_682, -9_326_936, -8_380_265, -7_129_796, -6_159_564, -4_811_947, -3_734_177],
  shares: [
    [0.123, 0.8599, 0.0171],
    [0.1249, 0.8573, 0.0178],
    [0.1289, 0.8509, 0.0202],
    [0.1338, 0.8467, 0.0195],
    [0.136, 0.843, 0.021],
    [0.136, 0.842, 0.022],
    [0.1326, 0.8494, 0.018],
  ],
};

export const VAR_TABLE = {
  totals: [-8_892_557, -7_969_738, -7_021_936, -5_746_279, -4_731_425, -3_308_824, -2_143_340],
  shares: [
    [0.1351, 0.8401, 0.0248],
    [0.1341, 0.8474, 0.0185],
    [0.1532, 0.8322, 0.0146],
    [0.1394, 0.8418, 0.0188],
    [0.142, 0.8343, 0.0238],
    [0.1338, 0.8364, 0.0298],
    [0.1116, 0.8807, 0.0076],
  ],
};

export const POWER_TABLE = {
  powers: [0, 1, 2, 3, 4, 5, 6],
  totals: [2_183_834, 2_839_130, 3_424_465, 3_985_058, 4_510_337, 5_018_663, 5_514_616],
  shares: [
    [0.2244, 0.6552, 0.1204],
    [0.2063, 0.6979, 0.0958],
    [0.1942, 0.723, 0.0828],
    [0.1835, 0.743, 0.0735],
    [0.1743, 0.7597, 0.066],
    [0.1655, 0.7745, 0.06],
    [0.1569, 0.7879, 0.0551],
  ],
};

/** What the text gives for one business alternative, at the 2% level. Reinsurance is a fourth part. */
export interface PublishedOutcome {
  readonly meanReturn: number;
  readonly threshold: number;
  readonly tvar?: number;
  readonly released?: number;
  readonly shares?: readonly number[];
  readonly returns?: readonly number[];
  /** Line B and its reinsurance as one part. */
  readonly netLineB?: { readonly share: number; readonly return: number };
}

export const OUTCOMES = {
  basics: {
    meanReturn: 0.14,
    threshold: -4_732_795,
    tvar: -6_159_564,
    shares: [0.136, 0.843, 0.021],
    returns: [0.409, 0.053, 1.906],
  },
  changeVolume: {
    meanReturn: 0.14,
    threshold: -3_250_000,
    released: 2_500_000,
    shares: [0.328, 0.609, 0.064],
    returns: [0.271, 0.018, 0.628],
  },
  reinsurance: {
    meanReturn: 0.121,
    threshold: -3_300_000,
    released: 3_000_000,
    shares: [0.363, 0.739, 0.142, -0.244],
    returns: [0.153, 0.06, 0.283, 0.079],
    netLineB: { share: 0.495, return: 0.051 },
  },
  lessSurplus: { meanReturn: 0.14, threshold: -3_237_000 },
} satisfies Record<string, PublishedOutcome>;
