import type { Subject } from '../../engine/study/figures';
import type { Study } from '../../engine/study/study';
import { seekZero, type Sought, type Try } from '../../numerics/search/seekZero';
import type { Estimate } from '../../statistics/estimate';
import { UsageError } from '../../workbook/problem';
import { isFound, type Measured, measured, requireAll } from './findings';
import { inputIn, type InputSubject, oneFigure, warnOfIdleInputs } from './subjects';

/** A simulated figure is met to this share of its standard error, and an exact one to this share of its size. */
const TOLERANCE = { ofError: 0.02, ofSize: 1e-11 };
const CLOSENESS = { simulated: 1e-6, exact: 1e-14 };
/** The slope is taken over this many standard errors of the figure, either way. */
const SLOPE_REACH = 2;

export interface SeekRequest {
  readonly tool: 'seek';
  readonly input: string;
  readonly figure: string;
  readonly target: number;
  readonly min?: number;
  readonly max?: number;
}

export interface SeekResult {
  readonly tool: 'seek';
  readonly input: InputSubject;
  readonly figure: Subject;
  readonly target: number;
  readonly today: Measured;
  /** `jumps`: the figure passes the target without meeting it. `unreached`: it never came to the target's far side. */
  readonly outcome: 'found' | 'jumps' | 'unreached';
  /** The input that is sought, with the error that the figure's own gives it. Absent unless it was found. */
  readonly answer?: Measured;
  /** The try that came nearest. */
  readonly nearest: { readonly input: number; readonly figure: Measured };
  /** The figure at the answer, on the draws of another seed. */
  readonly fresh?: { readonly seed: number; readonly figure: Measured };
  readonly tries: readonly { readonly input: number; readonly figure: Measured }[];
}

/** How far the input must move for the figure to move by its own standard error. */
async function errorOfAnswer(
  { tries, nearest }: Sought,
  error: number,
  evaluate: (places: readonly number[]) => Promise<Try[]>,
): Promise<number | null> {
  if (error === 0) return 0;
  const at = nearest!;
  const away = (each: Try): number => Math.abs(each.x - at.x);
  const far = tries.filter(({ gap }) => Math.abs(gap - at.gap) > error).sort((a, b) => away(a) - away(b))[0];
  let slope = far ? Math.abs(far.gap - at.gap) / away(far) : error / (1e-3 * Math.abs(at.x || 1));
  // Twice, as the first guess at the slope may be from far away.
  for (let round = 0; round < 2 && slope > 0; round++) {
    const reach = (SLOPE_REACH * error) / slope;
    const ends = [at, ...(await evaluate([at.x - reach, at.x + reach]))].sort((a, b) => a.x - b.x);
    slope = Math.abs((ends.at(-1)!.gap - ends[0].gap) / (ends.at(-1)!.x - ends[0].x));
  }
  return slope > 0 ? error / slope : null;
}

export async function goalSeek(study: Study, request: SeekRequest): Promise<SeekResult> {
  const { target, min = -Infinity, max = Infinity } = request;
  if (!Number.isFinite(target)) throw new UsageError('The target must be a number.');
  if (!(min < max)) throw new UsageError('The least value of the input must be below the greatest.');
  const [input, figure] = [inputIn(study, request.input), oneFigure(study, request.figure)];
  const { address, subject } = input;
  const start = subject.today ?? 0;
  if (typeof start !== 'number') throw new UsageError(`${subject.source} holds no number. Enter a first guess.`);
  const wanted = { figures: [figure] };
  warnOfIdleInputs(study, [input], wanted.figures);
  const [today] = requireAll((await study.measure([[]], wanted, 'Goal seek'))[0]);
  const seen = new Map<number, Estimate>();
  const evaluate = async (wantedPlaces: readonly number[]): Promise<Try[]> => {
    const places = wantedPlaces.map((x) => Math.min(max, Math.max(min, x)));
    const variants = places.map((value) => [{ address, value }]);
    const found = await study.measure(variants, wanted, `Goal seek, try ${seen.size + 1}`);
    return found.flatMap(({ findings: [finding] }, i) => {
      if (!isFound(finding)) return [];
      seen.set(places[i], finding);
      const rounding = TOLERANCE.ofSize * (Math.abs(target) || Math.abs(today.value));
      const tolerance = Math.max(TOLERANCE.ofError * (finding.standardError || 0), rounding);
      return { x: places[i], gap: finding.value - target, tolerance };
    });
  };
  const closeness = study.isSimulated(figure) ? CLOSENESS.simulated : CLOSENESS.exact;
  const sought = await seekZero({ evaluate, start, min, max, closeness });
  const { nearest, sides } = sought;
  if (!nearest) throw new UsageError(`${figure.subject.source} has no value between those bounds. Widen them.`);
  const there = seen.get(nearest.x)!;
  const isMet = Math.abs(nearest.gap) <= Math.max(nearest.tolerance, sides ? there.standardError || 0 : 0);
  const error = isMet ? await errorOfAnswer(sought, there.standardError, evaluate) : null;
  const result = {
    tool: 'seek',
    input: subject,
    figure: figure.subject,
    target,
    today: measured(today),
    nearest: { input: nearest.x, figure: measured(there) },
    tries: [...seen].sort(([a], [b]) => a - b).map(([x, each]) => ({ input: x, figure: measured(each) })),
  } as const;
  if (!isMet) return { ...result, outcome: sides ? 'jumps' : 'unreached' };
  const found = { ...result, outcome: 'found', answer: { value: nearest.x, standardError: error } } as const;
  if (!study.isSimulated(figure)) return found;
  if (!there.standardError) {
    study.warn([
      `${figure.subject.source}: The trials do not differ at the answer, so it may be only one of many. For a chance, seek a target above 0 and below 100%.`,
    ]);
  }
  const seed = study.useFreshDraws();
  const [{ findings }] = await study.measure([[{ address, value: nearest.x }]], wanted, 'On fresh draws');
  return { ...found, fresh: { seed, figure: measured(findings[0]) } };
}
