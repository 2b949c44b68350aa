import { findRoot } from '../../../numerics/special/findRoot';
import { fail } from '../../../workbook/value';

/** Excel stops iterating within about 1e-7 of a rate; we go on to the last digits. */
export const RATE_AGREEMENT = 1e-6;

const MOST_STEPS = 128;

/** Newton's method from a guess, which decides among several rates as it does in Excel. NaN if it strays. */
export function rateFromGuess(f: (rate: number) => number, guess: number): number {
  let rate = guess;
  for (let step = 0; step < MOST_STEPS && rate > -1; step++) {
    const [here, h] = [f(rate), 1e-7 * (1 + rate)];
    const change = here === 0 ? 0 : (here * h) / (f(rate + h) - here);
    rate -= change;
    if (Math.abs(change) <= 1e-11 * (1 + rate)) return rate;
  }
  return NaN;
}

export const noRate = (): never => fail('#NUM!', 'No rate was found. Check the signs of the amounts, or give a guess.');

/** The rate at which `f` is zero: by Newton's method, or else at the change of sign nearest the guess. */
export function solveRate(f: (rate: number) => number, guess: number): number {
  const found = rateFromGuess(f, guess);
  if (Number.isFinite(found)) return found;
  const at = (step: number): number => (1 + guess) * Math.exp(step / 4) - 1;
  for (let step = 0; step < 80; step++) {
    for (const side of [-1, 1]) {
      const root = findRoot(f, at(side * step), at(side * (step + 1)), 1e-15);
      if (Number.isFinite(root)) return root;
    }
  }
  return noRate();
}
