import { ancestorsOf, type Column, constantOf, numbersFor } from '../../ir/column';
import { BLOCK, INSTRUCTION_WORDS, Opcode } from '../../numerics/kernels/instructions';
import { sobolDirections } from '../../numerics/sobol';
import { type StreamKey, streamKeys } from '../../numerics/streams';
import { groupBy } from '../../workbook/groupBy';
import { fuse, type Job } from './fuse';
import { Image } from './image';
import type { Carry, ClaimStep, DrawSettings, Program, Step } from './program';
import { schedule } from './schedule';

/** One cache line more than a block, so that columns read in step do not crowd the same cache sets. */
const COLUMN_BYTES = 8 * BLOCK + 64;

export interface ProgramSettings extends DrawSettings {
  /** The sources that have the dimensions of the Sobol points, in order. */
  readonly sources: readonly string[];
  readonly texts: readonly string[];
  readonly date1904: boolean;
  readonly mergesClaimLoops: boolean;
}

/** Column n is written −(n + 1) until the size of the image is known. */
type Address = number;

/** The compound sums that share their claims, and the work of one claim. */
interface Loop {
  readonly members: readonly Column[];
  readonly body: readonly Job[];
}

class Assembler {
  private readonly image = new Image();
  private readonly code: number[] = [];
  private readonly lists: Int32Array[] = [];
  /** By a column's id: its address, or 0 while it has none; and the id of the last column that reads it, or 0. */
  private readonly places: Int32Array;
  private readonly lastReaders: Int32Array;
  private readonly free: Address[] = [];
  private readonly jobs: readonly Job[];
  private readonly results: Map<Column, Column[]>;
  private readonly keyOf: (source: string) => StreamKey;
  private readonly dimensions: Map<string, number>;
  private columnCount = 0;
  /** By their first members. */
  private readonly loops = new Map<Column, Loop>();
  /** In the loop being translated: its count, and where each running total is kept from claim to claim. */
  private running = { count: 0, totals: new Map<Column, Address>() };

  constructor(
    private readonly roots: readonly Column[],
    private readonly settings: ProgramSettings,
  ) {
    const { columns, loops } = schedule(roots, settings.mergesClaimLoops);
    const jobs = fuse(roots, columns);
    const claimJobs = new Map(jobs.filter(({ column }) => column.perClaim).map((job) => [job.column, job]));
    this.jobs = jobs.filter(({ column }) => !column.perClaim);
    [this.places, this.lastReaders] = [numbersFor(roots), numbersFor(roots)];
    this.results = groupBy(
      columns.filter(({ recipe }) => recipe.kind === 'result'),
      ({ args }) => args[0],
    );
    for (const members of loops) {
      const amounts = members.map(({ args }) => args[1]);
      const body = ancestorsOf(amounts, ({ perClaim }) => !perClaim).flatMap((column) => claimJobs.get(column) ?? []);
      this.loops.set(members[0], { members, body });
    }
    this.keyOf = streamKeys(settings.seed);
    this.dimensions = new Map(settings.sources.map((source, i) => [source, i]));
  }

  assemble(): Program {
    const steps = this.sequence(this.jobs, this.roots);
    const outputs = this.roots.map((root) => {
      const address = this.addressOf(root);
      return address < 0 ? address : this.copy(steps, address);
    });
    const code = new Int32Array(this.code);
    const codeStart = this.image.place(code);
    const columnsStart = this.image.end;
    const locate = (address: Address): number => (address < 0 ? columnsStart - (address + 1) * COLUMN_BYTES : address);
    for (const words of [code, ...this.lists]) for (let i = 0; i < words.length; i++) words[i] = locate(words[i]);
    const finish = (step: Step): Step => {
      switch (step.kind) {
        case 'kernels':
          return { ...step, start: codeStart + step.start, end: codeStart + step.end };
        case 'call':
          return {
            ...step,
            inputs: step.inputs.map(locate),
            results: step.results.map(({ index, address }) => ({ index, address: locate(address) })),
          };
        case 'claims':
          return {
            ...step,
            count: locate(step.count),
            inputs: step.inputs.map(locate),
            steps: step.steps.map(finish) as ClaimStep[],
          };
        case 'carry': {
          const fields = Object.entries(step.carry).map(([name, x]) => [name, typeof x === 'number' ? locate(x) : x]);
          return {
            ...step,
            start: codeStart + step.start,
            end: codeStart + step.end,
            carry: Object.fromEntries(fields),
          };
        }
        case 'given':
          return { ...step, address: locate(step.address) };
      }
    };
    const bytes = columnsStart + this.columnCount * COLUMN_BYTES;
    const { trials, texts, date1904 } = this.settings;
    return {
      image: this.image.build(),
      columnsStart,
      bytes,
      steps: steps.map(finish),
      outputs: outputs.map(locate),
      texts: [...texts],
      trials,
      date1904,
    };
  }

