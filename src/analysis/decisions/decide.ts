import { compile, Model } from '../../engine/model';
import type { RunCheck } from '../../engine/run/checkRun';
import { Study, type StudyOptions } from '../../engine/study/study';
import type { Sampling } from '../../numerics/streams';
import { modelFingerprint } from '../../persistence/modelFingerprint';
import type { InputOverrides } from '../../workbook/inputs';
import { UsageError } from '../../workbook/problem';
import type { Snapshot } from '../../workbook/snapshot';
import { goalSeek, type SeekRequest, type SeekResult } from './goalSeek';
import { optimise, type OptimiseRequest, type OptimiseResult } from './optimise';
import { shapleyByRerun, type ShapleyRequest, type ShapleyResult } from './shapley';
import { compareStrategies, type StrategiesRequest, type StrategiesResult } from './strategies';
import { inputAt, type InputSubject } from './subjects';
import { sweep, type SweepRequest, type SweepResult } from './sweep';
import { tornado, type TornadoRequest, type TornadoResult } from './tornado';

export type DecisionRequest =
  StrategiesRequest | SweepRequest | TornadoRequest | SeekRequest | OptimiseRequest | ShapleyRequest;
export type DecisionResult =
  StrategiesResult | SweepResult | TornadoResult | SeekResult | OptimiseResult | ShapleyResult;
export type Tool = DecisionRequest['tool'];

export interface DecisionOptions extends StudyOptions {
  /** Cells that a tornado counts as inputs, or does not, whatever their fill. */
  readonly inputs?: InputOverrides;
}

/** What a tool found, and which run of which model it is from, as plain data. */
export type Decision<T extends Tool = Tool> = Extract<DecisionResult, { tool: T }> & {
  readonly trials: number;
  readonly seed: number;
  readonly sampling: Sampling;
  readonly simulation: number;
  readonly simulations: number;
  readonly fingerprint: string;
  readonly checked: RunCheck;
  /** The inputs that the option `set` changed throughout. */
  readonly set: readonly InputSubject[];
  readonly warnings: readonly string[];
};

function resultOf(study: Study, request: DecisionRequest, { inputs }: DecisionOptions): Promise<DecisionResult> {
  switch (request.tool) {
    case 'strategies':
      return compareStrategies(study, request);
    case 'sweep':
      return sweep(study, request);
    case 'tornado':
      return tornado(study, request, inputs);
    case 'seek':
      return goalSeek(study, request);
    case 'optimise':
      return optimise(study, request);
    case 'shapley':
      return shapleyByRerun(study, request);
    default:
      throw new UsageError('The tool must be one of: strategies, sweep, tornado, seek, optimise, shapley.');
  }
}

/**
 * Runs a workbook, or a model of one, under many values of its inputs, on the same draws. Rejects as `simulate` does. The snapshot is not
 * changed.
 */
export async function decide<Request extends DecisionRequest>(
  workbook: Snapshot | Model,
  request: Request,
  options: DecisionOptions = {},
): Promise<Decision<Request['tool']>> {
  const study = new Study(workbook instanceof Model ? workbook : compile(workbook), options);
  const result = await resultOf(study, request, options);
  const stamp = {
    ...study.settings,
    simulation: study.simulation,
    simulations: study.simulations,
    checked: study.checked,
    fingerprint: modelFingerprint(study.model.snapshot),
    set: study.model.settings.map(({ address }) => inputAt(study, address).subject),
  };
  const decision: Decision = { ...stamp, ...result, warnings: study.warnings };
  return decision as never;
}
