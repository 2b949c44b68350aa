import {
  ELEMENTWISE,
  type ElementwiseOperation,
  TABULAR,
  type TabularOperation,
} from '../numerics/kernels/elementwise';
import { mix32 } from '../numerics/streams';
import { formatCount, LIMITS } from '../workbook/limits';
import { WorkbookError } from '../workbook/problem';
import { type CellError, cellError } from '../workbook/value';
import { boundsOf } from './bounds';
import { type Bounds, type Column, constantOf, type Recipe, UNBOUNDED } from './column';

export type Numeric = Column | number;

export const SMALLEST_UNIFORM = 2 ** -53;
const UNIFORM: Bounds = { low: SMALLEST_UNIFORM, high: 1 - SMALLEST_UNIFORM, whole: false, mayFail: false };
/** A column that always fails has no values, so it widens nothing. */
const NO_VALUES: Bounds = { low: Infinity, high: -Infinity, whole: true, mayFail: true };

const NO_ARGS: readonly Column[] = [];

const RECIPES = Object.fromEntries(
  Object.keys(ELEMENTWISE).map((operation) => [operation, { kind: 'elementwise', operation }]),
) as Record<ElementwiseOperation, Recipe>;

/** Makes the nodes of a model. It folds constants, and makes a repeated calculation once. */
export class ColumnGraph {
  /** The cell whose formula is being compiled. */
  cell = '';
  /** In a column of text, the number is an index into this. */
  readonly texts: string[] = [];
  private readonly constants = new Map<number, Column>();
  private readonly applied = new Map<number, Column>();
  private readonly shared = new Map<string, Column>();
  private readonly tables = new Map<number, Float64Array>();
  private readonly firstEquals = new WeakMap<Float64Array, Float64Array>();
  private readonly textIds = new Map<string, number>();
  private readonly ids = new Map<unknown, number>();
  private count = 0;
  private mostCount: number = LIMITS.operations;
  readonly unknown = this.create({ kind: 'unknown' }, [], UNBOUNDED);

  /** How many nodes it has made. */
  get size(): number {
    return this.count;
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
    this.requireRoom(0);
    const perClaim =
      recipe.kind === 'claimUniform' ||
      recipe.kind === 'earlier' ||
      (recipe.kind !== 'compound' && args.some((arg) => arg.perClaim));
    const { low, high, whole, mayFail } = bounds;
    return { id: this.count++, recipe, args, cell: this.cell, perClaim, low, high, whole, mayFail };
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
    this.constants.set(value, (column = this.create({ kind: 'constant', value }, NO_ARGS, bounds)));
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

  apply(operation: ElementwiseOperation, a: Numeric, b?: Numeric, c?: Numeric): Column {
    const first = this.of(a);
    const args = b === undefined ? [first] : c === undefined ? [first, this.of(b)] : [first, this.of(b), this.of(c)];
    if (args.includes(this.unknown)) return this.unknown;
    const simpler = this.simplify(operation, args);
    if (simpler) return simpler;
    const recipe = RECIPES[operation];
    // Most of compiling is this look-up, so its key is a small integer rather than a text.
    let key = operation.length;
    for (const arg of args) key = mix32(key + arg.id) >> 2;
    for (let made; (made = this.applied.get(key)); key++) {
      if (made.recipe === recipe && made.args.every((arg, i) => arg === args[i])) return made;
    }
    const bounds = boundsOf(operation, args);
    if (bounds.low === bounds.high && !bounds.mayFail) return this.of(bounds.low);
    const column = this.create(recipe, args, bounds);
    this.applied.set(key, column);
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

  private simplify(operation: ElementwiseOperation, args: readonly Column[]): Column | undefined {
    const a = constantOf(args[0]);
    const b = args[1] && constantOf(args[1]);
    if (operation === 'select') {
      if (a !== undefined) return a !== 0 ? args[1] : args[2];
      if (args[0].recipe.kind === 'fault') return args[0];
      const { recipe, args: tested } = args[0];
      if (recipe === RECIPES.same && constantOf(tested[1]) === 0)
        return this.apply('select', tested[0], args[2], args[1]);
      return args[1] === args[2] && !args[0].mayFail ? args[1] : undefined;
    }
    const fault = args.find((arg) => arg.recipe.kind === 'fault');
    if (fault && operation === 'failed') return this.of(1);
    if (fault) return fault;
    if (operation === 'record') return b === 0 && !args[0].mayFail ? args[0] : undefined;
    if (args.every((arg) => arg.recipe.kind === 'constant')) {
      return operation === 'divide' && b === 0
        ? this.fault(cellError('#DIV/0!'))
        : this.of(ELEMENTWISE[operation](a!, b!, (args[2] && constantOf(args[2]))!));
    }
    switch (operation) {
      case 'addCancelling':
        if (a === 0 || b === 0 || (args[0].low >= 0 && args[1].low >= 0)) return this.apply('add', args[0], args[1]);
        return undefined;
      case 'add':
        return a === 0 ? args[1] : b === 0 ? args[0] : undefined;
      case 'subtract':
      case 'subtractCancelling':
        return b === 0 ? args[0] : undefined;
      case 'multiply':
        return a === 1 ? args[1] : b === 1 ? args[0] : undefined;
      case 'divide':
        return b === 1 ? args[0] : undefined;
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
