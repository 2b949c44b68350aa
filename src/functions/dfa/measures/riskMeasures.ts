import { allocatedAmounts, allocatedShares, METHOD_NAMES } from '../../../actuarial/capital/allocation';
import { calibrate, DISTORTIONS } from '../../../actuarial/capital/distortion';
import { groupsOf, nameOfGroup } from '../../../actuarial/capital/groups';
import { givenLeverage } from '../../../actuarial/capital/leverage';
import { sizeOf, warningOf } from '../../../actuarial/capital/measure';
import { type DistortionName, MEASURE_NAMES, worstShare } from '../../../actuarial/capital/measures';
import { portfolioOf } from '../../../actuarial/capital/portfolio';
import { Risk, riskOf, withProbabilities } from '../../../actuarial/capital/risk';
import { Estimate } from '../../../statistics/estimate';
import { Matrix } from '../../../workbook/matrix';
import type { FunctionDefinition } from '../../define';
import { defineStatistic, type Figure } from '../../defineStatistic';
import { array, logical, optional, parts, sample, word } from '../../parameters';
import { readGroups, REMAINDER } from './readGroups';
import { readStandard } from './readStandard';
import { part, tail, x } from './statistics';

const measure = word(
  'measure',
  MEASURE_NAMES,
  'Such as "tvar", "xtvar", "var", "sd", "variance", "downside", "steps", "deficitcapital" or "wang".',
);
const parameter = optional(
  array('parameter', { help: "The measure's parameter, such as the cumulative probability p; or a range of several." }),
);
const probabilities = optional(
  sample('probabilities', { help: "Each trial's probability: a range that adds up to 1, or a simulated weight." }),
);

function defineAllocation(name: string, help: string, allocate: typeof allocatedShares): FunctionDefinition {
  return defineStatistic({
    name,
    help,
    example: `${name}({1,0;0,2;2,1;1,3},"tvar",0.5)`,
    parameters: [
      parts('parts', { help: 'A row or column of simulated cells; or a block of numbers, one row a trial.' }),
      measure,
      parameter,
      tail,
      optional(
        word(
          'method',
          METHOD_NAMES,
          '"comeasure" (default), "covariance", "marginal", "standalone", "shapley" or "layer".',
        ),
        'comeasure',
      ),
      optional(array('groups', { help: 'A label for each part, at one or more levels. The result is then by group.' })),
      optional(sample('total', { help: 'The total, if the parts may not add up to it. The remainder comes last.' })),
      probabilities,
    ],
    spills: true,
    estimate(given, measureName, parameters, side, method, labels, total, chances) {
      const standard = readStandard(measureName, parameters);
      const paths = labels && [...readGroups(labels, given), ...(total ? [[REMAINDER]] : [])];
      const portfolio = portfolioOf(given.values, side, { total, probabilities: chances });
      this.warn(portfolio.warning);
      this.warn(warningOf(standard, portfolio.risk));
      const figures = allocate(standard, portfolio, method);
      if (!paths) return given.rows === 1 ? Matrix.row(figures) : Matrix.column(figures);
      return Matrix.fromRows<Figure>(
        groupsOf(paths).map((group) => [nameOfGroup(group), Estimate.sum(group.members.map((i) => figures[i]))]),
      );
    },
  });
}

export const riskMeasures: FunctionDefinition[] = [
  defineStatistic({
    name: 'DFA.RISKMEASURE',
    help: 'A risk measure of a loss. For an income it is of the negative, so that more is always worse.',
    example: 'DFA.RISKMEASURE({0,1,2,3,4},"xtvar",0.75)',
    parameters: [x, measure, parameter, tail, probabilities],
    estimate(of, name, parameters, side, chances) {
      const [standard, risk] = [readStandard(name, parameters), riskOf(of, side, chances)];
      this.warn(warningOf(standard, risk));
      return sizeOf(standard, risk);
    },
  }),
  defineAllocation(
    'DFA.ALLOCATE',
    "Each part's share of a risk measure of the parts' total. The shares add up to 1.",
    allocatedShares,
  ),
  defineAllocation(
    'DFA.CONTRIBUTIONS',
    "Each part's amount of a risk measure of the parts' total. The amounts add up to DFA.RISKMEASURE.",
    allocatedAmounts,
  ),
  defineStatistic({
    name: 'DFA.RISKLOAD',
    help: "Kreps's risk load under a leverage of your own: the mean of (the part's loss less its mean) × the leverage.",
    example: 'DFA.RISKLOAD({1,0,2,5},{0,0,1,3})',
    parameters: [
      part,
      sample('leverage', { help: 'A cell that depends on the total, or a range with one number a trial.' }),
      tail,
      probabilities,
      optional(logical('centred', { help: "FALSE leaves the part's mean in. TRUE by default." }), true),
    ],
    estimate(ofPart, ofLeverage, side, chances, isCentred) {
      const { samples, weights } = withProbabilities([ofPart, ofLeverage], chances);
      const { load, weighted } = givenLeverage(new Risk(samples[0], side, weights), samples[1]);
      return (isCentred ? load : weighted)(samples[0]);
    },
  }),
  defineStatistic({
    name: 'DFA.CALIBRATE',
    help: 'The parameter at which a distortion gives a loss a target price.',
    example: 'DFA.CALIBRATE({0,0,0,100},"hazard",50)',
    parameters: [
      x,
      word('distortion', Object.keys(DISTORTIONS) as DistortionName[], '"wang", "hazard", "dual" or "ccoc".'),
      array('price', { help: 'The price, mean loss included; for "ccoc", the price and optionally a level p.' }),
      tail,
      probabilities,
    ],
    estimate(of, name, given, side, chances) {
      const [price, p] = readStandard(`${name}price`, given).parameters;
      const risk = riskOf(of, side, chances);
      return calibrate(risk, DISTORTIONS[name], price, worstShare(risk, name, p)).parameter;
    },
  }),
];
