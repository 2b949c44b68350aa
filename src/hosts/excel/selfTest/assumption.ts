import type { Scratch } from './scratch';

/** Something that the add-in takes Excel to do, and that Microsoft does not promise. */
export interface Assumption {
  readonly title: string;
  /** What it means for the user if it holds, and if it does not. */
  readonly ifTrue: string;
  readonly ifFalse: string;
  /** `detail` holds nothing of the user's workbook. */
  test(scratch: Scratch): Promise<boolean | { readonly holds: boolean; readonly detail: string }>;
}

export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
