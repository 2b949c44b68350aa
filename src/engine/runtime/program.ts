import type { CallPlan } from '../../ir/column';
import type { Sampling, StreamKey } from '../../numerics/streams';

/** What decides every draw. */
export interface DrawSettings {
  readonly seed: number;
  readonly trials: number;
  readonly sampling: Sampling;
}

/** A compiled model, as plain data that a worker can be sent. Addresses are in bytes. */
export interface Program {
  /** The memory from address 0: constants, tables, stream keys and instructions. */
  readonly image: ArrayBuffer;
  readonly columnsStart: number;
  readonly bytes: number;
  readonly steps: readonly Step[];
  /** Where each recorded column lies at the end of a block. */
  readonly outputs: readonly number[];
  readonly texts: readonly string[];
  readonly trials: number;
  readonly date1904: boolean;
}

export type Step = KernelStep | CallStep | ClaimsStep | CarryStep | GivenStep;

export interface KernelStep {
  readonly kind: 'kernels';
  readonly start: number;
  readonly end: number;
}

/** A function run trial by trial. */
export interface CallStep {
  readonly kind: 'call';
  readonly cell: string;
  readonly plan: CallPlan;
  readonly inputs: readonly number[];
  readonly results: readonly { readonly index: number; readonly address: number }[];
}

/** Steps repeated for each claim. */
export interface ClaimsStep {
  readonly kind: 'claims';
  readonly count: number;
  /** The columns from outside the loop that its steps read. */
  readonly inputs: readonly number[];
  readonly steps: readonly ClaimStep[];
}

export type ClaimStep = KernelStep | CallStep | CarryStep;

/** Kernels that depend on which claim this is, and what they do, so that it can also be done along one trial's claims. */
export interface CarryStep {
  readonly kind: 'carry';
  readonly start: number;
  readonly end: number;
  readonly carry: Carry;
}

export type Carry =
  /** `address` is where the kernel finds the claim's key. */
  | { readonly role: 'draw'; readonly out: number; readonly key: StreamKey; readonly address: number }
  | { readonly role: 'sum' | 'largest'; readonly out: number; readonly amount: number }
  | { readonly role: 'earlier'; readonly out: number; readonly amount: number; readonly total: number };

export interface GivenStep {
  readonly kind: 'given';
  readonly values: Float64Array;
  readonly address: number;
}
