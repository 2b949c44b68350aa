import type { FunctionDefinition } from '../../define';
import { compound } from './compound';
import { copula } from './copula';
import { draws } from './draws';
import { familyFunctions } from './familyFunctions';
import { matrixFunctions } from './matrixFunctions';
import { resample } from './resample';

export const drawFunctions: readonly FunctionDefinition[] = [
  ...draws,
  ...familyFunctions,
  copula,
  ...matrixFunctions,
  compound,
  resample,
];
