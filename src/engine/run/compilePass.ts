import type { Sample } from '../../statistics/sample';
import { formatCell } from '../../workbook/address';
import type { CellEdit } from '../../workbook/editSnapshot';
import type { Matrix } from '../../workbook/matrix';
import { describeProblem, type Problem } from '../../workbook/problem';
import { isError } from '../../workbook/value';
import { spillEdit } from '../changes';
import { problemsBehind } from '../lower/outcome';
import type { Question } from '../runtime/statisticJobs';
import type { FormulaCell } from '../survey/book';
import { alwaysFails, causesOnce } from './alwaysFails';
import type { SimulateOptions } from './options';
import type { RunCalculator } from './runCalculator';
import { outputAddresses, readTarget, type Target } from './targets';

/** What one reading of the workbook found. What it needs recorded is left with the run's samples. */
export interface CompiledPass {
  readonly targets: readonly Target[];
  /** The cells that hold or follow from a figure of the run. */
  readonly figureCells: readonly FormulaCell[];
  /** Every formula that the targets and figures rest on. */
  readonly cone: readonly FormulaCell[];
  readonly problems: readonly Problem[];
  readonly warnings: readonly string[];
  /** Formulas that spill further than the snapshot says. If there are any, the pass may have read blanks in their place. */
  readonly spills: readonly CellEdit[];
}

const percentileQuestion = (sample: Sample | undefined, p: number): Question | undefined =>
  sample && { name: 'DFA.VAR', args: [sample, p] };

/** Evaluates the outputs and the statistics, as far as the samples recorded so far allow. */
export function compilePass(
  calculator: RunCalculator,
  variants: () => readonly RunCalculator[],
  options: SimulateOptions,
): CompiledPass {
  const { model } = calculator;
  const { dependencies } = model;
  const { figures, random } = dependencies;
  const { samples } = calculator.run;
  const warnings: string[] = [];
  const targets = outputAddresses(model, options, (message) => warnings.push(message)).map((address) =>
    readTarget(calculator, address),
  );
  const statistics = dependencies.where((survey) => survey.summarises).map((cell) => calculator.outcomeOf(cell));
  const figureCells = dependencies.where((_, cell) => figures.has(cell) && !random.has(cell));
  const figureOutcomes = figureCells.map((cell) => calculator.outcomeOf(cell));
  const cone = [...calculator.outcomes.keys()];

  const spillers = dependencies.spillers.filter((cell) => dependencies.isCalculated(cell));
  const spills = spillers
    .filter((cell) => calculator.outcomeOf(cell).hasGrown)
    .map((cell) => spillEdit(cell, calculator.outcomeOf(cell).result.value as Matrix<unknown>));

  const failures = targets.flatMap(({ term, address }) =>
    isError(term) ? [alwaysFails(formatCell(address), term, model.book)] : [],
  );
  for (const { term } of targets) {
    if (isError(term) || samples.sampleOf(term)) continue;
    for (const p of options.percentiles ?? [])
      samples.ahead.expect(() => percentileQuestion(samples.sampleOf(term), p));
  }
  const found = causesOnce([
    ...problemsBehind([...targets.map((target) => target.outcome), ...statistics]),
    ...failures,
  ]);
  // While a spill waits for its statistics, an error may be only the blank that it has yet to fill.
  const isProvisional = samples.hasWork && spillers.some((cell) => calculator.outcomeOf(cell).isPending);
  const problems = found.filter((problem) => problem.kind !== 'input' || !isProvisional);
  for (const problem of problemsBehind(figureOutcomes))
    warnings.push(`${describeProblem(problem)} Figures that rest on it are left out.`);
  for (const cell of spillers) {
    const { value } = calculator.outcomeOf(cell).result;
    if (isError(value) && value.message && random.has(cell)) {
      warnings.push(`${value.cell}: ${value.error} ${value.message} Nothing spills from ${cell.label}.`);
    }
  }
  for (const cell of cone) calculator.outcomes.get(cell)!.warnings?.forEach((warning) => warnings.push(warning));
  const ofToday = new Set(warnings);
  for (const variant of variants())
    for (const warning of variant.warnings)
      if (!ofToday.has(warning)) warnings.push(`${warning} That is under another strategy.`);
  return { targets, figureCells, cone, problems, warnings, spills };
}
