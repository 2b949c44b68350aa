import type { Subject } from '../../engine/study/figures';
import type { Finding } from '../../engine/study/measureBatch';
import type { Study } from '../../engine/study/study';
import { frontierOf } from '../../numerics/search/frontier';
import { type Goal, type Limit, Search } from '../../numerics/search/search';
import { Space, type Variable } from '../../numerics/search/space';
import type { Known } from '../../numerics/search/surrogate';
import type { Estimate } from '../../statistics/estimate';
import { formatCount, LIMITS, requireCount } from '../../workbook/limits';
import { describeProblem, type Problem } from '../../workbook/problem';
import { differences, isFound, type Measured, measured, requireAll } from './findings';
import { type Aim, goalsOf, limitsOf, linearRulesOf, type OptimiserProblem, readProblem } from './optimiserProblem';
import { type InputSubject, readTable, settingsOf, warnOfIdleInputs } from './subjects';
import { USUAL_SEARCH } from './usualSettings';

export interface OptimiseRequest {
  readonly tool: 'optimise';
  /** The range named `Optimiser` by default. */
  readonly table?: string;
  /** How many levels of risk a frontier has, its ends among them; 7 by default. */
  readonly points?: number;
  /** Where the search gives up; 1,000 by default. */
  readonly maxRuns?: number;
}

export interface Position {
  readonly inputs: readonly number[];
  /** On fresh draws, which played no part in choosing it. */
  readonly figures: readonly Measured[];
  /** Less today's, on the same fresh draws. */
  readonly differences: readonly Measured[];
  /** On the draws of the search, which flatter it. */
  readonly inSearch: readonly Measured[];
  /** The indices of the figures that lie outside their limits on the fresh draws. */
  readonly breaches: readonly number[];
}

export interface OptimiseResult {
  readonly tool: 'optimise';
  readonly inputs: readonly (InputSubject & Variable)[];
  readonly figures: readonly (Subject & Pick<Aim, 'role' | 'min' | 'max'>)[];
  /** Whether any inputs were found that keep every limit. */
  readonly isFeasible: boolean;
  /** The optimum, or the frontier from the least risk up. If nothing is feasible, the nearest miss, if there is one. */
  readonly points: readonly Position[];
  /** The point with the most reward for no more than today's risk. */
  readonly atTodaysRisk?: number;
  readonly today: Pick<Position, 'figures' | 'breaches'>;
  /** Absent where no figure is simulated. */
  readonly freshSeed?: number;
  readonly runs: number;
  /** Whether every allowed set of inputs was run. */
  readonly isExhaustive: boolean;
}

function breachesOf(findings: readonly Finding[], limits: readonly Limit[]): number[] {
  return limits.flatMap(({ figure, min, max }) => {
    const finding = findings[figure];
    return isFound(finding) && finding.value >= min && finding.value <= max ? [] : figure;
  });
}

async function choose(
  search: Search,
  goals: readonly Goal[],
  count: number,
  today: readonly Estimate[],
): Promise<{ points: readonly Known[]; atRisk?: Known }> {
  if (search.known.length === 0) return { points: [] };
  if (goals.length === 1) await search.pursue(goals);
  const frontier = goals.length > 1 ? await frontierOf(search, goals, count, today[goals[1].figure].value) : undefined;
  return frontier?.points.length ? frontier : { points: [search.best(goals[0])] };
}

function searchOf(study: Study, { choices, aims }: OptimiserProblem, space: Space, mostPlaces: number): Search {
  const wanted = { figures: aims.map(({ figure }) => figure), isBare: true };
  const search: Search = new Search(space, {
    isRough: wanted.figures.some((figure) => study.isSimulated(figure)),
    mostPlaces,
    async evaluate(places) {
      const variants = places.map((place) => settingsOf(choices, space.valuesAt(place)));
      const found = await study.measure(variants, wanted, `Searching, ${formatCount(search.known.length)} runs so far`);
      return found.map(({ findings }) => {
        const problem = findings.find((finding): finding is Problem => !isFound(finding));
        if (problem)
          study.warn([`Some inputs were passed over, as the model fails there. ${describeProblem(problem)}`]);
        return problem ? undefined : findings.map((finding) => (finding as Estimate).value);
      });
    },
  });
  return search;
}

export async function optimise(study: Study, request: OptimiseRequest): Promise<OptimiseResult> {
  const { points: count = USUAL_SEARCH.points, maxRuns = USUAL_SEARCH.maxRuns } = request;
  requireCount('The number of points', count, 2, LIMITS.frontierPoints);
  requireCount('The cap on runs', maxRuns, 10, LIMITS.optimiserRuns);
  const problem = await readTable(study, request.table, 'optimise', (table) => readProblem(study, table));
  const { choices, aims } = problem;
  const figures = aims.map(({ figure }) => figure);
  warnOfIdleInputs(study, choices, figures);
  const before = requireAll((await study.measure([[]], { figures }, 'Today'))[0]);
  const [rules, limits] = [await linearRulesOf(study, problem), limitsOf(problem)];
  const space = new Space(choices, [...rules.values()]);
  const search = searchOf(study, problem, space, maxRuns);
  await search.scatter(
    space.placeOf(choices.map(({ subject, min }) => (typeof subject.today === 'number' ? subject.today : min))),
  );
  const searched = limits.filter(({ figure }) => !rules.has(figure));
  const { points, atRisk } = await choose(search, goalsOf(problem, searched), count, before);
  if (search.isCutShort)
    study.warn([`The search stopped at its cap of ${formatCount(maxRuns)} runs, so better inputs may exist.`]);

  const inputs = points.map(({ place }) => space.valuesAt(place));
  const variants = inputs.map((values) => settingsOf(choices, values));
  const inSearch = await study.measure(variants, { figures }, 'The chosen points');
  const freshSeed = figures.some((figure) => study.isSimulated(figure)) ? study.useFreshDraws() : undefined;
  const [now, ...fresh] = await study.measure([[], ...variants], { figures }, 'On fresh draws');
  const today = requireAll(now);
  return {
    tool: 'optimise',
    inputs: choices.map(({ subject, min, max, step }) => ({ ...subject, min, max, step })),
    figures: aims.map(({ figure, role, min, max }) => ({ ...figure.subject, role, min, max })),
    isFeasible: points.length > 0 && inSearch.every(({ findings }) => breachesOf(findings, limits).length === 0),
    points: fresh.map(({ findings }, i) => ({
      inputs: inputs[i],
      figures: findings.map(measured),
      differences: differences(findings, today),
      inSearch: inSearch[i].findings.map(measured),
      breaches: breachesOf(findings, limits),
    })),
    atTodaysRisk: atRisk && points.indexOf(atRisk),
    today: { figures: today.map(measured), breaches: breachesOf(today, limits) },
    freshSeed,
    runs: search.tried.length,
    isExhaustive: search.isComplete,
  };
}
