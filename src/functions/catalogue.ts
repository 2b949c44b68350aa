import type { FunctionDefinition } from './define';
import { drawFunctions } from './dfa/draws';
import { economyFunctions } from './dfa/economy';
import { chargeFunctions } from './dfa/fitting/charges';
import { fitFunctions } from './dfa/fitting/fits';
import { lossAndTreatyFunctions } from './dfa/losses';
import { quantileMatch } from './dfa/matchQuantiles';
import { measureFunctions } from './dfa/measures';
import { reserveFunctions } from './dfa/reserves';
import { status } from './dfa/status';
import { riskFunctions } from './dialects/risk';
import { businessFunctions } from './excel/business';
import { languageFunctions } from './excel/language';
import { mathematicsFunctions } from './excel/mathematics';

export const catalogue: readonly FunctionDefinition[] = [
  ...languageFunctions,
  ...mathematicsFunctions,
  ...businessFunctions,
  ...drawFunctions,
  ...lossAndTreatyFunctions,
  ...reserveFunctions,
  ...economyFunctions,
  ...measureFunctions,
  status,
  quantileMatch,
  ...fitFunctions,
  ...chargeFunctions,
  ...riskFunctions,
];

const byName = new Map(
  catalogue.flatMap((definition) =>
    [definition.name, ...(definition.aliases ?? [])].map((name): [string, FunctionDefinition] => [
      /^[A-Z]/.test(name) ? name.toUpperCase() : name,
      definition,
    ]),
  ),
);

/** By its name in capitals, without a file's prefixes. */
export const findFunction = (name: string): FunctionDefinition | undefined => byName.get(name);

/** Whether a name is of a family that a simulation add-in provides, so that its saved value proves nothing. */
export const isSimulationFunction = (name: string): boolean => /^(DFA\.|RISK|PSI[A-Z]|CB\.|VOSE|SIM[A-Z])/.test(name);
