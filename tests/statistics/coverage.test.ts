import { simulate } from '../../src/engine/run/simulate';
import { miniDfaBasics } from '../../src/exemplars/mini-dfa/miniDfa';
import { correlation, shape } from '../../src/statistics/moments';
import { tailValueAtRisk } from '../../src/statistics/tailMeasures';
import { snapshotOfPlans } from '../../src/workbook/snapshotOfPlans';
import { run } from '../support/books';

/** Two normal parts with correlation ½, and their total, whose sd is √7. The truths are closed forms. */
const model = {
  A1: '=DFA.NORMAL(0,1)',
  A2: '=DFA.NORMAL(0,1)',
  B1: [['=DFA.OUTPUT(1+A1)', '=DFA.OUTPUT(2+A1+SQRT(3)*A2)', '=DFA.OUTPUT(B1+C1)']],
};
const SD = Math.sqrt(7);
const [Z_95, TAIL_95] = [1.6448536269514722, 2.0627128075074275];
const figures: [string, number][] = [
  ['DFA.MEAN(D1)', 3],
  ['DFA.STDEV(D1)', SD],
  ['DFA.PROB(D1,3+SQRT(7))', 0.8413447460685429],
  ['DFA.VAR(D1,0.5)', 3],
  ['DFA.VAR(D1,0.95)', 3 + SD * Z_95],
  ['DFA.VAR(D1,0.05)', 3 - SD * Z_95],
  ['DFA.TVAR(D1,0.95)', 3 + SD * TAIL_95],
  ['DFA.XTVAR(D1,0.05,"lower")', -SD * TAIL_95],
  ['DFA.COTVAR(B1,D1,0.95)', 1 + (2 / SD) * TAIL_95],
  ['DFA.COTVAR(B1,D1,0.95)/DFA.TVAR(D1,0.95)', (1 + (2 / SD) * TAIL_95) / (3 + SD * TAIL_95)],
  ['DFA.DOWNSIDE(D1,0)', SD * Math.sqrt(2 / Math.PI)],
  ['DFA.DOWNSIDE(D1,1,"lower")', SD],
  ['@DFA.ALLOCATE(B1:C1,"xtvar",0.95)', 2 / 7],
  ['@DFA.ALLOCATE(B1:C1,"variance")', 2 / 7],
  ['@DFA.ALLOCATE(B1:C1,"downside",2)', 2 / 7],
  ['@DFA.ALLOCATE(B1:C1,"var",0.5)', 1 / 3],
];
const SEEDS = 600;

test.each(['montecarlo', 'latin', 'sobol'])(
  '95%% intervals cover the truth 92%% to 98%% of the time with %s',
  async (sampling) => {
    const cells = { ...model, F1: figures.map(([formula]) => [`=${formula}`]) };
    const covered = new Map<string, number>();
    const count = (name, value, error, truth) =>
      covered.set(name, (covered.get(name) ?? 0) + Number(Math.abs(value - truth) <= 1.96 * error));
    for (let seed = 1; seed <= SEEDS; seed++) {
      const simulation = await run(cells, { trials: 4096, seed, sampling });
      const errors = simulation.standardErrors();
      figures.forEach(([formula, truth], i) =>
        count(formula, simulation.figure(`F${i + 1}`), errors.get(`Sheet1!F${i + 1}`), truth),
      );
      const [first, second, total] = simulation.outputs.map((output) => output.sample);
      const others = { correlation: [correlation(first, second), 0.5], skewness: [shape(total).skewness, 0] };
      for (const [name, [estimate, truth]] of Object.entries<any>(others))
        count(name, estimate.value, estimate.standardError, truth);
    }
    expect([...covered].filter(([, hits]) => 100 * hits < 92 * SEEDS || 100 * hits > 98 * SEEDS)).toEqual([]);
  },
);

test("Sobol's variance of Mini DFA's 2% TVAR is under a thirtieth of Monte Carlo's at 65,536 trials", async () => {
  const snapshot = snapshotOfPlans([miniDfaBasics()]);
  // The converged figure of an independent calculation.
  const TVAR = -6_139_595;
  async function squaredError(sampling) {
    let total = 0;
    for (let seed = 0; seed < 80; seed++) {
      const { sample } = (await simulate(snapshot, { trials: 65_536, seed, sampling })).outputs.at(-1)!;
      total += (tailValueAtRisk(sample, 0.02, 'lower')(sample).value - TVAR) ** 2;
    }
    return total;
  }
  expect((await squaredError('montecarlo')) / (await squaredError('sobol'))).toBeGreaterThan(30);
});
