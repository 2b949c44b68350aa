import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { SheetPlan } from '../src/workbook/sheetPlan';
import { libraryAt, ROOTS } from './baseline';

export const WORKBOOKS = resolve('out/bench/workbooks');

export interface Command {
  readonly milliseconds: number;
  readonly peakBytes: number;
  readonly output: string;
}

/** One whole `dfa` command of the package at `root`, in the folder of the workbooks. */
export function runDfa(root: string, command: string): Command {
  mkdirSync(WORKBOOKS, { recursive: true });
  const args = ['--require', resolve('bench/tellPeakMemory.cjs'), join(root, 'bin/dfa.js'), ...command.split(' ')];
  const started = performance.now();
  const { status, output } = spawnSync(process.execPath, args, {
    cwd: WORKBOOKS,
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  if (status !== 0) throw new Error(`dfa ${command} failed in ${root}. ${output[2]}`);
  return { milliseconds: performance.now() - started, peakBytes: Number(output[3]), output: output[1]! };
}

/** As the baseline writes it, so that both sides read the same bytes. */
export function writeWorkbook(name: string, plans: SheetPlan[]): void {
  mkdirSync(WORKBOOKS, { recursive: true });
  writeFileSync(join(WORKBOOKS, `${name}.xlsx`), libraryAt(ROOTS.baseline).createXlsx(plans));
}