  private allocate(): Address {
    return this.free.pop() ?? -++this.columnCount;
  }

  private addressOf(column: Column): Address {
    return this.places[column.id];
  }

  private emit(steps: Step[], opcode: Opcode, out: Address, a = 0, b = 0, c = 0): Address {
    const start = 4 * this.code.length;
    this.code.push(opcode, out, a, b, c);
    const last = steps.length > 0 ? steps[steps.length - 1] : undefined;
    const end = start + 4 * INSTRUCTION_WORDS;
    if (last?.kind === 'kernels' && last.end === start) (last as { end: number }).end = end;
    else steps.push({ kind: 'kernels', start, end });
    return out;
  }

  private inputsOf({ column, args }: Job): readonly Column[] {
    if (column.recipe.kind !== 'compound') return args;
    const body = this.loops.get(column)?.body;
    return body ? [args[0], ...body.flatMap((job) => job.args.filter((arg) => !arg.perClaim))] : [];
  }

  /** Each column's space is reused after its last reader. A result never shares space with its own operands. */
  private sequence(jobs: readonly Job[], kept: readonly Column[]): Step[] {
    const steps: Step[] = [];
    const { places, lastReaders } = this;
    jobs.forEach((job) => {
      const inputs = this.inputsOf(job);
      for (let i = 0; i < inputs.length; i++)
        if (inputs[i].perClaim === job.column.perClaim) lastReaders[inputs[i].id] = job.column.id;
    });
    for (const { id } of kept) lastReaders[id] = 0;
    jobs.forEach((job) => {
      this.translate(job, steps);
      const inputs = this.inputsOf(job);
      for (let i = 0; i < inputs.length; i++) {
        const { id } = inputs[i];
        if (lastReaders[id] !== job.column.id || places[id] >= 0) continue;
        this.free.push(places[id]);
        places[id] = 0;
      }
    });
    return steps;
  }

  private translate(job: Job, steps: Step[]): void {
    const { places } = this;
    const { column, args, fused } = job;
    if (column.recipe.kind !== 'elementwise' || fused === 'weightedSum') return this.translateOther(job, steps);
    const out = (places[column.id] = this.allocate());
    const b = args.length > 1 ? places[args[1].id] : 0;
    const c = args.length > 2 ? places[args[2].id] : 0;
    this.emit(steps, Opcode[fused ?? column.recipe.operation], out, places[args[0].id], b, c);
  }

  private translateOther(job: Job, steps: Step[]): void {
    const { column } = job;
    const { recipe } = column;
    if (recipe.kind === 'result') return;
    if (recipe.kind === 'constant' || recipe.kind === 'fault') {
      this.places[column.id] = this.image.constant(constantOf(column) ?? NaN);
      return;
    }
    if (recipe.kind === 'compound') {
      const loop = this.loops.get(column);
      if (loop) this.translateLoop(loop, steps);
      return;
    }
    const args = job.args.map((arg) => this.addressOf(arg));
    if (recipe.kind === 'call') {
      const results = this.results.get(column)!.map((result) => {
        this.places[result.id] = this.allocate();
        return { index: (result.recipe as { index: number }).index, address: this.addressOf(result) };
      });
      steps.push({ kind: 'call', cell: column.cell, plan: recipe.plan, inputs: args, results });
      return;
    }
    const out = this.allocate();
    this.places[column.id] = out;
    switch (recipe.kind) {
      case 'elementwise':
        this.emit(steps, Opcode.weightedSum, out, args[0], this.placeList(args.slice(1)), (args.length - 1) / 2);
        return;
      case 'tabular':
        this.emit(
          steps,
          Opcode[recipe.operation],
          out,
          args[0],
          this.image.placeOnce(recipe.table, () => recipe.table),
          recipe.table.length,
        );
        return;
      case 'uniform':
        return this.translateDraw(recipe.source, out, steps);
      case 'claimUniform':
        return this.carry(steps, {
          role: 'draw',
          out,
          key: this.keyOf(recipe.source),
          address: this.image.place(new Int32Array(4)),
        });
      case 'trial':
        this.emit(steps, Opcode.trial, out);
        return;
      case 'given':
        steps.push({ kind: 'given', values: recipe.values, address: out });
        return;
      case 'earlier':
        return this.carry(steps, { role: 'earlier', out, amount: args[0], total: this.running.totals.get(column)! });
      case 'unknown':
        throw new Error(`${column.cell}: a column was run before it was known.`);
    }
  }

