import fc from 'fast-check';
import { PRINTED } from '../../src/exemplars/value-of-risk/publishedFigures';
import { valueOfRisk } from '../../src/exemplars/value-of-risk/valueOfRisk';
import { sum } from '../../src/numerics/vector';
import papers from '../data/valuationPapers.json';
import { run } from '../support/books';
import { runExemplar } from '../support/exemplars';
import { expectClose } from '../support/formulas';

const plans = valueOfRisk.build();
const caseOf = (name): any => papers.christofides.find((each) => each.name.startsWith(name));

/** The split of pasted trials, by the formulas of the manual. */
async function splitOf(profit, deflator, index) {
  const [n, discount] = [deflator.length, sum(deflator) / deflator.length];
  const cells = { A1: profit.map((row, i) => [...row, sum(row), deflator[i] / sum(deflator)]) };
  const worth = (measure) => `=-${discount}*DFA.CONTRIBUTIONS(A1:B${n},${measure},"lower",,,,D1:D${n})`;
  const J1 = `=DFA.FRICTIONALCOST(C1:C${n},${index},C1:C${n},D1:D${n})`;
  const { figure } = await run({ ...cells, F1: worth('"mean",'), F3: worth(`"hazard",${1 - index}`), J1 });
  return { market: figure('F1').flat(), value: figure('F3').flat(), theta: figure('J1').flat() };
}

describe('the split', () => {
  test('of five trials, worked separately', async () => {
    const { profit, deflator, lambda, discounted_mean: mean, systematic, frictional, ...expected } = papers.constructed;
    const { market, value, theta } = await splitOf(profit, deflator, lambda);
    const costs = [0, 1].map((line) => [mean[line] - market[line], market[line] - value[line]]);
    expectClose(
      costs,
      [0, 1].map((line) => [systematic[line], frictional[line]]),
      0,
      5e-5,
    );
    expectClose([value, theta], [expected.value, expected.theta], 0, 5e-5);
  });

  test('charges in the trials what it allocates to the lines, ties included', async () => {
    const small = fc.integer({ min: -4, max: 4 });
    const trials = fc.array(fc.tuple(small, small, fc.integer({ min: 1, max: 20 })), { minLength: 3, maxLength: 12 });
    const property = fc.asyncProperty(trials, fc.integer({ min: 0, max: 9 }), async (rows, tenths) => {
      const deflator = rows.map((row) => row[2] / 10);
      const { market, value, theta } = await splitOf(
        rows.map((row) => row.slice(0, 2)),
        deflator,
        tenths / 10,
      );
      const charged = sum(theta.map((cost, i) => cost * deflator[i])) / rows.length;
      expectClose(charged, sum(market) - sum(value), 0, 1e-10);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('of a uniform profit has its closed form, and the standard error of its closed form', async () => {
    // With G(y) = y and λ = 1/2, θ(x) = 1/3 + x − √x. A trial at u moves θ(1) by (1 − √u)/2, whose variance is 1/72.
    const trials = 20_000;
    const { figure, errorOf } = await run({ A1: '=RAND()', A2: '=DFA.FRICTIONALCOST(A1,0.5,{0.25,1})' }, { trials });
    const [[costs], [errors]] = [figure('A2'), errorOf('A2')];
    [1 / 12, 1 / 3].forEach((exact, i) => expectClose(costs[i], exact, 0, 4 * errors[i]));
    expectClose(errors[1], Math.sqrt(1 / 72 / trials), 0.1);
  });

  test.each([
    ['{1,2},1,0', '#NUM!'],
    ['{1,2},0.3,{1,"a"}', '#VALUE!'],
    ['{1,2},0.3,SEQUENCE(1001)', '#VALUE!'],
    ['{1,2},0.3,0,{0.5,0.6}', '#NUM!'],
  ])('DFA.FRICTIONALCOST(%s) is %s', async (given, error) => {
    expect((await run({ A1: `=DFA.FRICTIONALCOST(${given})` })).figure('A1')).toBe(error);
  });
});

describe('the exemplar', () => {
  test('reprices its assets, adds up by line, and charges its trials what it allocates', async () => {
    const read = await runExemplar(plans, { trials: 4000 });
    const expectWithinErrors = (name, exact) =>
      read(name).forEach((figure, i) => expectClose(figure, exact[i], 0, 4 * read(`${name}Error`)[i]));
    expectWithinErrors('Economy!Price', Array(7).fill(1));
    expectWithinErrors('Economy!Discount', read('Economy!BondPrice'));
    expect(Math.max(...read('Economy!PriceError'))).toBeLessThan(0.01);
    expectClose([sum(read('LineValue')), read('ValueByIndex')[2]], Array(2).fill(read('ValueAdded')[0]));
    expectClose(read('ValueByIndex')[0], read('MeanProfit')[0] - read('Systematic')[0]);
    expectClose(read('Charged'), read('Frictional'), 0.015);
    expectClose(read('Plan!Funds'), caseOf('funds').published.funds, 0, 2);
    expectClose(read('Plan!LogMean'), caseOf('attritional').published.mu, 0, 0.0005);
  });

  test('rolls the printed plan forward, and gives the printed market value', async () => {
    const [{ inputs: plan, published: rolled }, { inputs: market, published }] = ['base plan', 'market'].map(caseOf);
    const read = await runExemplar(plans, {
      trials: 16,
      pasted: {
        'Plan!Premium': plan.earned,
        'Plan!Claims': plan.claims,
        'Plan!Costs': plan.commission.map((each, i) => each + plan.expenses[i]),
        'Plan!Ideal': plan.pre_tax_after_friction.map((each, i) => each + plan.frictional_cost[i]),
        'Plan!Friction': plan.frictional_cost,
        'Plan!Dividend': plan.dividends,
        Dividends: 1000 * market.pv_dividends,
        Closing: 1000 * market.pv_end_surplus + 300,
      },
    });
    const retained = read('Plan!Surplus').map((surplus) => surplus - 1_604_300 + plan.opening_retained);
    expectClose([read('Plan!Operating'), read('Plan!AfterTax'), retained], Object.values(rolled), 0, 2);
    expectClose(read('Multiple')[0], published.multiple, 0, 0.005);
    expectClose((read('MarketValue')[0] / 1_604_300) * market.surplus, published.value, 0, 0.5);
  });

  test('shows printed tables that add up', () => {
    const [{ published }, { inputs }] = ['value by scenario', 'risk cost'].map(caseOf);
    const byStrategy = (figure) => PRINTED.mean.map((_, i) => figure(i));
    const totals = (rows) => byStrategy((i) => sum(rows.map((row) => row[i])));
    expectClose(totals([PRINTED.systematic, PRINTED.frictional]), published.total_risk, 0, 1);
    expectClose(
      byStrategy((i) => PRINTED.mean[i] - published.total_risk[i]),
      PRINTED.value,
      0,
      1,
    );
    expectClose(
      byStrategy((i) => PRINTED.mean[i] - PRINTED.systematic[i]),
      PRINTED.valueByIndex[0],
      0,
      1,
    );
    expectClose(totals(PRINTED.riskCost), published.total_risk, 0, 2);
    expectClose(totals(Object.values(inputs.frictional)), PRINTED.frictional, 0, 2);
  });
});
