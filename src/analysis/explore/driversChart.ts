import { simulate } from '../../engine/run/simulate';
import type { Simulation } from '../../engine/run/simulation';
import type { Estimate } from '../../statistics/estimate';
import { correlation, standardDeviation } from '../../statistics/moments';
import type { Tail } from '../../statistics/ranking';
import { aligned, type Sample } from '../../statistics/sample';
import { excessTailValueAtRisk, tailShare } from '../../statistics/tailMeasures';
import { tailWarning } from '../../statistics/tailWarning';
import { formatCount } from '../../workbook/limits';
import { sheetsFeeding } from '../sheetsFeeding';
import { type ChartData, measured } from '../summaries/chartData';
import { whereDefined } from '../summaries/figure';
import { isConstant } from '../summaries/outputFigures';
import { drawnCells } from './drawnCells';
import { type Explored, outputAt } from './explored';

const TAIL_SIZE = 0.01;
const MOST_BARS = 12;
/** Every draw has to be recorded, so a wide model is run again with as many trials as this allows. */
const MOST_VALUES = 20_000_000;
/** With many draws, some would pass a lower bar by chance. */
const STANDARD_ERRORS_FROM_ZERO = 3.5;

function tailShift(output: Sample, draw: Sample, tail: Tail): Estimate {
  const [total, part] = aligned([output, draw]);
  return excessTailValueAtRisk(total, tailShare(TAIL_SIZE, tail), tail)(part).over(standardDeviation(part));
}

function withRoomFor(
  { simulation, controls }: Explored,
  cell: string,
  draws: number,
): Simulation | Promise<Simulation> {
  const { snapshot, seed, sampling, trials } = simulation;
  const room = Math.floor(MOST_VALUES / (draws + simulation.outputs.length));
  if (room >= trials) return simulation;
  return simulate(snapshot, {
    ...controls,
    seed,
    sampling,
    trials: room,
    simulation: simulation.simulation,
    outputs: [cell],
    acceptMismatches: true,
  });
}

/** The draws that move with an output; or, given a tail, those that are furthest from their means in its worst 1%. */
export async function driversChart(explored: Explored, cell: string, tail?: Tail): Promise<ChartData> {
  const { address, name } = await outputAt(explored, cell);
  const feeding = sheetsFeeding(explored.simulation.snapshot, address.sheet);
  const cells = drawnCells(explored.simulation, explored.simulation.trial(1))
    .map((each) => each.address)
    .filter(({ sheet }) => feeding.has(sheet));
  const simulation = await withRoomFor(explored, cell, cells.length);
  const [{ sample }, ...draws] = await simulation.record([address, ...cells], explored.controls);
  const points = draws
    .flatMap((draw) => {
      if (draw.cell === cell || isConstant(draw.sample)) return [];
      const effect = whereDefined(() =>
        tail ? tailShift(sample, draw.sample, tail) : correlation(sample, draw.sample),
      );
      return effect ? [{ at: draw.name, cell: draw.cell, ...measured(effect) }] : [];
    })
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  const shown = points
    .filter(({ value, error }) => Math.abs(value) > STANDARD_ERRORS_FROM_ZERO * error)
    .slice(0, MOST_BARS);
  const isShared = (label: string): boolean => shown.filter(({ at }) => at === label).length > 1;
  return {
    kind: 'tornado',
    title: tail ? `${name}: drivers of its ${tail === 'lower' ? 'lowest' : 'highest'} 1%` : `${name}: drivers`,
    along: { title: 'Draw', format: '@' },
    values: { title: tail ? 'Shift in the tail, in standard deviations' : 'Correlation', format: '0.000' },
    series: [
      {
        name,
        points: shown.map((point) => (isShared(point.at) ? { ...point, at: `${point.at} (${point.cell})` } : point)),
      },
    ],
    notes: [
      points.length > shown.length && `${formatCount(points.length - shown.length)} weaker draws are not shown.`,
      simulation !== explored.simulation && `From ${formatCount(simulation.trials)} trials, to fit in memory.`,
      tail && tailWarning(sample, tailShare(TAIL_SIZE, tail), tail),
    ].filter((note) => typeof note === 'string'),
  };
}
