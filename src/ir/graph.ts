import {
  ELEMENTWISE,
  type ElementwiseOperation,
  TABULAR,
  type TabularOperation,
} from '../numerics/kernels/elementwise';
import { mix32 } from '../numerics/streams';
import { sum } from '../numerics/vector';
import { formatCount, LIMITS } from '../workbook/limits';
import { WorkbookError } from '../workbook/problem';
import { type CellError, cellError } from '../workbook/value';
import { boundsOf } from './bounds';
import { type Bounds, type Column, constantOf, type Recipe, UNBOUNDED } from './column';

export type Numeric = Column | number;

export const SMALLEST_UNIFORM = 2 ** -53;
const NUMBERS_A_NODE = 32;
const UNIFORM: Bounds = { low: SMALLEST_UNIFORM, high: 1 - SMALLEST_UNIFORM, whole: false, mayFail: false };
/** A column that always fails has no values, so it widens nothing. */
const NO_VALUES: Bounds = { low: Infinity, high: -Infinity, whole: true, mayFail: true };

const NO_ARGS: readonly Column[] = [];

const RECIPES = new Map(
  (Object.keys(ELEMENTWISE) as ElementwiseOperation[]).map((operation, seed) => [
    operation,
    { recipe: { kind: 'elementwise', operation } as Recipe, seed },
  ]),
);

/** Whether it may be a constant or a fault. Most columns are neither, and this is quick to tell. */
const mayBeFixed = (column: Column | undefined): column is Column =>
  column !== undefined && !(column.low < column.high);

const isFault = (column: Column | undefined): boolean => mayBeFixed(column) && column.recipe.kind === 'fault';

const isMadeOf = ({ recipe, args }: Column, wanted: Recipe, x: Column, y?: Column, z?: Column): boolean =>
  recipe === wanted && args[0] === x && (!y || args[1] === y) && (!z || args[2] === z);

/** Makes the nodes of a model. It folds constants, and makes a repeated calculation once. */
export class ColumnGraph {
  /** The cell whose formula is being compiled. */
  cell = '';
  /** In a column of text, the number is an index into this. */
  readonly texts: string[] = [];
  private readonly constants = new Map<number, Column>();
  private readonly sourcesOfDrawn = new Map<Column, string>();
  private readonly applied = new Map<number, Column>();
  private readonly shared = new Map<string, Column>();
  private readonly tables = new Map<number, Float64Array>();
  private readonly firstEquals = new WeakMap<Float64Array, Float64Array>();
  private readonly textIds = new Map<string, number>();
  private readonly ids = new Map<unknown, number>();
  private count = 0;
  private mostCount: number = LIMITS.operations;
  readonly unknown = this.create({ kind: 'unknown' }, [], UNBOUNDED);
  readonly zero = this.of(0);
  readonly one = this.of(1);

  /** How many nodes it has made. */
  get size(): number {
    return this.count;
  }

  /** Its nodes, and its tables counted as the nodes that would take as much memory. */
  get weight(): number {
    return this.count + sum([...this.tables.values()].map(({ length }) => length)) / NUMBERS_A_NODE;
  }

  /** The nodes made so far, by earlier runs, no longer count towards the limit. */
  restartCount(): void {
    this.mostCount = this.count + LIMITS.operations;
  }

  /** Refuses a model that is about to need more nodes than the limit allows. */
  requireRoom(nodes: number): void {
    if (this.count + nodes <= this.mostCount) return;
    const message = `The model needs more than ${formatCount(LIMITS.operations)} operations a trial. Shrink its random ranges, or simulate fewer outputs.`;
    throw new WorkbookError([{ kind: 'limit', cell: this.cell, message }]);
  }

  /** A new node, never shared. */
  create(recipe: Recipe, args: readonly Column[], bounds: Bounds): Column {
    if (args.includes(this.unknown)) return this.unknown;
    const perClaim =
      recipe.kind === 'claimUniform' ||
      recipe.kind === 'earlier' ||
      (recipe.kind !== 'compound' && args.some((arg) => arg.perClaim));
    return this.node(recipe, args, perClaim, bounds);
  }

