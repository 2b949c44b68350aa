import { ancestorsOf, type Column } from '../../ir/column';
import { BLOCK, INSTRUCTION_WORDS, Opcode } from '../../numerics/kernels/instructions';
import { sobolDirections } from '../../numerics/sobol';
import { type StreamKey, streamKeys } from '../../numerics/streams';
import { fuse, type Job } from './fuse';
import { Image } from './image';
import type { Carry, ClaimStep, DrawSettings, Program, Step } from './program';

/** One cache line more than a block, so that columns read in step do not crowd the same cache sets. */
const COLUMN_BYTES = 8 * BLOCK + 64;

export interface ProgramSettings extends DrawSettings {
  /** The sources that have the dimensions of the Sobol points, in order. */
  readonly sources: readonly string[];
  readonly texts: readonly string[];
  readonly date1904: boolean;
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
  private readonly places = new Map<Column, Address>();
  private readonly free: Address[] = [];
  private readonly jobs: Map<Column, Job>;
  private readonly results = new Map<Column, Column[]>();
  private readonly keyOf: (source: string) => StreamKey;
  private readonly dimensions: Map<string, number>;
  private columnCount = 0;
  private readonly compounds: Column[];
  private readonly loops = new Map<number, Loop>();
  /** In the loop being translated: its count, and where each running total is kept from claim to claim. */
  private running = { count: 0, totals: new Map<Column, Address>() };

  constructor(
    private readonly roots: readonly Column[],
    private readonly settings: ProgramSettings,
  ) {
    this.jobs = new Map(fuse(roots).map((job) => [job.column, job]));
    for (const column of this.jobs.keys()) {
      if (column.recipe.kind !== 'result') continue;
      if (!this.results.has(column.args[0])) this.results.set(column.args[0], []);
      this.results.get(column.args[0])!.push(column);
    }
    this.compounds = [...this.jobs.keys()].filter(({ recipe }) => recipe.kind === 'compound');
    this.keyOf = streamKeys(settings.seed);
    this.dimensions = new Map(settings.sources.map((source, i) => [source, i]));
  }

  assemble(): Program {
    const steps = this.sequence(
      [...this.jobs.values()].filter((job) => !job.column.perClaim),
      this.roots,
    );
    const outputs = this.roots.map((root) => {
      const address = this.addressOf(root);
      return address < 0 ? address : this.copy(steps, address);
    });
    const code = Int32Array.from(this.code);
    const codeStart = this.image.place(code);
    const columnsStart = this.image.end;
    const locate = (address: Address): number => (address < 0 ? columnsStart - (address + 1) * COLUMN_BYTES : address);
    for (const words of [code, ...this.lists]) words.set(words.map(locate));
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
    const { recipe } = column;
    if (recipe.kind === 'constant' || recipe.kind === 'fault')
      return this.image.constant(recipe.kind === 'constant' ? recipe.value : NaN);
    return this.places.get(column)!;
  }

  private emit(steps: Step[], opcode: Opcode, out: Address, a = 0, b = 0, c = 0): Address {
    const start = 4 * this.code.length;
    this.code.push(opcode, out, a, b, c);
    const last = steps.at(-1);
    const end = start + 4 * INSTRUCTION_WORDS;
    if (last?.kind === 'kernels' && last.end === start) steps[steps.length - 1] = { ...last, end };
    else steps.push({ kind: 'kernels', start, end });
    return out;
  }

  private loopOf(id: number): Loop {
    if (!this.loops.has(id)) {
      const members = this.compounds.filter(({ recipe }) => recipe.kind === 'compound' && recipe.loop === id);
      const perClaim = ancestorsOf(
        members.map(({ args }) => args[1]),
        (column) => !column.perClaim,
      );
      this.loops.set(id, { members, body: perClaim.flatMap((column) => this.jobs.get(column) ?? []) });
    }
    return this.loops.get(id)!;
  }

  private inputsOf({ column, args }: Job): readonly Column[] {
    if (column.recipe.kind !== 'compound') return args;
    const { members, body } = this.loopOf(column.recipe.loop);
    return column === members[0] ? [args[0], ...body.flatMap((job) => job.args.filter((arg) => !arg.perClaim))] : [];
  }

  /** Each column's space is reused after its last reader. A result never shares space with its own operands. */
  private sequence(jobs: readonly Job[], kept: readonly Column[]): Step[] {
    const steps: Step[] = [];
    const lastReaders = new Map<Column, Job>();
    for (const job of jobs)
      for (const input of this.inputsOf(job)) if (input.perClaim === job.column.perClaim) lastReaders.set(input, job);
    for (const column of kept) lastReaders.delete(column);
    for (const job of jobs) {
      this.translate(job, steps);
      for (const input of this.inputsOf(job)) {
        if (lastReaders.get(input) !== job || !this.places.has(input)) continue;
        this.free.push(this.places.get(input)!);
        this.places.delete(input);
      }
    }
    return steps;
  }

  private translate(job: Job, steps: Step[]): void {
    const { column } = job;
    const { recipe } = column;
    if (recipe.kind === 'constant' || recipe.kind === 'fault' || recipe.kind === 'result') return;
    if (recipe.kind === 'compound') {
      const loop = this.loopOf(recipe.loop);
      if (column === loop.members[0]) this.translateLoop(loop, steps);
      return;
    }
    const args = job.args.map((arg) => this.addressOf(arg));
    if (recipe.kind === 'call') {
      const results = this.results.get(column)!.map((result) => {
        this.places.set(result, this.allocate());
        return { index: (result.recipe as { index: number }).index, address: this.addressOf(result) };
      });
      steps.push({ kind: 'call', cell: column.cell, plan: recipe.plan, inputs: args, results });
      return;
    }
    const out = this.allocate();
    this.places.set(column, out);
    switch (recipe.kind) {
      case 'elementwise':
        if (job.fused !== 'weightedSum') this.emit(steps, Opcode[job.fused ?? recipe.operation], out, ...args);
        else this.emit(steps, Opcode.weightedSum, out, args[0], this.placeList(args.slice(1)), (args.length - 1) / 2);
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
    for (const member of members) this.places.set(member, start());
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
