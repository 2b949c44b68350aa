import {
  AVERAGES,
  linkFactors,
  linkLognormals,
  TAIL_CURVES,
  type TailCurve,
  tailFactor,
  tailWithoutLeast,
} from '../../../actuarial/reserves/factors';
import { mackResiduals, overdispersedResiduals } from '../../../actuarial/reserves/residuals';
import { calendarOf, increments, restate, type Rows, type Triangle } from '../../../actuarial/reserves/triangle';
import { gridOf } from '../../../tables/triangle/grid';
import { namingCells, warnOfFactors } from '../../../tables/triangle/readTriangle';
import type { CallEnvironment } from '../../../workbook/coercion';
import { Matrix } from '../../../workbook/matrix';
import { failAt, numberAt, placeOf } from '../../../workbook/numberAt';
import { fail, type Value } from '../../../workbook/value';
import { defineFunction } from '../../define';
import { number, optional, range, word } from '../../parameters';
import { EXAMPLE, LAYOUT, onTriangle, readList, readSelected, TRIANGLE } from './arguments';

const padded = (rows: Rows<Value>): Matrix<Value> =>
  Matrix.build(rows.length, rows[0].length, (origin, age) => rows[origin][age] ?? '');

const triangle = defineFunction({
  name: 'DFA.TRIANGLE',
  help: 'A triangle as the reserving functions read it, without labels or totals.',
  example: `DFA.TRIANGLE(${EXAMPLE},,"links")`,
  parameters: [
    TRIANGLE,
    LAYOUT,
    optional(
      word(
        'show',
        ['cumulative', 'incremental', 'links', 'origins'],
        '"cumulative" (the default), "incremental", "links" for the link ratios, or "origins" for their labels.',
      ),
      'cumulative',
    ),
  ],
  spills: true,
  returns: 'value',
  call(matrix, layout, show) {
    return onTriangle(this, matrix, layout, ({ rows, origins }) => {
      if (show === 'origins') return Matrix.column(origins);
      if (show === 'links')
        return padded(rows.map((row) => row.slice(1).map((to, age) => (row[age] ? to / row[age] : ''))));
      return padded(show === 'incremental' ? rows.map(increments) : rows);
    });
  },
});

function readExclusions(environment: CallEnvironment, { rows }: Triangle, pairs?: Matrix<Value>): Set<string> {
  const excluded = new Set<string>();
  if (!pairs) return excluded;
  if (pairs.columns !== 2)
    fail('#VALUE!', 'The links to exclude need two columns: origin and age, each counted from 1.');
  for (let index = 0; index < pairs.values.length; index += 2) {
    const [origin = 0, age = 0] = [index, index + 1].map((i) =>
      numberAt(pairs, i, 'The links to exclude', environment),
    );
    if (origin === 0 && age === 0) continue;
    if (age < 1 || rows[origin - 1]?.[age] === undefined) {
      const message = `${placeOf(pairs, index)} excludes origin ${origin} at age ${age}, which has no link. Count both from 1.`;
      failAt(pairs, index, '#VALUE!', message);
    }
    excluded.add(`${origin - 1} ${age - 1}`);
  }
  return excluded;
}

const factors = defineFunction({
  name: 'DFA.LINKFACTORS',
  help: 'A row of development factors, from each age to the next.',
  example: `DFA.LINKFACTORS(${EXAMPLE},,"simple",2)`,
  parameters: [
    TRIANGLE,
    LAYOUT,
    optional(
      word(
        'average',
        AVERAGES,
        '"volume" (the default), "simple", "regression", "geometric", or "medial" to drop the highest and lowest.',
      ),
      'volume',
    ),
    optional(number('latest', { whole: true, min: 1, help: 'How many of the latest links count; all by default.' })),
    optional(
      range('exclude', { help: 'Links to leave out: a row for each, with its origin and first age counted from 1.' }),
    ),
    optional(
      range('selected', { help: 'A cell for each factor. A number replaces the average, and a blank keeps it.' }),
    ),
  ],
  spills: true,
  call(matrix, layout, average, latest, exclude, selections) {
    return onTriangle(this, matrix, layout, (read) => {
      const [excluded, selected] = [readExclusions(this, read, exclude), readSelected(this, read, selections)];
      const isExcluded = (origin: number, age: number): boolean => excluded.has(`${origin} ${age}`);
      const found = linkFactors(read, { average, latest, isExcluded, selected });
      warnOfFactors(this, read, found);
      return Matrix.row(found);
    });
  },
});

