import { normalCdf, normalDensity, normalQuantile } from '../../../src/numerics/normal';
import { findRoot } from '../../../src/numerics/special/findRoot';
import { run } from '../../support/books';

/**
 * Two normal parts, with means 1 and 2, sds 1 and 2 and correlation ½. The total's sd is √7, and the first part's
 * regression on it is 2/7. Row 2 is the same model drawn with a shifted A1, and weighted back by A4.
 */
const MODEL = {
  A1: [['=DFA.NORMAL(0,1)'], ['=DFA.NORMAL(0,1)'], ['=A1+0.5'], ['=EXP(0.125-0.5*A3)']],
  B1: [
    ['=1+A1', '=2+A1+SQRT(3)*A2', '=B1+C1', '=(D1>5)*2'],
    ['=1+A3', '=2+A3+SQRT(3)*A2', '=B2+C2'],
    ['=-B1', '=-C1', '=-D1'],
  ],
};
const [SD, BETA] = [Math.sqrt(7), 2 / 7];
const z = (loss) => (loss - 3) / SD;
const above = (loss) => normalCdf(-z(loss));
const moment = (loss) => SD * normalDensity(z(loss));
const deficit = (assets) => moment(assets) - (assets - 3) * above(assets);
const Z_95 = normalQuantile(0.95);
const TAIL = normalDensity(Z_95) / 0.05;
const management = (moment(3) + Math.sqrt(moment(3) ** 2 + 4 * 3.5)) / 2;
const regulator = findRoot((s) => moment(0.5 * s) / above(0.5 * s) - s, 0, 5);

/** A measure, its parameter, and its closed form as an excess over the mean. `true` adds the mean. */
const MEASURES: [string, string, number, boolean?][] = [
  ['tvar', '0.95', SD * TAIL, true],
  ['xvar', '0.9', SD * normalQuantile(0.9)],
  ['variance', '', 7],
  ['semivariance', '', 3.5],
  ['meansd', '2', 2 * SD, true],
  ['semivarianceload', '2', SD],
  ['meandownside', '1', 2 * moment(3)],
  ['downside', '1', SD],
  ['excess', '{1,10}', 10 * above(4)],
  ['management', '1', management],
  ['regulator', '0.5', regulator],
  ['steps', '{3,1;6,4}', moment(3) + 3 * moment(6)],
  ['deficitcapital', '0.05', findRoot((assets) => deficit(assets) - 0.15, 3, 20) - 3],
  ['wang', '0.5', 0.5 * SD, true],
  ['dual', '2', SD / Math.sqrt(Math.PI), true],
  ['ccoc', '{0.25,0.95}', 0.2 * SD * TAIL, true],
];
const [alone, shapley] = [1 / 3, (1 + SD - 2) / 2 / SD];
const FIGURES: [string, number][] = [
  ...MEASURES.flatMap(([name, parameter, excess, hasMean]): [string, number][] => [
    [`DFA.RISKMEASURE(D1,"${name}",${parameter})`, excess + (hasMean ? 3 : 0)],
    [`@DFA.CONTRIBUTIONS(B1:C1,"${name}",${parameter})`, BETA * excess + (hasMean ? 1 : 0)],
  ]),
  ['DFA.RISKMEASURE(D1,"ruin",7)', above(7)],
  ['DFA.RISKMEASURE(D1,"deficit",6)', deficit(6)],
  ['DFA.RISKMEASURE(D1,"deficitratio",6)', deficit(6) / 3],
  ['DFA.RISKMEASURE(D1,"varconditions",{0.99,1;0.9,0.5})', 2 * (3 + SD * normalQuantile(0.9))],
  ['DFA.RISKLOAD(B1,E1)', 2 * BETA * moment(5)],
  ['DFA.CALIBRATE(D1,"wang",5)', 2 / SD],
  ['@DFA.CONTRIBUTIONS(B1:C1,"hazardprice",4)', 1 + BETA],
  ['@DFA.CONTRIBUTIONS(B3:C3,"management",1,"lower")', BETA * management],
  ['@DFA.CONTRIBUTIONS(B1:C1,"xtvar",0.95,,"covariance")', BETA * SD * TAIL],
  ['@DFA.ALLOCATE(B1:C1,"xtvar",0.95,,"marginal")', (SD - 2) / (2 * SD - 3)],
  ['@DFA.ALLOCATE(B1:C1,"xtvar",0.95,,"standalone")', alone],
  ['@DFA.ALLOCATE(B1:C1,"xtvar",0.95,,"shapley")', shapley],
  ['@DFA.CONTRIBUTIONS(B1:C1,"xtvar",0.95,,"layer")', BETA * SD * TAIL],
  ['@DFA.ALLOCATE(B1:C1,"xtvar",0.95,,"layer")', BETA],
  ['DFA.RISKMEASURE(D2,"var",0.95,,A4)', 3 + SD * Z_95],
  ['DFA.RISKMEASURE(D2,"sd",1,,A4)', SD],
  ['@DFA.CONTRIBUTIONS(B2:C2,"xtvar",0.95,,,,,A4)', BETA * SD * TAIL],
  ['@DFA.CONTRIBUTIONS(B2:C2,"varband",0.5,,,,,A4)', 1],
];
const SEEDS = 600;

test('95% intervals of the figures of normal parts cover their closed forms 92% to 98% of the time', async () => {
  const cells = { ...MODEL, G1: FIGURES.map(([formula]) => [`=${formula}`]) };
  const misses = FIGURES.map((): number[] => []);
  for (let seed = 1; seed <= SEEDS; seed++) {
    const simulation = await run(cells, { trials: 4096, seed });
    const errors = simulation.standardErrors();
    FIGURES.forEach(([, truth], i) =>
      misses[i].push((simulation.figure(`G${i + 1}`) - truth) / (errors.get(`Sheet1!G${i + 1}`) as number)),
    );
  }
  const shares = misses.map(
    (each, i) => [FIGURES[i][0], each.filter((miss) => Math.abs(miss) <= 1.96).length / SEEDS] as const,
  );
  expect(shares.filter(([, share]) => !(share >= 0.92 && share <= 0.98))).toEqual([]);
}, 600_000);
