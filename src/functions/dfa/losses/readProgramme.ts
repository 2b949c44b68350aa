import { placedWith } from '../../../actuarial/reinsurance/placedWith';
import {
  type Commission,
  covers,
  isExcess,
  settledAtYearEnd,
  shareALine,
  type Treaty,
  TREATY_TYPES,
  type TreatyType,
} from '../../../actuarial/reinsurance/treaty';
import type { Numeric } from '../../../ir/graph';
import { parseNumberText } from '../../../workbook/coercion';
import { placeOf } from '../../../workbook/numberAt';
import type { FormulaContext } from '../../context';
import {
  type Cell,
  fixedNumberIn,
  isBlankCell,
  NOT_NEGATIVE,
  numberIn,
  type Range,
  refuseCell,
  requireOf,
  SHARE,
  type Span,
  textIn,
  wordIn,
} from './cells';
import { folding, guarded } from './folding';

const HEADINGS = [
  'name',
  'type',
  'lines',
  'order',
  'share',
  'retention',
  'limit',
  'annual deductible',
  'annual limit',
  'reinstatements',
  'reinstatement rate',
  'pricing',
  'rate',
  'subject premium',
  'commission',
  'slide',
  'slide loss ratio',
  'minimum commission',
  'maximum commission',
  'profit commission',
  'reinsurer margin',
  'reinsurer',
  'default probability',
  'recovery on default',
  'notes',
] as const;
type Heading = (typeof HEADINGS)[number];

const MOST_TREATIES = 100;
const MOST_REINSTATEMENTS = 100;

const NOT_FOR: Partial<Record<TreatyType, readonly Heading[]>> = {
  'quota share': ['retention', 'limit', 'reinstatements', 'reinstatement rate'],
  'stop loss': ['annual deductible', 'annual limit', 'reinstatements', 'reinstatement rate'],
};

/** One row of a programme, read by its headings. */
class TreatyRow {
  constructor(
    private readonly context: FormulaContext,
    private readonly range: Range,
    private readonly headings: readonly (Heading | undefined)[],
    private readonly row: number,
  ) {}

  /** The row's first cell stands in for a column that the table lacks. */
  cell(heading: Heading): Cell {
    const column = this.headings.indexOf(heading);
    const what = column < 0 ? `${heading} of the treaty` : heading;
    return { range: this.range, index: this.row * this.range.columns + Math.max(0, column), what };
  }

  has(heading: Heading): boolean {
    return this.headings.includes(heading) && !isBlankCell(this.cell(heading));
  }

  text(heading: Heading): string {
    return this.has(heading) ? textIn(this.cell(heading)) : '';
  }

  number(heading: Heading, span: Span = NOT_NEGATIVE): Numeric | undefined {
    return this.has(heading) ? numberIn(this.context, this.cell(heading), span) : undefined;
  }

  whole(heading: Heading, span: Span): number | undefined {
    const x = this.has(heading) ? fixedNumberIn(this.context, this.cell(heading), span) : undefined;
    return x === undefined || Number.isInteger(x) ? x : refuseCell(this.cell(heading), `must be whole, but is ${x}.`);
  }

  /** The cell, which `reason` makes necessary. */
  needed(heading: Heading, reason: string): Cell {
    if (this.has(heading)) return this.cell(heading);
    const cure = this.headings.includes(heading) ? 'Fill it in.' : `Add a column headed "${heading}".`;
    return refuseCell(this.cell(heading), `is missing, and ${reason} needs it. ${cure}`);
  }

  neededNumber(heading: Heading, reason: string, span: Span = NOT_NEGATIVE): Numeric {
    return numberIn(this.context, this.needed(heading, reason), span)!;
  }
}

export interface ListedTreaty extends Treaty<Numeric> {
  readonly row: TreatyRow;
}

/** One rate for all, or a rate for each with semicolons between. */
function readReinstatementRates(context: FormulaContext, row: TreatyRow, count: number | undefined): Numeric[] {
  if (count === undefined && row.has('reinstatement rate')) row.needed('reinstatements', 'a reinstatement rate');
  if (!count) return [];
  const cell = row.needed('reinstatement rate', 'a reinstatement, even a free one at 0,');
  const written = cell.range.values[cell.index];
  if (typeof written !== 'string' || !written.includes(';')) return Array(count).fill(row.number('reinstatement rate'));
  const rates = written.split(';').map((text) => parseNumberText(text.trim(), context) ?? -1);
  if (rates.length === count && rates.every((rate) => rate >= 0)) return rates;
  return refuseCell(cell, `must be one rate, or one for each of the ${count} reinstatements, as in "0%; 100%".`);
}

function readCommission(context: FormulaContext, row: TreatyRow): Commission<Numeric> {
  const [rate, profitShare, margin] = (['commission', 'profit commission', 'reinsurer margin'] as const).map(
    (heading) => row.number(heading, SHARE) ?? 0,
  );
  const terms = ['slide', 'slide loss ratio', 'minimum commission', 'maximum commission'] as const;
  if (!terms.some((heading) => row.has(heading))) return { rate, profitShare, margin };
  const reason = 'a sliding commission';
  const [slope, lossRatio, min, max] = terms.map((heading, i) =>
    row.neededNumber(heading, reason, i < 2 ? NOT_NEGATIVE : SHARE),
  );
  const { columns: c } = context;
  const isWithin = c.not(c.or(c.below(rate, min), c.below(max, rate)));
  const complaint = 'must lie from the minimum commission to the maximum.';
  const checked = requireOf(context, row.needed('commission', reason), isWithin, rate, complaint);
  return { rate: checked, profitShare, margin, slide: { slope, lossRatio, min, max } };
}

