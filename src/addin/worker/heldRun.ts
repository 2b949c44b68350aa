import { decide, type Decision, type DecisionRequest } from '../../analysis/decisions/decide';
import type { Explored } from '../../analysis/explore/explored';
import type { SimulateOptions } from '../../engine/run/options';
import { run as runModel } from '../../engine/run/simulate';
import type { Simulation } from '../../engine/run/simulation';
import type { WorkerPool } from '../../engine/runtime/workerPool';
import type { SheetRange } from '../../hosts/excel/workbookHost';
import type { SavedSettings } from '../../persistence/settings';
import { type StoredRun, storedRunOf } from '../../persistence/storedState';
import { decisionReport } from '../../reports/decisions/decisionReport';
import { decisionSheet } from '../../reports/decisions/decisionSheet';
import type { DecisionReport } from '../../reports/decisions/report';
import { simulationReports } from '../../reports/simulationReports';
import { UsageError } from '../../workbook/problem';
import type { SheetPlan } from '../../workbook/sheetPlan';
import type { Snapshot } from '../../workbook/snapshot';
import { formatRange, isWithin } from '../sheetRanges';
import { browserPool } from './browserPool';
import type { HeldModel } from './heldModel';

/** 800 MB of samples: a browser's page has far less room than Node. */
const MOST_RECORDED_VALUES = 100_000_000;

export interface RunRequest {
  readonly snapshot: Snapshot;
  readonly settings: SavedSettings;
  /** To be recorded where nothing else is. */
  readonly selection: readonly SheetRange[];
  readonly acceptMismatches: boolean;
  /** With reports, every entry of a table of simulations is run. */
  readonly withReports: boolean;
  readonly threads: number;
}

export interface DecideRequest extends Omit<RunRequest, 'selection' | 'withReports'> {
  readonly request: DecisionRequest;
}

export interface RunResult {
  readonly run: StoredRun;
  readonly reports: readonly SheetPlan[];
  /** The outputs that the selection supplied. They are to be saved, so that the next run has them too. */
  readonly selected: readonly string[];
}

/** The latest answer of a decision tool. */
export interface Decided extends Pick<Decision, 'tool' | 'fingerprint' | 'warnings'> {
  readonly report: DecisionReport;
  /** Absent until it has been written. */
  readonly sheet?: string;
}

export interface WantedRun {
  readonly run: StoredRun;
  readonly settings: SavedSettings;
}

const keyOf = (
  { fingerprint, trials, seed, sampling, simulation }: StoredRun,
  { outputs, parts }: SavedSettings,
): string => JSON.stringify([fingerprint, trials, seed, sampling, simulation, outputs, parts]);

/** Keeps the latest simulation, with its samples, for the pane to ask about. */
export class HeldRun {
  private pool?: WorkerPool;
  private held?: Explored & { readonly key: string };

  constructor(
    private readonly model: HeldModel,
    private readonly controls: Pick<SimulateOptions, 'signal' | 'onProgress'>,
  ) {}

  async run({ snapshot, settings, selection, acceptMismatches, withReports, threads }: RunRequest): Promise<RunResult> {
    const started = performance.now();
    const spare = this.held?.simulation.release();
    this.held = undefined;
    const controls = this.controlsFor(threads);
    const { trials, seed, sampling, until, parts, inputs } = settings;
    const options = {
      ...controls,
      spare,
      trials,
      seed,
      sampling,
      until,
      selection: selection.map(formatRange),
      acceptMismatches,
      outputs: [...settings.outputs, ...parts],
    };
    const model = this.model.of(snapshot);
    const runEntry = async (simulation?: number): Promise<Simulation> => {
      const result = await runModel(model, { ...options, simulation });
      result.warnings.push(...settings.warnings);
      return result;
    };
    const simulation = await runEntry(settings.simulation);
    const run = storedRunOf(simulation);
    const reports: SheetPlan[] = [];
    for (let entry = 1; withReports && entry <= simulation.simulations; entry++) {
      const each = entry === simulation.simulation ? simulation : await runEntry(entry);
      reports.push(...simulationReports(each, { inputs, parts, fingerprint: run.fingerprint }));
    }
    const selected = simulation.outputs.filter(({ address }) => isWithin(address, selection)).map(({ cell }) => cell);
    const outputs = [...settings.outputs, ...selected];
    this.held = {
      simulation,
      controls,
      parts,
      fingerprint: run.fingerprint,
      key: keyOf(run, { ...settings, outputs }),
    };
    return {
      run: { ...run, milliseconds: Math.round(performance.now() - started) },
      reports,
      selected,
    };
  }

  async decide({
    snapshot,
    settings,
    request,
    acceptMismatches,
    threads,
  }: DecideRequest): Promise<Decided & { plan: SheetPlan }> {
    const found = await decide(this.model.of(snapshot), request, {
      ...settings,
      ...this.controlsFor(threads),
      acceptMismatches,
    });
    const decision = { ...found, warnings: [...settings.warnings, ...found.warnings] };
    const { tool, fingerprint, warnings } = decision;
    return { tool, fingerprint, warnings, report: decisionReport(decision), plan: decisionSheet(snapshot, decision) };
  }

  private controlsFor(threads: number): SimulateOptions {
    return { ...this.controls, pool: (this.pool ??= browserPool(threads)), maxRecordedValues: MOST_RECORDED_VALUES };
  }

  holds({ run, settings }: WantedRun): boolean {
    return this.held?.key === keyOf(run, settings);
  }

  explored(wanted: WantedRun): Explored {
    if (!this.holds(wanted)) throw new UsageError('Another run has taken the place of that one.');
    return this.held!;
  }

  close(): void {
    this.pool?.close();
  }
}
