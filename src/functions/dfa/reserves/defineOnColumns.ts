import { numberColumn } from '../../../ir/coerceColumns';
import type { Column } from '../../../ir/column';
import { isVarying, numberTerm, type Term } from '../../../ir/varying';
import { Matrix } from '../../../workbook/matrix';
import { failAt, isBlank, placeOf } from '../../../workbook/numberAt';
import { fail, type Value } from '../../../workbook/value';
import { coerceArgument } from '../../callPlain';
import type { FormulaContext } from '../../context';
import { defineForm, type FormFunction } from '../../define';
import { isGiven, matrixOf } from '../../forms';
import { type Parameter, takesOneValue } from '../../parameters';

type Arguments<P extends readonly Parameter[]> = { -readonly [K in keyof P]: NonNullable<P[K]['types']>[0] };

interface Definition<P extends readonly Parameter[]> extends Pick<FormFunction, 'name' | 'help' | 'example' | 'draws'> {
  /** Only `elements` may be random. */
  readonly parameters: P;
  build(context: FormulaContext, ...args: Arguments<P>): Matrix<Column | string>;
}

/** A function written once, on columns. On plain values, as Excel gives them, the columns fold to numbers. */
export function defineOnColumns<const P extends readonly Parameter[]>({
  build,
  ...declared
}: Definition<P>): FormFunction {
  const { name, parameters } = declared;
  return defineForm({
    ...declared,
    spills: true,
    evaluate(context, expressions) {
      const { columns: c } = context;
      const given = parameters.map((_, i) => (isGiven(expressions[i]) ? matrixOf(context, expressions[i]) : undefined));
      const isPending = (term: Term): boolean => isVarying(term) && term.number === c.unknown;
      if (given.some((matrix) => matrix?.values.some(isPending))) return numberTerm(c, c.unknown);
      const args = parameters.map((parameter, i) => {
        const [matrix, which] = [given[i], `The argument ${parameter.name} of ${name}`];
        const isEmpty = !matrix || (takesOneValue(parameter) && matrix.values.every((term) => term === null));
        if (isEmpty && !parameter.optional) fail('#VALUE!', `${which} is missing or blank. Fill it in.`);
        if (parameter.kind !== 'elements' && matrix?.values.some(isVarying))
          context.refuse(`${which} cannot be random. Apply the random part to the result.`);
        if (!takesOneValue(parameter)) return matrix;
        if (matrix && matrix.values.length > 1) fail('#VALUE!', `${which} must be one value.`);
        return coerceArgument(name, parameter, (matrix?.values[0] as Value) ?? undefined, context);
      });
      return build(context, ...(args as Arguments<P>)).map((cell) =>
        typeof cell === 'string' ? cell : numberTerm(c, cell),
      );
    },
  });
}

/** One element as a number. A blank is `blank`, or else a fault. */
export function columnAt(context: FormulaContext, matrix: Matrix<Term>, index: number, blank?: number): Column {
  const term = matrix.values[index];
  if (isBlank(term) && blank !== undefined) return context.columns.of(blank);
  const column = isBlank(term) ? undefined : numberColumn(context.columns, term, context);
  if (column && column.recipe.kind !== 'fault') return column;
  if (column?.recipe.kind === 'fault' && typeof term !== 'string') fail(column.recipe.error);
  return failAt(matrix, index, '#VALUE!', `${placeOf(matrix, index)} must hold a number. Enter one.`);
}
