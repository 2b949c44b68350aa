import { withCommas } from '../numerics/withCommas';
import { UsageError } from './problem';

/** The limits of the engine and the tools; docs/limits.md gives the reasons. */
export const LIMITS = {
  trials: 100_000_000,
  /** Trials × recorded cells, at eight bytes each. */
  recordedValues: 500_000_000,
  /** Trials in which every formula is put through the plain evaluator. */
  checkedTrials: 100_000,
  /** Statistics that feed the model and have their errors carried into what follows. */
  fedStatistics: 32,
  /** Trials × cells of one call of DFA.RESAMPLE. */
  resampledValues: 20_000_000,
  formulas: 1_000_000,
  formulaLength: 16_384,
  /** Brackets within brackets in one formula. */
  nesting: 128,
  /** A LAMBDA or a name calling itself. */
  recursion: 200,
  /** Elements of one range or array. */
  arrayElements: 10_000_000,
  /** The sizes or places that one formula's random ranges may take. */
  cases: 2_000,
  /** Column operations in a compiled model. */
  operations: 5_000_000,
  /** Claims in one trial of one compound sum. */
  claims: 1_000_000,
  /** Years in one economic path. */
  pathYears: 100,
  chainStates: 50,
  /** Rows of one call of the scenario generator. */
  economicSeries: 200,
  /** Observations to which an economic model is fitted. */
  history: 10_000,
  unpackedBytes: 500_000_000,
  workers: 64,
  /** Cells of a table of strategies, or of an optimiser's problem. */
  decisionTableCells: 100_000,
  decisionFigures: 200,
  strategies: 100,
  sweepPoints: 2_500,
  tornadoInputs: 10_000,
  optimiserInputs: 20,
  optimiserRuns: 10_000,
  frontierPoints: 30,
  /** Of a generated company model. */
  companyLines: 30,
  companyYears: 15,
  companyClasses: 12,
} as const;

export const formatCount = withCommas;

/** Throws a `UsageError` unless the option is a whole number within its limits. */
export function requireCount(what: string, count: number, least: number, most: number): void {
  if (Number.isInteger(count) && count >= least && count <= most) return;
  // A year takes no comma.
  const written = (number: number): string => (Math.abs(number) < 10_000 ? String(number) : formatCount(number));
  throw new UsageError(
    `${what} must be a whole number from ${written(least)} to ${written(most)}, but is ${written(count)}.`,
  );
}
