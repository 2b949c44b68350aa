import type { OptimiseResult, Position } from '../../analysis/decisions/optimise';
import type { ChartData } from '../../analysis/summaries/chartData';
import { INTERVAL_95 } from '../../statistics/estimate';
import { formatCount } from '../../workbook/limits';
import {
  type DecisionReport,
  figureRows,
  formatOf,
  inputInWords,
  inputRows,
  PAIRED,
  pointsOf,
  type ReportTable,
  said,
} from './report';

const objectivesOf = ({ figures }: OptimiseResult): number[] =>
  [...figures.keys()].filter((i) => figures[i].role !== 'keep');

function namesOf(result: OptimiseResult): string[] {
  if (!result.isFeasible) return ['Nearest miss'];
  if (objectivesOf(result).length === 1) return ['Optimum'];
  return result.points.map((_, i) => `Point ${i + 1}${i === result.atTodaysRisk ? ', within today’s risk' : ''}`);
}

function limitInWords(figure: OptimiseResult['figures'][number]): string {
  const [min, max] = [figure.min, figure.max].map((end) => (end === undefined ? undefined : inputInWords(figure, end)));
  if (min && max) return min === max ? `at ${min}` : `from ${min} to ${max}`;
  return min ? `at least ${min}` : `at most ${max}`;
}

function problemInWords({ inputs, figures }: OptimiseResult): string {
  const aims = figures.flatMap((figure) => [
    ...(figure.role === 'keep' ? [] : [`${figure.role} ${figure.name} (${figure.source})`]),
    ...((figure.min ?? figure.max) === undefined
      ? []
      : [`keep ${figure.name} (${figure.source}) ${limitInWords(figure)}`]),
  ]);
  const choices = inputs.map((input) => {
    const [min, max, step] = [input.min, input.max, input.step].map((x) => inputInWords(input, x ?? 0));
    return `${input.name} (${input.source}) from ${min} to ${max}${input.step ? ` by ${step}` : ''}`;
  });
  return `Vary ${choices.join('; ')}. The aims: ${aims.join('; ')}.`;
}

/** How a position's objectives differ from today's. */
function changesInWords(result: OptimiseResult, { differences }: Position): string[] {
  return objectivesOf(result).map((i) => {
    const [figure, { value, standardError }] = [result.figures[i], differences[i]];
    if (!value) return `There, ${figure.name} ${value === 0 ? 'is as it is today' : 'has no value on fresh draws'}.`;
    const size = said(figure, { value: Math.abs(value), standardError });
    const doubt = Math.abs(value) > INTERVAL_95 * (standardError ?? Infinity) ? '' : ', which may be only noise';
    return `There, ${figure.name} is ${size} ${value < 0 ? 'lower' : 'higher'} than today${doubt}.`;
  });
}

function verdict(result: OptimiseResult): string[] {
  const { points, inputs, isFeasible, isExhaustive, atTodaysRisk } = result;
  if (!isFeasible) {
    const none = isExhaustive ? 'There is no feasible point' : 'No feasible point was found';
    const why =
      points.length > 0
        ? 'The nearest miss is below.'
        : 'No inputs within the bounds and steps both keep the limits and give figures.';
    return [`${none}. ${why} Loosen a limit, or widen a bound.`];
  }
  if (objectivesOf(result).length === 1) {
    const values = inputs.map((input, i) => `${input.name} ${inputInWords(input, points[0].inputs[i])}`);
    return [`The optimum is: ${values.join('; ')}.`, ...changesInWords(result, points[0])];
  }
  if (atTodaysRisk === undefined) return ['No feasible point has as little risk as today.'];
  const best = `Point ${atTodaysRisk + 1} had the best reward in the search for no more than today’s risk.`;
  return [best, ...changesInWords(result, points[atTodaysRisk])];
}

function breachesInWords({ figures, points, today }: OptimiseResult, names: readonly string[]): string[] {
  return [today, ...points].flatMap(({ breaches, figures: found }, i) =>
    breaches.map(
      (figure) =>
        `${['Today', ...names][i]}: ${figures[figure].name} is ${said(figures[figure], found[figure])}, and should be ${limitInWords(figures[figure])}.`,
    ),
  );
}

function frontierChart(result: OptimiseResult): ChartData[] {
  const [reward, risk] = objectivesOf(result);
  if (risk === undefined || !result.isFeasible) return [];
  const { figures, points, today } = result;
  const axis = (i: number): ChartData['along'] => ({
    title: figures[i].name,
    format: formatOf(
      figures[i],
      points.map((point) => point.figures[i]),
    ),
  });
  const series = Object.entries({ Frontier: points, Today: [today] }).map(([name, positions]) => ({
    name,
    points: pointsOf(
      positions.map((each) => each.figures[risk].value),
      positions.map((each) => each.figures[reward]),
    ),
  }));
  return [{ kind: 'points', title: 'Efficient frontier', along: axis(risk), values: axis(reward), series, notes: [] }];
}

function tablesOf(result: OptimiseResult): ReportTable[] {
  const { inputs, figures, points, today, freshSeed } = result;
  const names = namesOf(result);
  const each = <K extends keyof Position>(key: K): [string, Position[K]][] =>
    points.map((point, i) => [names[i], point[key]]);
  const isSimulated = freshSeed !== undefined;
  const found = figureRows(figures, [['Today', today.figures], ...each('figures')]);
  const tables: ReportTable[] = [
    {
      ...inputRows(inputs, [['Today', inputs.map((input) => input.today)], ...each('inputs')]),
      title: 'Inputs',
      notes: [problemInWords(result)],
    },
    {
      ...found,
      title: isSimulated ? `Figures on fresh draws, seed ${freshSeed}` : 'Figures',
      rows: found.rows.map((row, i) => ({
        ...row,
        figures: row.figures.map((cell, figure) => ({
          ...cell,
          isDoubtful: [today, ...points][i].breaches.includes(figure),
        })),
      })),
      notes: [...found.notes, ...breachesInWords(result, names)],
    },
    {
      ...figureRows(figures, each('differences'), 2),
      title: 'Differences from today',
      notes: isSimulated ? [PAIRED] : [],
    },
    {
      ...figureRows(figures, each('inSearch')),
      title: 'Figures on the draws of the search',
      notes: ['The inputs were chosen to suit these draws, so these figures flatter them.'],
    },
  ];
  return tables
    .slice(0, points.length === 0 ? 2 : isSimulated ? 4 : 3)
    .map((table) => ({ ...table, isSideBySide: points.length === 1 || table.headings.length > 8 }));
}

export function showOptimum(result: OptimiseResult): DecisionReport {
  const { runs, isExhaustive, isFeasible, points } = result;
  const search = isExhaustive
    ? `All ${formatCount(runs)} sets of inputs were run.`
    : `The search took ${formatCount(runs)} runs. It is local, so a better optimum may lie far from those that it tried.`;
  const isBreached = isFeasible && points.some(({ breaches }) => breaches.length > 0);
  return {
    title: objectivesOf(result).length > 1 ? 'Frontier' : 'Optimum',
    summary: [
      ...verdict(result),
      ...(isBreached
        ? ['On fresh draws, a limit that the search met is broken. For a margin, tighten it or run more trials.']
        : []),
      search,
    ],
    charts: frontierChart(result),
    tables: tablesOf(result),
  };
}
