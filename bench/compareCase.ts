import { createXlsx } from '../src/hosts/xlsx/createXlsx';
import type { SheetPlan } from '../src/workbook/sheetPlan';
import { BASELINE, ROOTS } from './baseline';
import type { Case } from './case';
import { inChromium } from './inChromium';
import { ENGINES } from './measureEngines';
import { disagreements, type Measurement, median, type Run, trialsPerSecond, typical } from './measurement';
import { noteRatio, printTable, short, whole } from './print';
import { inActuar, inChild, inNumpy, inRounds, isMeasured, type Result } from './sides';

const ROUNDS = 3;
const STAGES = ['load', 'compile', 'simulate', 'statistics'] as const;

const afterLoading = (side: Measurement): number => typical(side).total - typical(side).stages!.load;
const afterCompiling = ({ runs }: Measurement): number =>
  median(runs.slice(1).map(({ stages }) => stages!.simulate + stages!.statistics));

function rowOf(name: string, result: Result): string[] {
  if (!isMeasured(result)) return [`${name}: missing (${result.missing})`];
  const { total, stages } = typical(result);
  return [
    [name, result.version].join(' ').trim(),
    whole(trialsPerSecond(result)),
    ...STAGES.map((stage) => (stages ? short(stages[stage]) : '')),
    name in ENGINES ? '' : short(total),
    name in ENGINES ? '' : short(result.runs[0].total),
    result.peakBytes ? whole(result.peakBytes / 1e6) : '',
  ];
}

/** The earlier release runs the same file, and its DFA.OUTPUT takes no tail. */
const withoutTails = (plan: SheetPlan): SheetPlan => ({
  ...plan,
  cells: plan.cells.map((cell) => ({
    ...cell,
    formula: cell.formula?.replace(/^(DFA\.OUTPUT\(.*),"(?:upper|lower)"\)$/, '$1)'),
  })),
});

/** Measures one model on every side. Returns how any side's answer differs from ours. */
export async function compareCase({
  name,
  title,
  trials,
  repeats = 2,
  workbook,
  figure,
  plainFormulas,
  frozenFormulas,
  targets,
}: Case): Promise<string[]> {
  const plans = workbook().map(withoutTails);
  const job = { file: createXlsx(plans), trials, repeats, figure: figure?.(plans) };
  const results = await inRounds(ROUNDS, {
    'Node, 1 thread': () => inChild({ ...job, threads: 1 }),
    'Node, 2 threads': () => inChild({ ...job, threads: 2 }),
    [`${BASELINE}, 1 thread`]: () => inChild({ ...job, threads: 1, root: ROOTS.baseline }),
    [`${BASELINE}, 2 threads`]: () => inChild({ ...job, threads: 2, root: ROOTS.baseline }),
    'Chromium, 1 thread': () => inChromium({ ...job, threads: 1 }),
    'Chromium, 2 threads': () => inChromium({ ...job, threads: 2 }),
    ...(frozenFormulas ? {} : { NumPy: () => inNumpy(name, trials, repeats) }),
  });
  // It holds every claim in memory, so it gets a tenth of the trials.
  if (targets.actuar) results.actuar = inActuar(name, trials / 10, repeats);
  const oneTrial = await frozenFormulas?.();
  const grid = oneTrial?.grid ?? plainFormulas?.();
  for (const engine of grid ? Object.keys(ENGINES) : []) results[engine] = await inChild({ engine, grid: grid! });
  const heading = [
    'Side',
    'Trials a second',
    'Load',
    'Compile',
    'Simulate',
    'Statistics',
    'Total ms',
    'First run',
    'Peak MB',
  ];
  printTable(`${title}, ${whole(trials)} trials`, [
    heading,
    ...Object.entries(results).map(([side, result]) => rowOf(side, result)),
  ]);

  const ours = results['Node, 1 thread'];
  if (!isMeasured(ours)) return [`${title}: our side failed: ${ours.missing}`];
  const speedOf = (...sides: string[]): number =>
    Math.max(
      ...sides
        .map((side) => results[side])
        .filter(isMeasured)
        .map(trialsPerSecond),
      0,
    );
  const note = (label: string, side: string, peers: string[], target: number | undefined): void => {
    if (target !== undefined)
      noteRatio(
        `${title}: ${label}`,
        speedOf(side) > 0 && speedOf(...peers) > 0 ? speedOf(side) / speedOf(...peers) : undefined,
        target,
      );
  };
  const side = targets.threads === 2 ? 'Node, 2 threads' : 'Node, 1 thread';
  note(`${side.slice('Node, '.length)} against NumPy`, side, ['NumPy'], targets.numpy);
  note("against actuar's simulation", side, ['actuar'], targets.actuar);
  note('against the faster spreadsheet engine', side, Object.keys(ENGINES), targets.engines);
  for (const threads of ['1 thread', '2 threads'])
    note(`${threads} against ${BASELINE}`, `Node, ${threads}`, [`${BASELINE}, ${threads}`], 1);
  const shared = results['Node, 2 threads'];
  if (targets.engines && isMeasured(shared))
    noteRatio(
      `${title}: trials and statistics, 2 threads against 1`,
      afterCompiling(ours) / afterCompiling(shared),
      1.7,
    );
  const inBrowser = results['Chromium, 1 thread'];
  if (targets.engines && isMeasured(inBrowser))
    noteRatio(`${title}: Chromium against Node`, afterLoading(ours) / afterLoading(inBrowser), 0.8);
  const differences = (peer: string, run: Run): string[] => {
    if (!oneTrial || !(peer in ENGINES)) return disagreements(ours.runs[1], run);
    return Math.abs(run.mean / oneTrial.total - 1) < 1e-6 ? [] : [`${run.mean} against our ${oneTrial.total}`];
  };
  return Object.entries(results).flatMap(([peer, result]) =>
    isMeasured(result) ? differences(peer, result.runs[1]).map((text) => `${title}, ${peer}: ${text}`) : [],
  );
}
