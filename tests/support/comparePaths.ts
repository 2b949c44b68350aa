import { toCol } from '@borgar/fx';
import { Calculator } from '../../src/engine/lower/calculator';
import { compile } from '../../src/engine/model';
import { Run } from '../../src/engine/run/run';
import { decodeTerm } from '../../src/engine/runtime/callRunner';
import { Machine } from '../../src/engine/runtime/machine';
import { Book } from '../../src/engine/survey/book';
import { errorKindColumn } from '../../src/ir/faults';
import { asVarying } from '../../src/ir/varying';
import { Matrix } from '../../src/workbook/matrix';
import { isError } from '../../src/workbook/value';
import { book, plain } from './books';
import { FIXED_CELLS, RANDOM_CELLS } from './generatedFormulas';

const INPUTS = Object.keys(RANDOM_CELLS);
const asMatrix = (value) => (value instanceof Matrix ? value : Matrix.row([value]));

/** The formulas stand side by side in row 2, with room to spill, and come last among the book's. */
function snapshotOf(inputs, formulas) {
  const placed = formulas.map((formula, i) => [`${toCol(26 + 30 * i)}2`, `=${formula}`]);
  return book({ ...FIXED_CELLS, ...inputs, ...Object.fromEntries(placed) });
}

/** For each trial, the elements of each result. */
function runOnColumns(recorder, results, trials, simd) {
  const { columns } = recorder;
  const terms = results.flatMap((result) => result.values).map((term) => asVarying(columns, term));
  const roots = terms.flatMap(({ number, tag }) => [number, tag, errorKindColumn(columns, number)]);
  const machine = new Machine(recorder.programOf(roots), simd);
  const samples = roots.map(() => new Float64Array(trials));
  machine.run(0, trials, samples);
  return Array.from({ length: trials }, (_, trial) => {
    let next = 0;
    const take = () => samples[next++][trial];
    return results.map((result) => result.map(() => decodeTerm(take(), take(), take(), machine.texts)));
  });
}

/** Where a formula has several faults, the two paths may report different ones. */
function isClose(a, b) {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(b));
  return isError(a) ? isError(b) : a === b;
}

/** A spill of random size is padded with blanks; and where a whole array fails, each of its cells may show that. */
function agrees(actual, expected) {
  const isFailure = expected.values.length === 1 && isError(expected.values[0]);
  if (actual.rows < expected.rows || actual.columns < expected.columns) return false;
  return actual.values.every((value, i) => {
    const [row, column] = [Math.floor(i / actual.columns), i % actual.columns];
    if (row < expected.rows && column < expected.columns) return isClose(value, expected.at(row, column));
    return value === null || (isFailure && isError(value));
  });
}

/**
 * Runs formulas on columns, with the SIMD kernels and with their twins, and again on the plain evaluator with each
 * trial's inputs frozen. A formula that the compiler refuses is not compared. One that is an error in every trial is
 * `unanswered`: its agreement says little.
 */
export function comparePaths(formulas, { seed = 1, trials = 12 } = {}) {
  const model = compile(snapshotOf(RANDOM_CELLS, formulas));
  const { calculator, samples: recorder } = new Run(model, {}, { trials, seed, sampling: 'montecarlo' });
  const outcomes = model.book.formulas.map((cell) => calculator.outcomeOf(cell));
  const results = outcomes.map((outcome) => asMatrix(outcome.isKnown ? outcome.result.value : null));
  const [simd, twins] = [true, false].map((useSimd) => runOnColumns(recorder, results, trials, useSimd));
  const refused = formulas.filter((_, i) => !outcomes[INPUTS.length + i].isKnown);
  const differences = new Map();
  simd.forEach((shown, trial) => {
    const inputs = Object.fromEntries(INPUTS.map((cell, i) => [cell, { value: shown[i].values[0] }]));
    const frozen = new Book(snapshotOf(inputs, formulas), model.book.shapes);
    const evaluator = new Calculator(frozen);
    formulas.forEach((formula, i) => {
      if (refused.includes(formula) || differences.has(formula)) return;
      const expected = asMatrix(evaluator.outcomeOf(frozen.formulas[i]).result.value);
      const wrong = [shown, twins[trial]]
        .map((each) => each[INPUTS.length + i])
        .find((each) => !agrees(each, expected));
      if (!wrong) return;
      const [got, wanted] = [wrong, expected].map((each) => JSON.stringify(plain(each.toRows())));
      const values = INPUTS.map((cell) => `${cell}=${JSON.stringify(plain(inputs[cell].value))}`);
      differences.set(formula, `=${formula} is ${got} on columns but ${wanted} plainly, with ${values.join(' ')}`);
    });
  });
  const isAnswered = (i) =>
    simd.some((shown) => shown[INPUTS.length + i].values.some((each) => each !== null && !isError(each)));
  return { differences: [...differences.values()], refused, unanswered: formulas.filter((_, i) => !isAnswered(i)) };
}
