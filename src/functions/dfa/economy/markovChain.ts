import type { Column } from '../../../ir/column';
import type { Term } from '../../../ir/varying';
import { LIMITS } from '../../../workbook/limits';
import { Matrix } from '../../../workbook/matrix';
import { isBlank, placeOf } from '../../../workbook/numberAt';
import { fail } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import { elements } from '../../parameters';
import { definePath, demand, limitedAt, quantity, UNIFORMS, uniformsOf, YEARS } from './definePath';

const NAME = 'DFA.MARKOVCHAIN';
/** Chances that were rounded for print may miss 1 by this much. They are then scaled to it. */
const ROUNDING = 0.005;
const TRANSITIONS = elements('transitions', {
  min: 0,
  max: 1,
  help: 'A square of chances: from the state of each row to the state of each column. Each row adds up to 1.',
});

/** For each state, the chance of moving to the first state, to the first two, and so on. */
function cumulativeRows(context: FormulaContext, table: Matrix<Term>): Column[][] {
  const { columns: c } = context;
  const { rows, columns } = table;
  if (rows !== columns || rows > LIMITS.chainStates)
    fail(
      '#VALUE!',
      `The transitions must be a square of at most ${LIMITS.chainStates} states, without labels, but the range is ${rows} by ${columns}.`,
    );
  const chances = table.map((term, i) => (isBlank(term) ? c.of(0) : limitedAt(context, NAME, TRANSITIONS, table, i)));
  return chances.toRows().map((row, state) => {
    let sum = c.of(0);
    const sums = row.map((chance) => (sum = c.add(sum, chance)));
    const message = `The row of transitions that starts at ${placeOf(table, state * columns)} must add up to 1. A row is the state moved from.`;
    const total = demand(context, c.below(c.abs(c.subtract(sum, 1)), ROUNDING), sum, message);
    return sums.map((each) => c.divide(each, total));
  });
}

export const markovChain = definePath({
  name: NAME,
  help: "One trial's state in each year, in a row, numbered from 1: the phases of an underwriting cycle, for example.",
  example: `${NAME}({0.7,0.3;0.4,0.6},1,3,{0.5,0.9,0.5})`,
  parameters: [TRANSITIONS, quantity('start', { min: 1, help: 'The state today, numbered from 1.' }), YEARS, UNIFORMS],
  draws: true,
  build(context, table, start, years, uniforms) {
    const { columns: c } = context;
    const rows = cumulativeRows(context, table);
    const isState = c.and(c.same(c.floor(start), start), c.below(start, rows.length + 1));
    let state = demand(
      context,
      isState,
      c.subtract(c.floor(start), 1),
      `The start of ${NAME} must be a whole number from 1 to ${rows.length}.`,
    );
    const path = uniformsOf(context, NAME, uniforms, years).map((u) => {
      const passed = rows.map((_, to) =>
        c.not(
          c.below(
            u,
            c.pick(
              state,
              rows.map((row) => row[to]),
            ),
          ),
        ),
      );
      state = c.min(c.sum(passed), rows.length - 1);
      return c.add(state, 1);
    });
    return Matrix.row(path);
  },
});
