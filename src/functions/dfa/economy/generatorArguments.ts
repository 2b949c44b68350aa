import {
  DEFAULT_PARAMETERS,
  GENERATOR_PARAMETERS,
  type GeneratorParameters,
  NO_FLOOR,
  PARAMETER_NAMES,
} from '../../../actuarial/economy/generatorParameters';
import type { NumberLimits } from '../../../actuarial/numberLimits';
import { constantOf } from '../../../ir/column';
import { isVarying, type Term } from '../../../ir/varying';
import { LIMITS } from '../../../workbook/limits';
import type { Matrix } from '../../../workbook/matrix';
import { failAt, isBlank, numberAt, placeOf } from '../../../workbook/numberAt';
import { fail, isError, type Value } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import { limitedAt, quantity } from './definePath';
import { CURVES, LEVELS, type OwnFigures, RETURNS, type SeriesName } from './economyWalk';

export const ECONOMY = 'DFA.ECONOMY';
export const NONE = 'none';
export const SERIES: readonly SeriesName[] = [...CURVES, ...RETURNS, ...LEVELS];

/** The series that a user's path may replace. */
const OWN_LIMITS: Partial<Record<SeriesName, NumberLimits>> = {
  inflation: { above: -1 },
  'real rate': {},
  'nominal rate': {},
  cash: { min: -1 },
  'large stocks': { min: -1 },
  'small stocks': { min: -1 },
  property: { min: -1 },
  'dividend yield': { above: 0 },
  unemployment: {},
};

export const isAmong = <T extends string>(names: readonly T[], name: string): name is T => names.includes(name as T);

const wordOf = (term: Term): string =>
  isVarying(term)
    ? 'random'
    : String(term ?? '')
        .trim()
        .toLowerCase();

function nameAt<T extends string>(
  table: Matrix<Term>,
  row: number,
  names: readonly T[],
  cure = `Choose from ${names.join(', ')}.`,
): T {
  const index = row * table.columns;
  const term = table.values[index];
  if (isError(term)) fail(term);
  const name = wordOf(term);
  return isAmong(names, name)
    ? name
    : failAt(table, index, '#VALUE!', `${ECONOMY} does not take "${name}" in ${placeOf(table, index)}. ${cure}`);
}

/** Each row that is not empty, by its name. */
function namedRows<T extends string>(table: Matrix<Term>, names: readonly T[], cure?: string): Map<T, number> {
  const found = new Map<T, number>();
  table.toRows().forEach((cells, row) => {
    if (cells.every(isBlank)) return;
    const name = nameAt(table, row, names, cure);
    const start = row * table.columns;
    if (found.has(name))
      failAt(table, start, '#VALUE!', `"${name}" is given again in ${placeOf(table, start)}. Remove one.`);
    found.set(name, start);
  });
  return found;
}

export function readSeries(context: FormulaContext, table: Matrix<Value>): { name: SeriesName; term: number }[] {
  if (table.columns > 2 || table.rows > LIMITS.economicSeries)
    fail(
      '#VALUE!',
      `The series must be one column of at most ${LIMITS.economicSeries} names, and may have a second of terms.`,
    );
  return table.toRows().map((_, row) => {
    const name = nameAt(table, row, SERIES);
    const index = 2 * row + 1;
    const term = (table.columns > 1 ? numberAt(table, index, 'The terms', context) : 0) ?? 0;
    if (term !== 0 && !isAmong(CURVES, name))
      failAt(
        table,
        index,
        '#VALUE!',
        `"${name}" has no term. Clear ${placeOf(table, index)}, or choose from ${CURVES.join(', ')}.`,
      );
    if (term < 0 || term > LIMITS.pathYears)
      failAt(
        table,
        index,
        '#NUM!',
        `A term must be 0 to ${LIMITS.pathYears} years, but ${placeOf(table, index)} is ${term}.`,
      );
    return { name, term };
  });
}

export function readParameters(context: FormulaContext, table: Matrix<Value> | undefined): GeneratorParameters {
  if (!table) return DEFAULT_PARAMETERS;
  if (table.columns < 2)
    fail(
      '#VALUE!',
      'The parameters must be a column of names beside one of values, as DFA.ECONOMYPARAMETERS gives them.',
    );
  const given = [...namedRows(table, PARAMETER_NAMES, 'DFA.ECONOMYPARAMETERS lists the names.')].map(
    ([name, start]) => {
      if (name.endsWith('floor') && wordOf(table.values[start + 1]) === NONE) return [name, NO_FLOOR];
      const limits = quantity(`"${name}"`, GENERATOR_PARAMETERS[name][2]);
      return [name, constantOf(limitedAt(context, ECONOMY, limits, table, start + 1))];
    },
  );
  return { ...DEFAULT_PARAMETERS, ...Object.fromEntries(given) };
}

/** The user's figures for each period. A blank is left to the simulation. */
export function readOwnPaths(context: FormulaContext, table: Matrix<Term> | undefined, periods: number): OwnFigures[] {
  const figures = Array.from({ length: periods }, (): OwnFigures => ({}));
  if (!table) return figures;
  if (table.columns !== periods + 1)
    fail(
      '#VALUE!',
      `Each row of the paths must be a name and then ${periods} cells, one a period, but has ${table.columns - 1}.`,
    );
  for (const [name, start] of namedRows(table, Object.keys(OWN_LIMITS) as SeriesName[])) {
    figures.forEach((own, period) => {
      const index = start + 1 + period;
      if (isBlank(table.values[index])) return;
      own[name] = limitedAt(context, ECONOMY, quantity(`"${name}"`, OWN_LIMITS[name]!), table, index);
      if (own['real rate'] && own['nominal rate'])
        failAt(
          table,
          index,
          '#VALUE!',
          `Period ${period + 1} has both a real and a nominal rate. Give one of them, and inflation.`,
        );
    });
  }
  return figures;
}
