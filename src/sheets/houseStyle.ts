import type { CellStyle } from '../workbook/sheetPlan';

const INK = '#1F3347';
const MUTED = '#666666';
const RULE = '#BFBFBF';

/** Blue means an input, here and to `findInputs`, so nothing else has a blue fill. */
export const LOOKS = {
  plain: {},
  input: { fill: '#DDEBF7', color: '#0B3FA8' },
  published: { fill: '#FBF4E2', color: '#5C4813' },
  error: { color: MUTED, italic: true, size: 9 },
  key: { bold: true },
  doubtful: { color: '#8A3B00', fill: '#FFF1E5' },
  total: { bold: true, ruleAbove: RULE },
  title: { bold: true, size: 18, color: INK },
  section: { bold: true, size: 12, color: INK, fill: '#EFEFEF' },
  group: { bold: true, color: MUTED, align: 'center', ruleBelow: RULE },
  heading: { bold: true, color: INK, ruleBelow: INK },
  note: { color: MUTED, size: 10 },
  warning: { color: '#8A3B00', fill: '#FFF1E5', size: 10 },
} as const satisfies Record<string, CellStyle>;

export type Look = keyof typeof LOOKS;

export const FORMATS = {
  money: '#,##0_);(#,##0)',
  count: '#,##0_)',
  year: '0_)',
  decimal: '#,##0.00_)',
  factor: '0.000_)',
  fine: '#,##0.0000_)',
  change: '+0.0%_);-0.0%_);0.0%_)',
  percent: '0.0%_)',
  share: '0.00%_)',
  probability: '0.000%_)',
} as const;

/** A standard error is small beside its figure, so a format with decimals gets one more. */
export const errorFormat = (format?: string): string | undefined => format?.replace(/\.0/g, '.00');

/** Told apart with any colour vision (Okabe and Ito, 2008). */
export const CHART_COLORS = ['#0072B2', '#E69F00', '#009E73', '#CC79A7', '#56B4E9', '#D55E00', '#666666'] as const;
