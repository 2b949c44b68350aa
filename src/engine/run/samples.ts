import type { Column } from '../../ir/column';
import type { Columns } from '../../ir/columns';
import { causeColumns } from '../../ir/faults';
import { asVarying, isVarying, numberTerm, type Term } from '../../ir/varying';
import { SOBOL_DIMENSIONS } from '../../numerics/sobol';
import { groupCount } from '../../numerics/streams';
import { Sample } from '../../statistics/sample';
import { Summariser, type Summary } from '../../statistics/summariser';
import { formatCount } from '../../workbook/limits';
import { WorkbookError } from '../../workbook/problem';
import { type CellError, cellError, type Value } from '../../workbook/value';
import { assemble, type ProgramSettings } from '../runtime/assemble';
import { ROUNDING } from '../runtime/doubt';
import { Machine } from '../runtime/machine';
import { PlainTrial } from '../runtime/plainTrial';
import type { DrawSettings, Program } from '../runtime/program';
import { type RunControls, runTrials } from '../runtime/runTrials';
import { allocateSample, type SpareMemory } from '../runtime/sampleMemory';
import { StatisticsAhead } from './statisticsAhead';
import { readTrials } from './trialReading';

/** What a released sample held, in case the next run wants the same. */
interface Released {
  readonly column: Column;
  readonly settings: DrawSettings;
  readonly summary: Summary;
}

const released = new WeakMap<ArrayBufferLike, Released>();

/** The samples of the columns that one run has asked for. */
export class Samples {
  /** The most workers that have helped in one pass. */
  helpers = 0;
  /** Set once the run has variants, whose treaties may take the same claims. */
  mergesClaimLoops = false;
  /** The first sources of draws that the run met, in that order. They have the dimensions of the Sobol points. */
  readonly sources = new Set<string>();
  readonly ahead: StatisticsAhead;
  private readonly samples = new Map<Column, Sample>();
  private readonly wanted = new Set<Column>();
  private readonly causes = new Map<Sample, CellError>();
  private readonly offered: ReadonlyMap<Column | undefined, ArrayBufferLike>;

  constructor(
    readonly columns: Columns,
    readonly settings: DrawSettings,
    private readonly date1904 = false,
    private readonly mostValues = Infinity,
    private readonly spare: SpareMemory = [],
    private readonly simd = true,
  ) {
    this.ahead = new StatisticsAhead(settings.trials);
    this.offered = new Map(spare.map((buffer) => [released.get(buffer)?.column, buffer]));
  }

  /** How many samples it holds. */
  get size(): number {
    return this.samples.size;
  }

  get hasWork(): boolean {
    return this.wanted.size > 0;
  }

  /** How many values the next pass will record. */
  get valuesWanted(): number {
    return this.wanted.size * this.settings.trials;
  }

  get hasRoom(): boolean {
    return this.size * this.settings.trials + this.valuesWanted <= this.mostValues;
  }

  meet(source: string): void {
    if (this.settings.sampling === 'sobol' && this.sources.size < SOBOL_DIMENSIONS) this.sources.add(source);
  }

  /** The term's sample, if it has been recorded. If not, the next pass will record it. */
  sampleOf(term: Term): Sample | undefined {
    const { number, tag } = asVarying(this.columns, term);
    const column = this.columns.apply('record', number, tag);
    const sample = this.samples.get(column) ?? this.takeOver(column);
    if (!sample && column !== this.columns.unknown) this.wanted.add(column);
    return sample;
  }

  /** The terms are added as SUM adds them, so a total that is recorded anyway costs nothing more. */
  sampleOfSum(terms: readonly Term[]): Sample | undefined {
    const { columns } = this;
    const numbers = terms.map((term) => asVarying(columns, term ?? 0).number);
    return this.sampleOf(numberTerm(columns, columns.sheetSum(numbers)));
  }

  /** Forgets what was asked for and not yet recorded. */
  dropWanted(): void {
    this.wanted.clear();
    this.ahead.drop();
  }

  /** Each recorded column, with its sample. */
  get recorded(): ReadonlyMap<Column, Sample> {
    return this.samples;
  }

  get programSettings(): ProgramSettings {
    const { columns, settings, sources, date1904, mergesClaimLoops } = this;
    return { ...settings, sources: [...sources], texts: columns.texts, date1904, mergesClaimLoops };
  }

