import seedrandom from 'seedrandom';
import { FIXED_CELLS, formulaGenerator, RANDOM_CELLS } from './generatedFormulas';

/** Cells that only rounding tells from a round number or from each other, as behind a stop loss. */
const TIES = ['C2+C3-MAX(0,C2+C3-1)', '1-C2-C3+MAX(0,C2+C3-1)', 'B1*0.1+0.2', '(C1+0.1)-C1', 'ROUND(B3*0.35,1)'];

/**
 * A seeded model in three layers, in columns H, I and J. Each reads the one before it in place of `C1:C4` and `A1:A4`,
 * so lookups, errors, text, blanks and ties pass from cell to cell.
 */
export function generatedModel(seed) {
  const random = seedrandom(`model ${seed}`);
  const { nested } = formulaGenerator(seed);
  const cells = { ...FIXED_CELLS, ...RANDOM_CELLS };
  const layers = [...'HIJ'];
  layers.forEach((column, layer) => {
    for (let row = 1; row <= 4; row++) {
      const formula = layer === 0 && random() < 0.5 ? TIES[Math.floor(random() * TIES.length)] : nested();
      const replaced = new RegExp(`(?<![:A-Z])([${random() < 0.5 ? 'A' : 'C'}])([1-4])(?::\\1([1-4]))?(?![:\\d])`, 'g');
      const earlier = layers[layer - 1];
      const reading = earlier
        ? formula.replace(replaced, (_, __, from, to) => earlier + from + (to ? `:${earlier}${to}` : ''))
        : formula;
      cells[`${column}${row}`] = `=INDEX(${reading},1,1)`;
    }
  });
  return { ...cells, K1: '=DFA.OUTPUT(RAND()+COUNT(H1:J4)+AGGREGATE(9,6,H1:J4)*0)' };
}
