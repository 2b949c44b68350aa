import type { StatisticCall } from '../../engine/lower/statisticCall';
import { status, STATUS_WORDS } from '../../functions/dfa/status';
import type { FunctionArgument, FunctionCall } from '../../hosts/excel/registerFunctions';
import { boxAt, formatCell } from '../../workbook/address';
import { groupBy } from '../../workbook/groupBy';
import { describeProblem } from '../../workbook/problem';
import { cellError, isError, type Value } from '../../workbook/value';
import { takesBlankAsZero } from '../takesBlankAsZero';
import type { EngineClient } from '../worker/engineClient';
import type { PlainCall } from '../worker/engineService';
import { pause } from './callTraffic';
import { matchCall } from './matchCall';
import type { ModelReader } from './modelReader';
import { basisOf, type Publisher } from './publisher';
import { currentRunOf, freshnessOf, runOf, type State, type Store } from './store';
import { whenFree } from './whenFree';

/** How long a cell stays busy for a rerun, before it says that it has no figure yet. */
const PATIENCE_MILLISECONDS = 1500;

/** How long a call waits for the news of the edit that caused it. */
const EVENT_MILLISECONDS = 30;

const unavailable = (message: string): Value[][] => [[cellError('#N/A', message)]];

function whyNoFigure(state: State): string {
  const [problem] = state.message?.problems ?? [];
  if (state.readFault) return `The workbook could not be read. ${state.readFault}`;
  if (state.activity) return 'Simulating…';
  if (problem) return `The model cannot run. ${describeProblem({ ...problem, formula: undefined })}`;
  return `${runOf(state) ? 'Out of date: the model has changed.' : 'Not simulated yet.'} Choose Simulate.`;
}

const hasZero = (arg: FunctionArgument): boolean =>
  Array.isArray(arg) ? arg.some((row) => row.includes(0)) : arg === 0;

const mayHideBlanks = ({ name, args, caller }: FunctionCall): boolean =>
  caller !== undefined && args.some((arg, i) => hasZero(arg) && !takesBlankAsZero(name, i));

/** Answers Excel's calls of the `DFA.*` functions from memory. It never writes to the workbook, or has it calculate. */
export class CellAnswers {
  private batch?: { calls: PlainCall[]; results: Promise<(Value[][] | undefined)[]> };
  private readonly indexes = new WeakMap<readonly StatisticCall[], Map<string, StatisticCall[]>>();
  /** The statistics that have been answered since the last calculation that we know the cause of. */
  private readonly asked = new Set<string>();
  private grace?: Promise<unknown>;

  constructor(
    private readonly engine: EngineClient,
    private readonly reader: ModelReader,
    private readonly publisher: Publisher,
    private readonly store: Store,
  ) {}

  /** Excel is about to calculate for a reason that we know. */
  expectCalculation(): void {
    this.asked.clear();
  }

  /** A function of its arguments alone. It needs the workbook only to tell a blank from a zero. */
  async calculate(call: FunctionCall): Promise<Value[][]> {
    const isDoubtful = mayHideBlanks(call);
    if (isDoubtful) await this.caughtUp();
    const { readFault } = this.store.state;
    const result = isDoubtful && readFault ? undefined : await this.inBatch({ ...call, mayHideBlanks: isDoubtful });
    if (call.caller) this.publisher[result ? 'repay' : 'owe'](formatCell(call.caller));
    if (result) return result;
    if (!readFault) this.reader.read({ reinspect: true }).catch(() => undefined);
    return unavailable(
      `Excel sends a blank as 0, and the workbook could not be read to tell which. ${readFault ?? ''}`,
    );
  }

  /** A figure of the run, or `DFA.STATUS`. */
  statistic(call: FunctionCall): Promise<Value[][]> {
    if (!call.caller) return Promise.resolve(unavailable('A statistic works only in a cell.'));
    const { store } = this;
    const cell = formatCell(call.caller);
    const stamp = call.name === status.name ? call.args[0] : undefined;
    const isStampCurrent = (): boolean => !store.state.readFault && stamp === store.state.model?.fingerprint;
    const isOfReport = (): boolean => !!stamp && !store.state.model?.statisticCells.has(cell);
    const answer = async (): Promise<Value[][]> => {
      await this.caughtUp();
      this.glanceIfUnexpected(cell, call);
      if (stamp) return [[isStampCurrent() ? STATUS_WORDS.current : STATUS_WORDS.outOfDate]];
      if (call.name !== status.name) return this.figure(cell, call);
      await this.untilRerun();
      return [[STATUS_WORDS[freshnessOf(store.state)]]];
    };
    return this.publisher.track(cell, answer(), () => (isOfReport() ? String(isStampCurrent()) : basisOf(store.state)));
  }

