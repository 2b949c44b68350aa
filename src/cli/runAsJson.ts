import type { Figure } from '../analysis/summaries/figure';
import { meanAndSpread, percentileFigure, PERCENTILES } from '../analysis/summaries/outputFigures';
import type { Output, Shown, Simulation } from '../engine/run/simulation';
import { checkedAsJson, mismatchAsJson, shownAsJson } from './shownAsJson';

function outputAsJson({ name, cell, tail, sample }: Output): object {
  const { count, errors, min, max } = sample.summary;
  const { mean, standardDeviation } = meanAndSpread(sample);
  const percentiles = PERCENTILES.map((p): [number, Figure] => [p, percentileFigure(sample, p)]);
  const figures = (part: 'value' | 'standardError'): object => {
    const of = ({ estimate }: Figure): number | null => estimate?.[part] ?? null;
    return {
      mean: of(mean),
      sd: of(standardDeviation),
      percentiles: Object.fromEntries(percentiles.map(([p, figure]) => [p, of(figure)])),
    };
  };
  const cautions = [mean, standardDeviation, ...percentiles.map(([, figure]) => figure)].flatMap(
    ({ warning }) => warning ?? [],
  );
  return {
    name,
    cell,
    tail: tail ?? null,
    count,
    errors,
    min: count > 0 ? min : null,
    max: count > 0 ? max : null,
    ...figures('value'),
    standardErrors: figures('standardError'),
    cautions: [...new Set(cautions)],
  };
}

const byCell = (figures: ReadonlyMap<string, Shown>): object =>
  Object.fromEntries([...figures].map(([cell, shown]) => [cell, shownAsJson(shown)]));

/** It holds no times and no count of threads, so one seed always gives the same text. */
export function runAsJson(run: Simulation): object {
  const { trials, seed, sampling, simulation, warnings } = run;
  return {
    trials,
    seed,
    sampling,
    simulation,
    warnings,
    outputs: run.outputs.map(outputAsJson),
    statistics: byCell(run.statistics),
    standardErrors: byCell(run.standardErrors()),
    counts: Object.fromEntries(run.counts()),
    checked: checkedAsJson(run.checked),
    mismatches: run.mismatches.map(mismatchAsJson),
  };
}
