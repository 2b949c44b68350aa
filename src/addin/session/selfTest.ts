import { HostError } from '../../hosts/excel/hostError';
import { ABOUT_FUNCTIONS } from '../../hosts/excel/selfTest/aboutFunctions';
import { ABOUT_WORKBOOK, describeExcel } from '../../hosts/excel/selfTest/aboutWorkbook';
import type { Assumption } from '../../hosts/excel/selfTest/assumption';
import { withScratch } from '../../hosts/excel/selfTest/scratch';
import { PRODUCT_VERSION } from '../../persistence/productVersion';
import { BLANK_SETTINGS } from '../../persistence/settings';
import { EngineClient } from '../worker/engineClient';
import { matchCall } from './matchCall';
import type { Session } from './session';
import type { Finding } from './store';

/** Twice a normal of mean 100 and deviation 10, whose 95th percentile is known. */
const KNOWN = { trials: 20_000, percentile: 200 + 20 * 1.6448536, standardError: 0.3 };

const aboutEngine = (engine: EngineClient): Assumption[] => [
  {
    title: 'Workers',
    ifTrue: 'Runs use several threads, and leave the pane free.',
    ifFalse: 'Runs use one thread, so they are slower and Cancel may have to wait. The figures are the same.',
    test: () => engine.call('hasWorkers'),
  },
  {
    title: 'WebAssembly SIMD',
    ifTrue: 'Runs go at full speed.',
    ifFalse: 'Runs are slower. The figures are the same to about 12 digits.',
    test: () => engine.call('hasSimd'),
  },
  {
    title: 'A model with a known answer',
    ifTrue: 'A small model is read, simulated and shown correctly.',
    ifFalse: 'Do not rely on the add-in in this Excel. Run the saved file with the dfa command.',
    async test(scratch) {
      await scratch.enter({ A1: 100, A2: '=DFA.NORMAL(A1,10)', A3: '=2*A2', A4: '=DFA.VAR(A3,0.95)' });
      const { run } = await engine.call('run', {
        snapshot: await scratch.read(),
        settings: { ...BLANK_SETTINGS, trials: KNOWN.trials, warnings: [] },
        selection: [],
        acceptMismatches: false,
        withReports: false,
        threads: 2,
      });
      scratch.answer = (call) => matchCall(run.calls, call) ?? 1;
      await scratch.ask((sheet) => sheet.calculate(true));
      return scratch.comesTrue(async () => {
        const [shown] = await scratch.shown('A4');
        return Math.abs(Number(shown) - KNOWN.percentile) < 4 * KNOWN.standardError;
      });
    },
  },
];

/** An error's message may name a sheet or a cell of the user's, so only its kind is given. */
const codeOf = (error: unknown): string =>
  error instanceof HostError ? ((error.cause as { code?: string })?.code ?? error.kind) : (error as Error).name;

/** Tries each assumption about Excel on a scratch sheet of its own. */
export function runSelfTest({ host, reader, store }: Session): Promise<void> {
  return store.during('Testing this Excel…', async () => {
    store.set({ findings: undefined });
    await reader.read().catch(() => undefined);
    // If no sheet can be added, that is one message rather than twenty failures.
    await withScratch(host, async () => undefined);
    const engine = new EngineClient();
    const findings: Finding[] = [];
    try {
      for (const { title, ifTrue, ifFalse, test } of [...ABOUT_FUNCTIONS, ...ABOUT_WORKBOOK, ...aboutEngine(engine)]) {
        const found = await withScratch(host, test).catch((error) => ({ holds: false, detail: codeOf(error) }));
        const { holds, detail } = typeof found === 'boolean' ? { holds: found, detail: undefined } : found;
        findings.push({ title, holds, detail, meaning: holds ? ifTrue : ifFalse });
      }
    } finally {
      engine.stop();
      await reader.read().catch(() => undefined);
    }
    store.set({ findings });
  });
}

/** For a bug report. */
export const selfTestText = (findings: readonly Finding[]): string =>
  [
    `DFA for Excel ${PRODUCT_VERSION}: self-test`,
    describeExcel(),
    ...findings.map(
      ({ title, holds, detail }) => `${holds ? 'pass' : 'FAIL'}  ${title}${detail ? ` (${detail})` : ''}`,
    ),
  ].join('\n');
