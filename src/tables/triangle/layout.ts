import { fail } from '../../workbook/value';

/** What the user has said of a range. What is absent is read from the range, where only one reading fits. */
export interface Layout {
  readonly isIncremental?: boolean;
  readonly isLong?: boolean;
  readonly hasOrigins?: boolean;
  readonly hasAges?: boolean;
}

const WORDS = new Map<string, Layout>([
  ['cumulative', { isIncremental: false }],
  ['incremental', { isIncremental: true }],
  ['long', { isLong: true }],
  ['bare', { isLong: false, hasOrigins: false, hasAges: false }],
  ['origins', { isLong: false, hasOrigins: true, hasAges: false }],
  ['ages', { isLong: false, hasOrigins: false, hasAges: true }],
  ['labels', { isLong: false, hasOrigins: true, hasAges: true }],
]);

export function parseLayout(text = ''): Layout {
  let layout: Layout = {};
  for (const word of new Set(text.toLowerCase().match(/[^\s,;]+/g))) {
    const said = WORDS.get(word);
    if (!said || Object.keys(said).some((key) => key in layout)) {
      fail(
        '#VALUE!',
        `The layout takes "cumulative" or "incremental", and one of "bare", "origins", "ages", "labels" and "long", but is "${text}".`,
      );
    }
    layout = { ...layout, ...said };
  }
  return layout;
}
