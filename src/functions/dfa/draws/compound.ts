import type { Expression } from '../../../formula/expression';
import { numberColumn } from '../../../ir/coerceColumns';
import { ancestorsOf, type Column } from '../../../ir/column';
import { isVarying, numberTerm, Tag, type Term } from '../../../ir/varying';
import { cellError } from '../../../workbook/value';
import { defineForm } from '../../define';
import { isGiven, onlyTerm, valuesOf } from '../../forms';
import { number, optional } from '../../parameters';

/** Whether a claim's amount is random, yet was drawn once for the whole trial. Choosing among such amounts is no better. */
function isDrawnOnce(amount: Column): boolean {
  const amounts = new Set([amount]);
  for (const { perClaim, recipe, args } of amounts) {
    if (!perClaim) continue;
    if (recipe.kind !== 'elementwise' || recipe.operation !== 'select') return false;
    amounts.add(args[1]).add(args[2]);
  }
  return ancestorsOf([...amounts].filter((each) => !each.perClaim)).some(({ recipe }) => recipe.kind === 'uniform');
}

export const compound = defineForm({
  name: 'DFA.COMPOUND',
  help: 'The sum of a number of claims, each drawn afresh, after a deductible and a limit on each claim.',
  example: 'DFA.COMPOUND(3,100,20,50)',
  parameters: [
    number('count', { help: 'The number of claims, usually a draw. A fraction is cut.' }),
    number('severity', { help: 'One claim: a formula with draws in it, or the one cell that holds such a formula.' }),
    optional(number('deductible', { help: 'Taken from each claim, down to zero.' })),
    optional(number('limit', { help: 'The most paid on each claim, after the deductible. A blank is no limit.' })),
  ],
  draws: true,
  evaluate(context, [count, severity, deductible, limit]) {
    const { columns: c } = context;
    const read = (expression: Expression | undefined, name: string): Term =>
      isGiven(expression) ? onlyTerm(valuesOf(context, expression), `The ${name} of a compound sum`) : null;
    const readTerm = (expression: Expression | undefined, name: string, ifBlank: number): Column | undefined => {
      const term = read(expression, name);
      if (term === null) return undefined;
      const given = numberColumn(c, term, context);
      const mayBeBlank = isVarying(term) && term.can(Tag.blank);
      const amount = mayBeBlank ? c.select(c.same(term.tag, Tag.blank), ifBlank, given) : given;
      return c.require(
        c.not(c.below(amount, 0)),
        amount,
        cellError('#NUM!', `The ${name} on each claim must be at least 0.`),
      );
    };
    const claims = numberColumn(c, read(count, 'count'), context);
    let amount = numberColumn(c, context.perClaim(severity), context);
    if (isDrawnOnce(amount)) {
      context.warn(
        'Its severity is drawn in another cell, once a trial, so the claims of a trial share that amount. For a fresh draw for each claim, write the draw in the severity itself, or refer straight to the cell that holds it.',
      );
    }
    const [retained, most] = [readTerm(deductible, 'deductible', 0), readTerm(limit, 'limit', Number.MAX_VALUE)];
    if (retained) amount = c.max(c.subtract(amount, retained), 0);
    if (most) amount = c.min(amount, most);
    return numberTerm(c, amount.recipe.kind === 'fault' ? amount : c.compound(claims, amount));
  },
});
