import { BASELINE, ROOTS } from './baseline';
import { filledRows, manyOutputs, ranks, runningSums } from './cases/largeWorkbooks';
import { median } from './measurement';
import { noteRatio, printTable, short, whole } from './print';
import { type Command, runDfa, writeWorkbook } from './runDfa';

const ROUNDS = 3;

/** With the least ratios aimed at, of the baseline's time and memory to ours. */
const COMMANDS: readonly { command: string; time: number; memory?: number }[] = [
  { command: 'run mini-dfa.xlsx --trials 1e6', time: 3, memory: 1.5 },
  { command: 'run dfaic.xlsx --trials 1000', time: 3 },
  { command: 'run dfaic.xlsx --trials 100000', time: 2 },
  { command: 'tornado dfaic.xlsx --figure MeanSurplus --input Attritional --input Volume --trials 2000', time: 5 },
  { command: 'run filled.xlsx --output Fund1!A7:BH7 --trials 1000', time: 5, memory: 4 },
  { command: 'run sums2000.xlsx --trials 1000', time: 3 },
];

const seconds = (runs: readonly Command[]): number => median(runs.map(({ milliseconds }) => milliseconds)) / 1000;
const megabytes = (runs: readonly Command[]): number => median(runs.map(({ peakBytes }) => peakBytes)) / 1e6;

/** Takes turns, so that a slow spell of the machine falls on all alike. */
function inTurns(...calls: (readonly [root: string, command: string])[]): Command[][] {
  const runs = calls.map((): Command[] => []);
  for (let round = 0; round < ROUNDS; round++) calls.forEach((call, i) => runs[i].push(runDfa(...call)));
  return runs;
}

/** Whole commands, start-up included, against the baseline. */
export async function commands(): Promise<void> {
  for (const name of ['mini-dfa', 'dfaic']) runDfa(ROOTS.baseline, `example ${name} --out ${name}.xlsx`);
  writeWorkbook('sums2000', runningSums(2000));
  writeWorkbook('unsaved', filledRows());
  // A real workbook holds a saved value for each formula.
  runDfa(ROOTS.baseline, 'run unsaved.xlsx --output Fund1!A7:BH7 --trials 1000 --out filled.xlsx');
  const rows = [['Command', `Seconds at ${BASELINE}`, 'Seconds', `Peak MB at ${BASELINE}`, 'Peak MB']];
  for (const { command, time, memory } of COMMANDS) {
    const sides = inTurns([ROOTS.baseline, command], [ROOTS.ours, command]);
    const [before, now] = sides;
    rows.push([`dfa ${command}`, ...sides.map(seconds).map(short), ...sides.map(megabytes).map(whole)]);
    const name = `dfa ${command.replace(/ --(figure|input|output) \S+/g, '')}`;
    noteRatio(`${name}: faster than ${BASELINE}`, seconds(before) / seconds(now), time);
    if (memory) noteRatio(`${name}: smaller than ${BASELINE}`, megabytes(before) / megabytes(now), memory);
  }
  printTable('Whole commands', rows);
}

const JOBS = [
  { title: 'running sums', build: runningSums, count: 500, flags: '' },
  { title: 'ranks', build: ranks, count: 100, flags: '' },
  { title: 'outputs, written with --out', build: manyOutputs, count: 200, flags: ' --out written.xlsx' },
];

/** Ten times the job should take no more than ten times as long. */
export async function growth(): Promise<void> {
  const rows = [['Job', 'Seconds', 'Peak MB']];
  for (const { title, build, count, flags } of JOBS) {
    const counts = [count, 10 * count];
    for (const each of counts) writeWorkbook(`job${each}`, build(each));
    const runs = inTurns(...counts.map((each) => [ROOTS.ours, `run job${each}.xlsx --trials 1000${flags}`] as const));
    rows.push(...runs.map((each, i) => [`${whole(counts[i])} ${title}`, short(seconds(each)), whole(megabytes(each))]));
    noteRatio(`Time at ten times the ${title}`, seconds(runs[1]) / seconds(runs[0]), 10, true);
  }
  printTable('Growth: whole commands, 1,000 trials', rows);
}
