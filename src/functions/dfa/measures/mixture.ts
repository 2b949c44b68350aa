import {
  bestRetention,
  type Insurer,
  mixtureAllocation,
  type MixtureFigures,
  type MixtureStandard,
} from '../../../actuarial/capital/normalMixture';
import { sum } from '../../../numerics/vector';
import { formatCount } from '../../../workbook/limits';
import { Matrix } from '../../../workbook/matrix';
import { fail, type Value } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition } from '../../define';
import { array, number, word } from '../../parameters';
import { numbersAlong } from './numbersAlong';

const MOST_SEGMENTS = 1000;

const MODEL = [
  array('means', { help: "Each segment's mean loss." }),
  array('sds', { help: "Each segment's standard deviation, before mixing." }),
  number('mixing', { min: 0, below: 1 / 3, help: 'The variance b of the multiplier that all segments share.' }),
  number('catastrophe', { min: 0, help: 'The loss if the catastrophe happens.' }),
  number('probability', { min: 0, max: 1, help: 'The probability that it does.' }),
  word('measure', ['xtvar', 'sd'], '"xtvar" or "sd".'),
  number('parameter', { above: 0, help: 'The level p, or the multiple of the standard deviation.' }),
] as const;

type Model = [Matrix<Value>, Matrix<Value>, number, number, number, MixtureStandard['measure'], number];

function readModel(...model: Model): [Insurer, MixtureStandard] {
  const [ofMeans, ofSds, mixing, catastrophe, probability, measure, parameter] = model;
  const [means, sds] = [numbersAlong(ofMeans, 'means'), numbersAlong(ofSds, 'sds')];
  if (means.length !== sds.length) fail('#VALUE!', 'Give one standard deviation for each mean.');
  if (means.length > MOST_SEGMENTS)
    fail('#NUM!', `There may be at most ${formatCount(MOST_SEGMENTS)} segments. Merge some.`);
  if (sds.some((sd) => sd < 0)) fail('#NUM!', 'No standard deviation may be negative.');
  if (measure === 'xtvar' && parameter >= 1) fail('#NUM!', 'The level p must lie between 0 and 1.');
  return [
    { means, sds, mixing, catastrophe, probability },
    { measure, parameter },
  ];
}

const figuresOf = ({ mean, valueAtRisk, statistic }: MixtureFigures): Value[] => [mean, valueAtRisk ?? '', statistic];

export const mixtureFunctions: FunctionDefinition[] = [
  defineFunction({
    name: 'DFA.MIXTURECAPITAL',
    help: "Meyers's exact capital for mixed normal segments. Rows: each segment, the catastrophe, the whole. Columns: the mean, VAR and TVAR or sd without it; its marginal capital, share and allocated capital.",
    example: 'DFA.MIXTURECAPITAL({70,35},{4,3},0.03,250,0.02,"xtvar",0.99)',
    parameters: MODEL,
    spills: true,
    call(...model) {
      const { whole, parts } = mixtureAllocation(...readModel(...model));
      return Matrix.fromRows([
        ...parts.map(({ without, marginal, share, capital }) => [...figuresOf(without), marginal, share, capital]),
        [...figuresOf(whole), sum(parts.map(({ marginal }) => marginal)), 1, whole.capital],
      ]);
    },
  }),
  defineFunction({
    name: 'DFA.MIXTURERETENTION',
    help: "In Meyers's exact model, the catastrophe retention with the least cost of financing, and that cost.",
    example: 'DFA.MIXTURERETENTION({70,35},{4,3},0.03,250,0.02,"xtvar",0.99,{0.05,0.05,0.05},0.65)',
    parameters: [
      ...MODEL,
      array('capitalCosts', { help: "The cost of a unit of capital for each segment, and then the catastrophe's." }),
      number('coverCost', { help: 'The net cost of a unit of expected recovery.' }),
    ],
    spills: true,
    call(means, sds, mixing, catastrophe, probability, measure, parameter, ofCapital, coverCost) {
      const [insurer, standard] = readModel(means, sds, mixing, catastrophe, probability, measure, parameter);
      const costs = numbersAlong(ofCapital, 'capitalCosts');
      if (costs.length !== insurer.means.length + 1)
        fail('#VALUE!', 'Give a cost of capital for each segment, and one more for the catastrophe.');
      const { retention, cost } = bestRetention(insurer, standard, costs, coverCost);
      return Matrix.row([retention, cost]);
    },
  }),
];
