import type { StatisticCall } from '../../engine/lower/statisticCall';
import { status, STATUS_WORDS } from '../../functions/dfa/status';
import type { FunctionCall } from '../../hosts/excel/registerFunctions';
import { formatCell } from '../../workbook/address';
import { groupBy } from '../../workbook/groupBy';
import { describeProblem } from '../../workbook/problem';
import { cellError, isError, type Value } from '../../workbook/value';
import type { EngineClient } from '../worker/engineClient';
import { matchCall } from './matchCall';
import type { ModelReader } from './modelReader';
import { currentRunOf, freshnessOf, runOf, type State, type Store } from './store';
import { whenFree } from './whenFree';

/** How long a cell stays busy for a rerun, before it says that it has no figure yet. */
const PATIENCE_MILLISECONDS = 1500;

const unavailable = (message: string): Value[][] => [[cellError('#N/A', message)]];

function whyNoFigure(state: State): string {
  const [problem] = state.message?.problems ?? [];
  if (state.readFault) return `The workbook could not be read. ${state.readFault}`;
  if (state.activity) return 'Simulating…';
  if (problem) return `The model cannot run. ${describeProblem({ ...problem, formula: undefined })}`;
  return `${runOf(state) ? 'Out of date: the model has changed.' : 'Not simulated yet.'} Choose Simulate.`;
}

/** Answers Excel's calls of the `DFA.*` functions. It never writes to the workbook, or has it calculate. */
export class CellAnswers {
  private batch?: { calls: FunctionCall[]; results: Promise<Value[][][]> };
  private readonly indexes = new WeakMap<readonly StatisticCall[], Map<string, StatisticCall[]>>();

  constructor(
    private readonly engine: EngineClient,
    private readonly reader: ModelReader,
    private readonly store: Store,
  ) {}

  /** A function of its arguments alone. The calls of one turn go to the worker in one message. */
  async calculate(call: FunctionCall): Promise<Value[][]> {
    if (!this.batch) {
      const calls: FunctionCall[] = [];
      const results = new Promise((resolve) => queueMicrotask(() => resolve((this.batch = undefined)))).then(() =>
        this.engine.call(
          'callFunctions',
          calls.map(({ name, args }) => ({ name, args })),
          this.reader.snapshot?.date1904,
        ),
      );
      this.batch = { calls, results };
    }
    const index = this.batch.calls.push(call) - 1;
    return (await this.batch.results)[index];
  }

  async statistic(call: FunctionCall): Promise<Value[][]> {
    this.reader.glance();
    await this.reader.settled();
    if (call.name === status.name) return [[STATUS_WORDS[freshnessOf(this.store.state)]]];
    const [figure] = call.args;
    if (call.name === 'DFA.STDERR' && isError(figure)) return [[figure]];
    if (!call.caller) return unavailable('A statistic works only in a cell.');
    const { sheet } = call.caller;
    const cell = formatCell(call.caller);
    const known = await this.lookUp(cell, call);
    if (known) return known;
    // Excel may call a new formula before it tells of the edit.
    this.reader.doubt(sheet);
    await this.reader.settled();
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
    await store.until((state) => currentRunOf(state) !== undefined || !state.activity, PATIENCE_MILLISECONDS);
    const run = currentRunOf(store.state);
    return run ? this.match(run.calls, cell, call) : unavailable(whyNoFigure(store.state));
  }

  /** A zero may be a blank, and an error should name its cell, so either sends us to the workbook's own cells. */
  private async ofPastedNumbers(cell: string, call: FunctionCall): Promise<Value[][] | undefined> {
    // Only a run can tell that a spill which waits for its figures is random.
    const ofRun = this.match(currentRunOf(this.store.state)?.calls ?? [], cell, call);
    if (ofRun && isError(ofRun[0][0])) return ofRun;
    const mayHideBlanks = call.args.some((arg) => Array.isArray(arg) && arg.some((row) => row.includes(0)));
    const direct = mayHideBlanks ? undefined : await this.calculate(call);
    if (direct && !isError(direct[0][0])) return direct;
    const { model } = await whenFree(() => this.reader.read({ all: true, recompile: true }));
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
