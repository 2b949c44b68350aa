import type { Backend } from '../../numerics/kernels/backend';
import { ELEMENTWISE } from '../../numerics/kernels/elementwise';
import { BLOCK } from '../../numerics/kernels/instructions';
import { claimKey, uniformAt } from '../../numerics/streams';
import { type CallMemory, callRunner } from './callRunner';
import type { Carry, ClaimsStep, ClaimStep } from './program';

type Action = (lanes: number) => void;

/** Costs of a trial that finishes alone, in passes of a whole block: for each block of its claims, and for each claim. */
const [PASS_COST, CLAIM_COST] = [2, 1 / 32];
/** Counts that stay below this, or below twice their mean, leave too little to save. */
const FEW_CLAIMS = 32;

/** Kernels that lie end to end run in one call. */
function joined(steps: readonly ClaimStep[]): ClaimStep[] {
  const result: ClaimStep[] = [];
  for (const step of steps) {
    const last = result.at(-1);
    if (step.kind === 'call' || !last || last.kind === 'call') result.push(step);
    else result[result.length - 1] = { kind: 'kernels', start: last.start, end: step.end };
  }
  return result;
}

/** How many claims the block takes together, so that this and finishing the rest alone cost least. */
function claimsTogether(counts: Float64Array): number {
  let most = 0;
  let sum = 0;
  for (let lane = 0; lane < counts.length; lane++) {
    most = counts[lane] > most ? counts[lane] : most;
    sum += counts[lane];
  }
  if (most < FEW_CLAIMS || most * counts.length < 2 * sum) return most;
  const descending = counts.toSorted().reverse();
  let [best, leastCost, above] = [most, most, 0];
  for (let alone = 0; alone <= counts.length; above += descending[alone++]) {
    const together = descending[alone] ?? 0;
    const cost = together + alone * PASS_COST + (above - alone * together) * (CLAIM_COST + PASS_COST / BLOCK);
    if (cost < leastCost) [best, leastCost] = [together, cost];
  }
  return best;
}

/**
 * Runs a loop of claims. A block's trials take their first claim together, then their second, and so on. Where a few
 * have far more claims than the rest, each of those finishes alone, with its claims side by side in place of trials.
 * The draws and the order of every sum are the same either way.
 */
export class ClaimsRunner {
  private readonly counts = new Float64Array(BLOCK);
  private readonly words: Int32Array;
  private readonly draws: Extract<Carry, { role: 'draw' }>[];
  private readonly together: Action[];
  private readonly alone: Action[];
  /** The trial that is finishing alone. */
  private lane = 0;

  constructor(
    private readonly step: ClaimsStep,
    backend: Backend,
    private readonly memory: CallMemory,
    private readonly position: { readonly firstTrial: number; readonly trials: number; claim: number },
  ) {
    const prepare = (each: ClaimStep, isIdle?: (lane: number) => boolean): Action =>
      each.kind === 'call' ? callRunner(each, memory, isIdle) : () => backend.execute(each.start, each.end, position);
    this.words = new Int32Array(backend.memory);
    this.draws = step.steps.flatMap((each) => (each.kind === 'carry' && each.carry.role === 'draw' ? each.carry : []));
    // A trial that has had all its claims is masked, so it need not pay for a call.
    this.together = joined(step.steps).map((each) => prepare(each, (lane) => position.claim >= this.counts[lane]));
    this.alone = step.steps.map((each) =>
      each.kind === 'carry' ? (claims) => this.carry(each.carry, claims) : prepare(each),
    );
  }

  run(lanes: number, idle: Uint8Array): void {
    const { counts, position, words } = this;
    for (let lane = 0; lane < lanes; lane++) {
      const count = this.read(this.step.count, lane);
      counts[lane] = count < Infinity && count > 0 && idle[lane] === 0 ? count : 0;
    }
    const shared = claimsTogether(counts.subarray(0, lanes));
    for (position.claim = 0; position.claim < shared; position.claim++) {
      for (const { key, address } of this.draws) words.set(claimKey(key, position.claim), address / 4);
      for (const action of this.together) action(lanes);
    }
    for (let lane = 0; lane < lanes; lane++) if (counts[lane] > shared) this.finishAlone(lane, shared);
  }

  private read(address: number, lane: number): number {
    return this.memory.numbers[address / 8 + (address >= this.memory.columnsStart ? lane : 0)];
  }

  private finishAlone(lane: number, from: number): void {
    const { position } = this;
    const inputs = this.step.inputs.map((address) => this.memory.numbers.subarray(address / 8, address / 8 + BLOCK));
    const kept = inputs.map((input) => input.slice());
    for (const input of inputs) input.fill(input[lane]);
    this.lane = lane;
    for (position.claim = from; position.claim < this.counts[lane]; position.claim += BLOCK) {
      for (const action of this.alone) action(Math.min(BLOCK, this.counts[lane] - position.claim));
    }
    inputs.forEach((input, i) => input.set(kept[i]));
  }

  private carry(carry: Carry, claims: number): void {
    const { numbers } = this.memory;
    const { firstTrial, claim } = this.position;
    const out = carry.out / 8;
    if (carry.role === 'draw') {
      for (let i = 0; i < claims; i++)
        numbers[out + i] = uniformAt(claimKey(carry.key, claim + i), firstTrial + this.lane);
      return;
    }
    const place = (carry.role === 'earlier' ? carry.total / 8 : out) + this.lane;
    let total = numbers[place];
    for (let i = 0; i < claims; i++) {
      const amount = this.read(carry.amount, i);
      if (carry.role === 'earlier') numbers[out + i] = total;
      total = carry.role === 'largest' ? ELEMENTWISE.max(total, amount) : total + amount;
    }
    numbers[place] = total;
  }
}
