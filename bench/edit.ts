import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readXlsx } from '../src/hosts/xlsx/readXlsx';
import { readSettings } from '../src/persistence/settings';
import { BASELINE, ROOTS } from './baseline';
import { inPage, workbookAsJson } from './inChromium';
import { median } from './measurement';
import { noteRatio, printTable, whole } from './print';
import { runDfa, WORKBOOKS } from './runDfa';

const TRIALS = 10_000;
/** Homeowners' attritional loss ratio, which reaches every statement and statistic. */
const [INPUT, VALUES] = ['Lines!B27', [0.674, 0.68, 0.69, 0.7, 0.71, 0.72, 0.73]];
const ROUNDS = 2;

interface Waits {
  /** Until the cells can have their figures. */
  readonly milliseconds: number[];
  readonly figures: unknown[];
}

/** Runs in the page. It asks of the add-in's two workers what the pane does after an edit, and in that order. */
async function editInPage({
  script,
  books,
  settings,
}: {
  script: string;
  books: string[];
  settings: object;
}): Promise<Waits> {
  const start = async (): Promise<(method: string, ...args: unknown[]) => Promise<unknown>> => {
    const worker = new globalThis.Worker(script);
    await new Promise((ready) => (worker.onmessage = ready));
    return (method, ...args) =>
      new Promise((resolve, reject) => {
        worker.onmessage = ({ data }) => {
          if (data.kind === 'done') resolve(data.result);
          if (data.kind === 'failed') reject(new Error(data.message));
        };
        worker.postMessage({ id: 1, method, args });
      });
  };
  const [inspector, runner] = [await start(), await start()];
  const waits: Waits = { milliseconds: [], figures: [] };
  for (const book of books) {
    const snapshot = JSON.parse(book, (key, value) => (key === 'cells' ? new Map(value) : value));
    const started = performance.now();
    await inspector('inspect', snapshot);
    await inspector('inspect', snapshot);
    const request = { snapshot, settings, selection: [], withReports: true, threads: 2 };
    const { run } = (await runner('run', request)) as { run: { calls: { cell: string; result: unknown[][] }[] } };
    waits.milliseconds.push(performance.now() - started);
    waits.figures.push(run.calls.find(({ cell }) => cell === 'Summary!B8')!.result[0][0]);
  }
  return waits;
}

/** From one edited number to new figures, in the built add-in. Excel's own share of the wait is left out. */
export async function edit(): Promise<string[]> {
  runDfa(ROOTS.baseline, 'example dfaic --out dfaic.xlsx');
  const files = VALUES.map((value) => {
    runDfa(ROOTS.baseline, `run dfaic.xlsx --trials ${TRIALS} --set ${INPUT}=${value} --out edited.xlsx`);
    return readFileSync(join(WORKBOOKS, 'edited.xlsx'));
  });
  const [books, settings] = [files.map(workbookAsJson), readSettings(readXlsx(files[0]))];
  const sides = [ROOTS.baseline, ROOTS.ours].map((root) => ({
    folder: join(root, 'dist/addin'),
    rounds: [] as Waits[],
  }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { folder, rounds } of sides) {
      const script = readdirSync(folder).find((name) => /^engine\.\w+\.js$/.test(name))!;
      rounds.push(await inPage(folder, (page) => page.evaluate(editInPage, { script, books, settings })));
    }
  }
  const first = sides.map(({ rounds }) => median(rounds.map(({ milliseconds }) => milliseconds[0])));
  const later = sides.map(({ rounds }) => median(rounds.flatMap(({ milliseconds }) => milliseconds.slice(1))));
  printTable(`DFAIC in Chromium, ${whole(TRIALS)} trials, 2 threads`, [
    ['Wait', `ms at ${BASELINE}`, 'ms'],
    ['The first run', ...first.map(whole)],
    ['One edited number to new figures', ...later.map(whole)],
  ]);
  noteRatio(`An edit of DFAIC in Chromium: faster than ${BASELINE}`, later[0] / later[1], 10);
  const [before, now] = sides.map(({ rounds }) => rounds[0].figures as number[]);
  return before.flatMap((figure, i) =>
    Math.abs(now[i] / figure - 1) < 1e-7
      ? []
      : `With ${INPUT} at ${VALUES[i]}: ${now[i]}, but ${figure} at ${BASELINE}.`,
  );
}
