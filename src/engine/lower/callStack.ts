/** How many expressions deep evaluation may go before a precedent is put off, and how much further after that. */
const SHALLOW = 100;
const REACH = 250;

/** A piece of work that can be abandoned halfway and begun again. */
export interface Task {
  run(): void;
  /** Marks it as waiting for a precedent, so that a cycle through it is still seen. */
  setWaiting(isWaiting: boolean): void;
}

class PutOff {
  constructor(readonly task: Task) {}
}

/**
 * Lets formulas ask for their precedents by plain recursion, however long the chain. Where the stack gets deep it is
 * unwound, the precedent is evaluated first, and the interrupted formula starts again.
 */
export class CallStack {
  depth = 0;
  private limit?: number;

  /** Whether a precedent can simply be evaluated now. */
  get hasRoom(): boolean {
    return this.limit === undefined ? this.depth < SHALLOW : this.depth <= this.limit;
  }

  /** Runs a task for which there is no room. */
  putOff(first: Task): void {
    if (this.limit !== undefined) throw new PutOff(first);
    const waiting = [first];
    this.limit = this.depth + REACH;
    try {
      while (waiting.length > 0) {
        const task = waiting.at(-1)!;
        try {
          task.run();
          waiting.pop();
        } catch (thrown) {
          if (!(thrown instanceof PutOff)) throw thrown;
          task.setWaiting(true);
          waiting.push(thrown.task);
        }
      }
    } finally {
      this.limit = undefined;
      for (const task of waiting) task.setWaiting(false);
    }
  }
}
