import type { Figure } from '../../functions/defineStatistic';
import { ancestorsOf, type Column, UNBOUNDED } from '../../ir/column';
import type { Columns } from '../../ir/columns';
import { isVarying, numberTerm, Tag, type Term } from '../../ir/varying';
import { groupCount } from '../../numerics/streams';
import { addScaled, sum, sumOfSquares } from '../../numerics/vector';
import { Estimate, standardErrorOf } from '../../statistics/estimate';
import { cellError, isError, type Value } from '../../workbook/value';
import { valueOfFigure } from '../lower/estimateStatistic';
import { Machine } from '../runtime/machine';
import type { Samples } from './samples';

/**
 * Sampling errors pass through the user's own formulas by a small simulation of their own. Each statistic becomes a
 * column with one entry for each group of trials: its value, moved by that group's deviation. The spread of any cell
 * that follows from such columns is that cell's standard error.
 */
export function noisyTerm(columns: Columns, figure: Figure): Term {
  if (!(figure instanceof Estimate) || figure.standardError === 0) return valueOfFigure(figure);
  const { length } = figure.deviations;
  const values = addScaled(new Float64Array(length).fill(figure.value), Math.sqrt(length), figure.deviations);
  return numberTerm(columns, columns.create({ kind: 'given', values }, [], UNBOUNDED));
}

function spreadOf(values: Float64Array): Value {
  const isConstant = sumOfSquares(values, values[0]) === 0;
  const { length } = values;
  const spread = isConstant ? 0 : standardErrorOf(sumOfSquares(values, sum(values) / length) / length, length);
  return Number.isFinite(spread)
    ? spread
    : cellError('#N/A', 'The figure is an error, or not a number, within its own sampling error.');
}

const OF_THE_TRIALS = new Set(['uniform', 'claimUniform', 'trial', 'unknown']);

function randomAmong(columns: readonly Column[]): Set<Column> {
  const random = new Set<Column>();
  for (const column of ancestorsOf(columns))
    if (OF_THE_TRIALS.has(column.recipe.kind) || column.args.some((arg) => random.has(arg))) random.add(column);
  return random;
}

/** Each group's value of those terms that carry sampling noise and nothing else random. */
function groupValuesOf(samples: Samples, terms: readonly Term[]): Map<Term, Float64Array> {
  const { columns, settings } = samples;
  const numeric = terms.filter(isVarying).filter((term) => term.can(Tag.number));
  const random = randomAmong(numeric.map(({ number }) => number));
  const noisy = numeric.filter(({ number }) => !random.has(number));
  const groups = Math.min(groupCount(settings.sampling), settings.trials);
  const results = new Map<Term, Float64Array>();
  const [roots, targets]: [Column[], Float64Array[]] = [[], []];
  for (const term of new Set(noisy)) {
    const { recipe } = term.number;
    // A statistic by itself, as most are, needs no program.
    const given = recipe.kind === 'given' && term.isAlways(Tag.number) ? recipe.values : undefined;
    results.set(term, given?.length === groups ? given : new Float64Array(groups));
    if (results.get(term) === given) continue;
    roots.push(columns.apply('record', term.number, term.tag));
    targets.push(results.get(term)!);
  }
  if (roots.length > 0) new Machine(samples.programOf(roots, { ...settings, trials: groups })).run(0, groups, targets);
  return results;
}

/** Terms that were calculated from `noisyTerm`s, as estimates around their true `values`. An unknown error is NaN. */
export function estimatesOf(samples: Samples, terms: readonly Term[], values: readonly number[]): Estimate[] {
  const results = groupValuesOf(samples, terms);
  return terms.map((term, i) => {
    if (typeof term === 'number') return new Estimate(values[i]);
    const groups = results.get(term) ?? Float64Array.of(NaN, NaN);
    const centre = sumOfSquares(groups, groups[0]) === 0 ? groups[0] : sum(groups) / groups.length;
    return new Estimate(values[i], () => groups.map((value) => (value - centre) / Math.sqrt(groups.length)));
  });
}

/** The standard error of each of some terms that were calculated from `noisyTerm`s. */
export function standardErrorsOf(samples: Samples, terms: readonly Term[]): Value[] {
  const results = groupValuesOf(samples, terms);
  return terms.map((term) => {
    if (typeof term === 'number') return 0;
    if (isVarying(term) && results.has(term)) return spreadOf(results.get(term)!);
    return isError(term)
      ? term
      : cellError('#VALUE!', 'Only a statistic, or a number that follows from statistics, has a standard error.');
  });
}
