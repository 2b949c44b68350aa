import { isVarying, type Term } from '../../../ir/varying';
import type { CallEnvironment } from '../../../workbook/coercion';
import { Matrix } from '../../../workbook/matrix';
import { cellError, fail, isError, type Value } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import { defineForm, defineFunction, type FormFunction, type FunctionDefinition } from '../../define';
import { isGiven, matrixOf, termOf } from '../../forms';
import { type Operand } from '../../operand';
import { range, scalar } from '../../parameters';
import { OPERATOR, parseCriterion, testOf } from './criterion';
import { lineOf } from './pickAt';
import { folded } from './search';

const fieldNamed = (table: Matrix<Term>, name: Term): number =>
  name === null ? -1 : lineOf(table, 'row', 0).findIndex((header) => folded(header as Value) === folded(name as Value));

/** Here a text with no operator matches every text that begins with it. */
function fieldTest(given: Value, environment: CallEnvironment): (value: Value) => boolean {
  const { operator, operand } = parseCriterion(given, environment);
  const isPrefix = typeof given === 'string' && typeof operand === 'string' && !OPERATOR.exec(given)![0];
  return testOf({ operator, operand: isPrefix ? `${operand}*` : operand }, environment);
}

/** The criteria of one row must all hold, and any row will do. */
function matchingRecords(table: Matrix<Value>, criteria: Matrix<Value>, environment: CallEnvironment): number[] {
  const [headers, ...rows] = criteria.toRows();
  const alternatives = rows.map((row) =>
    row.flatMap((given, i) =>
      given === null || given === ''
        ? []
        : [{ field: fieldNamed(table, headers[i]), test: fieldTest(given, environment) }],
    ),
  );
  const records = Array.from({ length: table.rows - 1 }, (_, i) => i + 1);
  return records.filter((record) =>
    alternatives.some((tests) => tests.every(({ field, test }) => test(table.at(record, field)))),
  );
}

const PARAMETERS = [range('database'), scalar('field'), range('criteria')] as const;

/** A field's values, blank in the records that do not match. With no field, 1 for each record that does. */
const selectField = defineFunction({
  name: 'matching values',
  parameters: PARAMETERS,
  spills: true,
  returns: 'value',
  call(table, field, criteria) {
    const column = typeof field === 'number' ? Math.trunc(field) - 1 : fieldNamed(table, field);
    if (table.rows < 2 || criteria.rows < 2 || (field !== null && (column < 0 || column >= table.columns)))
      fail('#VALUE!');
    const values = Array<Value>(table.rows - 1).fill(null);
    for (const record of matchingRecords(table, criteria, this))
      values[record - 1] = field === null ? 1 : table.at(record, column);
    return Matrix.column(values);
  },
});

function databaseFunction(
  name: string,
  summarise: (context: FormulaContext, values: Operand, matches: () => Operand) => Operand,
): FormFunction {
  return defineForm({
    name,
    parameters: PARAMETERS,
    evaluate(context, [source, column, conditions]) {
      const [table, criteria] = [matrixOf(context, source), matrixOf(context, conditions)];
      const field = isGiven(column) ? termOf(context, column) : null;
      if (isVarying(field))
        context.refuse(`The field of ${name} differs from trial to trial. Choose among several calls with CHOOSE.`);
      if (isError(field)) return field;
      if (field === null && !name.startsWith('DCOUNT')) fail('#VALUE!');
      const isFormula = (header: Term, i: number): boolean =>
        (isVarying(header) || fieldNamed(table, header) < 0) &&
        lineOf(criteria, 'column', i)
          .slice(1)
          .some((each) => each !== null && each !== '');
      if (lineOf(criteria, 'row', 0).some(isFormula)) {
        context.refuse(
          `A criterion of ${name} is a formula, or stands under no field's name. Use SUMIFS or SUMPRODUCT in its place.`,
        );
      }
      const select = (which: Term): Operand => context.call(selectField.name, table, which, criteria);
      const values = select(field);
      return isError(values) ? values : summarise(context, values, () => select(null));
    },
  });
}

const AGGREGATES = ['SUM', 'AVERAGE', 'COUNT', 'COUNTA', 'MAX', 'MIN', 'PRODUCT', 'STDEV', 'STDEVP', 'VAR', 'VARP'];

export const database: FunctionDefinition[] = [
  selectField,
  ...AGGREGATES.map((name) => databaseFunction(`D${name}`, (context, values) => context.call(name, values))),
  databaseFunction('DGET', (context, values, matches) => {
    const count = context.call('SUM', matches());
    const only = context.call('XLOOKUP', 1, matches(), values);
    return context.call('SWITCH', count, 0, cellError('#VALUE!'), 1, only, cellError('#NUM!'));
  }),
];
