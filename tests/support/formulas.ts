import { Calculator } from '../../src/engine/lower/calculator';
import { problemsBehind } from '../../src/engine/lower/outcome';
import { Book } from '../../src/engine/survey/book';
import { Matrix } from '../../src/workbook/matrix';
import { WorkbookError } from '../../src/workbook/problem';
import { isError } from '../../src/workbook/value';
import { book, plain, run } from './books';

/** What a formula with no draw gives on the plain evaluator. It stands in Z100, beside `cells`. */
export function calculate(formula, cells = {}, extras = {}) {
  const indexed = new Book(book({ ...cells, Z100: `=${formula}` }, extras));
  const outcome = new Calculator(indexed).outcomeOf(indexed.ownerAt(0, 99, 25)!);
  if (outcome.isBlocked) throw new WorkbookError(problemsBehind([outcome]));
  const { value } = outcome.result;
  return plain(value instanceof Matrix ? value.toRows() : value);
}

/** Numbers, at any depth, within a relative tolerance; all else exactly. */
export function expectClose(actual, expected, tolerance = 1e-12, floor = 0) {
  const settle = (a, b) => {
    if (Array.isArray(a) && Array.isArray(b)) return a.map((each, i) => settle(each, b[i]));
    return typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= tolerance * Math.abs(b) + floor ? b : a;
  };
  expect(settle(actual, expected)).toEqual(expected);
}

const literal = (value) =>
  isError(value) ? value.error : typeof value === 'string' ? `"${value}"` : String(value).toUpperCase();
const unpadded = (shown) => {
  if (!Array.isArray(shown)) return shown;
  const rows = shown.map((row) => row.filter((each) => each !== null)).filter((row) => row.length > 0);
  return rows.length === 1 && rows[0].length === 1 ? rows[0][0] : rows;
};

/**
 * Checks a formula's column path against the plain evaluator. Each of `choices`, such as `{ A1: [1, 'a', true] }`,
 * takes one of its values at random in each trial; `cells` are fixed.
 */
export async function expectPathsAgree(
  formula,
  choices: Record<string, any[]>,
  { cells = {}, trials = 24, tolerance = 1e-12, floor = 0 } = {},
) {
  const random = Object.entries(choices).map(([cell, values]) => [
    cell,
    `=CHOOSE(1+RAND()*${values.length},${values.map(literal)})`,
  ]);
  const simulation = await run(
    { ...cells, ...Object.fromEntries(random), Z100: `=${formula}`, Z99: '=DFA.OUTPUT(RAND())' },
    { trials },
  );
  for (let trial = 1; trial <= trials; trial++) {
    const inputs = Object.keys(choices).map((cell) => [cell, simulation.shown(cell, trial)]);
    const fixed = inputs.map(([cell, value]) => [cell, String(value).startsWith('#') ? { error: value } : { value }]);
    const expected = calculate(formula, { ...cells, ...Object.fromEntries(fixed) });
    const context = `=${formula} with ${JSON.stringify(inputs)}`;
    expectClose([context, unpadded(simulation.shown('Z100', trial))], [context, expected], tolerance, floor);
  }
}