export const FIRST_FITTED = optional(
  number('first', { whole: true, min: 1, help: 'The first factor in the fit of the tail; 1 by default.' }),
  1,
);

const tail = defineFunction({
  name: 'DFA.TAILFACTOR',
  help: 'The development beyond the last age, from a curve fitted to the factors above 1.',
  example: 'DFA.TAILFACTOR({1.8,1.2,1.08,1.03})',
  parameters: [
    range('factors', { help: 'The factor from each age to the next.' }),
    optional(
      word('curve', Object.keys(TAIL_CURVES) as TailCurve[], '"exponential" (the default) or "inverse power".'),
      'exponential',
    ),
    optional(number('moreAges', { whole: true, min: 0, max: 10_000, help: 'How many more ages; 100 by default.' })),
    FIRST_FITTED,
  ],
  call(list, curve, periods, first) {
    const given = readList(this, list, 'factors');
    const { factor, diverges } = tailFactor(given, curve, periods ?? 100, first);
    const isAbsurd = factor > given.reduce((product, each) => product * Math.max(each, 1), 1);
    if (diverges && periods === undefined) {
      const message =
        'The factors fall so slowly that their product diverges: the tail grows with every age added. Give moreAges, or select a tail.';
      if (isAbsurd) fail('#NUM!', message);
      this.warn?.(message);
    } else if (isAbsurd) {
      this.warn?.(
        `The tail of ${factor.toFixed(3)} is more than all the development that it was fitted to. Check the fit, or select a tail.`,
      );
    }
    const without = this.warn && tailWithoutLeast(given, curve, periods ?? 100, first);
    if (without)
      this.warn!(
        `One factor near 1 swings the fit: the tail is ${factor.toFixed(4)} with it, and ${without.toFixed(4)} without. Make that factor 1, or select a tail.`,
      );
    return factor;
  },
});

const restated = defineFunction({
  name: 'DFA.RESTATE',
  help: 'A cumulative triangle with each increment restated in the money of the latest calendar period.',
  example: `DFA.RESTATE(${EXAMPLE},{100,104,109,112})`,
  parameters: [TRIANGLE, range('index', { help: 'The price level of each calendar period, oldest first.' }), LAYOUT],
  spills: true,
  returns: 'value',
  call(matrix, index, layout) {
    return onTriangle(this, matrix, layout, (read) => padded(restate(read, readList(this, index, 'index')).rows));
  },
});

const lognormals = defineFunction({
  name: 'DFA.LINKLOGNORMALS',
  help: 'Two rows: the mean and the standard deviation of ln(link − 1) at each age.',
  example: 'DFA.LINKLOGNORMALS({1.8,1.11;1.73,1.13;1.83,""})',
  parameters: [range('links', { help: 'Link ratios with no labels, a column for each age. Blanks are passed over.' })],
  spills: true,
  call(matrix) {
    const cells = gridOf(matrix, this);
    if (cells[0]?.length !== matrix.columns) fail('#VALUE!', 'Each age needs a link. Leave out the empty columns.');
    cells
      .flat()
      .find(({ text }) => text)
      ?.refuse('holds text. Give the link ratios without their labels.');
    const links = cells[0].map((_, age) =>
      cells.flatMap((row, origin) => (row[age].number === undefined ? [] : [{ origin, from: 1, to: row[age].number }])),
    );
    const { mu, sigma } = namingCells({ cells }, () => linkLognormals(links));
    return Matrix.fromRows([mu, sigma]);
  },
});

const residuals = defineFunction({
  name: 'DFA.RESIDUALS',
  help: 'A row for each known amount: its origin, age and calendar period counted from 1, its fitted value and its standardised residual.',
  example: `DFA.RESIDUALS(${EXAMPLE})`,
  parameters: [
    TRIANGLE,
    LAYOUT,
    optional(
      word('model', ['bootstrap', 'mack'], '"bootstrap" (the default) for the increments, or "mack" for the links.'),
      'bootstrap',
    ),
  ],
  spills: true,
  call(matrix, layout, model) {
    return onTriangle(this, matrix, layout, (read) =>
      Matrix.fromRows(
        (model === 'mack' ? mackResiduals : overdispersedResiduals)(read).map(({ origin, age, fitted, residual }) => [
          ...[origin, age, calendarOf(read, origin, age)].map((place) => place + 1),
          fitted,
          residual,
        ]),
      ),
    );
  },
});

export const triangleFunctions = [triangle, factors, tail, restated, lognormals, residuals];