  private node(recipe: Recipe, args: readonly Column[], perClaim: boolean, bounds: Bounds): Column {
    if (this.count > this.mostCount) this.requireRoom(0);
    const { low, high, whole, mayFail } = bounds;
    return {
      id: this.count++,
      recipe,
      args,
      cell: this.cell,
      perClaim,
      low,
      high,
      whole,
      mayFail,
      firstUse: undefined,
    };
  }

  /** The node already made under `key`, or a new one. */
  share(key: string, make: () => Column): Column {
    let column = this.shared.get(key);
    if (!column) this.shared.set(key, (column = make()));
    return column;
  }

  /** A short stand-in for something long, to put in a key. */
  idOf(thing: unknown): number {
    if (!this.ids.has(thing)) this.ids.set(thing, this.ids.size);
    return this.ids.get(thing)!;
  }

  of(x: Numeric): Column {
    if (typeof x !== 'number') return x;
    if (!Number.isFinite(x)) return this.fault(cellError('#NUM!'));
    let column = this.constants.get(x);
    if (column) return column;
    const value = x + 0;
    const bounds = { low: value, high: value, whole: Number.isInteger(value), mayFail: false };
    this.constants.set(value, (column = this.node({ kind: 'constant', value }, NO_ARGS, false, bounds)));
    return column;
  }

  /** A column that fails in every trial. */
  fault(cause: CellError): Column {
    const error = { cell: this.cell, ...cause };
    const key = `!${error.error}|${error.cell}|${error.message}`;
    return this.share(key, () => this.create({ kind: 'fault', error }, [], NO_VALUES));
  }

  textId(text: string): number {
    if (!this.textIds.has(text)) this.textIds.set(text, this.texts.push(text) - 1);
    return this.textIds.get(text)!;
  }

  /** The draw of one source; inside a compound sum, a fresh one for each claim. */
  uniform(source: string, perClaim = false): Column {
    const kind = perClaim ? 'claimUniform' : 'uniform';
    return this.share(`${kind} ${source}`, () => this.create({ kind, source }, NO_ARGS, UNIFORM));
  }

  /** A source's draw in one trial, as a constant that still knows its source. */
  drawn(source: string, value: number): Column {
    const column = this.of(value);
    this.sourcesOfDrawn.set(column, source);
    return column;
  }

  /** The source that a column is the draw of, if it is one. */
  sourceOf(column: Column): string | undefined {
    return column.recipe.kind === 'uniform' ? column.recipe.source : this.sourcesOfDrawn.get(column);
  }

  apply(operation: ElementwiseOperation, a: Numeric, b?: Numeric, c?: Numeric): Column {
    const { unknown } = this;
    const x = typeof a === 'number' ? this.of(a) : a;
    const y = typeof b === 'number' ? this.of(b) : b;
    const z = typeof c === 'number' ? this.of(c) : c;
    if (x === unknown || y === unknown || z === unknown) return unknown;
    const simpler = operation === 'select' ? this.simplifySelect(x, y!, z!) : this.simplify(operation, x, y, z);
    if (simpler) return simpler;
    const { recipe, seed } = RECIPES.get(operation)!;
    // Much of compiling is the search for an equal node. Most columns have one use, which is then found without a table.
    let latest = y && y.id > x.id ? y : x;
    if (z && z.id > latest.id) latest = z;
    const { firstUse } = latest;
    let key = 0;
    if (firstUse) {
      if (isMadeOf(firstUse, recipe, x, y, z)) return firstUse;
      key = mix32(mix32((x.id << 5) + seed) + (y ? y.id : 0) + (z ? z.id << 12 : 0)) >> 2;
      for (let made; (made = this.applied.get(key)); key++) if (isMadeOf(made, recipe, x, y, z)) return made;
    }
    const bounds = boundsOf(operation, x, y, z);
    if (bounds.low === bounds.high && !bounds.mayFail) return this.of(bounds.low);
    const perClaim = x.perClaim || y?.perClaim === true || z?.perClaim === true;
    const column = this.node(recipe, z ? [x, y!, z] : y ? [x, y] : [x], perClaim, bounds);
    if (firstUse) this.applied.set(key, column);
    else latest.firstUse = column;
    return column;
  }

