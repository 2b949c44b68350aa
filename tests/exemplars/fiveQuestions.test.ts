import { dfaic } from '../../src/exemplars/dfaic/dfaic';
import { sum } from '../../src/numerics/vector';
import { runExemplar } from '../support/exemplars';
import { expectClose } from '../support/formulas';

let read;

beforeAll(async () => {
  // None is the default, so each must reach the model from this sheet. At half price the excess of loss is a fair bet.
  const choices = { CapitalMeasure: 'sd', CapitalLevel: 20, CapitalBasis: 'statutory', ReinsurancePrice: 0.5 };
  read = (await runExemplar(dfaic.build(), { trials: 1000, pasted: choices })).filled;
}, 120_000);

test('capital is the measure chosen, and the answer says how far short it is', () => {
  const [needed] = read('NeededByMeasure');
  expectClose(read('SpareCapital'), [1_604_297 - needed], 1e-9);
  expect(read('CapitalAnswer')).toEqual([`No: it is ${Math.round((needed - 1_604_297) / 1000)} million short.`]);
  expectClose([sum(read('UnitCapital')), read('CoverNeeded')[0], read('MixNeeded')[0]], Array(3).fill(needed));
});

test('the lines and investments leave out only tax and the interest on surplus', () => {
  const [first] = read('Statutory!PreTaxIncome');
  const funds = sum(read('Sources!LineFunds').filter((_, i) => i % 6 === 0));
  const interest = read('Markets!CashRate')[0] * (read('Investments!Invested')[0] - funds);
  expectClose(sum(read('UnitGain')) + interest, first + read('Statutory!UnrealisedGains')[0], 0, 1e-6);
});

test('dropping a cover priced at its recoveries gains only interest on them, and stocks earn their premium', () => {
  const [premium] = read('TreatyPremium');
  const share = read('CoverGain')[1] / (0.65 * premium);
  expect(share).toBeGreaterThan(0.03);
  expect(share).toBeLessThan(0.2);
  // Selling bonds for cash realises a statutory gain, which must not pass for a real one.
  expect(read('MixGain')[2]).toBeLessThan(0);
  const [[none, more], [less, extra]] = [read('MixGain'), read('MixCapital')];
  expect([none, more, less, extra].map(Math.sign)).toEqual([-1, 1, -1, 1]);
});

test('the answers in words follow the figures', () => {
  const units = [
    'Homeowners',
    'Private auto',
    'Commercial auto',
    'Workers compensation',
    'Multi-peril',
    'Short tail',
    'Other',
    'Investments',
  ];
  const shares = read('UnitShare');
  const largest = shares.indexOf(Math.max(...shares));
  expect(read('AllocationAnswer')[0]).toMatch(new RegExp(`^${units[largest]} ${Math.round(100 * shares[largest])}%, `));
  const paying = units.filter((_, i) => read('UnitValue')[i] > 2 * read('UnitValueError')[i]);
  expect(read('ReturnsAnswer')).toEqual([`${paying.join(', ') || 'None clearly does'}.`]);
  for (const [prefix, answer] of [
    ['Cover', 'ReinsuranceAnswer'],
    ['Mix', 'MixAnswer'],
  ]) {
    const benefits = read(`${prefix}Benefit`);
    const best = read(`${prefix}Name`)[1 + benefits.indexOf(Math.max(...benefits))];
    expect(read(answer)[0]).toContain(`“${best}” does best, by ${Math.round(Math.max(...benefits) / 1000)} million`);
  }
});
