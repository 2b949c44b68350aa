import { fitLine, linkLognormals } from '../../../actuarial/reserves/factors';
import { agesOf, linksOf, type Triangle } from '../../../actuarial/reserves/triangle';
import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { MOST_PERIODS } from '../../../tables/triangle/knownAmounts';
import { Matrix } from '../../../workbook/matrix';
import { fail, type Value } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import { number, optional, range } from '../../parameters';
import { EXAMPLE, LAYOUT, onTriangle, readList, TRIANGLE } from './arguments';
import { defineOnColumns } from './defineOnColumns';
import { groupFuture } from './futureCells';
import { develop } from './resampling';
import { FIRST_FITTED } from './triangleFunctions';

const lastAge = (name: string, help: string): ReturnType<typeof number> =>
  number(name, { whole: true, min: 2, max: 2 * MOST_PERIODS, help });

function readLognormals(
  context: FormulaContext,
  triangle: Triangle,
  given?: Matrix<Value>,
): { mu: number[]; sigma: number[] } {
  if (!given) return linkLognormals(linksOf(triangle));
  const count = agesOf(triangle) - 1;
  if (given.rows !== 2 || given.columns !== count)
    fail('#VALUE!', `The parameters must be two rows of ${count}, as DFA.LINKLOGNORMALS gives them.`);
  const [mu, sigma] = given.toRows().map((row) => readList(context, Matrix.row(row), 'parameters'));
  if (sigma.some((each) => each < 0)) fail('#VALUE!', 'The second row of the parameters must not be negative.');
  return { mu, sigma };
}

/** The inverse power curve through one trial's ln(link − 1). A least-squares line is a weighted sum of its points. */
function fittedGrowth(c: Columns, logs: readonly Column[], first: number): (age: number) => Column {
  const fitted = logs.slice(first - 1);
  if (fitted.length < 2)
    fail('#VALUE!', `A tail is fitted to two or more links, but ${fitted.length} remain. Lower the argument first.`);
  const logAges = fitted.map((_, i) => Math.log(first + i));
  const lines = fitted.map((_, own) =>
    fitLine(
      logAges,
      logAges.map((_, i) => Number(i === own)),
    ),
  );
  const level = c.sum(fitted.map((log, i) => c.multiply(log, lines[i](0))));
  const slope = c.sum(fitted.map((log, i) => c.multiply(log, lines[i](1) - lines[i](0))));
  return (age) => c.exp(c.add(c.multiply(slope, Math.log(age)), level));
}

export const lognormalRunOff = defineOnColumns({
  name: 'DFA.LOGNORMALRUNOFF',
  help: "One trial of Hodes's run-off, with lognormal links and an inverse power tail: a row of payments by future calendar year.",
  example: `DFA.LOGNORMALRUNOFF(${EXAMPLE},,6,10)`,
  parameters: [
    TRIANGLE,
    LAYOUT,
    optional(
      lastAge('shortest', 'The earliest age, counted from 1, at which payments end. Left out, there is no tail.'),
    ),
    optional(lastAge('longest', 'The latest such age; shortest by default. Each age between is as likely.')),
    optional(
      range('parameters', { help: "Two rows, as DFA.LINKLOGNORMALS gives them; the triangle's own by default." }),
    ),
    FIRST_FITTED,
  ],
  draws: true,
  build: (context, matrix, layout, earliest, latest, parameters, first) =>
    onTriangle(context, matrix, layout, (triangle) => {
      const { columns: c } = context;
      const ages = agesOf(triangle);
      const shortest = earliest ?? ages;
      const longest = latest ?? shortest;
      if (shortest < ages || longest < shortest)
        fail(
          '#VALUE!',
          `The triangle has ${ages} ages. The argument shortest must be at least that, and longest at least shortest.`,
        );
      const { mu, sigma } = readLognormals(context, triangle, parameters);
      const logs = mu.map((mean, age) => c.add(c.multiply(c.normalQuantile(context.uniform()), sigma[age]), mean));
      const growths = logs.map((log) => c.exp(log));
      if (longest > ages) {
        const end = c.add(c.floor(c.multiply(context.uniform(), longest - shortest + 1)), shortest);
        const growthAt = fittedGrowth(c, logs, first);
        for (let age = ages; age < longest; age++) growths.push(c.select(c.below(age, end), growthAt(age), 0));
      }
      const future = triangle.rows.map((row) => develop(c, row.at(-1)!, growths.slice(row.length - 1)));
      return groupFuture(triangle, future, { by: 'calendar' }, (cells) => c.sum(cells));
    }),
});