function readTreaty(context: FormulaContext, row: TreatyRow): ListedTreaty {
  const a = folding(context.columns);
  const type = wordIn(row.needed('type', 'every treaty'), TREATY_TYPES);
  const stray = NOT_FOR[type]?.find((heading) => row.has(heading));
  if (stray) refuseCell(row.cell(stray), `does not apply to a ${type} treaty. Clear it, or change the type.`);
  const isShare = type === 'quota share';
  const layer = isShare
    ? {}
    : { retention: row.neededNumber('retention', `a ${type} treaty`), limit: row.number('limit') };
  const count = row.whole('reinstatements', { min: 0, max: MOST_REINSTATEMENTS });
  let limit = row.number('annual limit');
  if (count !== undefined) {
    const reinstated = a.multiply(row.neededNumber('limit', 'a number of reinstatements'), count + 1);
    limit = limit === undefined ? reinstated : a.min(limit, reinstated);
  }
  const lines = row
    .text('lines')
    .split(/[,;]/)
    .map((line) => line.trim())
    .filter(Boolean);
  return {
    row,
    type,
    lines: lines.length > 0 ? lines : undefined,
    order: row.whole('order', { min: 1 }) ?? 1,
    each: type === 'stop loss' ? {} : layer,
    annual: type === 'stop loss' ? layer : { retention: row.number('annual deductible'), limit },
    share: isShare ? row.neededNumber('share', 'a quota share', SHARE) : (row.number('share', SHARE) ?? 1),
    reinstatementRates: readReinstatementRates(context, row, count),
    commission: readCommission(context, row),
  };
}

const isWithin = (a: ListedTreaty, b: ListedTreaty): boolean => a.lines?.every((line) => covers(b, line)) ?? !b.lines;

/** No part of a loss may be ceded twice, so treaties side by side must fit together. */
function checkedBeside(context: FormulaContext, treaty: ListedTreaty, treaties: readonly ListedTreaty[]): ListedTreaty {
  const { row, type, each } = treaty;
  const peers = treaties.filter((other) => other.order === treaty.order && shareALine(other, treaty));
  const addsLines = type === 'per occurrence' || type === 'stop loss';
  const misfit = peers
    .slice(0, peers.indexOf(treaty))
    .find((other) => other.type !== type || (addsLines && !(isWithin(other, treaty) && isWithin(treaty, other))));
  if (misfit) {
    const { range, index } = misfit.row.cell('type');
    const difference =
      misfit.type === type
        ? 'covers some of the same lines but not all'
        : 'is of another type and covers the same line';
    refuseCell(
      row.cell('order'),
      `is that of the treaty at ${placeOf(range, index)}, which ${difference}. Give the one that pays first a lower order.`,
    );
  }
  const a = folding(context.columns);
  const placed = placedWith(
    a,
    treaty,
    peers.filter((other) => other.type === type),
  );
  const complaint =
    'makes treaties of one order cede more than 100% of the same loss. Part their layers, lower their shares, or change an order.';
  const cell = row.cell(type === 'quota share' ? 'share' : 'retention');
  const share = requireOf(context, cell, a.below(placed, 1 + 1e-9), treaty.share, complaint);
  return { ...treaty, share: guarded(context.columns, share, [each.retention, each.limit]) };
}

function readHeadings(range: Range): (Heading | undefined)[] {
  const at = (index: number): Cell => ({ range, index, what: 'heading of the programme' });
  const headings: (Heading | undefined)[] = [];
  for (let column = 0; column < range.columns; column++) {
    const isUnused = range.values.every((_, index) => index % range.columns !== column || isBlankCell(at(index)));
    const heading = isUnused ? undefined : wordIn(at(column), HEADINGS);
    if (heading && headings.includes(heading)) refuseCell(at(column), `repeats "${heading}". Remove one of the two.`);
    headings.push(heading);
  }
  return headings;
}

export const countTreaties = ({ rows }: Range): number => Math.max(1, Math.min(rows - 1, MOST_TREATIES));

/** A treaty for each row under the headings, or `undefined` where the row is blank. */
export function readProgramme(context: FormulaContext, range: Range): (ListedTreaty | undefined)[] {
  if (range.rows < 2 || range.rows > MOST_TREATIES + 1) {
    refuseCell(
      { range, index: 0, what: 'programme' },
      `must be a row of headings with 1 to ${MOST_TREATIES} rows of treaties under it.`,
    );
  }
  const headings = readHeadings(range);
  const rows = Array.from({ length: range.rows - 1 }, (_, i) => {
    const row = new TreatyRow(context, range, headings, i + 1);
    return HEADINGS.some((heading) => row.has(heading)) ? readTreaty(context, row) : undefined;
  });
  const treaties = rows.filter((treaty) => treaty !== undefined);
  const waiting = settledAtYearEnd(treaties).find(isExcess);
  if (waiting) {
    refuseCell(
      waiting.row.cell('order'),
      `puts a ${waiting.type} treaty after a stop loss, which pays only at the year's end. Give the stop loss the higher order.`,
    );
  }
  return rows.map((treaty) => treaty && checkedBeside(context, treaty, treaties));
}
