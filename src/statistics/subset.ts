import { placesBetween } from '../numerics/kernels/placesBetween';

function gather(values: Float64Array, places: Int32Array): Float64Array {
  const gathered = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) gathered[i] = values[places[i]];
  return gathered;
}

/** Apart from `gather`, so that each loop meets one kind of array. */
function gatherTrials(trials: Int32Array, places: Int32Array): Int32Array {
  const gathered = new Int32Array(places.length);
  for (let i = 0; i < places.length; i++) gathered[i] = trials[places[i]];
  return gathered;
}

/** Some of a sample's trials, in their order. */
export class Subset {
  readonly values: Float64Array;
  readonly trials: Int32Array;
  private readonly places: Int32Array;
  private readonly gathered = new WeakMap<Float64Array, Float64Array>();

  /** The trials of `parent`, or of all `whole`, that lie between two finite limits. `expected` is about how many. */
  constructor(
    whole: Float64Array,
    private readonly parent: Subset | undefined,
    readonly limits: readonly [number, number],
    expected: number,
  ) {
    this.places = placesBetween(parent?.values ?? whole, ...limits, expected);
    this.trials = parent ? gatherTrials(parent.trials, this.places) : this.places;
    this.values = this.valuesOf(whole);
  }

  /** Another sample's values in these trials. Main memory is read once, for the widest subset; the others read that. */
  valuesOf(other: Float64Array): Float64Array {
    if (this.places.length === other.length) return other;
    if (!this.gathered.has(other)) this.gathered.set(other, gather(this.parent?.valuesOf(other) ?? other, this.places));
    return this.gathered.get(other)!;
  }
}
