export interface Answer {
  readonly mean: number;
  readonly sd: number;
  readonly figure?: number;
}

/** Times are in milliseconds. */
export interface Run extends Answer {
  readonly trials: number;
  readonly total: number;
  readonly stages?: Readonly<Record<'load' | 'compile' | 'simulate' | 'statistics', number>>;
  readonly errors?: Answer;
  readonly recordedBytes?: number;
}

/** The runs of one side, the cold one first. */
export interface Measurement {
  readonly version?: string;
  readonly runs: readonly Run[];
  readonly peakBytes?: number;
}

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

/** The warm run of median time. */
export function typical({ runs }: Measurement): Run {
  const warm = (runs.length > 1 ? runs.slice(1) : runs).toSorted((a, b) => a.total - b.total);
  return warm[(warm.length - 1) >> 1];
}

export const trialsPerSecond = (measurement: Measurement): number =>
  (1000 * typical(measurement).trials) / typical(measurement).total;

/** The figures on which a peer lies more than four standard errors from us. */
export function disagreements(ours: Run, peer: Run): string[] {
  const spread = Math.sqrt(1 + ours.trials / peer.trials);
  return (['mean', 'sd', 'figure'] as const)
    .filter((key) => ours[key] !== undefined && !(Math.abs(ours[key] - peer[key]!) <= 4 * spread * ours.errors![key]!))
    .map((key) => `${key} ${peer[key]} against our ${ours[key]}`);
}
