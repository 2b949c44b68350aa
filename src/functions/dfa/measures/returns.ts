import {
  breakEvenReturn,
  costOfCapital,
  costOfReinsurance,
  releases,
  targetPremium,
} from '../../../actuarial/capital/financing';
import { Matrix } from '../../../workbook/matrix';
import { fail } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition } from '../../define';
import { array, number, optional } from '../../parameters';
import { numbersAlong } from './numbersAlong';

const profit = number('profit', { help: 'The expected underwriting return, with interest on reserves.' });
const capital = number('capital', { help: 'The allocated capital.' });
const interest = number('interest', { above: -1, help: 'The rate that invested capital earns.' });
const ratingCapital = number('ratingCapital', {
  help: 'The present value of the capital that rating agencies ask for.',
});
const fee = number('fee', { help: 'The rate charged for occupying that capital.' });
const schedule = array('schedule', { help: 'The capital held at the start of each year, in one row or column.' });
const target = number('target', { above: -1, help: 'The return that investors want.' });
const recovery = number('recovery', { help: 'The expected reinsurance recovery.' });
const lossRatio = number('lossRatio', { above: 0, help: "The reinsurer's expected loss ratio." });
const tax = optional(number('tax', { min: 0, max: 1, help: 'The tax rate; 0 by default.' }), 0);
const pricing = [
  number('presentLoss', { help: 'The present value of the expected loss.' }),
  number('adjustment', { min: 0, help: 'Loss adjustment expense, as a share of loss.' }),
  number('expense', { min: 0, below: 1, help: 'Other expense, as a share of premium.' }),
  number('financing', { help: 'The cost of financing.' }),
] as const;

const ratio = (amount: number, base: number, what: string): number =>
  base === 0 ? fail('#DIV/0!', `${what} is 0.`) : amount / base;

export const returns: FunctionDefinition[] = [
  defineFunction({
    name: 'DFA.RORAC',
    help: 'Return on risk-adjusted capital: the profit and the interest on allocated capital, over that capital.',
    example: 'DFA.RORAC(80,1000,0.03)',
    parameters: [profit, capital, optional({ ...interest, help: 'The rate that capital earns; 0 by default.' }, 0)],
    call: (earned, held, rate) => ratio(earned, held, 'The capital') + rate,
  }),
  defineFunction({
    name: 'DFA.RROC',
    help: "Bear's risk return on capital: the profit after renting rating-agency capital, over allocated capital.",
    example: 'DFA.RROC(80,1000,600,0.03,0.1)',
    parameters: [profit, capital, ratingCapital, interest, fee],
    call: (earned, held, rented, rate, rent) => ratio(earned + (rate - rent) * rented, held, 'The capital'),
  }),
  defineFunction({
    name: 'DFA.EVA',
    help: "Mango's economic value added: the return less the costs of occupying capital and of calling on it.",
    example: 'DFA.EVA(80,600,0.1,15)',
    parameters: [
      profit,
      ratingCapital,
      fee,
      number('callCost', { help: 'The expected cost of capital calls, such as a DFA.RISKLOAD.' }),
    ],
    call: (earned, occupied, rate, callCost) => earned - rate * occupied - callCost,
  }),
  defineFunction({
    name: 'DFA.RELEASECOST',
    help: 'The cost of the capital that reinsurance releases: the return given up over the capital released.',
    example: 'DFA.RELEASECOST(100,85,1000,700)',
    parameters: [
      number('grossReturn', { help: 'The expected return without the reinsurance, as an amount.' }),
      number('netReturn', { help: 'The same with it.' }),
      number('grossCapital', { help: 'The capital needed without it.' }),
      number('netCapital', { help: 'The capital needed with it.' }),
    ],
    call: (gross, net, before, after) => ratio(gross - net, before - after, 'The capital released'),
  }),
  defineFunction({
    name: 'DFA.RELEASES',
    help: 'The capital and interest released to investors at the end of each year of a run-off.',
    example: 'DFA.RELEASES({100,60,20},0.06)',
    parameters: [schedule, interest],
    spills: true,
    call: (held, rate) => new Matrix(held.rows, held.columns, releases(numbersAlong(held, 'schedule'), rate)),
  }),
  defineFunction({
    name: 'DFA.COSTOFCAPITAL',
    help: "Meyers's cost of holding capital through a run-off: the first year's capital less the discounted releases.",
    example: 'DFA.COSTOFCAPITAL({100,60,20},0.06,0.12)',
    parameters: [schedule, interest, target],
    call: (held, rate, wanted) => costOfCapital(numbersAlong(held, 'schedule'), rate, wanted),
  }),
  defineFunction({
    name: 'DFA.COSTOFREINSURANCE',
    help: "The reinsurer's expected margin, after tax.",
    example: 'DFA.COSTOFREINSURANCE(4,0.5,0.35)',
    parameters: [recovery, lossRatio, tax],
    call: costOfReinsurance,
  }),
  defineFunction({
    name: 'DFA.COSTOFFINANCING',
    help: "Meyers's cost of financing: the cost of capital plus the net cost of reinsurance.",
    example: 'DFA.COSTOFFINANCING({100,60,20},0.06,0.12,4,0.5,0.35)',
    parameters: [schedule, interest, target, recovery, lossRatio, tax],
    call: (held, rate, wanted, ...cover) =>
      costOfCapital(numbersAlong(held, 'schedule'), rate, wanted) + costOfReinsurance(...cover),
  }),
  defineFunction({
    name: 'DFA.BREAKEVENRETURN',
    help: 'The return to investors at which holding capital through a run-off has a given cost.',
    example: 'DFA.BREAKEVENRETURN({100,60,20},0.06,10)',
    parameters: [
      schedule,
      interest,
      number('cost', { help: "The cost of financing to match, less this strategy's net cost of reinsurance." }),
    ],
    call: (held, rate, cost) => breakEvenReturn(numbersAlong(held, 'schedule'), rate, cost),
  }),
  defineFunction({
    name: 'DFA.TARGETPREMIUM',
    help: 'The premium that pays for discounted losses, expenses and the cost of financing.',
    example: 'DFA.TARGETPREMIUM(60,0.1,0.3,4)',
    parameters: pricing,
    call: targetPremium,
  }),
  defineFunction({
    name: 'DFA.TARGETRATIO',
    help: 'The combined ratio at the target premium.',
    example: 'DFA.TARGETRATIO(70,60,0.1,0.3,4)',
    parameters: [number('loss', { help: 'The expected loss, undiscounted.' }), ...pricing],
    call: (loss, present, adjustment, expense, financing) =>
      ratio(loss * (1 + adjustment), targetPremium(present, adjustment, expense, financing), 'The premium') + expense,
  }),
];