  /** Reads a table of finite numbers. Equal tables make one node, as a formula must meet the same node in each of its cases. */
  read(operation: TabularOperation, operand: Numeric, numbers: Float64Array, known?: Bounds): Column {
    const [x, table] = [this.of(operand), this.firstEqual(numbers)];
    const value = constantOf(x);
    if (value !== undefined) return this.of(TABULAR[operation](value, table));
    return this.share(`${operation} ${x.id} ${this.idOf(table)}`, () =>
      this.create({ kind: 'tabular', operation, table }, [x], known ?? tableBounds(operation, x, table)),
    );
  }

  protected firstEqual(table: Float64Array): Float64Array {
    const known = this.firstEquals.get(table);
    if (known) return known;
    let key = table.length;
    for (const word of new Int32Array(table.buffer, table.byteOffset, 2 * table.length)) key = mix32(key + word) >> 2;
    const isEqual = (other: Float64Array): boolean =>
      other.length === table.length && other.every((x, i) => x === table[i]);
    while (this.tables.has(key) && !isEqual(this.tables.get(key)!)) key++;
    const first = this.tables.get(key) ?? table;
    this.tables.set(key, first);
    this.firstEquals.set(table, first);
    return first;
  }

  private simplifySelect(test: Column, ifTrue: Column, ifFalse: Column): Column | undefined {
    const fixed = constantOf(test);
    if (fixed !== undefined) return fixed !== 0 ? ifTrue : ifFalse;
    if (isFault(test)) return test;
    if (test.recipe === RECIPES.get('same')!.recipe && constantOf(test.args[1]) === 0)
      return this.apply('select', test.args[0], ifFalse, ifTrue);
    return ifTrue === ifFalse && !test.mayFail ? ifTrue : undefined;
  }

  private simplify(operation: ElementwiseOperation, x: Column, y?: Column, z?: Column): Column | undefined {
    const simpler = mayBeFixed(x) || mayBeFixed(y) || mayBeFixed(z) ? this.fold(operation, x, y, z) : undefined;
    const cannotCancel = !simpler && operation === 'addCancelling' && x.low >= 0 && y!.low >= 0;
    return cannotCancel ? this.apply('add', x, y) : simpler;
  }

  private fold(operation: ElementwiseOperation, x: Column, y?: Column, z?: Column): Column | undefined {
    const fault = isFault(x) ? x : isFault(y) ? y : isFault(z) ? z : undefined;
    if (fault) return operation === 'failed' ? this.one : fault;
    const a = constantOf(x);
    const b = y && constantOf(y);
    const c = z && constantOf(z);
    if (operation === 'record') return b === 0 && !x.mayFail ? x : undefined;
    if (a !== undefined && (!y || b !== undefined) && (!z || c !== undefined)) {
      const isByZero = operation === 'divide' && b === 0;
      return isByZero ? this.fault(cellError('#DIV/0!')) : this.of(ELEMENTWISE[operation](a, b!, c!));
    }
    switch (operation) {
      case 'add':
      case 'addCancelling':
        return a === 0 ? y : b === 0 ? x : undefined;
      case 'subtract':
      case 'subtractCancelling':
        return b === 0 ? x : undefined;
      case 'multiply':
        return a === 1 ? y : b === 1 ? x : undefined;
      case 'divide':
        return b === 1 ? x : undefined;
      default:
        return undefined;
    }
  }
}

function tableBounds(operation: TabularOperation, x: Column, table: Float64Array): Bounds {
  if (operation === 'piecewise') return UNBOUNDED;
  if (operation === 'rank') {
    const [low, high] = [x.low, x.high].map((end) => TABULAR.rank(Math.max(-1.7e308, Math.min(end, 1.7e308)), table));
    return { low, high, whole: true, mayFail: x.mayFail };
  }
  const reached = table.subarray(
    Math.max(0, Math.min(x.low, table.length)),
    Math.max(0, Math.min(x.high + 1, table.length)),
  );
  return {
    low: reached.reduce((least, value) => Math.min(least, value), Infinity),
    high: reached.reduce((most, value) => Math.max(most, value), -Infinity),
    whole: reached.every(Number.isInteger),
    mayFail: x.mayFail || x.low < 0 || x.high >= table.length,
  };
}
