import { findRoot } from '../../numerics/special/findRoot';
import { DomainError } from '../../statistics/domainError';
import { findFamily } from './families';

/** Given a family's one shape, a figure of it is a × location + b × scale. */
type Weights = readonly [location: number, scale: number];

/** The parameters in their order, then any shift. `undefined` stands for the shape itself. */
type Layout = Readonly<Record<string, ((shape: number) => Weights) | undefined>>;

const location = (): Weights => [1, 0];
const scale = (): Weights => [0, 1];
const max = (): Weights => [1, 1];
const THREE_POINTS: Layout = { min: location, mode: (share) => [1, share], max };
const SHAPED: Layout = { shape: undefined, scale, shift: location };

const LAYOUTS = {
  normal: { mean: location, sd: scale },
  logistic: { location, scale },
  gumbel: { location, scale },
  uniform: { min: location, max },
  triangular: THREE_POINTS,
  pert: THREE_POINTS,
  exponential: { mean: scale, shift: location },
  lognormal: { mean: scale, sd: (cv) => [0, cv], shift: location },
  gamma: SHAPED,
  inversegamma: SHAPED,
  weibull: SHAPED,
  loglogistic: SHAPED,
} satisfies Record<string, Layout>;

export type MatchedFamily = keyof typeof LAYOUTS;
export const MATCHED_FAMILIES = Object.keys(LAYOUTS) as MatchedFamily[];
export const matchedParameters = (family: MatchedFamily): string[] => Object.keys(LAYOUTS[family]);

/** A cumulative probability or a parameter's name, and the value that the variable has there. */
export type Condition = readonly [kind: number | string, value: number];

const SHARES = [0, 0.5, 1];
const SHAPES = Array.from({ length: 27 }, (_, i) => 2 ** (i - 12));

function parametersAt(layout: Layout, shape: number, [start, size]: Weights): number[] {
  return Object.values(layout).map((weigh) => (weigh ? weigh(shape)[0] * start + weigh(shape)[1] * size : shape));
}

function weightsAt(name: MatchedFamily, kinds: readonly Condition[0][], shape: number): Weights[] {
  const [layout, family]: [Layout, ReturnType<typeof findFamily>] = [LAYOUTS[name], findFamily(name)];
  const unit = family!.create(...parametersAt(layout, shape, [0, 1]).slice(0, family!.parameters.length));
  return kinds.map((kind) =>
    typeof kind === 'string'
      ? layout[kind]!(shape)
      : [1, kind === 0 ? unit.low : kind === 1 ? unit.high : unit.quantile(kind)],
  );
}

const cross = (a: Weights, b: Weights): number => a[0] * b[1] - a[1] * b[0];

/** The location and scale that meet all the conditions, if there are any. */
function place(weights: readonly Weights[], values: readonly number[]): Weights | undefined {
  const other =
    weights.length === 2 || Math.abs(cross(weights[0], weights[1])) > Math.abs(cross(weights[0], weights[2])) ? 1 : 2;
  const [a, b, x, y] = [weights[0], weights[other], values[0], values[other]];
  const [start, size] = [(x * b[1] - y * a[1]) / cross(a, b), (a[0] * y - b[0] * x) / cross(a, b)];
  const tolerance = 1e-9 * Math.max(...values.map(Math.abs));
  const fits = weights.every(([p, q], i) => Math.abs(p * start + q * size - values[i]) <= tolerance);
  return fits && size > 0 ? [start, size] : undefined;
}

/** The parameters, and any shift, of the member of a family that meets as many conditions. */
export function matchQuantiles(family: MatchedFamily, conditions: readonly Condition[]): number[] {
  const layout: Layout = LAYOUTS[family];
  const linear = conditions.filter(([kind]) => kind !== 'shape');
  const [kinds, values] = [linear.map(([kind]) => kind), linear.map(([, value]) => value)];
  function* shapes(): Generator<number> {
    if (linear.length < 3) return yield conditions.find(([kind]) => kind === 'shape')?.[1] ?? 1;
    // Three equations in a location and a scale can be met only where their determinant is zero.
    const determinant = (shape: number): number => {
      const [a, b, c] = weightsAt(family, kinds, shape);
      return values[0] * cross(b, c) + values[1] * cross(c, a) + values[2] * cross(a, b);
    };
    const grid = layout === THREE_POINTS ? SHARES : SHAPES;
    for (let i = 1; i < grid.length; i++) yield findRoot(determinant, grid[i - 1], grid[i], 1e-15);
    if (layout === THREE_POINTS) yield* [0, 1];
  }
  for (const shape of shapes()) {
    const isAllowed = shape > 0 || (shape === 0 && layout === THREE_POINTS);
    const placed = isAllowed && linear.length > 1 && place(weightsAt(family, kinds, shape), values);
    if (placed) return parametersAt(layout, shape, placed);
  }
  throw new DomainError(`No ${family} distribution has these values. Check their order, or choose another family.`);
}
