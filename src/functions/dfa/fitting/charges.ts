import { distributionCharge, sampleCharge, type TableSide } from '../../../actuarial/insuranceCharge';
import { defineFunction, type FunctionDefinition } from '../../define';
import { defineStatistic } from '../../defineStatistic';
import { number, sample } from '../../parameters';
import { FAMILY, PARAMETERS } from '../draws/familyFunctions';
import { readVariable, resolveVariable } from '../draws/readVariable';

const RATIO = number('ratio', { min: 0, help: 'The entry ratio: a loss as a multiple of the mean loss.' });

const MEANINGS: Record<TableSide, string> = {
  charge: 'the expected loss above the entry ratio times the mean, as a share of the mean',
  saving: 'the expected shortfall below the entry ratio times the mean, as a share of the mean',
};

export const chargeFunctions = (['charge', 'saving'] as const).flatMap((side): FunctionDefinition[] => [
  defineStatistic({
    name: `DFA.INSURANCE${side.toUpperCase()}`,
    help: `The insurance ${side}: ${MEANINGS[side]}.`,
    example: `DFA.INSURANCE${side.toUpperCase()}({0,2,4,6,8},1.5)`,
    parameters: [
      sample('x', { help: 'One cell, for that loss over the trials; or a range, for the losses in it.' }),
      RATIO,
    ],
    estimate: (losses, ratio) => sampleCharge(losses, ratio, side),
  }),
  defineFunction({
    name: `DFA.FAMILY${side.toUpperCase()}`,
    help: `The exact insurance ${side} of a named family: ${MEANINGS[side]}.`,
    example: `DFA.FAMILY${side.toUpperCase()}(1.5,"poisson",3)`,
    parameters: [RATIO, FAMILY, PARAMETERS],
    call(ratio, name, args) {
      const { distribution, shift } = resolveVariable(readVariable(name, args), this);
      return distributionCharge(distribution, shift, ratio, side);
    },
  }),
]);
