import { comparePaths } from '../support/comparePaths';
import { formulaGenerator } from '../support/generatedFormulas';

test.each([1, 2, 3])('nested formulas of seed %d are the same on columns as on the plain evaluator', (seed) => {
  const formulas = Array.from({ length: 60 }, formulaGenerator(seed).nested);
  const { differences, refused, unanswered } = comparePaths(formulas, { seed });
  expect(differences).toEqual([]);
  expect(refused.length).toBeLessThan(3);
  expect(unanswered.length).toBeLessThan(formulas.length / 3);
});

test('every function gives the same answer, and not an error, on columns as on the plain evaluator', () => {
  const formulas = formulaGenerator(1).soundOfEachFunction();
  expect(comparePaths(formulas, { trials: 6 })).toEqual({ differences: [], refused: [], unanswered: [] });
});

test('every function fails on columns where it does on the plain evaluator', () => {
  const formulas = formulaGenerator(1).ofEachFunction();
  expect(comparePaths(formulas, { trials: 6 })).toMatchObject({ differences: [], refused: [] });
});
