const QUIET_MILLISECONDS = 200;
const TICK_MILLISECONDS = 50;

export const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Excel calls our functions in waves, one for each link of a chain. This tells when they are over, without asking it. */
export class CallTraffic {
  /** How many calls have come, those that wait for a run aside. */
  count = 0;
  private waiting = 0;
  private stirs = 0;
  private stirsWhenQuiet = 0;

  async track<T>(answer: T | Promise<T>, mayWaitForRun: boolean): Promise<T> {
    const weight = mayWaitForRun ? 0 : 1;
    this.count += weight;
    this.waiting += weight;
    this.stirs++;
    try {
      return await answer;
    } finally {
      this.waiting -= weight;
      this.stirs++;
    }
  }

  /** It counts ticks rather than time, so that a page that was held up does not take that for silence. */
  async quiet(signal?: AbortSignal, milliseconds = QUIET_MILLISECONDS): Promise<void> {
    if (this.waiting === 0 && this.stirs === this.stirsWhenQuiet && milliseconds <= QUIET_MILLISECONDS) return;
    for (let ticks = 0; ticks * TICK_MILLISECONDS < milliseconds;) {
      const { stirs } = this;
      await pause(TICK_MILLISECONDS);
      signal?.throwIfAborted();
      ticks = this.waiting === 0 && this.stirs === stirs ? ticks + 1 : 0;
    }
    this.stirsWhenQuiet = this.stirs;
  }
}
