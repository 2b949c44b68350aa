import { ancestorsOf, type CallPlan, type Column, constantOf } from '../../ir/column';
import { ELEMENTWISE, TABULAR } from '../../numerics/kernels/elementwise';
import { sobolDirections } from '../../numerics/sobol';
import { claimKey, latinAt, sobolAt, type StreamKey, streamKeys, uniformAt } from '../../numerics/streams';
import { groupBy } from '../../workbook/groupBy';
import type { ProgramSettings } from './assemble';
import { callRunner } from './callRunner';
import { type Doubt, doubtOf, doubtsOfCall, type Rounded } from './doubt';

const exact = (value: number): Rounded => ({ value, doubt: 0 });

/** One trial's uniform for each source, by the plain twins of the kernels that draw. */
export function drawsIn(
  { seed, trials, sampling, sources }: ProgramSettings,
  trial: number,
): (source: string) => number {
  const keyOf = streamKeys(seed);
  return (source) => {
    const [key, dimension] = [keyOf(source), sampling === 'sobol' ? sources.indexOf(source) : -1];
    if (dimension >= 0) return sobolAt(key, trial, sobolDirections(dimension));
    return sampling === 'montecarlo' ? uniformAt(key, trial) : latinAt(key, trial, trials);
  };
}

/**
 * Works out columns in one trial, a node at a time, on the plain kernels. It shares no scheduling, fusing or memory with
 * a program, so it can check one. With a `Doubt`, it also follows how far rounding may have moved each number.
 */
export class PlainTrial {
  readonly texts: string[];
  private readonly found = new Map<Column, Rounded>();
  private readonly draw: (source: string) => number;
  private readonly keys = new Map<Column, StreamKey>();
  private readonly callers = new Map<Column, (inputs: readonly number[]) => Float64Array>();
  private results = new Map<Column, Column[]>();

  constructor(
    private readonly settings: ProgramSettings,
    private readonly trial: number,
    private readonly doubt?: Doubt,
    /** Columns whose values are taken as they are. */
    private readonly given: ReadonlyMap<Column, number> = new Map(),
  ) {
    this.texts = [...settings.texts];
    this.draw = drawsIn(settings, trial);
  }

  /** Call it once, with all that is wanted. */
  read(roots: readonly Column[]): (column: Column) => Rounded {
    const columns = ancestorsOf(roots, (column) => this.given.has(column));
    const ofKind = (kind: string): Column[] => columns.filter(({ recipe }) => recipe.kind === kind);
    const loops = groupBy(ofKind('compound'), ({ recipe }) => (recipe as { loop: number }).loop);
    this.results = groupBy(ofKind('result'), ({ args }) => args[0]);
    for (const column of columns) {
      if (column.perClaim || this.found.has(column)) continue;
      if (column.recipe.kind === 'compound') this.runClaims(loops.get(column.recipe.loop)!);
      else this.calculate(column);
    }
    return this.at;
  }

  private readonly at = (column: Column): Rounded => this.found.get(column) ?? exact(this.given.get(column)!);

  private calculate(column: Column): void {
    const { recipe } = column;
    if (recipe.kind === 'result') return;
    const args = column.args.map(this.at);
    if (recipe.kind === 'call') return this.call(column, recipe.plan, args);
    if (recipe.kind !== 'elementwise' && recipe.kind !== 'tabular')
      return void this.found.set(column, exact(this.leaf(column)));
    const twin: (a: number, b: number, c: number) => number =
      recipe.kind === 'tabular' ? (x) => TABULAR[recipe.operation](x, recipe.table) : ELEMENTWISE[recipe.operation];
    const value = twin(args[0].value, args[1]?.value, args[2]?.value);
    const doubt = this.doubt ? doubtOf(this.doubt, recipe.operation, twin, args, value, column.whole) : 0;
    this.found.set(column, { value, doubt });
  }

  private leaf(column: Column): number {
    const { recipe } = column;
    if (recipe.kind === 'uniform') return this.draw(recipe.source);
    if (recipe.kind === 'given') return recipe.values[this.trial];
    return recipe.kind === 'trial' ? this.trial + 1 : (constantOf(column) ?? NaN);
  }

  private call(column: Column, plan: CallPlan, args: readonly Rounded[]): void {
    const results = this.results.get(column)!;
    if (!this.callers.has(column)) {
      const numbers = new Float64Array(args.length + results.length);
      const inputs = args.map((_, i) => 8 * i);
      const outputs = results.map(({ recipe }, i) => ({
        index: (recipe as { index: number }).index,
        address: 8 * (args.length + i),
      }));
      const memory = { numbers, columnsStart: 0, texts: this.texts, date1904: this.settings.date1904 };
      const run = callRunner({ kind: 'call', cell: column.cell, plan, inputs, results: outputs }, memory);
      this.callers.set(column, (values) => (numbers.set(values), run(1), numbers.slice(args.length)));
    }
    const call = this.callers.get(column)!;
    const values = call(args.map(({ value }) => value));
    const doubts = this.doubt && doubtsOfCall(this.doubt, call, args, values);
    results.forEach((result, i) => this.found.set(result, { value: values[i], doubt: doubts?.[i] ?? 0 }));
  }

  private claimDraw(column: Column, source: string, claim: number): Rounded {
    if (!this.keys.has(column)) this.keys.set(column, streamKeys(this.settings.seed)(source));
    return exact(uniformAt(claimKey(this.keys.get(column)!, claim), this.trial));
  }

  private runClaims(members: readonly Column[]): void {
    const { found } = this;
    const count = this.at(members[0].args[0]);
    const amounts = members.map(({ args }) => args[1]);
    const body = ancestorsOf(amounts, ({ perClaim }) => !perClaim);
    const start = { value: count.value - count.value, doubt: count.doubt > 0 ? Infinity : 0 };
    const totals = new Map<Column, Rounded>();
    const takeIn = (column: Column, amount: Rounded, operation: 'add' | 'max'): void => {
      const [total, twin] = [totals.get(column) ?? start, ELEMENTWISE[operation]];
      const value = twin(total.value, amount.value);
      const doubt = this.doubt ? doubtOf(this.doubt, operation, twin, [total, amount], value, column.whole) : 0;
      totals.set(column, { value, doubt });
    };
    for (let claim = 0; claim < count.value && count.value < Infinity; claim++) {
      for (const column of body) {
        const { recipe, args } = column;
        if (recipe.kind === 'claimUniform') found.set(column, this.claimDraw(column, recipe.source, claim));
        else if (recipe.kind !== 'earlier') this.calculate(column);
        else {
          found.set(column, totals.get(column) ?? start);
          takeIn(column, this.at(args[0]), 'add');
        }
      }
      for (const member of members)
        takeIn(
          member,
          this.at(member.args[1]),
          (member.recipe as { combine: string }).combine === 'sum' ? 'add' : 'max',
        );
    }
    for (const member of members) found.set(member, totals.get(member) ?? start);
  }
}
