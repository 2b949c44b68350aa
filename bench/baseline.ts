import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type * as library from '../src';

/** The release against which waits are measured. */
export const BASELINE = '2c252d2';

export type Library = typeof library;

/** The root of each side's package. */
export const ROOTS = { baseline: resolve('out/bench/baseline'), ours: resolve('.') };

const npmRun = (script: string, cwd: string): unknown =>
  execFileSync('npm', ['run', script], { cwd, shell: process.platform === 'win32' });

declare const __non_webpack_require__: (path: string) => Library;

export const libraryAt = (root: string): Library => __non_webpack_require__(join(root, 'dist/node/index.js'));

/** Builds both sides. The baseline comes from git, once. */
export function buildSides(): void {
  const { baseline, ours } = ROOTS;
  npmRun('build', ours);
  const stamp = join(baseline, `${BASELINE}.built`);
  if (existsSync(stamp)) return;
  rmSync(baseline, { recursive: true, force: true });
  mkdirSync(baseline, { recursive: true });
  execFileSync('git', ['archive', '--output', join(baseline, 'source.tar'), BASELINE]);
  execFileSync('tar', ['-xf', 'source.tar'], { cwd: baseline });
  symlinkSync(join(ours, 'node_modules'), join(baseline, 'node_modules'), 'junction');
  for (const script of ['build:kernels', 'build:node', 'build:addin']) npmRun(script, baseline);
  writeFileSync(stamp, '');
}
