import { GENERATOR_PARAMETERS, NO_FLOOR, PARAMETER_NAMES } from '../../../actuarial/economy/generatorParameters';
import type { Column } from '../../../ir/column';
import { Matrix } from '../../../workbook/matrix';
import { fail } from '../../../workbook/value';
import { defineFunction } from '../../define';
import { elements, number, optional, range } from '../../parameters';
import { definePath, MONTHS, YEARS } from './definePath';
import { CURVES, EconomyWalk, LEVELS, type OwnFigures } from './economyWalk';
import { ECONOMY, isAmong, NONE, readOwnPaths, readParameters, readSeries, SERIES } from './generatorArguments';

/** Each parameter's name, default and source. */
export const PARAMETER_TABLE = PARAMETER_NAMES.map((name) => {
  const [value, source] = GENERATOR_PARAMETERS[name];
  return [name, value === NO_FLOOR ? NONE : value, source] as const;
});

export const generatorFunctions = [
  definePath({
    name: ECONOMY,
    help: 'One trial of the CAS/SOA scenario generator: a row for each series and a column for each year. Each call is an economy of its own, so ask one call for all the series.',
    example: `${ECONOMY}(3,{"inflation","";"nominal rate",10;"large stocks",""})`,
    parameters: [
      { ...YEARS, min: 0, help: "How many years to project. 0 gives today's rates and levels." },
      range('series', { help: `A column of names, and beside it any terms in years: ${SERIES.join(', ')}.` }),
      optional(range('parameters', { help: 'Names beside values, for those that differ from DFA.ECONOMYPARAMETERS.' })),
      optional(
        elements('paths', {
          help: 'Your own paths: in each row a name, then a figure for each period. A blank is simulated.',
        }),
      ),
      optional(
        number('periods', {
          whole: true,
          min: 1,
          max: MONTHS,
          help: 'Columns for each year, such as 4 or 12; 1 by default.',
        }),
        1,
      ),
    ],
    draws: true,
    build(context, years, wanted, table, paths, periods) {
      if (MONTHS % periods !== 0)
        fail('#NUM!', `The periods of ${ECONOMY} must be whole months: 1, 2, 3, 4, 6 or 12 in a year.`);
      const series = readSeries(context, wanted);
      const walk = new EconomyWalk(context, readParameters(context, table));
      const report = (figures: OwnFigures): (Column | string)[] =>
        series.map(({ name, term }) => {
          if (term === 0 && figures[name]) return figures[name];
          if (isAmong(CURVES, name)) return walk.yieldOf(name, term);
          return isAmong(LEVELS, name) ? walk.levelOf(name) : '';
        });
      if (years === 0) return Matrix.column(report({}));
      const columns = readOwnPaths(context, paths, years * periods).map((own) =>
        report({ ...walk.advance(MONTHS / periods, own), ...own }),
      );
      return Matrix.fromRows(columns).transpose();
    },
  }),
  defineFunction({
    name: 'DFA.ECONOMYPARAMETERS',
    help: 'The defaults of DFA.ECONOMY, which are of mid-2004: each name, its value, and whether the paper states it or it is inferred or assumed.',
    example: 'TAKE(DFA.ECONOMYPARAMETERS(),4)',
    parameters: [],
    spills: true,
    call: () => Matrix.fromRows<string | number>(PARAMETER_TABLE),
  }),
];
