import type { Column } from '../ir/column';
import { Columns } from '../ir/columns';
import { causeColumns, errorKindColumn } from '../ir/faults';
import { asVarying, isVarying, numberTerm, type Term } from '../ir/varying';
import { groupCount } from '../numerics/streams';
import { Sample } from '../statistics/sample';
import { Summariser } from '../statistics/summariser';
import { formatCount } from '../workbook/limits';
import { WorkbookError } from '../workbook/problem';
import { type CellError, cellError, type Value } from '../workbook/value';
import { assemble } from './runtime/assemble';
import { decodeTerm } from './runtime/callRunner';
import { Machine } from './runtime/machine';
import { mergeClaimLoops } from './runtime/mergeClaimLoops';
import type { DrawSettings, Program } from './runtime/program';
import { type RunControls, runTrials } from './runtime/runTrials';
import { allocateSample, type SpareMemory } from './runtime/sampleMemory';

/** Holds a run's columns, and the samples of those that have been asked for. */
export class Recorder {
  readonly columns = new Columns();
  /** The most workers that have helped in one pass. */
  helpers = 0;
  /** Set once the model has variants, whose treaties may take the same claims. */
  mergesClaimLoops = false;
  private readonly samples = new Map<Column, Sample>();
  private readonly wanted = new Set<Column>();
  private readonly causes = new Map<Sample, CellError>();

  constructor(
    readonly settings: DrawSettings,
    private readonly date1904: boolean,
    private readonly mostValues: number,
  ) {}

  /** How many samples it holds. */
  get size(): number {
    return this.samples.size;
  }

  get hasWork(): boolean {
    return this.wanted.size > 0;
  }

  /** The term's sample, if it has been recorded. If not, the next pass will record it. */
  sampleOf(term: Term): Sample | undefined {
    const { number, tag } = asVarying(this.columns, term);
    const column = this.columns.apply('record', number, tag);
    if (column !== this.columns.unknown && !this.samples.has(column)) this.wanted.add(column);
    return this.samples.get(column);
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
  }

  programOf(roots: readonly Column[], settings = this.settings): Program {
    return assemble(this.columns, this.mergesClaimLoops ? mergeClaimLoops(roots) : roots, settings, this.date1904);
  }

  /** Runs all the trials for what is wanted. Every pass sees the same draws. */
  async runPass(controls: RunControls, onProgress: (done: number) => void): Promise<void> {
    const roots = [...this.wanted];
    const { trials, sampling } = this.settings;
    const cells = roots.length + this.samples.size;
    this.wanted.clear();
    if (cells * trials > this.mostValues) {
      const message = `${formatCount(trials)} trials of ${formatCount(cells)} recorded cells are more than ${formatCount(this.mostValues)} values. Run at most ${formatCount(Math.floor(this.mostValues / cells))} trials, or record fewer cells.`;
      throw new WorkbookError([{ kind: 'limit', message }]);
    }
    const samples = roots.map(() => allocateSample(trials, Boolean(controls.pool?.workers.length), controls.spare));
    const summarisers = samples.map((values) => new Summariser(values));
    const helpers = await runTrials(this.programOf(roots), controls, samples, (done, settled) => {
      for (const summariser of summarisers) summariser.advance(settled);
      onProgress(done);
    });
    roots.forEach((root, i) => this.samples.set(root, new Sample(samples[i], groupCount(sampling), summarisers[i])));
    this.helpers = Math.max(this.helpers, helpers);
  }

  release(): SpareMemory {
    const spare = [...this.samples.values()].map((sample) => sample.release());
    this.samples.clear();
    return spare;
  }

  /** Where and why the first of a term's failed trials went wrong. */
  causeOf(term: Term, sample: Sample): CellError {
    if (!this.causes.has(sample)) {
      const { indices, causes } = causeColumns(this.columns, [asVarying(this.columns, term).number]);
      const [index] = new Machine(this.programOf(indices)).runTrial(sample.values.indexOf(Infinity));
      this.causes.set(sample, causes[index] ?? cellError('#NUM!'));
    }
    return this.causes.get(sample)!;
  }

  /** What the terms are in one trial, counted from 0. */
  valuesInTrial(terms: readonly Term[], trial: number): Value[] {
    const varying = terms.filter(isVarying);
    const machine = new Machine(
      this.programOf(varying.flatMap(({ number, tag }) => [number, tag, errorKindColumn(this.columns, number)])),
    );
    const numbers = machine.runTrial(trial);
    let next = 0;
    return terms.map((term) =>
      isVarying(term) ? decodeTerm(numbers[next++], numbers[next++], numbers[next++], machine.texts) : term,
    );
  }
}
