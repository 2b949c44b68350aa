import { HostError } from '../../hosts/excel/hostError';
import { pause } from './callTraffic';

export const RETRY_MILLISECONDS = 700;
const BACK_OFF_MILLISECONDS = { first: 250, longest: 30_000 };

/** Excel refuses everything while a cell is being edited. */
export const isEditMode = (error: unknown): boolean => error instanceof HostError && error.kind === 'editMode';

/** Whether trying again cannot help until the user does something. */
export const isLasting = (error: unknown): boolean =>
  error instanceof HostError && (error.kind === 'unsupported' || error.kind === 'unreadable');

export const backOff = (failures: number): number =>
  Math.min(BACK_OFF_MILLISECONDS.first * 2 ** (failures - 1), BACK_OFF_MILLISECONDS.longest);

/** Does the work again for as long as a cell is being edited. */
export async function whenFree<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  for (;;) {
    signal?.throwIfAborted();
    try {
      return await work();
    } catch (error) {
      if (!isEditMode(error)) throw error;
    }
    await pause(RETRY_MILLISECONDS);
  }
}

/** Does the work again, ever less often, until it succeeds. */
export async function persistently<T>(work: () => Promise<T>, onFault: (error: Error) => void): Promise<T> {
  for (let failures = 1; ; failures++) {
    try {
      return await whenFree(work);
    } catch (error) {
      if (isLasting(error)) throw error;
      onFault(error as Error);
    }
    await pause(backOff(failures));
  }
}
