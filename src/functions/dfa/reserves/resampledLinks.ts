import { AmountError, linksOf, ratioOf, type Triangle } from '../../../actuarial/reserves/triangle';
import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { namingCells, readTriangle } from '../../../tables/triangle/readTriangle';
import { Matrix } from '../../../workbook/matrix';
import { fail } from '../../../workbook/value';
import { optional, range, word } from '../../parameters';
import { EXAMPLE, LAYOUT, onTriangle, TRIANGLE } from './arguments';
import { defineOnColumns } from './defineOnColumns';
import { groupFuture } from './futureCells';
import { DRAWS, type Resampler, resampler } from './resampling';

const SPREAD = optional(
  word(
    'spread',
    ['average', 'single'],
    '"average" (the default) for the mean of a whole resample of the origins, or "single" for one origin drawn at each age.',
  ),
  'average',
);

const linkRatios = (triangle: Triangle): number[][] =>
  linksOf(triangle).map((links, age) => links.map((link) => ratioOf(link, age)));

/** At each age, the mean of some origins' ratios drawn with replacement (Scheel, 2001). */
function resampledMeans(c: Columns, resample: Resampler, ratiosByAge: number[][], spread: string): Column[] {
  return ratiosByAge.map((ratios, age) => {
    const picks = (spread === 'single' ? [0] : [...ratios.keys()]).map((row) => resample(c.table(ratios), row, age));
    return c.divide(c.sum(picks), picks.length);
  });
}

export const resampledLinks = defineOnColumns({
  name: 'DFA.RESAMPLEDLINKS',
  help: "One trial's row of factors: at each age, the simple average of link ratios drawn with replacement.",
  example: `DFA.RESAMPLEDLINKS(${EXAMPLE})`,
  parameters: [TRIANGLE, LAYOUT, DRAWS, SPREAD],
  draws: true,
  build: (context, matrix, layout, draws, spread) =>
    onTriangle(context, matrix, layout, (triangle) =>
      Matrix.row(resampledMeans(context.columns, resampler(context, triangle, draws), linkRatios(triangle), spread)),
    ),
});

function paidShares(incurred: Triangle, paid: Triangle): number[][] {
  return linksOf(incurred).map((links, age) =>
    links.map(({ origin, to }) => {
      if (to === 0) throw new AmountError(origin, age + 1, 'is 0, so it has no paid share. Leave that origin out.');
      return paid.rows[origin][age + 1] / to;
    }),
  );
}

export const resampledRunOff = defineOnColumns({
  name: 'DFA.RESAMPLEDRUNOFF',
  help: "One trial of Scheel's run-off, from resampled incurred links and paid shares: a row of payments by future calendar year.",
  example: `DFA.RESAMPLEDRUNOFF({210,215,208,206;220,228,225,"";250,246,"","";270,"","",""},${EXAMPLE})`,
  parameters: [
    range('incurred', { help: 'The triangle of estimated ultimates, as in Schedule P, part 2.' }),
    range('paid', { help: 'The paid triangle of the same origins and ages.' }),
    LAYOUT,
    DRAWS,
    SPREAD,
  ],
  draws: true,
  build(context, incurredCells, paidCells, layout, draws, spread) {
    const { columns: c } = context;
    const [incurred, paid] = [incurredCells, paidCells].map((cells) => readTriangle(cells, layout, context));
    const shapeOf = ({ rows }: Triangle): string => rows.map((row) => row.length).join();
    if (shapeOf(incurred) !== shapeOf(paid))
      fail('#VALUE!', 'The incurred and paid triangles must have the same origins and ages.');
    const resample = resampler(context, incurred, draws);
    const ratios = namingCells(incurred, () => [linkRatios(incurred), paidShares(incurred, paid)]);
    const [links, shares] = ratios.map((each) => resampledMeans(c, resample, each, spread));
    const future = incurred.rows.map((row, origin) => {
      let ultimate = c.of(row.at(-1)!);
      const toDate = [c.of(paid.rows[origin].at(-1)!)];
      for (let age = row.length - 1; age < links.length; age++) {
        ultimate = c.multiply(ultimate, links[age]);
        toDate.push(c.multiply(ultimate, shares[age]));
      }
      return toDate.map((before, i) => c.subtract(toDate[i + 1] ?? ultimate, before));
    });
    return groupFuture(incurred, future, { by: 'calendar' }, (cells) => c.sum(cells));
  },
});