  private placeList(addresses: readonly Address[]): number {
    this.lists.push(Int32Array.from(addresses));
    return this.image.place(this.lists.at(-1)!);
  }

  /** Sobol points serve the first sources met, and a Latin hypercube any beyond their dimensions. */
  private translateDraw(source: string, out: Address, steps: Step[]): void {
    const key = this.image.place(Int32Array.from(this.keyOf(source)));
    const { sampling } = this.settings;
    const dimension = sampling === 'sobol' ? this.dimensions.get(source) : undefined;
    if (dimension !== undefined) this.emit(steps, Opcode.sobol, out, key, this.image.place(sobolDirections(dimension)));
    else this.emit(steps, sampling === 'montecarlo' ? Opcode.uniform : Opcode.latin, out, key);
  }

  private translateLoop({ members, body }: Loop, steps: Step[]): void {
    const count = this.addressOf(members[0].args[0]);
    // A total starts from 0, or from a failure where the count has failed.
    const start = (): Address => this.emit(steps, Opcode.subtract, this.allocate(), count, count);
    for (const member of members) this.places[member.id] = start();
    const carried = body.filter(({ column }) => column.recipe.kind === 'earlier');
    this.running = { count, totals: new Map(carried.map(({ column }) => [column, start()])) };
    const inputs = new Set(
      body.flatMap(({ args }) => args.filter((arg) => !arg.perClaim).map((arg) => this.addressOf(arg))),
    );
    const amounts = [...new Set(members.map(({ args }) => args[1]))];
    const each = this.sequence(body, amounts);
    for (const member of members) {
      const { combine: role } = member.recipe as { combine: 'sum' | 'largest' };
      this.carry(each, { role, out: this.addressOf(member), amount: this.addressOf(member.args[1]) });
    }
    this.free.push(...amounts.map((amount) => this.addressOf(amount)), ...this.running.totals.values());
    steps.push({
      kind: 'claims',
      count,
      inputs: [...inputs].filter((address) => address < 0),
      steps: each as ClaimStep[],
    });
  }

  private copy(steps: Step[], from: Address, to = this.allocate()): Address {
    return this.emit(steps, Opcode.add, to, from, this.image.constant(0));
  }

  private carry(steps: Step[], carry: Carry): void {
    const start = 4 * this.code.length;
    const accumulate = (total: Address, amount: Address): Address =>
      this.emit([], Opcode.accumulate, total, amount, this.running.count);
    if (carry.role === 'draw') this.emit([], Opcode.uniform, carry.out, carry.address);
    else if (carry.role === 'earlier') {
      // The kernel adds a column, never a constant.
      const added = this.copy([], carry.amount);
      this.copy([], carry.total, carry.out);
      accumulate(carry.total, added);
      this.free.push(added);
    } else if (carry.role === 'largest') {
      // A trial that has had all its claims offers 0.
      const offered = accumulate(this.copy([], this.image.constant(0)), carry.amount);
      const largest = this.emit([], Opcode.max, this.allocate(), carry.out, offered);
      this.copy([], largest, carry.out);
      this.free.push(offered, largest);
    } else accumulate(carry.out, carry.amount);
    steps.push({ kind: 'carry', start, end: 4 * this.code.length, carry });
  }
}

/** The program that calculates `roots`. */
export function assemble(roots: readonly Column[], settings: ProgramSettings): Program {
  return new Assembler(roots, settings).assemble();
}
