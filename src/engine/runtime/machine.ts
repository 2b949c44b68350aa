import type { Backend } from '../../numerics/kernels/backend';
import { BLOCK, PROGRAM_START } from '../../numerics/kernels/instructions';
import { plainBackend } from '../../numerics/kernels/plainBackend';
import { hasSimd, simdBackend } from '../../numerics/kernels/simdBackend';
import { groupBy } from '../../workbook/groupBy';
import { type CallMemory, callRunner } from './callRunner';
import { ClaimsRunner } from './claimsRunner';
import type { Program, Step } from './program';

type Action = (lanes: number) => void;

/** Runs a program, a block of trials at a time, on one thread. */
export class Machine {
  private readonly backend: Backend;
  private readonly memory: CallMemory;
  private readonly actions: Action[];
  private readonly outputs: Float64Array[];
  private readonly position: { firstTrial: number; trials: number; claim: number };
  /** 1 for each trial of the block that is spared its calls and claims, since nobody will read it. */
  private readonly idle = new Uint8Array(BLOCK);

  constructor(
    private readonly program: Program,
    simd = true,
  ) {
    const { bytes, columnsStart, image, date1904, trials } = program;
    this.backend = (simd && hasSimd() ? simdBackend : plainBackend)(bytes, columnsStart);
    new Uint8Array(this.backend.memory).set(new Uint8Array(image, PROGRAM_START), PROGRAM_START);
    this.memory = { numbers: new Float64Array(this.backend.memory), columnsStart, texts: [...program.texts], date1904 };
    this.position = { firstTrial: 0, trials, claim: 0 };
    this.actions = program.steps.map((step) => this.prepare(step));
    this.outputs = program.outputs.map((address) => this.columnAt(address));
  }

  /** The texts of the latest block. */
  get texts(): readonly string[] {
    return this.memory.texts;
  }

  /** Writes `count` trials, from `first` on, into one array for each output. `first` is a multiple of the block size. */
  run(first: number, count: number, targets: readonly Float64Array[], offset = first): void {
    const { outputs } = this;
    for (let done = 0; done < count; done += BLOCK) {
      const lanes = Math.min(BLOCK, count - done);
      this.runBlock(first + done, lanes);
      for (let i = 0; i < outputs.length; i++)
        targets[i].set(lanes === BLOCK ? outputs[i] : outputs[i].subarray(0, lanes), offset + done);
    }
  }

  /** Every output in one trial, counted from 0. */
  runTrial(trial: number): number[] {
    return this.runSome([trial], (outputs) => outputs)[0];
  }

  /** What `read` makes of the outputs in each of some trials. It is called while `texts` are that trial's. */
  runSome<T>(trials: readonly number[], read: (outputs: number[], index: number) => T): T[] {
    const found: T[] = [];
    for (const [block, indices] of groupBy([...trials.keys()], (i) => Math.floor(trials[i] / BLOCK))) {
      const lanes = indices.map((i) => trials[i] % BLOCK);
      this.idle.fill(1);
      for (const lane of lanes) this.idle[lane] = 0;
      this.runBlock(block * BLOCK, Math.max(...lanes) + 1);
      this.idle.fill(0);
      indices.forEach(
        (index, i) =>
          (found[index] = read(
            this.outputs.map((output) => output[lanes[i]]),
            index,
          )),
      );
    }
    return found;
  }

  private runBlock(firstTrial: number, lanes: number): void {
    this.position.firstTrial = firstTrial;
    const { texts } = this.memory;
    if (texts.length > this.program.texts.length) texts.length = this.program.texts.length;
    for (const action of this.actions) action(lanes);
  }

  /** A constant comes as a column of one. */
  private columnAt(address: number): Float64Array {
    return this.memory.numbers.subarray(address / 8, address / 8 + (address >= this.program.columnsStart ? BLOCK : 1));
  }

  private prepare(step: Step): Action {
    switch (step.kind) {
      case 'kernels':
      case 'carry':
        return () => this.backend.execute(step.start, step.end, this.position);
      case 'call':
        return callRunner(step, this.memory, (lane) => this.idle[lane] === 1);
      case 'claims': {
        const runner = new ClaimsRunner(step, this.backend, this.memory, this.position);
        return (lanes) => runner.run(lanes, this.idle);
      }
      case 'given':
        return (lanes) =>
          this.columnAt(step.address).set(
            step.values.subarray(this.position.firstTrial, this.position.firstTrial + lanes),
          );
    }
  }
}
