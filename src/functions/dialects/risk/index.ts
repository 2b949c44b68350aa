import type { Expression } from '../../../formula/expression';
import { isVarying, numberTerm, type Term } from '../../../ir/varying';
import { toText } from '../../../workbook/coercion';
import { isBlank } from '../../../workbook/numberAt';
import { fail } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import { defineForm, type FormFunction, type FunctionDefinition } from '../../define';
import { matrixOf, termOf, wholeNumber } from '../../forms';
import { optional, repeated, value } from '../../parameters';
import { given } from './expressions';
import { inputs } from './inputs';
import { PROPERTIES, readRiskCall, type Translation } from './riskCall';
import { RISK_OUTPUT } from './riskOutput';
import { RunTranslator } from './runTranslator';
import { sampleFigures } from './sampleFigures';
import { statistics } from './statistics';

/** Properties may stand among the arguments, so each function counts its own. */
const parameters = [optional(repeated(value('argument')))];

const refusing = (context: FormulaContext): { refuse(message: string): never } => ({
  refuse: (message) => context.refuse(message),
});

/** Outside a run @RISK shows a mean or a static value, so none of these cells' saved values can be checked. */
const define = (definition: Omit<FormFunction, 'kind' | 'parameters'>): FormFunction =>
  defineForm({ ...definition, parameters, unrepeatable: true });

function inSimulation(context: FormulaContext, sim: Expression | undefined): FormulaContext {
  const term = sim ? termOf(context, sim) : null;
  if (term === null) return context;
  const simulation = wholeNumber(context, term);
  if (simulation < 1) fail('#VALUE!', `Simulations count from 1, but this one is ${simulation}.`);
  return simulation === context.simulation ? context : context.inSimulation(simulation);
}

function translated(translation: Translation, traits: { draws: true } | { summarises: true }): FormFunction {
  return define({
    name: translation.name,
    aliases: translation.aliases,
    ...traits,
    // A statistic may name its cell in a text.
    looksAround: 'summarises' in traits,
    evaluate(context, args, call) {
      const riskCall = readRiskCall(translation, args, refusing(context));
      const sim = riskCall.args[translation.parameters.indexOf('[sim]')];
      const translator = new RunTranslator(inSimulation(context, sim), call);
      return translator.evaluate(translation.translate(riskCall, translator));
    },
  });
}

const output = defineForm({
  name: RISK_OUTPUT.name,
  parameters,
  marksOutput: true,
  evaluate(context, written) {
    const { args } = readRiskCall(RISK_OUTPUT, written, refusing(context));
    const [name, range, position] = [0, 1, 2].map((i) => {
      const arg = given(args[i]);
      const term = arg ? termOf(context, arg) : null;
      const text = isVarying(term) ? '' : toText(term);
      return typeof text === 'string' ? text : '';
    });
    context.markOutput(name || (range && `${range} ${position}`.trim()));
    return 0;
  },
});

const simulationTable = define({
  name: 'RiskSimtable',
  evaluate(context, written) {
    const { args } = readRiskCall({ name: 'RiskSimtable', parameters: ['values'] }, written, refusing(context));
    const { values } = matrixOf(context, args[0]);
    const count = values.findLastIndex((each) => !isBlank(each)) + 1;
    context.offerSimulations(count);
    const entry = values[context.simulation - 1] ?? null;
    return isBlank(entry)
      ? fail('#N/A', `RiskSimtable has no entry for simulation ${context.simulation}. Add one.`)
      : entry;
  },
});

function counter(name: string, of: 'trial' | 'simulation', read: (context: FormulaContext) => Term): FormFunction {
  return define({
    name,
    draws: of === 'trial',
    evaluate(context, args, call) {
      const translator = new RunTranslator(context, call);
      readRiskCall({ name, parameters: [] }, args, refusing(context));
      translator.assume(`${name} is the number of the ${of}, from 1`);
      return read(context);
    },
  });
}

export const riskFunctions: readonly FunctionDefinition[] = [
  ...inputs.map((translation) => translated(translation, { draws: true })),
  ...statistics.map((translation) => translated(translation, { summarises: true })),
  ...sampleFigures,
  // As draws, they keep their cells from being taken for figures of the run.
  ...PROPERTIES.map((name) =>
    define({
      name,
      draws: true,
      evaluate: (context) => context.refuse(`${name} must be a whole argument of the function that it belongs to.`),
    }),
  ),
  output,
  simulationTable,
  counter('RiskCurrentIter', 'trial', ({ columns }) => numberTerm(columns, columns.trial())),
  counter('RiskCurrentSim', 'simulation', ({ simulation }) => simulation),
];