  /** Excel may call a function just before it tells of the edit. The calls of one wave all resume together. */
  private async caughtUp(): Promise<void> {
    await (this.grace ??= pause(EVENT_MILLISECONDS).then(() => (this.grace = undefined)));
    await this.reader.settled();
  }

  /** A calculation without an edit may mean that a name has changed. */
  private glanceIfUnexpected(cell: string, { name, args, references }: FunctionCall): void {
    // It may be called twice in one calculation: before a spill has its figures, and after.
    if (name === 'DFA.STDERR') return;
    // With nothing current to spoil, or a calculation of ours under way, the next click is soon enough.
    if (!currentRunOf(this.store.state) || this.publisher.isPublishing) return;
    const key = JSON.stringify([cell, name, references, args.filter((_, i) => i > 0 && !references[i])]);
    if (this.asked.has(key)) {
      this.asked.clear();
      this.reader.glance();
    }
    this.asked.add(key);
  }

  private untilRerun(): Promise<void> {
    const isOver = (state: State): boolean => currentRunOf(state) !== undefined || !state.activity?.isAutomatic;
    return this.store.until(isOver, PATIENCE_MILLISECONDS);
  }

  /** The calls of one turn go to the worker in one message. */
  private async inBatch(call: PlainCall): Promise<Value[][] | undefined> {
    if (!this.batch) {
      const calls: PlainCall[] = [];
      const results = new Promise((resolve) => queueMicrotask(() => resolve((this.batch = undefined)))).then(() =>
        this.engine.call('callFunctions', calls, this.reader.snapshot?.date1904),
      );
      this.batch = { calls, results };
    }
    const index = this.batch.calls.push(call) - 1;
    return (await this.batch.results)[index];
  }

  private async figure(cell: string, call: FunctionCall): Promise<Value[][]> {
    const [figure] = call.args;
    if (call.name === 'DFA.STDERR' && isError(figure)) return [[figure]];
    if (!this.store.state.readFault && !this.store.state.model!.statisticCells.has(cell)) {
      // The news of a new formula may be later still.
      this.reader.doubt({ ...boxAt(call.caller!), sheet: call.caller!.sheet });
      await this.reader.settled();
    }
    return (
      (await this.lookUp(cell, call)) ??
      unavailable(
        'The run has no figure for these arguments. They must not be random; if they are not, choose Simulate.',
      )
    );
  }

  private async lookUp(cell: string, call: FunctionCall): Promise<Value[][] | undefined> {
    const { store } = this;
    if (store.state.readFault) return unavailable(whyNoFigure(store.state));
    const kind = store.state.model!.statisticCells.get(cell);
    if (kind !== 'simulated') return kind && this.ofPastedNumbers(cell, call);
    await this.untilRerun();
    const run = currentRunOf(store.state);
    return run ? this.match(run.calls, cell, call) : unavailable(whyNoFigure(store.state));
  }

  /** An error should name its cell, which sends us to the workbook's own cells. */
  private async ofPastedNumbers(cell: string, call: FunctionCall): Promise<Value[][] | undefined> {
    // Only a run can tell that a spill which waits for its figures is random.
    const ofRun = this.match(currentRunOf(this.store.state)?.calls ?? [], cell, call);
    if (ofRun && isError(ofRun[0][0])) return ofRun;
    const direct = await this.calculate(call);
    if (!isError(direct[0][0])) return direct;
    const { model } = await whenFree(() => this.reader.read({ live: true, recompile: true }));
    return this.match(model.calls, cell, call) ?? direct;
  }

  private match(calls: readonly StatisticCall[], cell: string, call: FunctionCall): Value[][] | undefined {
    if (!this.indexes.has(calls))
      this.indexes.set(
        calls,
        groupBy(calls, (each) => each.cell),
      );
    return matchCall(this.indexes.get(calls)!.get(cell) ?? [], call);
  }
}
