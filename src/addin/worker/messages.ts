import type { Progress } from '../../engine/run/options';
import type { Problem } from '../../workbook/problem';

export interface EngineRequest {
  readonly id: number;
  readonly method: string;
  readonly args: readonly unknown[];
}

export type EngineReply =
  /** The worker holds the web lock `lock` for as long as it lives. */
  | { readonly kind: 'ready'; readonly lock?: string }
  | { readonly kind: 'progress'; readonly id: number; readonly progress: Progress }
  | { readonly kind: 'done'; readonly id: number; readonly result: unknown }
  | { readonly kind: 'failed'; readonly id: number; readonly message: string; readonly problems?: readonly Problem[] };

export interface EngineHandle {
  post(request: EngineRequest): void;
  terminate(): void;
}
