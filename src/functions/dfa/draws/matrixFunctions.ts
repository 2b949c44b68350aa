import { imanConover } from '../../../actuarial/dependence/imanConover';
import { correlationChanges, nearestCorrelation } from '../../../actuarial/dependence/nearestCorrelation';
import { Matrix } from '../../../workbook/matrix';
import { failAt, numberAt, placeOf } from '../../../workbook/numberAt';
import { fail, type Value } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition } from '../../define';
import { array, number, optional } from '../../parameters';
import { CORRELATION } from './copula';
import { factorOf, readCorrelations } from './correlations';

const MATRIX = array('matrix', { help: 'The correlations, of which one triangle is enough.' });
const IMPOSSIBLE = '{1,0.9,-0.5;0.9,1,0.9;-0.5,0.9,1}';

export const matrixFunctions: FunctionDefinition[] = [
  defineFunction({
    name: 'DFA.NEARESTCORRELATION',
    help: 'The valid correlation matrix nearest to a given one (Higham, 2002). A valid matrix is left as it is.',
    example: `DFA.NEARESTCORRELATION(${IMPOSSIBLE})`,
    parameters: [MATRIX, optional(CORRELATION, 'normal')],
    spills: true,
    call(matrix, kind) {
      return Matrix.fromRows(nearestCorrelation(readCorrelations(matrix, this), kind));
    },
  }),
  defineFunction({
    name: 'DFA.CORRELATIONCHANGES',
    help: 'A table of what DFA.NEARESTCORRELATION changes, the largest first: row, column, given, nearest and change.',
    example: `DFA.CORRELATIONCHANGES(${IMPOSSIBLE})`,
    parameters: [MATRIX, optional(CORRELATION, 'normal')],
    spills: true,
    returns: 'value',
    call(matrix, kind) {
      const changes = correlationChanges(readCorrelations(matrix, this), kind);
      return Matrix.fromRows<Value>([
        ['Row', 'Column', 'Given', 'Nearest', 'Change'],
        ...changes.map(({ row, column, given, nearest }) => [row + 1, column + 1, given, nearest, nearest - given]),
      ]);
    },
  }),
  defineFunction({
    name: 'DFA.IMANCONOVER',
    help: 'Columns of samples, each reordered so that together they have about the given correlations.',
    example: 'DFA.IMANCONOVER({1,10;2,20;3,30;4,40;5,50},{1,-0.9;-0.9,1},"rank")',
    parameters: [
      array('samples', { help: 'A column of numbers for each variable, all equally long.' }),
      MATRIX,
      CORRELATION,
      optional(number('seed', { help: 'Another seed gives another order. It is 1 by default.' }), 1),
    ],
    spills: true,
    call(samples, matrix, kind, seed) {
      const factor = factorOf(matrix, kind, this);
      if (factor.length !== samples.columns) {
        fail(
          '#VALUE!',
          `The matrix is for ${factor.length} variables, but the samples have ${samples.columns} columns.`,
        );
      }
      const read = (index: number): number =>
        numberAt(samples, index, 'Samples', this) ??
        failAt(
          samples,
          index,
          '#VALUE!',
          `The samples must fill their range, but ${placeOf(samples, index)} is blank.`,
        );
      const columns = factor.map((_, column) =>
        Float64Array.from({ length: samples.rows }, (_, row) => read(row * samples.columns + column)),
      );
      const reordered = imanConover(columns, factor, seed);
      return Matrix.build(samples.rows, samples.columns, (row, column) => reordered[column][row]);
    },
  }),
];
