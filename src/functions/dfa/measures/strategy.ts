import { childrenOf, type Expression } from '../../../formula/expression';
import { isVarying } from '../../../ir/varying';
import { fail, isError } from '../../../workbook/value';
import { defineForm } from '../../define';
import { onlyTerm, valuesOf } from '../../forms';
import { Reference, type Scope } from '../../operand';
import { range, text, value } from '../../parameters';

/** A name that LET or LAMBDA has bound to a value was worked out on today's inputs, and would stay so. */
function boundValueIn(expression: Expression, scope: Scope): string | undefined {
  const name = expression.kind === 'name' || expression.kind === 'call' ? expression.name : '';
  if (scope.has(name) && !(scope.get(name) instanceof Reference)) return name;
  return childrenOf(expression)
    .map((child) => boundValueIn(child, scope))
    .find(Boolean);
}

export const strategy = defineForm({
  name: 'DFA.STRATEGY',
  help: 'A statistic, or any figure calculated from statistics, under one strategy of a table, on the same draws.',
  example: 'DFA.STRATEGY(X2,Y1:Z2,"Low")',
  exampleCells: { X1: 100, X2: '=2*X1', Y1: 'Today', Y2: '=X1', Z1: 'Low', Z2: 40 },
  parameters: [
    value('figure', { help: 'A cell that holds a statistic, or follows from some; or a range of such cells.' }),
    range('table', {
      help: 'Headings, then a row for each input: under Today a formula that refers to it, then its value in each strategy.',
    }),
    text('name', { help: "The strategy's heading." }),
  ],
  summarises: true,
  // A strategy can point an OFFSET behind the figure at any cell.
  looksAround: true,
  spills: true,
  unrepeatable: true,
  evaluate(context, [figure, table, name]) {
    const cells = context.evaluate(table, 'reference');
    if (isError(cells)) return cells;
    if (!(cells instanceof Reference) || cells.areas.length > 1)
      fail('#VALUE!', 'The table of strategies must be one range of cells.');
    const bound = boundValueIn(figure, context.scope);
    if (bound) fail('#VALUE!', `A strategy cannot change ${bound}, which LET or LAMBDA has set. Give it a cell.`);
    const heading = onlyTerm(valuesOf(context, name), 'The name of a strategy');
    if (isVarying(heading)) fail('#VALUE!', 'The name of a strategy must not vary with the draws.');
    return isError(heading) ? heading : context.underStrategy(figure, cells.areas[0], heading);
  },
});
