import { addScaled } from '../../numerics/vector';
import { Estimate } from '../../statistics/estimate';
import { type Feed, Sample } from '../../statistics/sample';
import type { CellAddress } from '../../workbook/address';
import { isError } from '../../workbook/value';
import { isPending } from '../lower/outcome';
import type { SpareMemory } from '../runtime/sampleMemory';
import { Nudged } from './nudgedCalculator';
import { estimatedBehind, findFeeding, type Nudge } from './nudges';
import type { RunCalculator } from './runCalculator';
import { readTarget } from './targets';
import { FED_BY_A_STATISTIC } from './warnings';

/**
 * A statistic that feeds the model has an error of its own. It is nudged up and down by that error, on the same draws,
 * and the slope that this shows, times its deviations, is added to the deviations of each figure that follows.
 */

/** Nudges share a pass while it records fewer values than this. */
const VALUES_A_PASS = 10_000_000;
/** Of outputs' effects that differ by trial. Past this, an effect is taken as its mean. */
const MOST_KEPT = 16_000_000;

/** With more nudges than this, each is made one way only, for half the work. */
const MOST_BOTH_WAYS = 8;

export interface CarryRequest {
  /** The first is that of the outputs. */
  readonly calculators: readonly RunCalculator[];
  readonly outputs: readonly CellAddress[];
  /** Whether the statistics in cells are wanted too. */
  readonly ofStatistics: boolean;
  runPass(spare: SpareMemory): Promise<void>;
}

type Pair = readonly [up: Nudged, down?: Nudged];

/** Where a nudge one way was not made, or makes a figure fail, the other way serves for both. */
function difference(up: number, own: number, down: number): number {
  return [up - down, 2 * (up - own), 2 * (own - down)].find(Number.isFinite) ?? 0;
}

function sampleAt(calculator: RunCalculator, address: CellAddress): Sample | undefined {
  const { term, outcome } = readTarget(calculator, address);
  return outcome.isKnown && !isError(term) ? calculator.run.samples.sampleOf(term) : undefined;
}

function evaluate({ calculators, outputs, ofStatistics }: CarryRequest, pair: Pair): void {
  for (const nudged of pair.filter((each) => each !== undefined)) {
    for (const each of nudged.calculators.values()) each.forget(isPending);
    for (const plain of ofStatistics ? calculators : [])
      for (const [cell, { calls }] of [...plain.outcomes])
        if (calls && ![...calls.values()].every(({ name }) => name === 'DFA.STDERR')) nudged.of(plain).outcomeOf(cell);
    for (const address of outputs) sampleAt(nudged.of(calculators[0]), address);
  }
}

type Carried = Map<RunCalculator, Map<string, Float64Array[]>>;

function carryToStatistics(carried: Carried, [up, down]: Pair): void {
  for (const [plain, higher] of up.calculators) {
    const deviations = up.nudge.deviationsIn(plain);
    if (!deviations) continue;
    if (!carried.has(plain)) carried.set(plain, new Map());
    for (const [key, figures] of plain.figures) {
      const moved = [higher, down?.of(plain)].map((each) => each?.figures.get(key)?.values);
      if (!moved.some(Boolean)) continue;
      const sums = carried.get(plain)!.get(key) ?? figures.values.map(() => new Float64Array(deviations.length));
      carried.get(plain)!.set(key, sums);
      figures.values.forEach((figure, i) => {
        const [a, b] = moved.map((values) => (values?.[i] instanceof Estimate ? values[i].value : NaN));
        if (figure instanceof Estimate) addScaled(sums[i], difference(a, figure.value, b), deviations);
      });
    }
  }
}

/** What the nudges do to some outputs, trial by trial. */
class Effects {
  readonly feeds = new Map<Sample, Feed[]>();
  private ones?: Sample;
  private kept = 0;

  add(own: Sample, up: Sample | undefined, down: Sample | undefined, deviations: Float64Array): void {
    if (up === own && (down ?? own) === own) return;
    const values = own.values.map((x, i) =>
      Number.isFinite(x) ? difference(up?.values[i] ?? NaN, x, down?.values[i] ?? NaN) : NaN,
    );
    const effect = new Sample(values, own.groups);
    const { min, max, mean } = effect.summary;
    const feeds = this.feeds.get(own) ?? this.feeds.set(own, []).get(own)!;
    if (max - min > 1e-6 * Math.abs(mean) && (this.kept += values.length) <= MOST_KEPT)
      return void feeds.push({ effect, deviations });
    // Most effects are the same in every trial, as that of a premium is, and those can share one feed.
    this.ones ??= new Sample(values.fill(1), own.groups);
    if (feeds[0]?.effect !== this.ones)
      feeds.unshift({ effect: this.ones, deviations: new Float64Array(deviations.length) });
    addScaled(feeds[0].deviations, mean || 0, deviations);
  }
}

/** Whether there was room for every pass. */
async function measureNudges(request: CarryRequest, nudges: readonly Nudge[]): Promise<boolean> {
  const [base] = request.calculators;
  const { samples } = base.run;
  const estimated = estimatedBehind(request.calculators.flatMap(({ outcomes }) => [...outcomes.values()]));
  const outputs = new Map(request.outputs.map((address) => [sampleAt(base, address), address]));
  const [carried, effects, held] = [new Map() as Carried, new Effects(), samples.size];
  const spare: SpareMemory = [];
  for (const waiting = [...nudges]; waiting.length > 0;) {
    const batch: Pair[] = [];
    while (waiting.length > 0 && samples.valuesWanted < VALUES_A_PASS) {
      const nudge = waiting.shift()!;
      const isBothWays = nudge.signOf !== undefined || nudges.length <= MOST_BOTH_WAYS;
      batch.push([new Nudged(nudge, 1, estimated), isBothWays ? new Nudged(nudge, -1, estimated) : undefined]);
      evaluate(request, batch.at(-1)!);
    }
    while (samples.hasWork) {
      if (!samples.hasRoom) return (samples.dropWanted(), samples.releaseAfter(held), false);
      await request.runPass(spare);
      for (const pair of batch) evaluate(request, pair);
    }
    for (const [up, down] of batch) {
      carryToStatistics(carried, [up, down]);
      const deviations = up.nudge.deviationsIn(base);
      for (const [own, address] of outputs)
        if (own && deviations)
          effects.add(own, sampleAt(up.of(base), address), down && sampleAt(down.of(base), address), deviations);
    }
    spare.push(...samples.releaseAfter(held));
  }
  for (const [sample, feeds] of effects.feeds) sample.feeds = feeds;
  for (const calculator of request.ofStatistics ? request.calculators : []) {
    calculator.carried.clear();
    carried.get(calculator)?.forEach((sums, key) => calculator.carried.set(key, sums));
    calculator.forgetErrors();
  }
  return true;
}

/** Does nothing if no statistic feeds the model. It gives a warning if their errors cannot be carried. */
export async function carryErrors(request: CarryRequest): Promise<{ isCarried: boolean; warning?: string }> {
  const feeding = findFeeding(request.calculators);
  if (!feeding) return { isCarried: false };
  const isCarried = feeding.nudges !== undefined && (await measureNudges(request, feeding.nudges));
  return { isCarried, warning: isCarried ? undefined : `${feeding.cell}: ${FED_BY_A_STATISTIC}` };
}