  programOf(roots: readonly Column[], settings = this.settings): Program {
    return assemble(roots, { ...this.programSettings, ...settings });
  }

  readonly machineOf = (roots: readonly Column[]): Machine => new Machine(this.programOf(roots), this.simd);

  /** Runs all the trials for what is wanted. Every pass sees the same draws. */
  async runPass(controls: RunControls, onProgress: (done: number) => void): Promise<void> {
    const roots = [...this.wanted];
    const { trials, sampling } = this.settings;
    const cells = roots.length + this.samples.size;
    this.wanted.clear();
    if (!this.hasRoom) {
      const message = `${formatCount(trials)} trials of ${formatCount(cells)} recorded cells are more than ${formatCount(this.mostValues)} values. Run at most ${formatCount(Math.floor(this.mostValues / cells))} trials, or record fewer cells.`;
      throw new WorkbookError([{ kind: 'limit', message }]);
    }
    const hasWorkers = Boolean(controls.pool?.workers.length);
    const samples = roots.map(() => allocateSample(trials, hasWorkers, controls.spare ?? this.spare));
    for (const { buffer } of samples) released.delete(buffer);
    const summarisers = samples.map((values) => new Summariser(values));
    const helpers = await runTrials(this.programOf(roots), controls, samples, (done, settled) => {
      for (const summariser of summarisers) summariser.advance(settled);
      onProgress(done);
    });
    roots.forEach((root, i) =>
      this.samples.set(root, new Sample(samples[i], groupCount(sampling), summarisers[i], this.roundingOf(root))),
    );
    this.helpers = Math.max(this.helpers, helpers);
    await this.ahead.work(controls);
  }

  release(): SpareMemory {
    const { settings } = this;
    const spare = [...this.samples].map(([column, sample]) => {
      const { summary } = sample;
      const buffer = sample.release();
      released.set(buffer, { column, settings, summary });
      return buffer;
    });
    this.samples.clear();
    return spare;
  }

  /** Gives up all but the first `count` samples that it recorded. */
  releaseAfter(count: number): SpareMemory {
    return [...this.samples].slice(count).map(([column, sample]) => {
      this.samples.delete(column);
      this.causes.delete(sample);
      return sample.release();
    });
  }

  /** Where and why the first of a term's failed trials went wrong. */
  causeOf(term: Term, sample: Sample): CellError {
    if (!this.causes.has(sample)) {
      const { indices, causes } = causeColumns(this.columns, [asVarying(this.columns, term).number]);
      const [index] = this.machineOf(indices).runTrial(sample.values.indexOf(Infinity));
      this.causes.set(sample, causes[index] ?? cellError('#NUM!'));
    }
    return this.causes.get(sample)!;
  }

  /** What the terms are in one trial, counted from 0. */
  valuesInTrial(terms: readonly Term[], trial: number): Value[] {
    const [reading] = readTrials(this, [trial], terms.filter(isVarying));
    return terms.map((term) => reading.valueOf(term));
  }

  private roundingOf(column: Column): Sample['rounding'] {
    return (trial) => new PlainTrial(this.programSettings, trial, ROUNDING).read([column])(column).doubt;
  }

  /** The sample that an earlier run made of this column on the same draws, if it is among the spare memory. */
  private takeOver(column: Column): Sample | undefined {
    const buffer = this.offered.get(column);
    const earlier = buffer && released.get(buffer);
    if (earlier?.column !== column || !this.spare.includes(buffer!)) return undefined;
    const { seed, trials, sampling } = this.settings;
    const { settings, summary } = earlier;
    released.delete(buffer!);
    if (settings.seed !== seed || settings.trials !== trials || settings.sampling !== sampling) return undefined;
    // A statistic that is known early changes the order in which the draws are met, and so their dimensions.
    if (sampling === 'sobol') return undefined;
    const sample = new Sample(new Float64Array(buffer!), groupCount(sampling), undefined, this.roundingOf(column));
    // The earlier run's owner may have sorted or scaled its values in place.
    const { mean, groupSums } = sample.summary;
    if (!Object.is(mean, summary.mean) || !groupSums.every((sum, i) => Object.is(sum, summary.groupSums[i])))
      return undefined;
    this.spare.splice(this.spare.indexOf(buffer!), 1);
    this.samples.set(column, sample);
    return sample;
  }
}
