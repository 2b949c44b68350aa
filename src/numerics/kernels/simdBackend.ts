import type { Backend } from './backend';
import { KERNELS_BASE64 } from './binary';
import { ELEMENTWISE } from './elementwise';
import { QUANTILE_TABLE } from './instructions';
import { normalTables } from './normalTables';

export interface KernelInstance {
  readonly memory: ArrayBuffer;
  execute(start: number, end: number, columnsStart: number, firstTrial: number, trials: number, claim: number): void;
  mark(length: number, start: number, low: number, high: number): number;
  tally(rows: number, centre: number): void;
  countBelow(rows: number, limit: number): void;
  sumPowers(rows: number, sign: number, origin: number, cut: number, scale: number, centre: number): void;
}

const PAGE_BYTES = 65_536;

/** `null` where WebAssembly, or its SIMD, is missing or forbidden. */
let compiled: WebAssembly.Module | null | undefined;

function kernelModule(): WebAssembly.Module | null {
  if (compiled !== undefined) return compiled;
  try {
    const text = atob(KERNELS_BASE64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    compiled = new WebAssembly.Module(bytes);
  } catch {
    compiled = null;
  }
  return compiled;
}

export const hasSimd = (): boolean => kernelModule() !== null;

export function instantiateKernels(bytes: number): KernelInstance {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  const { exports } = new WebAssembly.Instance(kernelModule()!, { env: { memory }, twins: ELEMENTWISE });
  return { ...exports, memory: memory.buffer } as unknown as KernelInstance;
}

export function simdBackend(bytes: number, columnsStart: number): Backend {
  const { memory, execute } = instantiateKernels(bytes);
  new Float64Array(memory).set(normalTables(), QUANTILE_TABLE / 8);
  return {
    memory,
    execute: (start, end, { firstTrial, trials, claim }) =>
      execute(start, end, columnsStart, firstTrial, trials, claim),
  };
}
