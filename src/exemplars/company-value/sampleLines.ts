/**
 * Blackburn and others, exhibits 18 to 20, in $000. Patterns are in percent by age, and reserves by accident year from
 * 1982. The reserve charges are fitted, and the loss reserves rebuilt from the exhibits' ultimates and patterns.
 */
export const SAMPLE_LINES = [
  {
    name: 'Workers compensation',
    lossRatio: 0.7,
    allocated: 0.08,
    unallocated: 0.085,
    commission: 0.1,
    premiumTax: 0.03,
    expenseOnEarned: 0.03,
    expenseOnWritten: 0.0225,
    cededShare: 0.1,
    cededLossRatio: 1.0,
    premiumLag: 1,
    cededLag: 3,
    reserveCharge: 0.1101,
    deferred: 1905,
    patterns: {
      gross: [
        21, 30, 14, 10, 4, 3, 2, 2, 1.75, 1.5, 1.5, 1.25, 1, 1, 0.75, 0.75, 0.5, 0.5, 0.5, 0.25, 0.25, 0.25, 0.25, 0.25,
        0.25, 0.25, 0.25, 0.25, 0.25, 0.25, 0.25,
      ],
      ceded: [
        8, 18, 9, 9.75, 4.25, 3.25, 2.25, 2.5, 2.5, 2.5, 2.75, 2.5, 2.25, 2.5, 2, 2.25, 1.75, 2, 2.25, 1.25, 1.5, 1.5,
        1.5, 1.5, 1.5, 1.5, 1.5, 1.5, 1.5, 1.5, 1.5,
      ],
      tax: [25, 33, 16, 12, 4, 2, 1.5, 0.75, 0.75, 0.75, 0.75, 0.75, 0.75, 0.5, 0.5, 1],
    },
    reserves: {
      gross: [
        224.3, 256.6, 291.1, 353.2, 419.8, 491.1, 595.9, 708.3, 859.4, 1021.5, 1228.3, 1484.6, 1759.4, 2091.2, 2485.5,
        2908.0, 3528.4, 4368.5, 6360.6, 14931.0,
      ],
      ceded: [
        192.2, 219.9, 246.0, 288.3, 329.8, 370.3, 421.6, 472.2, 534.9, 597.4, 668.7, 749.7, 831.0, 917.6, 1009.7,
        1102.1, 1224.1, 1379.2, 1687.5, 2484.0,
      ],
      unallocated: [23, 32, 44, 51, 62, 74, 96, 130, 177, 228, 293, 364, 452, 533, 607, 687, 771, 861, 958, 1060],
    },
  },
  {
    name: 'Auto',
    lossRatio: 0.64,
    allocated: 0.085,
    unallocated: 0.075,
    commission: 0.15,
    premiumTax: 0.02,
    expenseOnEarned: 0.0225,
    expenseOnWritten: 0.0325,
    cededShare: 0,
    cededLossRatio: 0,
    premiumLag: 0.5,
    cededLag: 0,
    reserveCharge: 0.1578,
    deferred: 2550,
    patterns: {
      gross: [26, 26, 18, 13, 8, 4, 2, 1, 1, 1],
      ceded: [22, 23, 16, 18, 10, 4, 3, 2, 1, 1],
      tax: [30, 29, 19, 10, 6, 3, 1, 1, 0.5, 0.5],
    },
    reserves: {
      gross: [
        0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 73.0, 151.7, 236.7, 410.3, 768.1, 1508.9, 2769.2,
        7104.0,
      ],
      ceded: [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0],
      unallocated: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 26, 55, 85, 118, 154, 224, 300, 415, 648],
    },
  },
  {
    name: 'General liability',
    lossRatio: 0.68,
    allocated: 0.15,
    unallocated: 0.085,
    commission: 0.125,
    premiumTax: 0.02,
    expenseOnEarned: 0.04,
    expenseOnWritten: 0.01,
    cededShare: 0.1,
    cededLossRatio: 1.0,
    premiumLag: 1,
    cededLag: 3,
    reserveCharge: 0.2714,
    deferred: 2145,
    patterns: {
      gross: [15, 19, 17, 12, 10, 6, 5, 4, 3, 2, 1.75, 1.5, 1.25, 1, 0.75, 0.5, 0.25],
      ceded: [10, 14, 12, 10, 9, 6.25, 6.25, 5.25, 4.5, 3.5, 3.5, 3.5, 3.5, 3, 2.5, 2, 1.25],
      tax: [17, 21, 19, 11, 9, 5.7, 4, 3.5, 2.5, 2, 1.75, 1.5, 1, 0.5, 0.5, 0],
    },
    reserves: {
      gross: [
        0.0, 0.0, 0.0, 0.0, 0.0, 26.5, 82.7, 172.0, 298.2, 465.1, 677.2, 939.1, 1255.7, 1741.2, 2414.5, 3295.8, 4406.9,
        6280.7, 8650.4, 15606.0,
      ],
      ceded: [
        0.0, 0.0, 0.0, 0.0, 0.0, 19.5, 52.7, 97.0, 153.5, 223.4, 298.8, 379.8, 466.8, 581.5, 721.2, 894.3, 1080.1,
        1348.0, 1661.5, 2430.0,
      ],
      unallocated: [7, 15, 24, 33, 43, 54, 75, 88, 101, 127, 154, 182, 237, 308, 385, 534, 694, 866, 1050, 1248],
    },
  },
];

export type SampleLine = (typeof SAMPLE_LINES)[number];
