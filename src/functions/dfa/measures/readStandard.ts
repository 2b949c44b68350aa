import type { Measure, Standard } from '../../../actuarial/capital/measure';
import { type MeasureName, MEASURES } from '../../../actuarial/capital/measures';
import type { Matrix } from '../../../workbook/matrix';
import { fail, isError, type Value } from '../../../workbook/value';
import { coerceArgument } from '../../callPlain';
import { number } from '../../parameters';

const MOST_TABLE_ROWS = 1000;

/** `p, [width]` */
const describeParameters = ({ parameters }: Measure): string =>
  parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(', ');

function valuesOf(name: MeasureName, given: Matrix<Value> | undefined): readonly Value[] {
  const measure: Measure = MEASURES[name];
  const { parameters, isTable } = measure;
  const needs = `The measure "${name}" needs`;
  if (isTable) {
    const rows = given?.toRows().filter((row) => row.some((value) => value !== null)) ?? [];
    if (given?.columns === parameters.length && rows.length > 0 && rows.length <= MOST_TABLE_ROWS) return rows.flat();
    fail(
      '#VALUE!',
      `${needs} a table of up to ${MOST_TABLE_ROWS} rows, with the columns ${describeParameters(measure)}.`,
    );
  }
  const values = given?.values.slice(0, given.values.findLastIndex((value) => value !== null) + 1) ?? [];
  if (values.length < parameters.filter(({ optional }) => !optional).length || values.length > parameters.length)
    fail('#VALUE!', `${needs} as its parameter: ${describeParameters(measure)}.`);
  return values;
}

/** A measure with its parameters, which are checked. Throws an Excel error if they will not do. */
export function readStandard(name: MeasureName, given: Matrix<Value> | undefined): Standard {
  const measure: Measure = MEASURES[name];
  if (measure.parameters.length === 0) return { measure, parameters: [] };
  const parameters = valuesOf(name, given).map((value, i) => {
    const parameter = measure.parameters[i % measure.parameters.length];
    if (isError(value)) fail(value);
    if (value === null) fail('#VALUE!', `The ${parameter.name} of the measure "${name}" is blank.`);
    return coerceArgument(`the measure "${name}"`, number(parameter.name, parameter), value, { date1904: false });
  });
  return { measure, parameters: parameters as number[] };
}
