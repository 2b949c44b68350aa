import type { Backend } from '../../numerics/kernels/backend';
import { BLOCK, PROGRAM_START } from '../../numerics/kernels/instructions';
import { plainBackend } from '../../numerics/kernels/plainBackend';
import { hasSimd, simdBackend } from '../../numerics/kernels/simdBackend';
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
    const lane = trial % BLOCK;
    this.runBlock(trial - lane, lane + 1);
    return this.outputs.map((output) => output[lane]);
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
        return callRunner(step, this.memory);
      case 'claims': {
        const runner = new ClaimsRunner(step, this.backend, this.memory, this.position);
        return (lanes) => runner.run(lanes);
      }
      case 'given':
        return (lanes) =>
          this.columnAt(step.address).set(
            step.values.subarray(this.position.firstTrial, this.position.firstTrial + lanes),
          );
    }
  }
}
