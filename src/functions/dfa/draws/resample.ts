import { numberColumn } from '../../../ir/coerceColumns';
import { numberTerm, type Term } from '../../../ir/varying';
import { fail, isError } from '../../../workbook/value';
import { varies } from '../../callOnColumns';
import { defineForm } from '../../define';
import { isGiven, matrixOf, onlyTerm, valuesOf } from '../../forms';
import { unwrap } from '../../operand';
import { optional, range, uniform } from '../../parameters';

export const resample = defineForm({
  name: 'DFA.RESAMPLE',
  help: 'A simulated cell, or a row of them, as it was in the trial that ranks at u. It lets a copula join results that are already calculated.',
  example: 'DFA.RESAMPLE({3,4},0.975)',
  parameters: [
    range('x', { help: 'One simulated cell, or a row or column of them, which stay together.' }),
    uniform(),
    optional(
      range('by', { help: 'The simulated cell that ranks the trials; x, or the sum of its cells, by default.' }),
    ),
  ],
  draws: true,
  spills: true,
  evaluate(context, [x, u, ranking]) {
    const { columns: c } = context;
    const [cells, by] = [matrixOf(context, x), isGiven(ranking) ? matrixOf(context, ranking) : undefined];
    if (cells.rows > 1 && cells.columns > 1)
      fail(
        '#VALUE!',
        'DFA.RESAMPLE takes one simulated cell, row or column. To draw from pasted numbers, use DFA.EMPIRICAL.',
      );
    if (by && by.values.length > 1)
      fail('#VALUE!', 'The argument by of DFA.RESAMPLE must be one cell, such as a total.');
    const level = context.call(
      'DFA.UNIFORM',
      0,
      1,
      isGiven(u)
        ? onlyTerm(valuesOf(context, u), 'The u of DFA.RESAMPLE, which takes a whole row from one trial,')
        : undefined,
    ) as Term;
    if (isError(level)) return level;
    // Excel holds one trial, so there a cell shows x as it stands.
    if (!varies(cells)) {
      context.warn(
        'Its x is not random, so DFA.RESAMPLE returns it as it is. To draw from pasted numbers, use DFA.EMPIRICAL.',
      );
      return unwrap(cells.map((term) => term));
    }
    if (by && !varies(by))
      fail('#VALUE!', 'The argument by of DFA.RESAMPLE is not random, so it cannot rank the trials.');
    const tables = context.ranked(cells, by);
    if (!tables) return unwrap(cells.map(() => numberTerm(c, c.unknown)));
    const { length } = tables[0];
    // The least rank whose share of the trials is u or more, as DFA.VAR has it.
    const rank = c.negate(c.floor(c.multiply(numberColumn(c, level, context), -length * (1 - 1e-15))));
    const index = c.min(c.max(c.subtract(rank, 1), 0), length - 1);
    return unwrap(cells.map((_, i) => numberTerm(c, c.read('gather', index, tables[i]))));
  },
});
